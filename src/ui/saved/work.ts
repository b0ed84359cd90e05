// A program with its run, as the browser keeps it. See docs/links.md.
import * as z from 'zod/mini';
import { SCENARIO, type Scenario } from '../../debugger';
import type { Branches } from '../store/branching';
import { ATTEMPT_STATE, type AttemptState } from '../store/attempt';

/** Tells this page's writes from those of another tab. A reload makes another. */
export const TAB = crypto.getRandomValues(new Uint32Array(1)).join();

export const SUMMARY = z.object({
  key: z.string(),
  title: z.string(),
  fileName: z.optional(z.string()),
  edited: z.boolean(),
  /** It has been edited or run here. Anything else is kept only so that a reload finds it. */
  isOwn: z.boolean(),
  steps: z.number(),
  createdAt: z.number(),
  savedAt: z.number(),
  tab: z.string(),
  /** The revision that this tab began from. */
  base: z.optional(z.string()),
});
export type Summary = z.infer<typeof SUMMARY>;

export const BRANCHES = z.object({
  current: z.int(),
  others: z.array(z.object({ number: z.int(), schedule: z.string(), position: z.number() })),
});

export interface Work extends Summary {
  readonly version: 1;
  readonly scenario: Scenario;
  readonly attempt: AttemptState;
  readonly branches: Branches;
  readonly shownFile?: string;
}

export const WORK: z.ZodMiniType<Work> = z.extend(SUMMARY, {
  version: z.literal(1),
  scenario: SCENARIO,
  attempt: ATTEMPT_STATE,
  branches: BRANCHES,
  shownFile: z.optional(z.string()),
});

export const revisionOf = ({ tab, savedAt }: Summary): string => `${tab}:${savedAt}`;

const WHEN = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: 'numeric' });

export const describeWork = ({ edited, steps, savedAt }: Summary): string =>
  `${edited ? 'edited' : `at step ${steps.toLocaleString('en')}`} · ${WHEN.format(savedAt)}`;
