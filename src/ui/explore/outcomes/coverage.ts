// Whether a search's verdict is about the run on show.
import { type Departure, listed, type Situation } from '../../../debugger';
import type { Comparison } from '../../../analysis';

export const COVERAGE =
  'This covers every order of steps, but nothing done by hand: no edit, typed input, disk image or injected fault.';

const DEEDS: Readonly<Record<Departure['kind'], string>> = {
  input: 'the input typed',
  set: 'the edit by hand',
  'disk-image': 'the disk image loaded',
  eviction: 'the eviction',
  drop: 'the walk dropped by hand',
  device: 'the fault or signal injected',
};

export interface Uncovered {
  readonly reason: string;
  /** The first step that the search does not cover. */
  readonly step: number;
}

export function uncoveredIn(
  { departures, met }: Pick<Situation, 'departures' | 'met'>,
  { exploration, checkedUnderSc }: Comparison,
): Uncovered | undefined {
  if (departures[0]) {
    const deeds = departures.map(({ kind, step }) => `${DEEDS[kind]} in step ${step.toLocaleString('en')}`);
    return {
      reason: `The search did not try ${listed(deeds)}, so it says nothing about this run.`,
      step: departures[0].step,
    };
  }
  const holds = (name: string): boolean =>
    exploration.checks?.some((check) => check.name === name && check.complete && check.verdict !== 'violated') === true;
  const broken = met.find(({ kind, premise }) => !premise && checkedUnderSc.includes(kind) && holds(kind));
  return (
    broken && {
      reason: `The ${broken.kind} check was searched without store buffers, and with them this run breaks it in step ${broken.step.toLocaleString('en')}.`,
      step: broken.step,
    }
  );
}
