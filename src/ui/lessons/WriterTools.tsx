// For a teacher who is writing the lesson in the editor.
import { type ReactElement, useState } from 'react';
import {
  handoutOf,
  hasCases,
  isRepair,
  type Lesson,
  readLesson,
  type Verdict,
  withFixes,
  withSolution,
} from '../../lessons';
import type { Diagnostic } from '../../toolchain';
import { callExplorer } from '../explore/jobs/explorer-client';
import { openAsLesson } from '../documents/documents';
import { edit } from '../documents/edit';
import { usePage } from '../store/store';
import { Mistakes } from './Mistakes';
import { useAttemptEffect } from './effects';
import { beforeRepair, noteUnsolved } from './writing';

interface Test {
  readonly source: string;
  readonly errors?: readonly Diagnostic[];
  readonly failure?: string;
}

interface WriterToolsProps {
  readonly lesson: Lesson;
  /** Absent while it is not known. */
  readonly status: Verdict['status'] | undefined;
}

export default function WriterTools({ lesson, status }: WriterToolsProps): ReactElement {
  const text = usePage((state) => state.document.source);
  const isUnsolved = isRepair(lesson) && status === 'open';
  const isRepaired = isRepair(lesson) && status === 'won';
  useAttemptEffect(isUnsolved ? lesson : undefined, noteUnsolved);
  /** What a student would be given. */
  const source = isRepaired ? beforeRepair(lesson) : text;
  const isReady = source !== undefined && (status !== undefined || !isRepair(lesson));

  /** Then it is for marks, so the students' copy has no solution either. */
  const hasSecrets = lesson.cases.some(({ isSecret }) => isSecret);

  const [latest, setLatest] = useState<Test>();
  const test = latest?.source === source ? latest : undefined;
  const runTest = (): void => {
    if (isUnsolved) noteUnsolved(lesson, true);
    const started = { source: source ?? text };
    const settle = (result: Omit<Test, 'source'>): void =>
      setLatest((now) => (now === started ? { ...started, ...result } : now));
    setLatest(started);
    callExplorer('audit', started).then(
      (errors) => settle({ errors }),
      (error: Error) => settle({ failure: error.message }),
    );
  };
  const keepSteps = (): void => edit(withSolution(lesson, usePage.getState().schedule.past));
  const keepRepair = (): void => edit(withFixes(readLesson(source!).lesson!, lesson));
  const remark = (): string | undefined => {
    if (source === undefined) return 'The marked lines win as they are. Put the fault into them for your students.';
    if (test?.errors?.length === 0) return 'It passes. Open it as a student, and Share gives the link to hand out.';
    if (test && !test.errors) return test.failure ?? 'Testing…';
    if (hasSecrets)
      return 'Save this file for judging. Hand out what “Open as a student” gives, which lacks the secret cases and the solution.';
    return isRepaired ? '“Open as a student” gives the marked lines as they were before your repair.' : undefined;
  };
  return (
    <>
      <div className="lesson-actions">
        <button className="button small" disabled={!isReady} onClick={runTest}>
          Test the lesson
        </button>
        <button
          className="button small"
          disabled={!isReady}
          onClick={() => openAsLesson(hasSecrets ? handoutOf(source!) : source!)}
        >
          Open as a student
        </button>
        {status === 'won' && !isRepair(lesson) && !lesson.start && (
          <button className="button small" onClick={keepSteps}>
            Keep my steps as the solution
          </button>
        )}
        {isRepaired && isReady && (
          <button className="button small" onClick={keepRepair}>
            Keep my {hasCases(lesson) ? 'code' : 'repair'} as the solution
          </button>
        )}
      </div>
      <p role="status" className="lesson-note">
        {remark()}
      </p>
      {test?.errors && test.errors.length > 0 && <Mistakes errors={test.errors} />}
    </>
  );
}
