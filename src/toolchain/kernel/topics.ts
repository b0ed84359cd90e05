// The topics of `.kernel`, with the keys of each and the values that they may have.
import { ASID_MASK, ENTRIES_PER_TABLE, FIRST_PORT, PAGE_BYTES } from '../../machine';
import type { Diagnostics } from '../diagnostics';
import { type KernelDescription, PRIMITIVE_NAMES } from './description';

export interface KeyRule {
  readonly min: number;
  readonly max: number;
  readonly multipleOf?: number;
  readonly optional?: boolean;
}

export type Topic = keyof KernelDescription;

const MAX_PCB_BYTES = 65536;
const MAX_FRAMES = 256;
/** The checks keep a copy of every page, and compare them all at each switch. */
export const MAX_PAGES_IN_ALL = 4096;

const ADDRESS: KeyRule = { min: 0, max: FIRST_PORT - 4, multipleOf: 4 };
const OFFSET: KeyRule = { min: 0, max: MAX_PCB_BYTES - 4, multipleOf: 4 };
const WORD: KeyRule = { min: 0, max: 0xffffffff };
const upTo = (max: number): KeyRule => ({ min: 1, max });
const optional = (rule: KeyRule): KeyRule => ({ ...rule, optional: true });

export const TOPICS: { readonly [T in Topic]-?: Record<keyof NonNullable<KernelDescription[T]>, KeyRule> } = {
  // A process's number is its ASID, and its pages are in one second-level table.
  processes: { count: upTo(ASID_MASK), pages: upTo(ENTRIES_PER_TABLE) },
  pcb: {
    at: ADDRESS,
    size: { min: 8, max: MAX_PCB_BYTES, multipleOf: 4 },
    pto: OFFSET,
    npages: OFFSET,
    pc: optional(OFFSET),
    gpr: optional(OFFSET),
    hi: optional(OFFSET),
    lo: optional(OFFSET),
  },
  frames: {
    at: { min: 0, max: FIRST_PORT - MAX_FRAMES * PAGE_BYTES, multipleOf: PAGE_BYTES },
    count: upTo(MAX_FRAMES),
    owners: optional(ADDRESS),
  },
  swap: { sector: WORD, zero: optional(upTo(31)) },
  cvm: {
    dispatcher: ADDRESS,
    current: ADDRESS,
    idle: ADDRESS,
    sr: optional(WORD),
    total: optional(upTo(MAX_PAGES_IN_ALL)),
    budget: optional(upTo(2 ** 31 - 2)),
  },
  primitives: Object.fromEntries(PRIMITIVE_NAMES.map((name) => [name, optional(ADDRESS)])) as Record<
    (typeof PRIMITIVE_NAMES)[number],
    KeyRule
  >,
  guest: {
    root: ADDRESS,
    map: ADDRESS,
    frames: upTo(MAX_FRAMES),
    pages: upTo(64),
    invalidate: WORD,
    switch: optional(WORD),
  },
};

const PROCESS_TOPICS: readonly Topic[] = ['processes', 'pcb', 'frames'];

/** What each check must be told. */
const TOPICS_OF_CHECK: ReadonlyMap<string, readonly Topic[]> = new Map([
  ['virtual-memory', PROCESS_TOPICS],
  ['cvm', [...PROCESS_TOPICS, 'cvm']],
  ['shadow-tables', ['guest']],
]);

/** The first topic that a check needs and the file lacks. */
export const topicLacking = (check: string, kernel: KernelDescription | undefined): Topic | undefined =>
  TOPICS_OF_CHECK.get(check)?.find((topic) => kernel?.[topic] === undefined);

/** What each topic builds on. */
export const TOPICS_BEFORE: Readonly<Record<Topic, readonly Topic[]>> = {
  processes: PROCESS_TOPICS,
  pcb: PROCESS_TOPICS,
  frames: PROCESS_TOPICS,
  swap: PROCESS_TOPICS,
  cvm: PROCESS_TOPICS,
  primitives: ['cvm'],
  guest: [],
};

export const rulesOf = (topic: Topic): Readonly<Record<string, KeyRule>> => TOPICS[topic];
export const requiredKeys = (topic: Topic): string[] =>
  Object.keys(TOPICS[topic]).filter((key) => !rulesOf(topic)[key]!.optional);
export const usageOf = (topic: Topic): string =>
  `.kernel ${topic} ${requiredKeys(topic)
    .map((key) => `${key}=...`)
    .join(', ')}`;

/** Refuses a check that has not been told what it needs. */
export function requireKernelTopics(
  kernel: KernelDescription | undefined,
  checks: readonly string[],
  diagnostics: Diagnostics,
): void {
  for (const check of checks) {
    const lacking = topicLacking(check, kernel);
    if (!lacking || diagnostics.errorCount > 0) continue;
    const message = `The check ${check} must be told about the kernel. Write ${usageOf(lacking)}`;
    diagnostics.error('missing', diagnostics.start, message);
  }
}
