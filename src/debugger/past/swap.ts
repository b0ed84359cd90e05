// Two neighbouring steps in the other order.
import {
  type CellKind,
  choiceOf,
  componentIdOf,
  type Conflict,
  conflictsBetween,
  FootprintTracker,
  kindOfCell,
  type Machine,
  type Step,
  StorageFullError,
  WriteLog,
} from '../../machine';
import type { StepReport } from '../describe/report';
import { appendStep, formatSchedule, isSupplied, type Move, type SuppliedMove } from '../schedule/schedule';
import { nameStep } from '../schedule/step-names';
import { applySupplied, whyRefused } from '../schedule/supply';
import { nameOfCell } from './cell-names';
import type { Replay, Work } from './replay';
import { joinRepeats, splitSchedule } from '../history/schedule-parts';

type Heading = Pick<StepReport, 'kind' | 'unit' | 'title'>;

export interface Pair {
  /** The number of the first of the two. */
  readonly number: number;
  readonly steps: readonly [Heading, Heading];
  /** The most informative first. None means that the steps are independent. */
  readonly conflicts: readonly (Conflict & { readonly name: string })[];
  /** What came of trying the other order. */
  readonly otherOrder: 'same-state' | 'other-state' | 'not-enabled';
}

export interface Swapped {
  readonly schedule: string;
  /** Whether the steps after the pair are still in it. */
  readonly keepsRest: boolean;
}

/** A move like `fair1*100` cannot resume halfway, so its remaining steps are named one by one, if there are at most this many. */
export const MAX_SPELLED_STEPS = 20_000;

const LISTED_FIRST: readonly CellKind[] = ['register', 'entry', 'memory'];
const LISTED_LAST: readonly CellKind[] = ['line', 'set'];
const rankOf = ({ cell }: Conflict): number =>
  LISTED_LAST.indexOf(kindOfCell(cell)) + (LISTED_FIRST.includes(kindOfCell(cell)) ? 0 : 2);

/** A step by its component and label. Unlike its number, these identify it in another state too. */
type Action = SuppliedMove | { readonly kind: 'meaning'; readonly meaning: string };

const meaningOf = (machine: Machine, step: Step): string =>
  JSON.stringify([componentIdOf(step), machine.componentOf(step).label(choiceOf(step))]);

/** Returns its move for the schedule, or undefined if it is not enabled. */
function perform(machine: Machine, act: Action): Move | undefined {
  if (act.kind !== 'meaning') {
    if (whyRefused(machine, act) !== undefined) return undefined;
    applySupplied(machine, act);
    return act;
  }
  const step = [...machine.enabled(), ...machine.handSteps()].find((each) => meaningOf(machine, each) === act.meaning);
  if (step === undefined) return undefined;
  const name = nameStep(machine, step);
  try {
    machine.apply(step);
  } catch (error) {
    if (error instanceof StorageFullError) return undefined;
    throw error;
  }
  return { kind: 'step', name, count: 1 };
}

/** Every word that differs from when the log began, with its value. */
function changesIn(log: WriteLog, { state }: Machine): string {
  const original = new Map<number, number>();
  for (let entry = log.length - 1; entry >= 0; entry--) original.set(log.index(entry), log.before(entry));
  const changed = [...original].filter(([index, before]) => state.words[index] !== before);
  return changed
    .map(([index]) => `${index}=${state.words[index]}`)
    .sort()
    .join();
}

/** Takes the next two steps, and then tries them the other way round. */
function examine(replay: Replay): { pair: Pair; words: Move[] } | undefined {
  const { machine, player, names } = replay;
  const number = replay.position + 1;
  const tracker = new FootprintTracker(machine);
  const log = new WriteLog();
  machine.state.log = log;
  try {
    const [first, second] = [0, 1].map(() => {
      const mark = log.length;
      const report = replay.report();
      return report && { mark, report, footprint: tracker.next(report), move: player.lastMove!, step: player.lastStep };
    });
    if (first === undefined || second === undefined) return undefined;
    const changes = changesIn(log, machine);
    const acts = [second, first].map(({ mark, move, step }): Action => {
      machine.state.undo(mark);
      return isSupplied(move) ? move : { kind: 'meaning', meaning: meaningOf(machine, step) };
    });
    // Two steps of one core, or two drains of one buffer, have no other order: the second is not there before the first.
    const { kind, unit } = first.report;
    const isSequence = (kind === 'core' || kind === 'sb') && kind === second.report.kind && unit === second.report.unit;
    const words = isSequence ? [] : acts.flatMap((act) => perform(machine, act) ?? []);
    const headingOf = ({ kind, unit, title }: StepReport): Heading => ({ kind, unit, title });
    const pair: Pair = {
      number,
      steps: [headingOf(first.report), headingOf(second.report)],
      conflicts: conflictsBetween(first.footprint, second.footprint)
        .sort((a, b) => rankOf(a) - rankOf(b))
        .map((conflict) => ({ ...conflict, name: nameOfCell(conflict.cell, names) })),
      otherOrder: words.length < 2 ? 'not-enabled' : changesIn(log, machine) === changes ? 'same-state' : 'other-state',
    };
    return { pair, words };
  } finally {
    machine.state.log = undefined;
    replay.abandon();
  }
}

/** Steps `number` and `number + 1`; undefined if the run lacks one. */
export function* pairAt(replay: Replay, number: number): Work<Pair | undefined> {
  if (number < 1) return undefined;
  yield* replay.goTo(number - 1);
  return examine(replay)?.pair;
}

function* spellOut(replay: Replay, from: number, count: number): Work<Move[]> {
  const { machine, player } = replay;
  const log = new WriteLog();
  const words: Move[] = [];
  for (yield* replay.goTo(from); replay.position < Math.min(from + count, replay.length); yield* replay.pause()) {
    // A step is named in the state before it, and which step it is shows only afterwards.
    const { position } = replay;
    machine.state.log = log;
    replay.advance(1);
    machine.state.undo(0);
    machine.state.log = undefined;
    if (replay.position === position) break;
    appendStep(words, nameStep(machine, player.lastStep));
    machine.apply(player.lastStep);
  }
  return words;
}

/** The schedule with steps `number` and `number + 1` exchanged. It ends there if that leads to another state. */
export function* swapAt(replay: Replay, number: number): Work<Swapped | undefined> {
  yield* replay.goTo(number - 1);
  const examined = examine(replay);
  if (examined === undefined || examined.pair.otherOrder === 'not-enabled') return undefined;
  const { schedule } = replay.player;
  const { tail, splitsRun } = splitSchedule(schedule, number + 1);
  const start = [...splitSchedule(schedule, number - 1).head, ...examined.words];
  if (examined.pair.otherOrder === 'other-state' || (splitsRun && tail[0]!.count > MAX_SPELLED_STEPS))
    return { schedule: formatSchedule(joinRepeats(start)), keepsRest: false };
  const rest = splitsRun ? [...(yield* spellOut(replay, number + 1, tail[0]!.count)), ...tail.slice(1)] : tail;
  return { schedule: formatSchedule(joinRepeats([...start, ...rest])), keepsRest: true };
}
