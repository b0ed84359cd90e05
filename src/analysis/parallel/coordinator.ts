import type { Path } from '../search/frames';
import type { MachineSearch } from '../search/machine-search';
import type { Start } from '../search/start';
import { SharedTable } from './shared-table';
import type { WorkerPool, Helper, Report } from './worker-pool';

const SOLO_STATES = 50_000;

interface Thread {
  readonly number: number;
  readonly helper: Helper;
  readonly paths: Path[];
  hasEnded: boolean;
}

/** The main thread's side of a parallel search: it starts the helpers and merges their reports, which may throw PremiseBroken. */
export class Coordinator {
  private table: SharedTable | undefined;
  private readonly threads: Thread[] = [];

  constructor(
    private readonly pool: WorkerPool | undefined,
    private readonly start: Start,
    private readonly search: MachineSearch,
    private readonly maxStates: number,
    private readonly slice: number,
  ) {}

  /** Different states that have been met. While the search goes on, a lower bound. */
  get states(): number {
    return Math.max(this.search.driver.states, this.table?.size ?? 0);
  }

  /** Call it between slices. */
  poll(): void {
    const { pool } = this;
    const { driver } = this.search;
    if (pool && !this.table && this.start.premises.allowsHelpers && driver.states >= (pool.soloStates ?? SOLO_STATES)) {
      this.startHelpers(pool);
    }
    for (const thread of this.threads) this.receive(thread);
    const { table } = this;
    if (table === undefined || driver.isStopped) return;
    if (table.size > this.maxStates) driver.stop('states');
    else if (table.isFull) driver.stop('memory');
    else table.growIfCrowded();
  }

  /** For a search that is done. It skipped the states that helpers had closed, so it must wait for what they found there. */
  awaitsReports(): boolean {
    const { table, threads } = this;
    if (table === undefined) return false;
    table.end();
    for (const thread of threads) this.receive(thread);
    if (threads.every(({ number, hasEnded }) => hasEnded || !table.hasJoined(number))) return false;
    table.pause();
    return true;
  }

  stopHelpers(): void {
    this.table?.end();
    for (const { helper } of this.threads) helper.stop();
  }

  private startHelpers({ workers, startHelper }: WorkerPool): void {
    const { maxStates, slice } = this;
    const { program, from, premises } = this.start;
    const table = SharedTable.allocate(maxStates);
    premises.allowsHelpers = table !== undefined;
    if (table === undefined) return;
    this.table = new SharedTable(table, 0);
    for (let number = 1; number < workers; number++) {
      const helper = startHelper({ program, from, premises: premises.data, maxStates, table, thread: number, slice });
      this.threads.push({ number, helper, paths: [], hasEnded: false });
    }
    this.search.driver.visited.share(this.table);
  }

  private receive(thread: Thread): void {
    while (!thread.hasEnded) {
      const report = thread.helper.poll();
      if (report === undefined) return;
      if (report !== 'lost') this.merge(report, thread.paths);
      else if (this.table!.hasJoined(thread.number)) throw this.start.premises.helperLost();
      thread.hasEnded = report === 'lost' || report.isLast;
    }
  }

  private merge({ footprints, paths, findings, bufferFilled }: Report, known: Path[]): void {
    const { premises } = this.start;
    if (footprints && premises.sharing?.merge(footprints) === false) throw premises.wordShared();
    for (const path of paths)
      known.push({ ...path, before: path.before === undefined ? undefined : known[path.before] });
    for (const { finding, path } of findings) this.search.note(finding, known[path]);
    this.search.inspector.bufferFilled ||= bufferFilled;
  }
}
