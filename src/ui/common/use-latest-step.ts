import { isSought, type Latest, type PastStep, type SoughtEvent } from '../../debugger';
import { useAnswer } from '../store/queries';
import { useSituation } from '../store/store';

/** The last step that had such an event. Undefined while the Worker looks for it beyond the recent steps. */
export function useLatestStep(sought: SoughtEvent | undefined): Latest | undefined {
  const { recent, position, busy } = useSituation();
  const hasIt = ({ events }: PastStep): boolean => events.some((event) => sought && isSought(event, sought));
  const step = recent.findLast(hasIt);
  const before = position - recent.length;
  const isKnown = sought === undefined || step !== undefined || before === 0;
  const { status, result } = useAnswer('latest', isKnown || busy ? undefined : { sought, position: before });
  if (isKnown) return { step };
  if (status === 'done' && !busy) return result;
  // The last answer stays while it may still be right, so that nothing flickers from step to step.
  return !busy && result?.step && result.step.number <= before && hasIt(result.step) ? result : undefined;
}
