// A lesson that is won by writing code: the student's file, whatever else it says, must pass the lesson's cases.
import { type SearchOptions, type Task, Workspace } from '../../analysis';
import { withChecks } from '../../checks';
import type { MachineConfig } from '../../machine';
import { build, type BuildResult, located, type Overrides, type Program } from '../../toolchain';
import type { PreparedLesson } from '../judge/prepare';
import type { Attempt, Verdict } from '../judge/verdict';
import { objectionToCode } from './given-code';
import { type CaseResult, OvertimeError, runCase } from './run-case';

/** On the lesson's machine and with its checks, whatever the student's file or link asks for. */
function buildFor(
  lesson: Program,
  { source, project, language }: Attempt,
): BuildResult & { readonly laidOver: Overrides } {
  const { config } = lesson.image;
  const settingOf = (key: keyof MachineConfig): string => `${key}=${config[key]}`;
  const laidOver = { machine: [settingOf('platform')], checks: lesson.checks };
  const first = build(source, { ...laidOver, project, language });
  const keys = Object.keys(config) as (keyof MachineConfig)[];
  const others = keys.filter((key) => first.program && first.program.image.config[key] !== config[key]).map(settingOf);
  laidOver.machine.push(...others);
  const { program, diagnostics } = others.length === 0 ? first : build(source, { ...laidOver, project, language });
  // A file that claims to be a compiler's would be excused from some rules.
  const { checks, compiledFiles } = lesson;
  return withChecks({ program: program && { ...program, checks, compiledFiles }, diagnostics, laidOver });
}

function shortfallOf({ title, problem, comparisons }: CaseResult): string {
  const wrong = comparisons.find(({ passed }) => !passed);
  const cut = (text = ''): string => (text.length > 80 ? `${text.slice(0, 80)}…` : text);
  const what = wrong?.what === 'output has' ? 'The output lacks' : `Expected ${wrong?.what} =`;
  return `The case "${title}" fails. ${problem ?? `${what} ${cut(wrong?.expected)}, and it is ${cut(wrong?.actual)}.`}`;
}

export function* judgeHomework(lesson: PreparedLesson, attempt: Attempt, options: SearchOptions): Task<Verdict> {
  const { program, diagnostics, laidOver } = buildFor(lesson.program, attempt);
  if (program === undefined) {
    const error = diagnostics.find(({ severity }) => severity === 'error')!;
    return { status: 'open', met: 0, reason: `The program has an error: ${error.message}`, ...located(error) };
  }
  const objection = objectionToCode(lesson, attempt.source, program);
  if (objection) return { status: 'refused', met: 0, ...objection };

  const { workspace = new Workspace() } = options;
  const cases: CaseResult[] = [];
  for (const each of lesson.cases) {
    try {
      cases.push(yield* runCase(program, each, workspace));
    } catch (error) {
      if (!(error instanceof OvertimeError)) throw error;
      return {
        status: 'undecided',
        met: 0,
        reason: `The case "${each.title}" takes far too long for its steps, so it was stopped.`,
      };
    }
    if (yield { phase: 'replay', states: 0, outcomes: 0, violations: 0 })
      return { status: 'undecided', met: 0, reason: 'The judging was stopped.' };
  }
  const failed = cases.find(({ passed }) => !passed);
  const verdict = { met: failed ? 0 : 1, cases, laidOver };
  return failed ? { ...verdict, status: 'open', reason: shortfallOf(failed) } : { ...verdict, status: 'won' };
}
