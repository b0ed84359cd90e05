import { formatMove, isSupplied, type Schedule, type Session } from '../debugger';
import type { Frame } from './machine-protocol';

const PROGRESS_INTERVAL_MS = 1000;

/** The schedule as frames tell it. Each word is written out once, since a disk image is a word of megabytes. */
export class ScheduleText {
  private moves: Schedule = [];
  private words: string[] = [];
  private toldAt = -Infinity;

  /** `isUrgent` says that a command may have changed the schedule, or where it leads. */
  tell(session: Session, isUrgent: boolean): Pick<Frame, 'schedule' | 'progress'> {
    const now = performance.now();
    if (session.busy && !isUrgent && now < this.toldAt + PROGRESS_INTERVAL_MS) return {};
    this.toldAt = now;
    const common = this.catchUp(session.history.player.schedule);
    const position = session.destination;
    if (!session.busy) return { schedule: { whole: this.words.join(' '), past: this.pastOf(session), position } };
    const kept = this.words.slice(0, common).reduce((length, word) => length + word.length, Math.max(common - 1, 0));
    const added = [...(common > 0 ? [''] : []), ...this.words.slice(common)].join(' ');
    return { progress: { kept, added, position } };
  }

  /** Returns how many words have stayed. */
  private catchUp(schedule: Schedule): number {
    let common = 0;
    while (common < schedule.length && schedule[common] === this.moves[common]) common++;
    this.words = [...this.words.slice(0, common), ...schedule.slice(common).map(formatMove)];
    this.moves = [...schedule];
    return common;
  }

  private pastOf({ history: { player } }: Session): string {
    const { lastMove, cursor } = player;
    if (lastMove === undefined) return '';
    const last = isSupplied(lastMove) ? this.words[cursor.index] : formatMove({ ...lastMove, count: cursor.taken });
    return [...this.words.slice(0, cursor.index), last].join(' ');
  }
}
