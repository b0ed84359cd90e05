import { lengthOf, parseSchedule } from '../../debugger';
import { hasMarkedLinesOf, isRepair, type Lesson, linesOf, solvedSource, solvingSchedule, textOf } from '../../lessons';
import { edit } from '../documents/edit';
import { present } from '../present/presenting';
import { keepVersion } from '../saved/autosave';
import { noteHelp } from '../store/assistance';
import { notify, usePage } from '../store/store';
import { play } from '../store/transport';

/** A repair goes into the editor, where it can be undone. Steps become the run's future, which Step redoes. */
export function showSolution(lesson: Lesson): void {
  const { source } = usePage.getState().document;
  const replacesOwnLines = isRepair(lesson) && !hasMarkedLinesOf(lesson, linesOf(source));
  if (replacesOwnLines && source !== solvedSource(lesson)) keepVersion('before Show me');
  noteHelp(isRepair(lesson) ? 'code' : 'steps');
  if (isRepair(lesson)) {
    present(false);
    edit(solvedSource(lesson));
    if (!replacesOwnLines) return;
    const action = { label: 'Bring them back', perform: () => (edit(source), notify(undefined)) };
    notify({ tone: 'info', text: 'The solution has taken the place of your own lines.', action });
  } else play(solvingSchedule(lesson), lengthOf(parseSchedule(lesson.start ? textOf(lesson.start) : '')), false);
}
