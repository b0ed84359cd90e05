import { expect, it } from 'vitest';
import { explored, programOf } from '../testing/explore-helpers';
import { boot } from '../testing/machines';
import { runVerdictLine, runVerdicts, verdictsJson } from './check-text';
import { violationLines } from './explore/text';

const SOURCE = '.check ownership, races\nlw $t0, UART.LSR\n.assert $t0 == 0\nnop';

it('prints each finding with its rule and schedule, and then each verdict', () => {
  expect(violationLines({ name: 'a.s', folder: '.' }, explored(programOf(SOURCE)))).toEqual([
    'a.s:3:1: assertions: ASSERT: Core 0 finds $t0 == 0 false on line 3, with $t0 = 96.',
    '  schedule: eof core0*2',
    expect.stringMatching(/^a.s:2:1: premise of ownership: DEVICE: Core 0 uses UART.LSR on line 2/),
    '  schedule: eof core0',
    'check ownership: a premise is broken, so it vouches for nothing',
    'check races: holds on all runs',
    'check assertions: violated',
  ]);
});

it('says of one run only that a check held on it', () => {
  const rig = boot(SOURCE).play('core0');
  const verdicts = runVerdicts(rig.program, rig.machine, rig.violations());
  expect(runVerdictLine(verdicts[1])).toBe('check races: held on this run');
  expect(verdictsJson(verdicts)[0]).toMatchObject({
    verdict: 'premise-broken',
    premises: [{ rule: 'DEVICE', step: 1 }],
  });
});
