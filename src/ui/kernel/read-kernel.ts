import { type FrameView, KernelInspector, type ProcessView, type WordView } from '../../checks';
import type { Names } from '../../debugger';
import { ENTRIES_PER_TABLE, type Machine } from '../../machine';

export interface Overview {
  readonly frames: readonly FrameView[];
  readonly activities: readonly string[];
  readonly standing: KernelInspector['standing'];
  readonly hasSwap: boolean;
}

/** One number for a page, which is how a full view is told what to show. 0 is no page. */
export const pageId = (pid: number, page: number): number => pid * ENTRIES_PER_TABLE + page;
export const pidIn = (id: number): number => Math.floor(id / ENTRIES_PER_TABLE);
export const pageIn = (id: number): number => id % ENTRIES_PER_TABLE;

/** Consecutive processes get very different hues, and none gets that of the first two cores. */
const HUES = [4, 3, 6, 7, 2, 5];

export const processTint = (pid: number): string => `tint hue-${HUES[(pid - 1) % HUES.length]!}`;

export function readOverview(machine: Machine, { program }: Names): Overview | undefined {
  const inspector = KernelInspector.of(machine, program);
  if (inspector === undefined) return undefined;
  const { standing, hasSwap } = inspector;
  return { frames: inspector.frames(), activities: inspector.activities(), standing, hasSwap };
}

export const readProcesses = (machine: Machine, { program }: Names): ProcessView[] =>
  KernelInspector.of(machine, program)?.processes() ?? [];

export const readWords = (machine: Machine, { program }: Names, id: number): WordView[] =>
  KernelInspector.of(machine, program)?.words({ pid: pidIn(id), page: pageIn(id) }) ?? [];
