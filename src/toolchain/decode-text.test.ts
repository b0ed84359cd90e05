import { expect, test } from 'vitest';
import { decodeText } from './decode-text';

const TEXT = 'nop # Größe “5 €”\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
  ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('nop # Gr\xf6\xdfe \x935 \x80\x94\n', 'latin1')],
])('%s', (name, bytes) =>
  expect(decodeText(bytes)).toEqual({ text: TEXT, encoding: name === 'Windows-1252' ? 'windows-1252' : undefined }),
);

test('an empty file is empty text', () => expect(decodeText(new Uint8Array())).toEqual({ text: '' }));

test.each([
  ['ELF', Buffer.from('\x7fELF\x01\x01\x01\0', 'latin1')],
  ['binary', Uint8Array.of(1, 0, 8, 0x24, 0, 0, 0, 0x10)],
])('%s input is refused', (name, bytes) => expect(decodeText(bytes)).toEqual({ error: expect.stringContaining(name) }));

test('a stray NUL is refused with its place', () => {
  expect(decodeText(Buffer.from(`${TEXT.repeat(9)}nop\0`))).toEqual({
    line: 10,
    column: 4,
    error: expect.stringContaining('NUL'),
  });
});

test('the limit counts characters, not bytes', () => {
  expect(decodeText(Buffer.from('中中中'), 3)).toEqual({ text: '中中中' });
  expect(decodeText(Buffer.from('nops'), 3)).toEqual({ error: expect.stringContaining('the limit is 3 characters') });
});
