import type { Machine, MachineEvent } from '../../machine';
import type { Names } from './names';

/** A step in plain words. The present tense serves both for what can happen and for what just did. */
export interface Sentence {
  /** Who does what: "Core 1 loads x". */
  readonly title: string;
  /** What comes of it: "Reads 0 from memory: the 1 is still in buffer 0." */
  readonly detail: string;
  /** A few characters, for the timeline: "load x → 0". */
  readonly brief: string;
}

/** What a sentence is made from: a step's events, and the machine just after it. */
export interface StepContext {
  readonly machine: Machine;
  readonly names: Names;
  readonly events: readonly MachineEvent[];
}

export type EventOf<Type extends MachineEvent['type']> = Extract<MachineEvent, { type: Type }>;

export function eventsOf<Type extends MachineEvent['type']>(
  events: readonly MachineEvent[],
  type: Type,
): EventOf<Type>[] {
  return events.filter((event): event is EventOf<Type> => event.type === type);
}

export const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');

const QUOTED_BYTES = 60;

export function quoted(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes.subarray(0, QUOTED_BYTES));
  return JSON.stringify(bytes.length > QUOTED_BYTES ? `${text}…` : text);
}
