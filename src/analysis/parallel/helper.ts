import { PremiseBroken } from '../reduce/premises';
import type { Sharing } from '../reduce/sharing';
import type { Path } from '../search/frames';
import { MachineSearch } from '../search/machine-search';
import { Start } from '../search/start';
import { finish } from '../task';
import { Workspace } from '../workspace';
import { SharedTable } from './shared-table';
import type { Job, Report } from './worker-pool';

const SLICES_PER_REPORT = 16;

class Reporter {
  private readonly sentKeys = new Set<string>();
  private readonly pathNumbers = new Map<Path, number>();

  constructor(
    private readonly search: MachineSearch,
    private readonly sharing: Sharing | undefined,
  ) {}

  get hasNews(): boolean {
    return this.search.outcomes.size + this.search.violations.size > this.sentKeys.size;
  }

  report(isLast: boolean): Report {
    const { search, sentKeys, pathNumbers } = this;
    const paths: Report['paths'][number][] = [];
    const findings: Report['findings'][number][] = [];
    for (const { finding, path } of [...search.violations.values(), ...search.outcomes.values()]) {
      if (sentKeys.has(finding.key)) continue;
      sentKeys.add(finding.key);
      const unsent: Path[] = [];
      for (let at: Path | undefined = path; at && !pathNumbers.has(at); at = at.before) unsent.push(at);
      for (const each of unsent.reverse()) {
        pathNumbers.set(each, pathNumbers.size);
        paths.push({ ...each, before: each.before && pathNumbers.get(each.before) });
      }
      findings.push({ finding, path: pathNumbers.get(path)! });
    }
    const footprints = this.sharing?.footprints;
    return { paths, findings, footprints, bufferFilled: search.inspector.bufferFilled, isLast };
  }
}

/**
 * A helper's whole work, a slice at a time. Each report must be copied or posted before it goes on.
 * At a limit or a broken premise it just ends: that state is not in the shared table, so the search itself will get there.
 */
export function* runHelper(job: Job, workspace = new Workspace()): Generator<Report | undefined, void> {
  const { program, from, maxStates, thread, slice } = job;
  const start = new Start(program, from, workspace, 'none');
  start.premises.adopt(job.premises);
  const space = finish(start.openSpace())!;
  const table = new SharedTable(job.table, thread);
  const search = new MachineSearch(space, { maxStates, helper: thread });
  const { driver } = search;
  const reporter = new Reporter(search, start.premises.sharing);
  if (table.join()) driver.visited.share(table);
  try {
    for (let slices = 1; !driver.isDone && !table.isOver; slices++) {
      table.growIfCrowded();
      driver.advance(slice);
      yield slices % SLICES_PER_REPORT === 0 && reporter.hasNews ? reporter.report(false) : undefined;
    }
  } catch (error) {
    if (!(error instanceof PremiseBroken)) throw error;
  }
  yield reporter.report(true);
}
