import { isAccess } from '../isa/instruction';
import { FETCH_RIGHTS } from '../mmu/page-table';
import { distinctByResult } from '../steps';
import { CAUSE, completesDespite } from './causes';
import type { Core } from './core';
import type { CoreStatus } from './plan';
import { coreChoice, NO_ROUTE, routesTo } from './routes';

/** One choice of walks, and whether the core can go that way. */
export interface CoreOption {
  readonly choice: number;
  readonly status: CoreStatus;
}

/** There is at least one. In system mode there is exactly one. */
export function coreOptions(core: Core): CoreOption[] {
  const status = core.prepare(NO_ROUTE, NO_ROUTE);
  if (status !== 'untranslated') return [{ choice: 0, status }];

  const options: CoreOption[] = [];
  for (const fetch of routesTo(core, core.pc, FETCH_RIGHTS)) {
    const status = core.prepare(fetch, NO_ROUTE);
    const dataRoutes = status === 'untranslated' ? routesTo(core, core.plan.virtual, core.plan.dataRights) : [];
    if (dataRoutes.length === 0) options.push({ choice: coreChoice(fetch, NO_ROUTE), status });
    for (const data of dataRoutes) options.push({ choice: coreChoice(fetch, data), status: core.prepare(fetch, data) });
  }
  if (options.length === 0) return [{ choice: 0, status }];
  return distinctByResult(options, ({ choice }) => `${core.prepareChoice(choice)} ${resultOf(core)}`);
}

function resultOf({ plan }: Core): string {
  // Only a page fault records the address, so only there does it tell two results apart.
  if (plan.causes & (CAUSE.pff | CAUSE.pfls)) return `interrupt ${plan.causes} ${plan.virtual}`;
  if (!completesDespite(plan.causes)) return `interrupt ${plan.causes}`;
  if (plan.instruction === undefined) return `fetch ${plan.fetchAddress}`;
  return isAccess(plan.instruction) ? `${plan.word} ${plan.physical} ${plan.uncached}` : `${plan.word}`;
}

// With several options, the status that matters most stands for the core.
// prettier-ignore
const PRECEDENCE: readonly CoreStatus[] = [
  'ready', 'undefined', 'fault', 'awaits-input', 'awaits-empty-buffer', 'buffer-full', 'interrupt-loop', 'halted', 'untranslated', 'off',
];

export function leadingOption(options: readonly CoreOption[]): CoreOption {
  return options.reduce((best, next) =>
    PRECEDENCE.indexOf(next.status) < PRECEDENCE.indexOf(best.status) ? next : best,
  );
}
