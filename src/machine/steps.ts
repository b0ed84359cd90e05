import type { ActivityFlag } from './io/activity';

export type ComponentKind = 'core' | 'sb' | 'mmu' | 'apic' | 'ioapic' | 'device' | 'cache';

/**
 * A component's number and one of its choices, packed into a small integer so that searches allocate nothing.
 * It has meaning only in the state that enabled it; schedules use names.
 */
export type Step = number;

const ID_BITS = 7;
export const makeStep = (componentId: number, choice: number): Step => componentId | (choice << ID_BITS);
export const componentIdOf = (step: Step): number => step & ((1 << ID_BITS) - 1);
export const choiceOf = (step: Step): number => step >> ID_BITS;

/** What tells a step from the others of its component, by meaning. Each part is `word` or `key=value`. */
export interface StepLabel {
  /** Always part of the name. */
  readonly action?: string;
  /** Part of the name only where another enabled step has the same action. */
  readonly details: readonly string[];
}

export interface Component {
  readonly kind: ComponentKind;
  /** Which of its kind it is: for a part of a core, the core's number; for a device, its place among the platform's. */
  readonly unit: number;
  /** As in schedules: `sb1`. */
  readonly name: string;
  /** If it has one, it has no enabled choice while this is clear. */
  readonly active?: ActivityFlag;
  /** Appends its enabled choices, in an order that depends on the state alone. */
  listChoices(choices: number[]): void;
  /** Appends the choices that only a person may take. */
  listHandChoices?(choices: number[]): void;
  apply(choice: number): void;
  label(choice: number): StepLabel;
  /**
   * A fast path for schedulers: applies its one enabled choice, or says that it has none but paced ones.
   * `unsure` means that it did nothing and must be asked the plain way. `single` means that its one choice is 0, and that
   * the machine must apply it because a monitor is watching.
   */
  moveIfOnlyChoice(): 'moved' | 'single' | 'idle' | 'unsure';
}

/** Choices with equal results count as one: the first of them. */
export function distinctByResult<Choice>(choices: Choice[], resultOf: (choice: Choice) => string): Choice[] {
  if (choices.length < 2) return choices;
  const results = new Set<string>();
  return choices.filter((choice) => results.size < results.add(resultOf(choice)).size);
}

export const hex = (value: number): string => `0x${(value >>> 0).toString(16)}`;
