import fc from 'fast-check';
import { deflateSync } from 'fflate';
import { expect, it } from 'vitest';
import { MAX_SCHEDULE_WORDS, parseSchedule } from '../schedule/schedule';
import { LinkError } from './link-text';
import { decodeLink, encodeLink, MAX_INFLATED_BYTES } from './permalink';

const scenario = {
  source: 'nop # Größe Ж 中 🙂 100% a+b',
  machine: ['sb=2'],
  checks: [],
  schedule: 'core0',
  position: 1,
};
const link = encodeLink(scenario);

/** A link with a right checksum over any bytes, made as docs/links.md says. */
function linkOf(bytes) {
  const deflated = deflateSync(bytes);
  const checksum = Buffer.alloc(4);
  checksum.writeInt32BE(deflated.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5));
  return `#v1=${Buffer.concat([checksum, deflated]).toString('base64url')}`;
}

it('round-trips any text, lone surrogates too', () => {
  const anyUnit = fc.nat(0xffff).map((code) => String.fromCharCode(code));
  const text = fc.oneof(
    fc.string({ unit: 'binary', size: 'large' }),
    fc.string({ unit: anyUnit }),
    fc.constantFrom('', '\ufeff\r\n'),
  );
  const scenarios = fc.record({
    source: text,
    machine: fc.array(text),
    checks: fc.array(text),
    schedule: text,
    position: fc.maxSafeNat(),
  });
  fc.assert(
    fc.property(scenarios, (original) => {
      const fragment = encodeLink(original);
      expect(fragment).toMatch(/^#v1=[\w-]+$/);
      expect(decodeLink(`https://example.org/a/${fragment}`)).toEqual(original);
    }),
  );
});

it('survives what mail and chat programs do to links', () => {
  for (const mangled of [`<${link}>.`, link.replace('=', '%3D'), `${link.slice(0, 30)}\r\n ${link.slice(30)}`]) {
    expect(decodeLink(mangled)).toEqual(scenario);
  }
});

it('refuses a link that is cut short anywhere, or has a changed character', () => {
  for (let length = 2; length < link.length; length++)
    expect(() => decodeLink(link.slice(0, length))).toThrow('damaged');
  for (let at = 4; at < link.length - 1; at++) {
    expect(() => decodeLink(link.slice(0, at) + (link[at] === 'A' ? 'B' : 'A') + link.slice(at + 1))).toThrow(
      'damaged',
    );
  }
});

it('names a newer format', () =>
  expect(() => decodeLink(link.replace('v1', 'v3'))).toThrow('newer mips86 (link format 3'));

it('needs only the source, and ignores fields that it does not know', () => {
  expect(decodeLink(linkOf(Buffer.from('{"source":"nop","later":1}')))).toEqual({
    source: 'nop',
    machine: [],
    checks: [],
    schedule: '',
    position: 0,
  });
});

it('refuses a link that inflates past the limit', () => {
  expect(() => decodeLink(linkOf(Buffer.alloc(MAX_INFLATED_BYTES + 1, ' ')))).toThrow('at most 32 MiB');
});

it('refuses well-formed links that hold something else', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.uint8Array(), fc.json().map(Buffer.from), fc.constant(Buffer.from('{"source":"","position":-1}'))),
      (bytes) => {
        expect(() => decodeLink(linkOf(bytes))).toThrow(LinkError);
      },
    ),
  );
});

it('gives the scenario or a message for any address', () => {
  const piece = fc.oneof(
    fc.constantFrom('#', 'v', '#v1=', '1', '=', '%3D', '%', link, link.slice(4)),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 4 }), (address) => {
      let opened;
      try {
        opened = decodeLink(address);
      } catch (error) {
        return void expect(error).toBeInstanceOf(LinkError);
      }
      expect(opened).toEqual(scenario);
    }),
    { numRuns: 1000 },
  );
  expect(decodeLink(link)).toEqual(scenario);
});

it('refuses a schedule of too many words, at the first word too many', () => {
  expect(() => parseSchedule('eof '.repeat(2 * MAX_SCHEDULE_WORDS))).toThrow(
    `word ${MAX_SCHEDULE_WORDS + 1} of the schedule`,
  );
});

it('carries breakpoints and watchpoints, and opens without those that it cannot read', () => {
  const plain = { source: 'nop', machine: [], checks: [], schedule: '', position: 0 };
  const stops = {
    breakpoints: [{ line: 1, enabled: true, core: 0, condition: '$t0 = 1' }],
    watchpoints: [{ place: 'x', enabled: false, on: 'any', by: 'dma', condition: '' }],
  };
  expect(decodeLink(encodeLink({ ...plain, stops }))).toEqual({ ...plain, stops });
  for (const bad of [7, { ...stops, breakpoints: [{ ...stops.breakpoints[0], line: -1 }] }])
    expect(decodeLink(encodeLink({ ...plain, stops: bad }))).toEqual(plain);
});
