// A lesson that is won by scheduling: the run must pass through each goal, in order.
import {
  bootProgram,
  CacheCounter,
  COUNTER_TITLES,
  type Counters,
  formatMove,
  type Move,
  Names,
  parseSchedule,
  Player,
  ScheduleError,
  storageFullMessage,
} from '../../debugger';
import { type Aim, factsIn, isMet, requires } from '../format/aim';
import { isTrueIn } from '../format/scene';
import { StorageFullError } from '../../machine';
import { quote } from '../../toolchain';
import { explore, type SearchOptions, type Task, Workspace } from '../../analysis';
import type { PreparedLesson } from './prepare';
import type { Attempt, Verdict } from './verdict';

const MAX_JUDGED_STEPS = 1_000_000;
const SLICE = 2000;

/** Any other word reaches into the machine, as an edit of a register or a new disk does. */
const FAIR_MOVES: readonly Move['kind'][] = ['step', 'stretch', 'input', 'key', 'eof'];

function tallyFor(aim: Aim, counters: Counters): string | undefined {
  const named = factsIn(aim).flatMap((fact) =>
    fact.kind === 'measure' && fact.measure.of === 'count' ? fact.measure.counter : [],
  );
  return [...new Set(named)].map((name) => `${COUNTER_TITLES[name]} so far: ${counters[name]}.`).join(' ') || undefined;
}

export function* judgeRun(lesson: PreparedLesson, attempt: Attempt, options: SearchOptions): Task<Verdict> {
  const { program, aims } = lesson;
  const { workspace = new Workspace() } = options;
  const machine = bootProgram(program, { storage: workspace.replay });
  const { counters, observe } = new CacheCounter(program.image.config);
  const warnings = new Set<string>();
  machine.state.observer = observe;
  machine.state.onWarning = ({ rule }) => void warnings.add(rule);
  const scene = { machine, names: new Names(program), counters, warnings };
  const meets = (aim: Aim, isStuck: boolean): boolean => isMet(aim, (fact) => isTrueIn({ ...scene, isStuck }, fact));

  let met = 0;
  let player: Player;
  try {
    player = new Player(machine, parseSchedule(attempt.schedule));
    for (const end = Math.min(attempt.position, player.length); ;) {
      while (met < aims.length && meets(aims[met]!, false)) met++;
      if (met === aims.length) return { status: 'won', met };
      if (player.position === end) break;
      player.follow(1);
      const move = player.lastMove!;
      if (!FAIR_MOVES.includes(move.kind)) {
        const reason = `Step ${player.position}, ${quote(formatMove(move))}, changes the machine by hand, which does not count.`;
        return { status: 'refused', met, reason };
      }
      const pauses = player.position % SLICE === 0;
      if (
        player.position > MAX_JUDGED_STEPS ||
        (pauses && (yield { phase: 'replay', states: 0, outcomes: 0, violations: 0 }))
      )
        return { status: 'undecided', met, reason: `Only the first ${player.position - 1} steps were judged.` };
    }
  } catch (error) {
    if (error instanceof ScheduleError) return { status: 'refused', met, reason: `In ${error.message}.` };
    if (error instanceof StorageFullError) return { status: 'undecided', met, reason: storageFullMessage(error) };
    throw error;
  }

  if (!requires(aims[met]!, 'stuck') || !meets(aims[met]!, true))
    return { status: 'open', met, tally: tallyFor(aims[met]!, counters) };
  player.cut();
  const isEnd = (found: object): boolean => !('kind' in found) || found.kind === 'fault' || found.kind === 'undefined';
  const future = yield* explore(
    { ...program, checks: [] },
    { ...options, from: player.schedule, witnesses: false, stopsAt: isEnd },
  );
  if ([...future.outcomes, ...future.violations].some(isEnd)) return { status: 'open', met };
  if (future.complete) return { status: 'won', met: met + 1 };
  return {
    status: 'undecided',
    met,
    reason: 'The search met its limit before it could tell whether a run still ends.',
  };
}
