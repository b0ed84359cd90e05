import type { DepthFirstSearch } from '../search/depth-first';
import type { Path } from '../search/frames';
import type { Start } from '../search/start';
import { Board } from './shared-table';
import type { WorkerPool, Helper, Report } from './worker-pool';

const SOLO_STATES = 50_000;

interface Member {
  readonly number: number;
  readonly helper: Helper;
  readonly paths: Path[];
  hasEnded: boolean;
}

/** A search's own side of its work with helpers. Whatever takes in a report may throw PremiseBroken. */
export class Team {
  private board: Board | undefined;
  private readonly members: Member[] = [];

  constructor(
    private readonly pool: WorkerPool | undefined,
    private readonly start: Start,
    private readonly search: DepthFirstSearch,
    private readonly maxStates: number,
    private readonly slice: number,
  ) {}

  /** Different states that have been met. While the search goes on, a lower bound. */
  get states(): number {
    return Math.max(this.search.states, this.board?.size ?? 0);
  }

  /** Call it between slices. */
  keepUp(): void {
    const { pool, search } = this;
    if (pool && !this.board && this.start.premises.allowsHelpers && search.states >= (pool.soloStates ?? SOLO_STATES)) {
      this.hire(pool);
    }
    for (const member of this.members) this.hear(member);
    const { board } = this;
    if (board === undefined || search.isStopped) return;
    if (board.size > this.maxStates) search.stop('states');
    else if (board.isFull) search.stop('memory');
    else board.keepRoom();
  }

  /** For a search that is done. What helpers have closed counts only once they have said what they found there. */
  awaitsReports(): boolean {
    const { board, members } = this;
    if (board === undefined) return false;
    board.end();
    for (const member of members) this.hear(member);
    if (members.every(({ number, hasEnded }) => hasEnded || !board.hasJoined(number))) return false;
    board.nap();
    return true;
  }

  dismiss(): void {
    this.board?.end();
    for (const { helper } of this.members) helper.dismiss();
  }

  private hire({ workers, hire }: WorkerPool): void {
    const { maxStates, slice } = this;
    const { program, from, premises } = this.start;
    const board = Board.allocate(maxStates);
    premises.allowsHelpers = board !== undefined;
    if (board === undefined) return;
    this.board = new Board(board, 0);
    for (let number = 1; number < workers; number++) {
      const helper = hire({ program, from, premises: premises.data, maxStates, board, member: number, slice });
      this.members.push({ number, helper, paths: [], hasEnded: false });
    }
    this.search.visited.share(this.board);
  }

  private hear(member: Member): void {
    while (!member.hasEnded) {
      const report = member.helper.poll();
      if (report === undefined) return;
      if (report !== 'lost') this.takeIn(report, member.paths);
      else if (this.board!.hasJoined(member.number)) throw this.start.premises.helperLost();
      member.hasEnded = report === 'lost' || report.isLast;
    }
  }

  private takeIn({ footprints, paths, findings, bufferFilled }: Report, known: Path[]): void {
    const { premises } = this.start;
    if (footprints && premises.sharing?.merge(footprints) === false) throw premises.wordShared();
    for (const path of paths)
      known.push({ ...path, before: path.before === undefined ? undefined : known[path.before] });
    for (const { finding, path } of findings) this.search.note(finding, known[path]);
    this.search.inspector.bufferFilled ||= bufferFilled;
  }
}
