import { hasCases, isRepair, type Lesson } from '../../lessons';
import { counted } from '../common/counted';
import type { AttemptState } from '../store/attempt';
import { hasErrors, type PageState, usePage } from '../store/store';
import type { Judging } from './use-judgement';

const hasEnded = ({ situation }: PageState): boolean => situation?.isFinal === true && !situation.awaitsUartInput;

/** A run that looks finished, since no core can move, may still wait for a step that is easy to overlook. */
function leftToDo({ situation }: PageState): string {
  const { options = [], cores = [] } = situation ?? {};
  if (options.length === 0) return '';
  if (options.every(({ kind }) => kind === 'sb'))
    return 'Only drains are possible now: a store still waits in a buffer. Click Drain.';
  const isStill = cores.every(({ status }) => status === 'halted') && options.every(({ kind }) => kind !== 'core');
  return isStill ? `The cores have halted, but the run has not ended. Next: ${options[0]!.title}.` : '';
}

/** A note for a win that was helped or came from somebody else; undefined for the student's own. */
function creditFor({ lesson, standing, helped, rewritten, file }: AttemptState): string | undefined {
  if (lesson === undefined) return undefined;
  if (standing !== 'came-won') return helped ? 'You were shown the way. Start again to win it by yourself.' : undefined;
  return [
    'It was won before you opened it.',
    helped && 'The page had shown the answer.',
    rewritten && 'The lesson itself had been edited.',
    !file && 'Only `mips86 verify` can tell whether this is the lesson that was handed out.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** What is said under the goal: why it is not met, or what to do next. */
export function useNote(lesson: Lesson | undefined, judging: Judging): string | undefined {
  const wasHelped = usePage(({ attempt }) => attempt.helped);
  const credit = usePage(({ attempt }) => creditFor(attempt));
  const broken = usePage(hasErrors);
  const isEnded = usePage(hasEnded);
  const left = usePage(leftToDo);
  const hasFuture = usePage(({ situation }) => situation !== undefined && situation.position < situation.length);
  const hasViolation = usePage(({ situation }) => Boolean(situation?.violations.length));
  const { judgement, isCurrent, failure, lostGoal } = judging;
  const { status, reason, tally, met, cases } = judgement?.verdict ?? {};
  if (broken) return 'First mend the errors that are listed under the editor.';
  if (failure) return `The goal could not be checked: ${failure}.`;
  if (lesson && isRepair(lesson) && !isCurrent) return hasCases(lesson) ? 'Running the cases…' : 'Trying every run…';
  if (cases?.length === 1 && !(status === 'won' && credit)) return `The case ${status === 'won' ? 'passes' : 'fails'}.`;
  if (cases && !(status === 'won' && credit))
    return `${cases.filter(({ passed }) => passed).length} of ${counted(cases.length, 'case')} pass.`;
  if (status === 'won') {
    if (credit) return credit;
    if (lesson && isRepair(lesson)) return 'Every run has been tried, and none goes wrong.';
    return hasViolation ? 'Checks reports the flaw that you have exposed.' : undefined;
  }
  if (status !== 'open' || reason !== undefined) return reason;

  const advice = (): string => {
    if (isEnded && isCurrent) return 'This run has ended without it. Go Back, and choose another order.';
    if (lostGoal !== undefined)
      return `No order of the listed steps reaches ${lostGoal > met! ? `goal ${lostGoal + 1}` : 'it'} from here. Go Back.`;
    if (wasHelped && hasFuture) return 'Press Step (→) to follow the steps that are loaded.';
    return left;
  };
  return `${tally ?? ''} ${advice()}`.trim();
}
