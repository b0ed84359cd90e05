// An attempt is a lesson as it was given, beside the student's text and steps, and the help that went into those.
import * as z from 'zod/mini';
import { isLesson, linesOf, type Tag, tagsIn, textOf } from '../../lessons';
import { type AttemptRecord, lessonOf, type Scenario } from '../../debugger';

export const ATTEMPT_STATE = z.object({
  /** Absent for a program that is no lesson, and for a lesson that is being written. */
  lesson: z.optional(z.string()),
  helped: z.optional(z.boolean()),
  hints: z.optional(z.number()),
  rewritten: z.optional(z.boolean()),
  /** Nothing said what the lesson is, so the text was taken for it. It may be an attempt at one of the course. */
  isGuessed: z.optional(z.boolean()),
  /** The course's file of this lesson, or null if it has none. Absent until that has been found out. */
  file: z.optional(z.nullable(z.string())),
  /** As last judged. `received` is before that, and `came-won` is for good: the win was somebody else's. */
  standing: z.enum(['received', 'open', 'won', 'came-won']),
  /** It has been won without help, so looking at other runs spoils nothing. */
  wasWonAlone: z.optional(z.boolean()),
  /** Steps that came with a link, from `position` on. To follow them is to be shown the way. */
  stepsAhead: z.optional(z.object({ schedule: z.string(), position: z.number() })),
  /** While a repair is being written: what its marked lines were whenever they did not win, oldest first. */
  unsolved: z.optional(z.array(z.array(z.array(z.string())))),
});
export type AttemptState = Readonly<z.infer<typeof ATTEMPT_STATE>>;

export const NO_ATTEMPT: AttemptState = { standing: 'open' };

export function attemptIn(scenario: Scenario): AttemptState {
  const lesson = lessonOf(scenario);
  if (!isLesson(lesson)) return NO_ATTEMPT;
  return { ...scenario.attempt, lesson, isGuessed: scenario.attempt === undefined, standing: 'received' };
}

const ANSWERS = ['solution', 'fix', 'hint'];

/** A teacher who deletes an answer from the text must not hand it out all the same, hidden in the link. */
function withoutDeletedAnswers(lesson: string, source: string): string {
  const wordingOf = (tag: Tag): string => `${tag.name} ${textOf(tag)}`;
  const kept = new Set(tagsIn(linesOf(source)).map(wordingOf));
  const lines = linesOf(lesson);
  const tags = tagsIn(lines);
  const answers = tags.filter(({ name }) => ANSWERS.includes(name));
  // A secret case goes with its parts.
  let isLost = false;
  const secrets = tags.filter((tag) => {
    if (/^(case|secret)$/.test(tag.name)) isLost = tag.name === 'secret' && !kept.has(wordingOf(tag));
    return isLost && /^(secret|given|expect|limit)$/.test(tag.name);
  });
  // A repair has a `@fix` for every region or for none.
  const lostFix = answers.some((tag) => tag.name === 'fix' && !kept.has(wordingOf(tag)));
  const deleted = answers.filter((tag) => (tag.name === 'fix' ? lostFix : !kept.has(wordingOf(tag))));
  const gone = new Set([...deleted, ...secrets].flatMap(({ pieces }) => pieces.map(({ line }) => line)));
  return gone.size === 0 ? lesson : lines.filter((_, index) => !gone.has(index + 1)).join('\n');
}

/** What links and files say of it. */
export function recordOf(attempt: AttemptState, source: string): AttemptRecord | undefined {
  const { lesson, helped, hints, rewritten } = attempt;
  if (lesson === undefined) return isLesson(source) ? { helped, rewritten } : undefined;
  const given = lesson === source ? source : withoutDeletedAnswers(lesson, source);
  return { lesson: given === source ? undefined : given, helped, hints, rewritten };
}
