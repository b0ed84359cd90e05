import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { boot } from '../../testing/machines';
import { observedValues } from '../locations';
import { decodeLink, encodeLink } from './permalink';
import { encodeScenarioFile, readFile } from './scenario-file';

// A release made this file. It must open to the same state for ever, so never change it.
const RELEASED = readFileSync(new URL('released-files/version-1.mips86', import.meta.url), 'utf8');

const read = (text) => readFile(Buffer.from(text));

it.each([
  ['as it was written', Buffer.from(RELEASED)],
  ['with CRLF, in UTF-16', Buffer.from(`\ufeff${RELEASED.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['indented with non-breaking spaces', Buffer.from(RELEASED.replace(/^ +/gm, '\u00a0'))],
  ['on one line, with a later field', Buffer.from(JSON.stringify({ later: 1, ...JSON.parse(RELEASED) }))],
])('a released file opens to its state, %s', (_, bytes) => {
  const { scenario, isSource } = readFile(bytes);
  expect([isSource, scenario.position, scenario.checks]).toEqual([false, 14, ['coherence']]);
  expect(scenario.source).toContain('# Größe Ж 中 🙂: "two" cores');
  const rig = boot(scenario.source, ...scenario.machine).play(scenario.schedule);
  expect(rig.program.image.config.sb).toBe(2);
  expect(observedValues(rig.machine, rig.program)).toEqual({ '0:$t1': 0, '1:$t1': 0, '[x]': 42 });
});

it('holds what a link holds, and no more', () => {
  const text = fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) });
  const lists = fc.array(text);
  const fields = { source: text, machine: lists, checks: lists, schedule: text, position: fc.maxSafeNat() };
  fc.assert(
    fc.property(fc.record({ ...fields, fresh: fc.boolean(), fileName: text }), (scenario) => {
      const file = encodeScenarioFile(scenario);
      expect(read(file).scenario).toEqual(decodeLink(encodeLink(scenario)));
      expect(JSON.parse(file)).not.toHaveProperty('fileName');
    }),
  );
});

it('takes anything else for source', () => {
  expect(read('{ x=0; }\n')).toMatchObject({ isSource: true, scenario: { source: '{ x=0; }\n', fresh: true } });
});

it.each([
  ['"version": 1', '"version": 3', '3:3', 'newer mips86 (scenario format 3'],
  ['"version": 1', '"version": "1"', '3:3', 'needs "version": 1'],
  ['mips86-scenario', 'other', '2:3', 'a scenario file has "format"'],
  ['"source"', '"sauce"', '1:1', '"source" must be text'],
  ['"sb=2"', '2', '5:3', '"machine"[0] must be text'],
  ['"position": 14', '"position": -1', '12:3', '"position" must be a whole number'],
  ['{', '// mine\n{', '1:1', 'damaged'],
  ['"version": 1,', '"version": 1', '4:3', 'damaged'],
  ['"version"', '“version”', '3:3', 'damaged'],
])('a file with %s changed to %s is refused', (from, to, place, cause) => {
  const { line, column, error } = read(RELEASED.replace(from, to));
  expect([`${line}:${column}`, error]).toEqual([place, expect.stringContaining(cause)]);
});

it('refuses a file that is cut short anywhere', () => {
  for (let length = RELEASED.indexOf('format'); length < RELEASED.trimEnd().length; length++) {
    expect(read(RELEASED.slice(0, length)).error).toContain('damaged');
  }
});

it('gives a scenario or a located error for any bytes', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('"{}[],:\\1')))), {
    maxLength: 4,
  });
  const edited = edits.map((chosen) => {
    const bytes = Buffer.from(RELEASED);
    for (const [at, byte] of chosen) bytes[at % bytes.length] = byte;
    return bytes;
  });
  fc.assert(
    fc.property(fc.oneof(edited, fc.uint8Array()), (bytes) => {
      const { scenario, error, line, column } = readFile(bytes);
      if (scenario) expect(typeof scenario.source).toBe('string');
      else expect([error.length > 0, line >= 1, column >= 1]).toEqual([true, true, true]);
    }),
    { numRuns: 1000 },
  );
});
