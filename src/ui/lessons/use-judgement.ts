import { useEffect, useState } from 'react';
import { isHomework, type Judgement } from '../../lessons';
import { callExplorer } from '../explore/jobs/explorer-client';
import { isBuilt } from '../store/files';
import { hasErrors, usePage } from '../store/store';

/** The limit of a search that judges an attempt automatically. */
const MAX_STATES = 1_000_000;
/** The limit of the search, after each step, for whether the goal can still be reached. */
const MAX_STATES_AHEAD = 30_000;

export interface Judging {
  /** The latest one, which stays while the next is made. */
  readonly judgement?: Judgement;
  /** It is about the program and the step that the page shows. */
  readonly isCurrent: boolean;
  readonly failure?: string;
  /** The index of a goal that the run can no longer reach. It follows the judgement. */
  readonly lostGoal?: number;
  /** Present if the search has stopped short of the command's limit. It goes on to that. */
  readonly searchFurther?: () => void;
}

/** Has the explorer's Worker judge the page's program and steps, whenever they change, once the lesson is known. */
export function useJudgement(lessonSource: string | undefined, followsSteps: boolean): Judging {
  const document = usePage((state) => state.document);
  const isSettled = usePage(
    (state) =>
      state.loaded?.document.id === state.document.id &&
      isBuilt(state) &&
      !hasErrors(state) &&
      state.situation?.busy === undefined,
  );
  const schedule = usePage((state) => (followsSteps ? state.schedule.past : ''));
  const [answer, setAnswer] = useState<Omit<Judging, 'isCurrent'> & { asked?: unknown[] }>({});
  const [thoroughFor, setThoroughFor] = useState<object>();
  const isThorough = thoroughFor === document;
  const [lostGoal, setLostGoal] = useState<number>();

  useEffect(() => {
    if (!isSettled || lessonSource === undefined) return;
    const asked = [lessonSource, document, schedule, isThorough];
    let isLatest = true;
    const { source, project, machine, checks, assembly } = document;
    const attempt = { source, project, machine, checks, assembly, schedule, position: Infinity };
    const ask = async (): Promise<void> => {
      const maxStates = isThorough ? undefined : MAX_STATES;
      const judgement = await callExplorer('judge', { source: lessonSource, attempt, maxStates });
      if (!isLatest) return;
      setAnswer({ judgement, asked });
      const { status, met = 0 } = judgement.verdict ?? {};
      const request = { source: lessonSource, schedule, met, maxStates: MAX_STATES_AHEAD };
      const lost = followsSteps && status === 'open' ? await callExplorer('lostGoal', request) : undefined;
      if (isLatest) setLostGoal(lost);
    };
    ask().catch((error: Error) => isLatest && setAnswer({ failure: error.message, asked }));
    return () => void (isLatest = false);
  }, [lessonSource, document, schedule, isSettled, followsSteps, isThorough]);

  const isCurrent = [lessonSource, document, schedule, isThorough].every(
    (part, index) => part === answer.asked?.[index],
  );
  const canGoFurther =
    isCurrent && !isThorough && answer.judgement?.verdict?.status === 'undecided' && !isHomework(lessonSource!);
  return { ...answer, lostGoal, isCurrent, searchFurther: canGoFurther ? () => setThoroughFor(document) : undefined };
}
