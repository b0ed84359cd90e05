import { eventsOf } from '../describe/sentence';
import { isSpinning } from '../schedule/spinning';
import type { Session } from './session';
import { layoutAt, UART } from '../../machine';

/** Rests a run that only polls the UART for a key. Going on would burn the CPU, and make links slow to replay. */
export class PollingWatch {
  /** The run has been stopped because it goes round in a circle. */
  private stopped = false;
  /** The circle turned out to have nothing to do with the UART, so the run is left to it. */
  private spinsElsewhere = false;
  /** A run's first slice is left alone if it may end at a stop or a goal within the circle. */
  private isFirstSlice = true;

  /** Call it for every command but `work`. */
  forget(continuesRun: boolean): void {
    this.stopped = false;
    this.isFirstSlice = true;
    this.spinsElsewhere &&= continuesRun;
  }

  /** Does one slice of the session's work. Looking costs a trial run, so it looks only once. */
  work(session: Session, pauses: () => boolean): void {
    const { machine } = session;
    let looks = session.busy === 'run' && !this.spinsElsewhere && !(this.isFirstSlice && session.hasGoalOrStops);
    this.isFirstSlice = false;
    let spins = false;
    session.work(() => {
      spins = looks && session.busy === 'run' && machine.findDevice(UART)?.lacksInput === true && isSpinning(machine);
      looks = false;
      return spins || pauses();
    });
    if (spins) {
      this.stopped = true;
      session.stop();
      session.work(pauses);
    }
    if (this.stopped && !session.busy) this.spinsElsewhere = !usedUartLately(session);
  }

  waitsForKey(session: Session): boolean {
    return this.stopped && !session.busy && !this.spinsElsewhere;
  }
}

const usedUartLately = ({ history }: Session): boolean =>
  history.recent.some(({ events }) => eventsOf(events, 'port').some(({ address }) => layoutAt(address) === UART));
