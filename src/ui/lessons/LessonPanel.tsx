import { lazy, type ReactElement, Suspense, useEffect, useMemo, useRef } from 'react';
import course from 'virtual:course';
import {
  aboutOf,
  hasCases,
  hasSolution,
  isLesson,
  isRepair,
  isReworded,
  type Lesson,
  linesOf,
  readLesson,
} from '../../lessons';
import { later } from '../common/later';
import { Prose } from '../common/Prose';
import { EMBEDDED } from '../store/embedding';
import { FIRST_EXAMPLE } from '../documents/examples';
import { useShortcut } from '../store/single-keys';
import { changeAttempt, hasErrors, usePage } from '../store/store';
import { showOutcomes } from '../store/assistance';
import { GoalBox } from './GoalBox';
import './lesson.css';
import { LessonActions } from './LessonActions';
import { Mistakes } from './Mistakes';
import { CoursePosition } from './CoursePosition';
import { Pointer } from './Pointer';
import { noteVerdict, useProgress } from './progress';
import { useAttemptEffect, useRootClass } from './effects';
import { useCourseFile } from './use-course-file';
import { useJudgement } from './use-judgement';
import { useNote } from './use-note';
import { startWriting } from './writing';

const Cases = lazy(() => import('./Cases'));
const WriterTools = lazy(() => import('./WriterTools'));
const solving = later(() => import('./show-solution'));
const showSolution = (lesson: Lesson): void => void solving.withModule(({ showSolution }) => showSolution(lesson));

interface LessonPanelProps {
  readonly source: string;
  /** The source is the editor's own text, and not the lesson as it was opened. */
  readonly isBeingWritten: boolean;
}

export default function LessonPanel({ source, isBeingWritten }: LessonPanelProps): ReactElement {
  const { heading, paragraphs } = useMemo(() => aboutOf(source), [source]);
  const { lesson, diagnostics } = useMemo(() => readLesson(source), [source]);
  const file = useCourseFile();
  const judging = useJudgement(file === undefined ? undefined : source, lesson === undefined || !isRepair(lesson));
  const broken = usePage(hasErrors);
  const pointerDismissed = useProgress((progress) => progress.pointerDismissed);
  const hintCount = usePage(({ attempt }) => attempt.hints ?? 0);
  const edited = usePage(({ document }) => document.source);
  const note = useNote(lesson, judging);
  const key = useShortcut('G');
  const text = useRef<HTMLDivElement>(null);

  const errors = lesson ? (judging.judgement?.errors ?? []) : diagnostics;
  const isOutdated = broken || (lesson !== undefined && isRepair(lesson) && !judging.isCurrent);
  const verdict = isOutdated ? undefined : judging.judgement?.verdict;
  const isWon = verdict?.status === 'won';
  const index = course.findIndex((entry) => entry.file === file);
  // Homework may be answered with a file that has nothing of the lesson in it.
  const isBare = lesson !== undefined && hasCases(lesson) && !isLesson(edited);
  const hasOtherWords = !isBeingWritten && !isBare && lesson !== undefined && isReworded(lesson, linesOf(edited));
  const canRewrite = hasOtherWords || (!isBeingWritten && verdict?.status === 'refused' && edited !== source);

  // A lesson with a mistake cannot be attempted, only mended.
  useAttemptEffect((!isBeingWritten && errors.length > 0) || undefined, () => startWriting(false));
  useAttemptEffect(verdict && judging.isCurrent ? isWon : undefined, noteVerdict);
  // The outcomes are no longer withheld once the lesson is won, or the student has changed its program.
  const isOver = isWon || (verdict?.status === 'refused' && lesson !== undefined && !isRepair(lesson));
  useAttemptEffect(isOver || undefined, showOutcomes);
  useRootClass(isWon ? 'lesson-is-won' : undefined);
  useEffect(() => {
    text.current?.scrollTo({ top: isWon || hintCount === 0 ? 0 : text.current.scrollHeight });
  }, [hintCount, isWon]);

  useEffect(() => {
    // On a phone the lesson's conclusion is a screen above the winning step, so scroll to it.
    if (isWon) text.current?.closest('.app-stacked .lesson')?.scrollIntoView({ block: 'nearest' });
  }, [isWon]);

  return (
    <section className="brief lesson" aria-label="Lesson">
      <CoursePosition entry={course[index]} />
      <h2>{heading}</h2>
      <div
        className="lesson-text"
        ref={text}
        role="group"
        aria-label="Text"
        aria-live="polite"
        aria-keyshortcuts={key}
        tabIndex={0}
      >
        {isWon && lesson?.takeaway ? (
          <>
            <Prose lead="Take away:" text={lesson.takeaway} />
            {lesson.credit && <Prose className="lesson-note" text={`From ${lesson.credit}`} />}
          </>
        ) : (
          <>
            {paragraphs.map((paragraph, index) => (
              <Prose key={index} className="introduction" text={paragraph} />
            ))}
            {lesson?.hints.slice(0, hintCount).map((hint, index) => (
              <Prose key={index} className="lesson-hint" lead={`Hint ${index + 1}:`} text={hint} />
            ))}
          </>
        )}
      </div>
      {lesson === undefined || errors.length > 0 ? (
        <Mistakes errors={errors} />
      ) : (
        <>
          <GoalBox goals={lesson.goals} verdict={verdict} isLost={judging.lostGoal !== undefined} note={note} />
          <LessonActions
            verdict={verdict}
            next={index < 0 ? undefined : course[index + 1]}
            isRepair={isRepair(lesson)}
            onHint={hintCount < lesson.hints.length ? () => changeAttempt({ hints: hintCount + 1 }) : undefined}
            onShow={hasSolution(lesson) && judging.judgement ? () => showSolution(lesson) : undefined}
            onRewrite={canRewrite ? () => startWriting(true) : undefined}
            onSearchFurther={judging.searchFurther}
          />
          {hasOtherWords && verdict?.status !== 'refused' && (
            <p className="lesson-note">Your changes to the lesson's own words count once you edit it as the teacher.</p>
          )}
          <Suspense>
            {isBeingWritten && <WriterTools lesson={lesson} status={judging.isCurrent ? verdict?.status : undefined} />}
          </Suspense>
          <Suspense>
            {hasCases(lesson) && <Cases verdict={judging.judgement?.verdict} isOutdated={isOutdated} />}
          </Suspense>
          {file === FIRST_EXAMPLE && !pointerDismissed && !EMBEDDED && <Pointer />}
        </>
      )}
    </section>
  );
}
