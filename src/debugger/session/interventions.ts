// What a person has done to a run besides choosing steps and typing, in words.
import { registerName } from '../../machine';
import { type Departure, departureIn } from '../departures';
import { listed, type Names } from '../describe/names';
import type { Move } from '../schedule/schedule';
import type { Session } from './session';

export interface Intervention extends Departure {
  readonly move: Move;
  /** It can stand in a sentence: `your edit of $t0`. */
  readonly phrase: string;
}

const MAX_LISTED = 3;
const PHRASES: Partial<Record<Departure['kind'], string>> = {
  'disk-image': 'a disk image that you loaded',
  eviction: 'an eviction that you made',
  drop: 'a walk that you dropped',
};

function phraseFor(move: Move, { kind }: Departure, names: Names): string {
  if (move.kind !== 'set') return PHRASES[kind] ?? `the ${move.kind === 'step' && move.name} that you injected`;
  const { place } = move;
  if (place.kind === 'memory') return `your edit of ${names.address(place.address)}`;
  const whose = names.program.image.config.cores > 1 ? `core ${place.core}'s ` : '';
  return `your edit of ${whose}${registerName(place.register)}`;
}

/** Behind the position and ahead of it. */
export function interventionsIn({ history: { player }, names }: Session): Intervention[] {
  let steps = 0;
  return player.schedule.flatMap((move) => {
    const found = departureIn(move, steps, player);
    steps += move.count;
    return found && found.kind !== 'input' ? { ...found, move, phrase: phraseFor(move, found, names) } : [];
  });
}

/** Those that a later run has no match for. */
export function missingFrom(later: readonly Intervention[], earlier: readonly Intervention[]): Intervention[] {
  const unmatched = later.map(({ phrase }) => phrase);
  return earlier.filter(({ phrase }) => {
    const index = unmatched.indexOf(phrase);
    return index < 0 || !unmatched.splice(index, 1);
  });
}

export function inWords(interventions: readonly Intervention[]): string {
  const phrases = [...new Set(interventions.map(({ phrase }) => phrase))];
  return listed(phrases.length > MAX_LISTED ? [...phrases.slice(0, MAX_LISTED), 'more'] : phrases);
}
