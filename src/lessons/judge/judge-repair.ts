// A lesson that is won by editing: a complete search must find nothing wrong, and the work must still be done.
import { Names } from '../../debugger';
import type { Aim } from '../format/aim';
import { aimWords } from '../format/aim-words';
import { readAim } from '../format/read-aim';
import type { Tag } from '../format/tags';
import { type Program, SourceError } from '../../toolchain';
import { explore, type FoundViolation, type Outcome, type SearchOptions, type Task } from '../../analysis';
import type { PreparedLesson } from './prepare';
import { reach } from './reach';
import type { Verdict } from './verdict';

const UNDECIDED: Verdict = {
  status: 'undecided',
  met: 0,
  reason: 'The search met its limit before it had tried every run, so it cannot tell.',
};

const open = (reason: string, more: Partial<Verdict> = {}): Verdict => ({ status: 'open', met: 0, reason, ...more });

const canStill = (aim: Aim, program: Program, schedule: string | undefined): Verdict =>
  open(`A run can still ${aimWords(aim, new Names(program))}.`, { schedule });

function endingOf({ values }: Outcome, { observed, observesOutput }: Program): Aim {
  const operands: Aim[] = [{ kind: 'final' }];
  for (const location of observed)
    operands.push({ kind: 'compare', location, operator: '=', value: values[location.name] as number });
  if (observesOutput) operands.push({ kind: 'output', text: values.output as string });
  return { kind: 'and', operands };
}

function* judgeDemand(tag: Tag, program: Program, options: SearchOptions): Task<Verdict | undefined> {
  const aim = readAim(tag, program);
  const { answer, schedule } = yield* reach(program, aim, options);
  if (answer === 'unknown') return UNDECIDED;
  if (tag.name === 'forbid' && answer === 'yes') return canStill(aim, program, schedule);
  if (tag.name === 'keep' && answer === 'no')
    return open(`The program no longer does its work: no run can ${aimWords(aim, new Names(program))}.`);
  return undefined;
}

export function* judgeRepair(lesson: PreparedLesson, program: Program, options: SearchOptions): Task<Verdict> {
  const isWrong = (found: Outcome | FoundViolation): boolean =>
    'kind' in found || (program.question?.quantifier === 'forall' && found.satisfies === false);
  const { outcomes, violations, complete, checks = [] } = yield* explore(program, { ...options, stopsAt: isWrong });
  // A check vouches for nothing once a premise is broken.
  const [violation] = [...violations, ...checks.flatMap(({ premises }) => premises)];
  if (violation) {
    const { kind, message, line, schedule } = violation;
    if (kind === 'stuck') return canStill({ kind }, program, schedule);
    const never = kind === 'never' ? program.nevers.find((stated) => stated.line === line) : undefined;
    if (never) return canStill(never.condition, program, schedule);
    return open(`A run can still go wrong. ${message}`, { schedule });
  }
  const outcome = outcomes.find(isWrong);
  if (outcome) return canStill(endingOf(outcome, program), program, outcome.schedule);
  if (!complete) return UNDECIDED;

  try {
    for (const tag of lesson.demands) {
      const shortfall = yield* judgeDemand(tag, program, options);
      if (shortfall) return shortfall;
    }
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return open(`The goal needs a label that is gone: ${error.message}`);
  }
  return { status: 'won', met: 1 };
}
