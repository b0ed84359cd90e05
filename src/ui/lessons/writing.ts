// While a lesson is being written, the text in the editor is the lesson.
import { type Lesson, linesIn, objectionToMarkedLines, readLesson, withRegions } from '../../lessons';
import { NO_ATTEMPT } from '../store/attempt';
import { changeAttempt, usePage } from '../store/store';

/** How many unsolved versions are kept. The oldest are best, since later ones are already partly repaired. */
const MAX_VERSIONS = 100;

const markedLinesOf = ({ lines, regions }: Lesson): string[][] => regions.map((region) => linesIn(lines, region));

/** `rewritten` is false for a lesson that never worked as it was given. */
export function startWriting(rewritten: boolean): void {
  const given = readLesson(usePage.getState().attempt.lesson ?? '').lesson;
  const unsolved = rewritten && given ? [markedLinesOf(given)] : undefined;
  usePage.setState({ attempt: { ...NO_ATTEMPT, rewritten: rewritten || undefined, unsolved } });
}

/** Told of marked lines that do not win. `isStart` says that the teacher means the student to begin with them. */
export function noteUnsolved(lesson: Lesson, isStart = false): void {
  const { unsolved = [] } = usePage.getState().attempt;
  const marked = markedLinesOf(lesson);
  if (isStart) changeAttempt({ unsolved: [marked] });
  else if (unsolved.length < MAX_VERSIONS && !unsolved.some((each) => JSON.stringify(each) === JSON.stringify(marked)))
    changeAttempt({ unsolved: [...unsolved, marked] });
}

/** A repair that its writer has won, with the first marked lines from which a student could have come to these. */
export function beforeRepair({ lines, regions }: Lesson): string | undefined {
  return usePage
    .getState()
    .attempt.unsolved?.filter((marked) => marked.length === regions.length)
    .map((marked) => withRegions(lines, regions, (_, index) => marked[index]!))
    .find((source) => {
      const { lesson } = readLesson(source);
      return lesson && objectionToMarkedLines(lesson, lines, regions) === undefined;
    });
}
