import { expect, it } from 'vitest';
import { scenarioOf } from '../../testing/projects';
import { open } from '../../testing/stops';
import { violationsIn } from '../violations';
import { loadLanguage } from './language';
import { loadSourceLevel } from './source-level';

await Promise.all([loadLanguage(), loadSourceLevel()]);

function openProject(texts, options) {
  const { source, project } = scenarioOf(texts);
  return open(source, { ...options, project });
}

// The two files have code on the same lines, and each has an x.
const ASSEMBLY = {
  'main.s': '.data\nx: .word 1\n.text\nmain: jal f\nsw $zero, x\nhalt',
  'util.s': '.data\nx: .word 2\n.text; .globl f\nf: sw $ra, x\njr $ra',
};

it.each([
  [{ line: 5 }, 'line 5 of main.s.'],
  [{ file: 'util.s', line: 1 }, 'line 4 of util.s.'],
  [{ file: 'util.s', line: 4, condition: 'x = 2' }, 'line 4 of util.s, with x = 2.'],
  [{ file: 'util.s', line: 4, condition: 'main.s: x = 1' }, 'line 4 of util.s, with main.s: x = 1.'],
])('stops at %j', (breakpoint, place) => {
  const rig = openProject(ASSEMBLY, { breakpoints: [breakpoint] });
  expect(rig.run()).toBe(`Breakpoint: core 0 has reached ${place}`);
  expect(rig.session.halt.file).toBe(breakpoint.file ?? 'main.s');
});

it('runs to a line of another file, and steps to the same line of another', () => {
  expect(openProject(ASSEMBLY).run({ kind: 'line', file: 'util.s', line: 5 })).toBe(
    'Core 0 has reached line 5 of util.s.',
  );
  const rig = openProject(ASSEMBLY);
  rig.step('into');
  expect(rig.names.spanAt(rig.machine.cores[0].pc)).toMatchObject({ file: 'util.s', line: 4 });
});

it.each([
  ['x', /on line 5 of main.s/],
  ['util.s:x', /on line 4 of util.s .* called from main on line 4 of main.s/],
])('watches %s', (place, sentence) =>
  expect(openProject(ASSEMBLY, { watchpoints: [{ place }] }).run()).toMatch(sentence),
);

it('names the file of a fault', () => {
  const rig = openProject({ 'main.s': 'j f', 'util.s': '.globl f\nf: lw $t0, 1($zero)' });
  rig.run();
  const [fault] = violationsIn(rig.machine, rig.names);
  expect(fault).toMatchObject({ file: 'util.s', line: 2, message: expect.stringContaining('on line 2 of util.s') });
});

const C = {
  'main.c': 'static int n = 1;\nvoid f(void);\nint main() { f(); n++; }',
  'util.c': 'static int n = 2;\n\nvoid f(void) { n++; }',
};

it("reads a static variable of C in the breakpoint's file, or in the one that is named", () => {
  const breakpoints = [{ file: 'util.c', line: 3, condition: 'n == 2' }];
  expect(openProject(C, { breakpoints }).run()).toContain('line 3 of util.c');
  expect(openProject(C, { watchpoints: [{ place: 'util.c:n' }] }).run()).toContain('line 3 of util.c');
  expect(openProject(C, { watchpoints: [{ place: 'n' }] }).run()).toContain('line 3 of main.c');
});
