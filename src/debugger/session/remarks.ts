import { formatSchedule, type Schedule } from '../schedule/schedule';
import { type Intervention, interventionsIn, inWords, missingFrom } from './interventions';
import type { Session } from './session';
import type { Command } from './commands';

/** Something to tell the user that is no reason to stop a run, with a button that sends a command. */
export interface Remark {
  readonly text: string;
  readonly label: string;
  readonly command: Command;
}

interface EarlierRun {
  readonly schedule: Schedule;
  readonly position: number;
  readonly interventions: readonly Intervention[];
}

/** Says when a run loses what the user did to it by hand, or keeps it where they may not expect that. */
export class Remarks {
  private earlier: EarlierRun | undefined;
  private due: { readonly movedImage?: boolean; readonly replayed?: () => Intervention[] } | undefined;

  /** Call it before the run changes. Without a session, nothing will be missed. */
  remember(session: Session | undefined): void {
    const interventions = session ? interventionsIn(session) : [];
    this.due = {};
    this.earlier =
      session && interventions.length > 0
        ? { schedule: [...session.history.player.schedule], position: session.history.player.length, interventions }
        : undefined;
  }

  noteMovedImage(): void {
    this.due = { movedImage: true };
  }

  /** `replayed` is asked when the replay is over. */
  noteEdit(replayed: () => Intervention[]): void {
    this.due = { replayed };
  }

  take(session: Session): Remark | undefined {
    const { earlier, due } = this;
    if (due === undefined || session.busy === 'seek') return undefined;
    const kept = due.replayed?.() ?? [];
    const lost = earlier ? missingFrom(interventionsIn(session), earlier.interventions) : [];
    const text = [
      due.movedImage && 'The run now starts with the disk image that you loaded.',
      kept.length > 0 && `The run was replayed with ${inWords(kept)}. The program alone may behave differently.`,
      lost.length > 0 && `This run leaves out ${inWords(lost)}.`,
    ]
      .filter(Boolean)
      .join(' ');
    if (text !== '' || !session.busy) this.due = undefined;
    if (text === '') return undefined;
    if (kept.length > 0 || earlier === undefined)
      return { text, label: `Replay without ${kept.length > 1 ? 'them' : 'it'}`, command: { type: 'replay-unaided' } };
    const { schedule, position } = earlier;
    const command = { type: 'play', schedule: formatSchedule(schedule), position, exact: true } as const;
    return { text, label: 'Back to the earlier run', command };
  }
}
