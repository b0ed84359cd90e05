import type { Violation } from '../../debugger';
import { type Step, StorageFullError } from '../../machine';
import { PremiseBroken } from '../reduce/premises';
import { BreadthFirstSearch } from '../search/breadth-first';
import { STUCK, stuckViolation } from '../search/findings';
import type { StateSpace } from '../search/state-space';
import { SCC_KIND, type Visited } from '../search/visited';
import type { Progress, Task } from '../task';

const MAX_STATES = 40_000;
const MAX_WORK = 3_000_000;
const SLICE = 10_000;

export interface NearViolation {
  readonly violation: Violation;
  readonly steps: readonly Step[];
}

/**
 * Depth-first search finds long runs, so this searches breadth-first for shorter ones to the same violations.
 * It may break a premise, after which the paths of that search cannot be expanded any more.
 */
export function* nearestViolations(
  space: StateSpace,
  keys: ReadonlySet<string>,
  visited: Visited,
  progress: Progress,
): Task<Map<string, NearViolation>> {
  const found = new Map<string, NearViolation>();
  try {
    const search = new BreadthFirstSearch(space, MAX_STATES);
    let pauseAt = SLICE;
    for (const node of search.nodes) {
      const steps = search.visit(node);
      const { violations, names } = search.inspector;
      const isInBottomScc = keys.has(STUCK) && visited.markOf(space.hash.low, space.hash.high) === SCC_KIND.bottom;
      const here = isInBottomScc ? [...violations, stuckViolation(space.machine, names)] : violations;
      for (const violation of here) {
        if (!keys.has(violation.key) || found.has(violation.key)) continue;
        found.set(violation.key, { violation, steps: search.expand(node) });
      }
      if (found.size === keys.size || search.work > MAX_WORK) break;
      if (search.nodes.length < MAX_STATES) for (const step of steps) search.follow(step);
      if (search.work < pauseAt) continue;
      pauseAt = search.work + SLICE;
      if (yield progress) break;
    }
  } catch (error) {
    // Only where the first search was incomplete can either happen.
    if (!(error instanceof PremiseBroken || error instanceof StorageFullError)) throw error;
  }
  return found;
}
