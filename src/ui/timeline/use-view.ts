import { useMemo } from 'react';
import type { Bin, Trace } from '../../debugger';
import { useAnswer } from '../store/queries';
import { useNames, useSituation } from '../store/store';
import { LaneList, type Mover } from './lane-list';
import { evenScale, labelledScale, type TimeScale } from './scale';
import { rangeAround } from './zoom';

/** The most steps that are drawn one by one. */
const MAX_SINGLE_STEPS = 160;
/** Steps beyond the view are fetched too: arrows come from there, and the view can move without waiting. */
const MARGIN = 100;
const BIN_WIDTH = 6;

export interface View {
  readonly scale: TimeScale;
  readonly lanes: LaneList;
  /** It has either single steps or bins. */
  readonly trace?: Trace;
  readonly bins?: readonly Bin[];
  readonly isLoading: boolean;
  readonly error?: string;
}

const NO_TRACE: Trace = { from: 0, to: 0, steps: [], arrows: [] };
const NO_BINS: readonly Bin[] = [];

function moversIn({ from, steps, arrows }: Trace): Mover[] {
  const stores = arrows.filter(({ kind }) => kind === 'wait').map((arrow) => steps[arrow.from - from - 1]!);
  return [...steps, ...stores.map(({ unit }) => ({ kind: 'sb' as const, unit }))];
}

/** What to draw around `anchor`. While the Worker is asked, what it said last is drawn to the new scale. */
export function useView(anchor: number, zoom: number, width: number): View {
  const { length, busy } = useSituation();
  const { config } = useNames().program.image;
  const { from, to } = rangeAround(anchor, zoom === 0 ? 2 : zoom, length);
  const single = to - from <= MAX_SINGLE_STEPS;
  const count = Math.ceil(width / BIN_WIDTH);
  const traced = useAnswer('trace', single ? { from: Math.max(from - MARGIN, 0), to: to + MARGIN } : undefined);
  const counted = useAnswer('overview', !single && count > 0 ? { from, to, count } : undefined);
  const { status, error } = single ? traced : counted;
  // A run leaves whatever was fetched far behind.
  const isOutrun = busy === 'run' && zoom === 0;
  const trace = single ? (isOutrun ? NO_TRACE : (traced.result ?? NO_TRACE)) : undefined;
  const { result: earlier = NO_BINS, progress } = counted;
  const bins = useMemo(() => {
    if (single) return undefined;
    const done = progress?.at(-1)?.to ?? from;
    return [...(progress ?? []), ...earlier.filter((bin) => bin.to > done && bin.from < to)];
  }, [single, earlier, progress, from, to]);
  const lanes = useMemo(
    () => new LaneList(config, bins?.flatMap(({ shares }) => shares) ?? moversIn(traced.result ?? NO_TRACE)),
    [config, bins, traced.result],
  );
  const even = useMemo(() => evenScale(from, to, width), [from, to, width]);
  const scale = trace && zoom === 0 ? labelledScale(trace, anchor, width) : even;
  return { scale, lanes, trace, bins, isLoading: status === 'working', error };
}
