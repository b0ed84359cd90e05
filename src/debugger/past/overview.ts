// How many steps each component takes in each part of a run that is too long to draw step by step.
import type { StepReport } from '../describe/report';
import { NO_STEP } from '../schedule/schedulers';
import type { Replay, Work } from './replay';

export interface Share extends Pick<StepReport, 'kind' | 'unit'> {
  readonly steps: number;
}

export interface Bin {
  readonly from: number;
  readonly to: number;
  /** How many of its steps were looked at. If not all, they are a sample, taken in a row. */
  readonly counted: number;
  readonly shares: readonly Share[];
}

const SAMPLE_STEPS = 600;
/** With this many checkpoints in view, samples are taken only there, which needs no replay. */
const ENOUGH_CHECKPOINTS = 16;

function* sharesOf(replay: Replay, end: number): Work<Share[]> {
  const { machine, player } = replay;
  const tally = new Map<Pick<StepReport, 'kind' | 'unit'>, number>();
  const outside = { kind: 'console', unit: 0 } as const;
  const stopsAfterStep = (): boolean => {
    const mover = player.lastStep === NO_STEP ? outside : machine.componentOf(player.lastStep);
    tally.set(mover, (tally.get(mover) ?? 0) + 1);
    return false;
  };
  for (; replay.position < Math.min(end, replay.length); yield* replay.pause())
    replay.advance(end - replay.position, { stopsAfterStep });
  return [...tally].map(([{ kind, unit }, steps]) => ({ kind, unit, steps }));
}

/** Cuts a stretch into at most `count` bins. `onProgress` gets those that are done so far. */
export function* overviewOf(
  replay: Replay,
  { from, to, count }: { readonly from: number; readonly to: number; readonly count: number },
  onProgress: (bins: readonly Bin[]) => void = () => undefined,
): Work<Bin[]> {
  const size = Math.max(Math.ceil((to - from) / count), 1);
  const { positions } = replay.scratch.session.history.checkpoints;
  const inView = positions.filter((position) => position >= from && position < to);
  const skipsUpTo = size > SAMPLE_STEPS && inView.length >= ENOUGH_CHECKPOINTS ? inView.at(-1)! : 0;
  const bins: Bin[] = [];
  for (let start = from; start < Math.min(to, replay.length); start += size) {
    const end = Math.min(start + size, to);
    const checkpoint = replay.checkpointBefore(Math.max(end - SAMPLE_STEPS, start));
    const last = bins.at(-1);
    if (last && checkpoint < start && start < skipsUpTo) bins[bins.length - 1] = { ...last, to: end };
    else {
      yield* replay.goTo(Math.max(checkpoint, start));
      const shares = yield* sharesOf(replay, Math.min(replay.position + SAMPLE_STEPS, end));
      bins.push({ from: start, to: end, shares, counted: shares.reduce((sum, { steps }) => sum + steps, 0) });
    }
    onProgress(bins);
  }
  return bins;
}
