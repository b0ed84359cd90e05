import { expect, it } from 'vitest';
import { explored } from '../../testing/explore-helpers';
import { example, start } from '../../testing/kernels';

const monitor = (...edits) => example('shadow-page-tables.s', ...edits);
const INVALIDATION = /li +\$v0, INVALIDATE\n.*\n/;

it('gives the guest its old frame and then its new one, and marks its entry, in every run', () => {
  expect(explored(monitor())).toMatchObject({
    complete: true,
    verdict: 'yes',
    violations: [],
    checks: [{ verdict: 'holds' }],
  });
});

it.each([
  ['invlpg', /.*delete me: the old.*/, 'SPT-TLB'],
  ['the withheld write right', /.*delete me: it stays.*/, 'SPT-DIRTY'],
  ['clearing the entry', /sw +\$zero, shadow.*/, 'SPT-ENTRY'],
])('finds a monitor without %s, which the guest can notice', (_, line, rule) => {
  const { violations, verdict } = explored(monitor([line, '']), { witnesses: false });
  expect([violations.map((found) => found.rule), verdict]).toEqual([expect.arrayContaining([rule]), 'no']);
});

it('takes a change of root as invalidating every page', () => {
  const switching = [INVALIDATION, 'li $v0, SWITCH; li $a0, 0x1000\n'];
  const rig = start(monitor(switching)).run();
  expect([rig.findings(), rig.machine.cores[0].registers.get(17)]).toEqual([[], 2]);
  expect(start(monitor(switching, [/^ +flush/m, ''])).runToFinding()).toMatchObject([{ rule: 'SPT-TLB' }]);
});

it('allows the old translation until the guest invalidates it', () => {
  const rig = start(monitor([INVALIDATION, 'li $v0, INVALIDATE; li $a0, 0x3000\n'], [/sw +\$a0, 0x2004.*/, ''])).run();
  expect([rig.findings(), rig.machine.cores[0].registers.get(17)]).toEqual([[], 1]);
});
