// Whether an attempt is still at this lesson: the same program, machine and goals, with only permitted changes.
import { withChecks } from '../../checks';
import { type Objection, objectionToMarkedLines } from '../format/changes';
import { isRepair } from '../format/lesson';
import { readAim } from '../format/read-aim';
import { linesIn, regionsIn, withRegions } from '../format/regions';
import { linesOf, type Tag, tagsIn, textOf, wordsOf } from '../format/tags';
import type { MachineConfig } from '../../machine';
import { build, type Program, SourceError } from '../../toolchain';
import { errorsAmong, type PreparedLesson } from './prepare';
import { compareCode, isSameProgram } from './same-meaning';
import type { Attempt, Verdict } from './verdict';

/** The parts that decide who wins. The others only explain. */
const RULES = ['when', 'edit', 'end', 'allow', 'forbid', 'keep'];

function meaningOf(tag: Tag, program: Program): string {
  if (['edit', 'end', 'allow'].includes(tag.name)) return wordsOf(tag).sort().join().toLowerCase();
  try {
    // A location's name is only its spelling.
    return JSON.stringify(readAim(tag, program), (key, value: object) =>
      key === 'location' || key === 'other' ? { ...value, name: undefined } : value,
    );
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return textOf(tag);
  }
}

function changedRule({ lines, program }: PreparedLesson, tags: readonly Tag[]): Objection | undefined {
  const givenTags = tagsIn(lines);
  for (const name of RULES) {
    const [given, found] = [givenTags, tags].map((all) => all.filter((tag) => tag.name === name)) as [Tag[], Tag[]];
    const changed = found.find(
      (tag, index) => given[index] === undefined || meaningOf(tag, program) !== meaningOf(given[index], program),
    );
    if (changed) return { reason: `The file has been changed: this @${name} is not the lesson's.`, line: changed.line };
    if (found.length < given.length)
      return { reason: `The file has been changed: an @${name} is gone.`, line: tags.at(-1)?.line };
  }
  return undefined;
}

function changedMachine(given: Program, found: Program): string | undefined {
  const keys = Object.keys(given.image.config) as (keyof MachineConfig)[];
  const key = keys.find((each) => given.image.config[each] !== found.image.config[each]);
  if (key)
    return `The lesson's machine has ${key}=${given.image.config[key]}, and this one has ${key}=${found.image.config[key]}.`;
  const check = found.checks.find((name) => !given.checks.includes(name));
  return check && `The check '${check}' has been added to the lesson's own.`;
}

/** All that says what counts as right. */
const rulesOf = ({ image, checks, nevers, question }: Program): string =>
  JSON.stringify([image.config, checks, nevers.map(({ text }) => text), question?.quantifier, question?.text]);

const refused = (objection: Objection): Verdict => ({ status: 'refused', met: 0, ...objection });

/** The student's program, or the verdict on an attempt that cannot be judged any further. */
export function admit(lesson: PreparedLesson, { source, machine, checks }: Attempt): Program | Verdict {
  if (source === lesson.source && machine.length + checks.length === 0) return lesson.program;
  const lines = linesOf(source);
  const tags = tagsIn(lines);
  const regions = regionsIn(tags);
  const reason = isRepair(lesson)
    ? 'The file has been changed outside the marked lines.'
    : 'The file has been changed, and this lesson is won by choosing steps.';
  if (regions.length !== lesson.regions.length) return refused({ reason, line: regions.at(-1)?.start ?? 1 });

  // The student's file must mean what the teacher's does with the student's marked lines in it.
  const model = withRegions(lesson.lines, lesson.regions, (_, index) => linesIn(lines, regions[index]!));
  const { differsAt, settingsAt } = compareCode(lines, linesOf(model), lesson.program.c !== undefined);
  const { program, diagnostics } = withChecks(build(source, { machine, checks }));
  const expected = isRepair(lesson) ? build(model).program : lesson.program;
  if (differsAt !== undefined && !(program && expected && isSameProgram(program, expected)))
    return refused({ reason, line: differsAt });
  const objection = changedRule(lesson, tags) ?? objectionToMarkedLines(lesson, lines, regions);
  if (objection) return refused(objection);

  if (program === undefined) {
    const { message, line } = errorsAmong(diagnostics)[0]!;
    return { status: expected ? 'refused' : 'open', met: 0, reason: `The program has an error: ${message}`, line };
  }
  if (expected && rulesOf(expected) !== rulesOf(lesson.program))
    return refused({ reason: "The marked lines change the lesson's machine, checks or conditions." });
  const change = changedMachine(lesson.program, program);
  return change
    ? refused({ reason: change, line: machine.length + checks.length > 0 ? undefined : settingsAt })
    : program;
}
