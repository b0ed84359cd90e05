import { beginsWith, parseSchedule } from '../../debugger';
import { counted } from '../common/counted';
import { noteHelp } from '../store/assistance';
import { notify, usePage } from '../store/store';
import { play } from '../store/transport';

let lastReplayed = '';

/** Shows the end of a schedule. If that replaces steps that the user chose, a notice offers them back. */
export function replay(schedule: string): void {
  const { schedule: own, situation } = usePage.getState();
  const hasSteps = situation !== undefined && (situation.canGoBack || situation.length > situation.position);
  const hasOwnSteps = (other: string): boolean => beginsWith(parseSchedule(other), parseSchedule(own.whole));
  if (hasSteps && !hasOwnSteps(lastReplayed) && !hasOwnSteps(schedule)) {
    const perform = (): void => {
      notify(undefined);
      play(own.whole, own.position);
    };
    notify({
      tone: 'info',
      text: `This replay has replaced your run of ${counted(situation.length, 'step')}.`,
      action: { label: 'Back to my run', perform },
    });
  }
  noteHelp('steps');
  lastReplayed = schedule;
  play(schedule);
}
