// A search collects no warnings, but bad numbers in `.input` must not pass without a word.
import type { Findings } from '../../analysis/results';
import { follow } from '../../analysis/search/start';
import type { Task } from '../../analysis/task';
import type { Workspace } from '../../analysis/workspace';
import { Names } from '../../debugger/describe/names';
import { Player } from '../../debugger/schedule/player';
import { parseSchedule } from '../../debugger/schedule/schedule';
import { type LoggedWarning, WarningLog } from '../../debugger/warning-log';
import { Machine } from '../../machine/machine';
import type { Program } from '../../toolchain/program';

/** What service 5 warns of on the way to the first finding. */
export function* inputWarnings(program: Program, findings: Findings, workspace: Workspace): Task<LoggedWarning[]> {
  const schedule = (findings.violations[0] ?? findings.outcomes[0])?.schedule;
  if (program.image.input.length === 0 || schedule === undefined) return [];
  const machine = Machine.boot(program.image, { storage: workspace.replay });
  const player = new Player(machine, parseSchedule(schedule));
  const log = new WarningLog(machine, new Names(program), player);
  yield* follow(player);
  return log.upTo(player.position).filter(({ rule }) => rule === 'READ-INTEGER');
}
