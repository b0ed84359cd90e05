// What has been given away to the student in this attempt.
import { create } from 'zustand';
import { isLesson, linesOf, regionsIn, tagsIn } from '../../lessons';
import { frameListeners } from './frames';
import { changeAttempt, isAtLesson, isUsersMove, usePage } from './store';

/** The id of the document whose outcomes are on show. */
const useShown = create<{ readonly outcomesIn?: string }>(() => ({}));

/** Call it whenever the page supplies steps or code. It counts as help only if the lesson asks for that kind. */
export function noteHelp(given: 'steps' | 'code'): void {
  const { attempt, document } = usePage.getState();
  const { lesson = document.source, helped, wasWonAlone } = attempt;
  if (!isLesson(lesson) || helped || wasWonAlone) return;
  const asked = regionsIn(tagsIn(linesOf(lesson))).length > 0 ? 'code' : 'steps';
  if (given === asked) changeAttempt({ helped: true });
}

export const showOutcomes = (): void => useShown.setState({ outcomesIn: usePage.getState().document.id });

/** They list the answer, so a lesson keeps them back until it is won or the student asks. */
export function useWithholdsOutcomes(): boolean {
  const outcomesIn = useShown((state) => state.outcomesIn);
  return usePage((state) => isAtLesson(state) && state.document.id !== outcomesIn);
}

/** A link can hold steps beyond its position. Replaying them, rather than choosing each, counts as help. */
export function watchStepsAhead(): void {
  frameListeners.add(({ schedule, situation }, command) => {
    const { attempt, loaded, document } = usePage.getState();
    if (attempt.lesson === undefined || loaded?.document.id !== document.id || !schedule || !situation) return;
    const { standing, stepsAhead } = attempt;
    const here = { schedule: schedule.whole, position: schedule.position };
    if (standing === 'received') {
      if (isUsersMove(command)) changeAttempt({ standing: 'open' });
      else if (here.position < situation.length) return changeAttempt({ stepsAhead: here });
    }
    if (!stepsAhead || here.position <= stepsAhead.position || !here.schedule.startsWith(stepsAhead.schedule)) return;
    if (isUsersMove(command) && !['take', 'supply', 'finish-walk'].includes(command.type)) noteHelp('steps');
    changeAttempt({
      stepsAhead: here.position < situation.length ? { ...stepsAhead, position: here.position } : undefined,
    });
  });
}
