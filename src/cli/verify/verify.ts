import type { Command } from 'commander';
import { DEFAULT_MAX_STATES, finish, type SearchOptions, Workspace } from '../../analysis';
import {
  aboutOf,
  auditLesson,
  hasSolution,
  judge,
  type PreparedLesson,
  prepareLesson,
  type Verdict,
} from '../../lessons';
import { type AttemptRecord, lessonOf } from '../../debugger';
import { type Diagnostic, plural } from '../../toolchain';
import { EXIT, type ExitStatus, InputError, print, report } from '../exit';
import { load } from '../load';
import { wholeNumber } from '../options';
import { drained } from '../streams';
import type { HandIn } from './hand-ins';

interface VerifyOptions {
  readonly json?: boolean;
  readonly maxStates?: number;
}

type Result = Omit<Verdict, 'status'> &
  Pick<AttemptRecord, 'helped' | 'hints'> & { readonly status: Verdict['status'] | 'unreadable' };

const STATUSES: Readonly<Record<Result['status'], readonly [word: string, exit: ExitStatus]>> = {
  won: ['pass', EXIT.done],
  open: ['fail', EXIT.violation],
  refused: ['fail', EXIT.violation],
  unreadable: ['unreadable', EXIT.badInput],
  undecided: ['undecided', EXIT.limit],
};

const located = (name: string, errors: readonly Diagnostic[]): string =>
  errors.map(({ line, column, message }) => `${name}:${line}:${column}: ${message}`).join('\n');

const printLine = (text: string): void => print(`${text}\n`);

function resultOf(lesson: PreparedLesson, handIn: HandIn, search: SearchOptions): Result {
  if ('problem' in handIn) return { status: 'unreadable', met: 0, reason: handIn.problem };
  const { scenario } = handIn;
  const { helped, hints } = scenario.attempt ?? {};
  const result = { ...finish(judge(lesson, scenario, search)), helped, hints };
  const { status, met, reason } = result;
  const { title } = aboutOf(lessonOf(scenario));
  if (status === 'refused' && scenario.attempt && title !== aboutOf(lesson.source).title)
    return { ...result, reason: `${reason} It is an attempt at "${title}".` };
  if (status !== 'open' || reason !== undefined) return result;
  return { ...result, reason: `The steps do not reach the goal "${lesson.goals[met]!.text}"` };
}

/** A student's text must not be able to forge a line of the results. */
const oneLine = (text: string): string => text.replace(/\p{C}/gu, '?');

function lineOf(name: string, { status, reason, line, helped }: Result): string {
  const remark =
    status === 'won' ? helped && 'The page showed the answer.' : reason && `${line ? `line ${line}: ` : ''}${reason}`;
  return oneLine(`${name}: ${STATUSES[status][0]}${remark ? `: ${remark}` : ''}`);
}

async function verifyAll(
  lesson: PreparedLesson,
  inputs: string[],
  search: SearchOptions,
  json: boolean,
): Promise<ExitStatus> {
  const { handInsOf } = await import('./hand-ins');
  let exit: ExitStatus = EXIT.done;
  let [count, passes, helped] = [0, 0, 0];
  const skip = (name: string, reason: string): void => report(oneLine(`${name}: skipped: ${reason}`));
  for (const [index, input] of inputs.entries()) {
    for (const handIn of handInsOf(input, skip, index + 1)) {
      const result = resultOf(lesson, handIn, search);
      const passed = result.status === 'won';
      const fields = { file: handIn.name, passed, ...result, goals: lesson.goals.length };
      printLine(json ? JSON.stringify(fields) : lineOf(handIn.name, result));
      // Hints do not count against a pass, and scripts rely on that line's exact form.
      if (result.hints && !json) report(oneLine(`${handIn.name}: the student read ${plural(result.hints, 'hint')}`));
      await drained();
      exit ||= STATUSES[result.status][1];
      count++;
      passes += Number(passed);
      helped += Number(passed && result.helped === true);
    }
  }
  if (count === 0) throw new InputError(`${inputs.join(', ')}: there is nothing to verify here`);
  report(`${passes} of ${count} passed${helped > 0 ? `, ${helped} of them after the answer was shown` : ''}`);
  return exit;
}

function testLesson(name: string, lesson: PreparedLesson, search: SearchOptions, json: boolean): ExitStatus {
  const errors = finish(auditLesson(lesson, search));
  const solution = hasSolution(lesson) ? 'its solution wins' : 'it has no solution to try';
  if (json) printLine(JSON.stringify({ file: name, passed: errors.length === 0, errors }));
  else if (errors.length > 0) printLine(located(name, errors));
  else
    printLine(
      `${name}: it starts unwon, ${solution}, and the explorer confirms ${plural(lesson.claims.length, 'claim')}`,
    );
  return errors.length === 0 ? EXIT.done : EXIT.violation;
}

export function addVerifyCommand(cli: Command): void {
  cli
    .command('verify')
    .description('judge handed-in links by a lesson; with none, test the lesson itself')
    .argument('<lesson>', "the teacher's own lesson file or link")
    .argument('[handed-in...]', 'links, files that hold links, or folders of such files')
    .option('--max-states <number>', `the limit for each search (default: ${DEFAULT_MAX_STATES})`, wholeNumber(1))
    .option('--json', 'print one line of JSON for each link')
    .action(async (file: string, inputs: string[], { json = false, maxStates }: VerifyOptions) => {
      const { name, scenario } = await load(file, {});
      if (scenario.attempt?.lesson !== undefined)
        report(`${name}: this is an attempt, so the lesson is the one that it was made from`);
      const { lesson, errors } = prepareLesson(lessonOf(scenario));
      if (lesson === undefined) throw new InputError(located(name, errors));
      const search = { maxStates, workspace: new Workspace() };
      process.exitCode =
        inputs.length > 0 ? await verifyAll(lesson, inputs, search, json) : testLesson(name, lesson, search, json);
    });
}
