import { bootProgram, Names, parseSchedule, Player } from '../../debugger';
import type { Step } from '../../machine';
import type { Program } from '../../toolchain';
import type { Witnessed } from '../results';
import { STUCK } from '../search/findings';
import { Replayer } from '../witness/replayer';
import { describeRun } from '../witness/run-steps';
import type { Workspace } from '../workspace';
import type { Fence } from './fix-result';
import { withShortDelays } from './short-delays';
import type { Sites } from './sites';

const MAX_STEPS = 1_000_000;
const MAX_REORDERED_STEPS = 5000;

/** The sites at which a fence would rule out this witness. Undefined if the witness is too long to analyse. */
export function blockersOf(
  program: Program,
  witness: Witnessed,
  sites: Pick<Sites, 'passedIn'>,
  workspace: Workspace,
): Set<Fence> | undefined {
  if (witness.schedule === undefined) return undefined;
  const machine = bootProgram(program, { storage: workspace.replay });
  const replayer = new Replayer(machine, new Names(program), false);
  const player = new Player(
    machine,
    parseSchedule(witness.schedule).filter(({ kind }) => kind !== 'eof'),
  );
  if (player.length > MAX_STEPS) return undefined;
  let steps: Step[] = [];
  while (player.position < player.length) {
    player.follow(1);
    steps.push(player.lastStep);
  }

  // The fewer sites a run passes with stores buffered, the more it narrows the choice of fences.
  if (steps.length <= MAX_REORDERED_STEPS) {
    const prompt = withShortDelays(describeRun(replayer.rewind(), steps, () => 0)).map(({ step }) => step);
    if (replayer.play(prompt) && (witness.key === STUCK || replayer.isAt(witness.key))) steps = prompt;
  }
  return sites.passedIn(program, replayer.rewind(), steps);
}
