// Steps that a person can take but a search never does, such as editing a value. Once a run has one, a search's verdict
// no longer applies to it.
import type { Player } from './schedule/player';
import type { Move } from './schedule/schedule';

export interface Departure {
  readonly kind: 'input' | 'set' | 'disk-image' | 'eviction' | 'drop' | 'device';
  /** The number of the step. */
  readonly step: number;
}

const kindOfStep = (name: string): Departure['kind'] =>
  name.startsWith('cache') ? 'eviction' : name.startsWith('mmu') ? 'drop' : 'device';

/** Ending the input is no departure, because searches do that too. */
export function departureIn(move: Move, before: number, { takenByHand }: Player): Departure | undefined {
  if (move.kind === 'stretch' || move.kind === 'eof') return undefined;
  if (move.kind !== 'step') return { kind: move.kind === 'key' ? 'input' : move.kind, step: before + 1 };
  // A step that only a person may take always has an action in its name.
  if (!move.name.includes(':')) return undefined;
  for (let step = before + 1; step <= before + move.count; step++)
    if (takenByHand.has(step)) return { kind: kindOfStep(move.name), step };
  return undefined;
}

/** The first of each kind on the way to the player's position. */
export function departuresOf(player: Player): Departure[] {
  const departures: Departure[] = [];
  let before = 0;
  for (const move of player.schedule) {
    const found = departureIn(move, before, player);
    if (found && found.step <= player.position && !departures.some(({ kind }) => kind === found.kind))
      departures.push(found);
    if ((before += move.count) >= player.position) break;
  }
  return departures;
}
