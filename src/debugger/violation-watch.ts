import type { Machine } from '../machine';
import { checkViolations } from './monitors/checks';
import type { Names } from './describe/names';
import type { Watch } from './schedule/schedulers';
import { coreViolations, neverViolations, type Violation } from './violations';

/** Shows `stops` each violation that a run meets. A program with no `.never` and no check pays nothing per step. */
export function watchForViolations(
  machine: Machine,
  names: Names,
  stops: (violation: Violation) => boolean,
): Required<Pick<Watch, 'stopsAtCore'>> & Watch {
  const { nevers, checks } = names.program;
  const anyStops = (violations: Violation[]): boolean => violations.filter(stops).length > 0;
  const stopsAfterStep = (): boolean => anyStops([...neverViolations(machine, names), ...checkViolations(machine)]);
  return {
    stopsAtCore: (core) => anyStops(coreViolations(machine.cores[core]!, names)),
    stopsAfterStep: nevers.length + checks.length > 0 ? stopsAfterStep : undefined,
  };
}
