import { expect, it } from 'vitest';
import { readableText, screenOf } from './program-text';

it('reads UTF-8 and Latin-1, also side by side', () => {
  expect(readableText(Buffer.concat([Buffer.from('café ', 'latin1'), Buffer.from('café ✓ 🐍')]))).toBe(
    'café café ✓ 🐍',
  );
});

it('shows a screen only for text that moves the cursor', () => {
  expect(screenOf(Buffer.from('plain\n\x1b[31mred'))).toBeUndefined();
  expect(screenOf(Buffer.from('gone\x1b[2J\x1b[Habc\x1b[3;3H\x1b[1m@\x1b[1;2Hé'))).toBe('aéc\n\n  @');
});
