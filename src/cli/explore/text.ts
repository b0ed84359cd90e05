// What `explore` prints for a person.
import {
  type Exploration,
  fenceText,
  type Findings,
  type FixResult,
  type Limit,
  observedText,
  type Outcome,
  questionText,
  type Sampling,
} from '../../analysis';
import { plural, type Program } from '../../toolchain';
import { findingLine, type Origin, verdictLine } from '../check-text';

const MAX_SCHEDULE_CHARACTERS = 400;
const BAR_WIDTH = 30;

const LIMITS: Readonly<Record<Limit, string>> = {
  states: 'it reached the state limit; raise --max-states, or try --sample',
  depth: 'some runs are too long to follow to their end',
  memory: 'there is no memory for more states; try --sample',
  storage: 'some runs write more memory than the machine can hold',
  outcomes: 'there are too many outcomes; observe fewer locations',
  cancelled: 'it was interrupted',
  found: 'it stopped at the first violation',
};

function scheduleText(schedule: string | undefined): string {
  if (schedule === undefined) return '(not recorded)';
  if (schedule.length > MAX_SCHEDULE_CHARACTERS) return '(long: --json prints it)';
  return schedule || '(no steps)';
}

function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0]!.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]!.length), 0));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column]!)).join('  ')}`.trimEnd());
}

function outcomeTable<Row extends Outcome>(
  program: Program,
  outcomes: readonly Row[],
  extra: Readonly<Record<string, (outcome: Row) => string>> = {},
): string[] {
  if (outcomes.length === 0) return [];
  const { question } = program;
  const header = [...Object.keys(outcomes[0]!.values), ...(question ? ['condition'] : []), ...Object.keys(extra)];
  const rows = outcomes.map((outcome) => [
    ...Object.entries(outcome.values).map(([name, value]) => observedText(program, name, value)),
    ...(question ? [outcome.satisfies ? 'true' : 'false'] : []),
    ...Object.values(extra).map((cell) => cell(outcome)),
    scheduleText(outcome.schedule),
  ]);
  return table([[...header, 'schedule'], ...rows]);
}

function verdictLines({ question }: Program, { verdict, outcomes }: Findings): string[] {
  if (question === undefined) return [];
  const answer = verdict === 'yes' ? 'holds' : verdict === 'no' ? 'fails' : 'not known';
  const isVacuous = verdict === 'yes' && outcomes.length === 0;
  return [`${questionText(question)}: ${answer}${isVacuous ? ', but only because there is no outcome' : ''}`];
}

export function violationLines(origin: Origin, { violations, checks = [] }: Findings): string[] {
  const findings = [...violations, ...checks.flatMap(({ premises }) => premises)];
  return [
    ...findings.flatMap((finding) => [findingLine(origin, finding), `  schedule: ${scheduleText(finding.schedule)}`]),
    ...checks.map(verdictLine),
  ];
}

/** What the result does not cover. */
export function caveats({ image }: Program, { limit, bufferFilled }: Exploration): string[] {
  return [
    ...(limit ? [`The search is incomplete: ${LIMITS[limit]}. What it has not found may still be possible.`] : []),
    ...(bufferFilled
      ? [`A store waited for a full store buffer (sb=${image.config.sb}); a larger one may allow more.`]
      : []),
  ];
}

export function explorationLines(origin: Origin, program: Program, exploration: Exploration): string[] {
  const { outcomes, violations, states, complete } = exploration;
  const counts = `${plural(outcomes.length, 'outcome')}, ${plural(violations.length, 'violation')}`;
  return [
    `${origin.name}: ${counts} in ${plural(states, 'state')} (${complete ? 'complete' : 'incomplete'})`,
    ...outcomeTable(program, outcomes),
    ...verdictLines(program, exploration),
    ...violationLines(origin, exploration),
    ...caveats(program, exploration),
  ];
}

export function samplingLines(origin: Origin, program: Program, sampling: Sampling): string[] {
  const { outcomes, violations, runs, unfinished, filtered, cancelled } = sampling;
  const most = outcomes.reduce((count, outcome) => Math.max(count, outcome.count), 1);
  const counted = violations.map((each) => ({ ...each, message: `${each.message} (${plural(each.count, 'run')})` }));
  return [
    `${origin.name}: ${plural(outcomes.length, 'outcome')}, ${plural(violations.length, 'violation')} in ` +
      `${plural(runs, 'random run')}${cancelled ? ' (interrupted)' : ''}`,
    ...outcomeTable(program, outcomes, {
      runs: ({ count }) => String(count),
      share: ({ count }) => '#'.repeat(Math.ceil((BAR_WIDTH * count) / most)),
    }),
    ...verdictLines(program, sampling),
    ...violationLines(origin, { ...sampling, violations: counted }),
    ...(unfinished > 0 ? [`${plural(unfinished, 'run')} did not end within the limit.`] : []),
    ...(filtered > 0 ? [`The filter rejected ${plural(filtered, 'run')}.`] : []),
    'Sampling is incomplete: what it has not found may still be possible.',
  ];
}

export function fixLines(result: FixResult): string[] {
  const fences = result.status === 'fixed' ? result.fences : [];
  return [result.message, ...fences.map((fence) => `  mfence ${fenceText(fence)}`)];
}
