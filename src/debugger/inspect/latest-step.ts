// The last step that had some event. A view explains it from that step's report, since the state has moved on.
import { NO_SIDE_EXITS } from '../../machine';
import type { Replay, Work } from '../past/replay';
import type { PastStep } from '../session/situation';
import { isSought, type SoughtEvent } from './sought-event';

export interface Latest {
  readonly step?: PastStep;
  /** There may be one, but further back than the search goes. */
  readonly isTooFar?: true;
}

const FIRST_LOOK = 2000;
const LOOK_GROWTH = 4;
/** Compiled code reports no cache events, so each of these steps is taken the slow way. */
const MAX_WATCHED_STEPS = 5_000_000;

function* lastUpTo(replay: Replay, end: number, sought: SoughtEvent): Work<number | undefined> {
  const { state } = replay.machine;
  const watch = { sideExits: () => (sought.type === 'interrupt' ? NO_SIDE_EXITS : undefined) };
  let found: number | undefined;
  for (; replay.position < Math.min(end, replay.length); yield* replay.pause()) {
    state.observer = (event) => void (isSought(event, sought) && (found = replay.position + 1));
    try {
      replay.advance(end - replay.position, watch);
    } finally {
      state.observer = undefined;
    }
  }
  return found;
}

/** Looks back from a position, the latest part first. */
export function* latestStep(replay: Replay, sought: SoughtEvent, position: number): Work<Latest> {
  for (let end = position, look = FIRST_LOOK; end > 0; look *= LOOK_GROWTH) {
    if (sought.type === 'cache' && position - end >= MAX_WATCHED_STEPS) return { isTooFar: true };
    const start = Math.max(end - look, replay.checkpointBefore(end - 1));
    yield* replay.goTo(start);
    const number = yield* lastUpTo(replay, end, sought);
    if (number !== undefined) {
      yield* replay.goTo(number - 1);
      const report = replay.report()!;
      return { step: { ...report, number, automatic: replay.scratch.session.isAutomatic(report) } };
    }
    end = start;
  }
  return {};
}
