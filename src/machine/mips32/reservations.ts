// `ll` and `sc`. Each is a compare-and-swap whose outcome is settled beforehand, so caches, checks and searches order it as `rmw`.
import type { Core } from '../core/core';
import { HIDDEN } from '../isa/registers';
import { wordAddress } from '../lanes';

/** What a core's register `reservation` holds while it has this word reserved. Without one it holds 0. */
export const reservationOf = (address: number): number => wordAddress(address) | 1;

const wordInPlan = ({ memory, unit, plan }: Core): number => memory.peekAs(unit, plan.physical, false);

export function loadLinked(core: Core): number {
  core.registers.set(HIDDEN.reservation, reservationOf(core.plan.physical));
  return core.surroundings.compareAndSwap(~wordInPlan(core), 0);
}

export const holdsReservation = ({ registers, plan }: Core): boolean =>
  registers.get(HIDDEN.reservation) === reservationOf(plan.physical);

/** Gives 1 if it stored. */
export function storeConditional(core: Core, value: number): number {
  const holds = holdsReservation(core);
  // Under MARS and SPIM every `sc` stores.
  if (!holds && core.config.cores === 1)
    core.state.onWarning?.({ rule: 'UNRESERVED', core: core.unit, address: core.pc });
  core.registers.set(HIDDEN.reservation, 0);
  core.surroundings.compareAndSwap(holds ? wordInPlan(core) : ~wordInPlan(core), value);
  return Number(holds);
}

/** A write has reached the word, so every other core loses its reservation of it. */
export function endReservations(cores: readonly Core[], writer: number, address: number): void {
  for (let unit = 0; unit < cores.length; unit++) {
    const { registers } = cores[unit]!;
    if (unit !== writer && registers.get(HIDDEN.reservation) === reservationOf(address))
      registers.set(HIDDEN.reservation, 0);
  }
}
