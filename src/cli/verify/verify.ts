import type { Command } from 'commander';
import { DEFAULT_MAX_STATES, finish, type SearchOptions, Workspace } from '../../analysis';
import {
  aboutOf,
  auditLesson,
  handoutOf,
  hasCases,
  hasSolution,
  isLesson,
  judge,
  type PreparedLesson,
  prepareLesson,
} from '../../lessons';
import { lessonOf } from '../../debugger';
import { type Diagnostic, plural, prepareToBuild } from '../../toolchain';
import { EXIT, type ExitStatus, InputError, print, report } from '../exit';
import { checkOutputFile, saveFile } from '../files';
import { load } from '../load';
import { wholeNumber } from '../options';
import { drained } from '../streams';
import type { HandIn } from './hand-ins';
import { type Judged, jsonOf, lineOf, oneLine, type Result, STATUSES, tableOf } from './results';

interface VerifyOptions {
  readonly json?: boolean;
  readonly maxStates?: number;
  readonly projects?: boolean;
  readonly handout?: string;
}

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
  if (
    (status === 'refused' || (status === 'open' && hasCases(lesson))) &&
    scenario.attempt &&
    isLesson(lessonOf(scenario)) &&
    title !== aboutOf(lesson.source).title
  )
    return { ...result, reason: `${reason} It is an attempt at "${title}".` };
  if (status !== 'open' || reason !== undefined) return result;
  return { ...result, reason: `The steps do not reach the goal "${lesson.goals[met]!.text}"` };
}

/** Whatever goes wrong with one hand-in, the others are still judged. */
async function judged(lesson: PreparedLesson, handIn: HandIn, search: SearchOptions): Promise<Judged> {
  const { name } = handIn;
  try {
    if ('scenario' in handIn) await prepareToBuild(handIn.scenario.source, handIn.scenario);
    return { name, result: resultOf(lesson, handIn, search) };
  } catch (error) {
    return { name, result: { status: 'undecided', met: 0, reason: `It could not be judged: ${String(error)}` } };
  }
}

async function verifyAll(
  lesson: PreparedLesson,
  inputs: string[],
  search: SearchOptions,
  { json = false, projects = false }: VerifyOptions,
): Promise<ExitStatus> {
  const { handInsOf } = await import('./hand-ins');
  const all: Judged[] = [];
  const isTable = hasCases(lesson) && !json;
  const skip = (name: string, reason: string): void => report(oneLine(`${name}: skipped: ${reason}`));
  for (const [index, input] of inputs.entries()) {
    for (const handIn of handInsOf(input, { skip, takesCode: hasCases(lesson), projects }, index + 1)) {
      const each = await judged(lesson, handIn, search);
      all.push(each);
      if (!isTable) printLine(json ? jsonOf(each, lesson) : lineOf(each));
      // Hints do not count against a pass, and scripts rely on that line's exact form.
      const { hints } = each.result;
      if (hints && !json) report(oneLine(`${handIn.name}: the student read ${plural(hints, 'hint')}`));
      await drained();
    }
  }
  if (all.length === 0) throw new InputError(`${inputs.join(', ')}: there is nothing to verify here`);
  if (isTable) tableOf(all, lesson).forEach(printLine);
  const passes = all.filter(({ result }) => result.status === 'won');
  const helped = passes.filter(({ result }) => result.helped).length;
  report(
    `${passes.length} of ${all.length} passed${helped > 0 ? `, ${helped} of them after the answer was shown` : ''}`,
  );
  return STATUSES[all.find(({ result }) => result.status !== 'won')?.result.status ?? 'won'][1];
}

function testLesson(name: string, lesson: PreparedLesson, search: SearchOptions, json: boolean): ExitStatus {
  const errors = finish(auditLesson(lesson, search));
  const solution = hasSolution(lesson) ? 'its solution wins' : 'it has no solution to try';
  if (json) printLine(JSON.stringify({ file: name, passed: errors.length === 0, errors }));
  else if (errors.length > 0) printLine(located(name, errors));
  else if (hasCases(lesson)) {
    const cases = plural(lesson.cases.length, 'case');
    printLine(
      `${name}: it starts unwon, and ${hasSolution(lesson) ? `its solution passes ${cases}` : `it has no solution to try on its ${cases}`}`,
    );
  } else
    printLine(
      `${name}: it starts unwon, ${solution}, and the explorer confirms ${plural(lesson.claims.length, 'claim')}`,
    );
  return errors.length === 0 ? EXIT.done : EXIT.violation;
}

export function addVerifyCommand(cli: Command): void {
  cli
    .command('verify')
    .description('judge handed-in links or homework by a lesson; with none, test the lesson itself')
    .argument('<lesson>', "the teacher's own lesson file or link")
    .argument('[handed-in...]', 'links, files that hold links or homework, or folders of such files')
    .option('--max-states <number>', `the limit for each search (default: ${DEFAULT_MAX_STATES})`, wholeNumber(1))
    .option('--projects', 'take each folder inside a named folder for one hand-in of homework, with all its files')
    .option('--handout <file>', "write the students' copy of the lesson, without its solution and secret cases")
    .option('--json', 'print one line of JSON for each hand-in')
    .action(async (file: string, inputs: string[], options: VerifyOptions) => {
      const { json = false, maxStates, handout } = options;
      if (handout !== undefined) checkOutputFile(handout, [file, ...inputs]);
      const { name, scenario } = await load(file, {});
      if (scenario.attempt?.lesson !== undefined)
        report(`${name}: this is an attempt, so the lesson is the one that it was made from`);
      const { lesson, errors } = prepareLesson(lessonOf(scenario));
      if (lesson === undefined) throw new InputError(located(name, errors));
      if (options.projects && !hasCases(lesson))
        throw new InputError(`${name}: --projects is for homework, and this lesson has no @case`);
      if (handout !== undefined) saveFile(handout, handoutOf(lesson.source));
      const search = { maxStates, workspace: new Workspace() };
      process.exitCode =
        inputs.length > 0 ? await verifyAll(lesson, inputs, search, options) : testLesson(name, lesson, search, json);
    });
}
