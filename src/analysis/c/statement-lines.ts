// The search by whole statements in words, beside the search of the compiled code.
import { lineName, plural, type Program } from '../../toolchain';
import { questionText, valuesText } from '../fix/wording';
import type { Exploration, Outcome } from '../results';
import { onlyCompiled, type StatementExploration, WEAK_ORDERS_NOTE } from './statement-results';

const MAX_LISTED = 20;

function listOf(program: Program, outcomes: readonly Pick<Outcome, 'values'>[]): string[] {
  const lines = outcomes.slice(0, MAX_LISTED).map(({ values }) => `  ${valuesText(program, values)}`);
  const rest = outcomes.length - MAX_LISTED;
  return [...lines.filter((line) => line.trim() !== ''), ...(rest > 0 ? [`  and ${rest} more`] : [])];
}

export function statementLines(program: Program, compiled: Exploration, statements: StatementExploration): string[] {
  const { question } = program;
  const note = program.c!.usesWeakOrders ? [WEAK_ORDERS_NOTE] : [];
  if (statements.status === 'unsupported')
    return [`The program is not searched by C statement, because ${statements.reason}.`, ...note];
  const { outcomes, violations, states, complete, verdict } = statements;
  const counts = `${plural(outcomes.length, 'outcome')}, ${plural(violations.length, 'violation')} in ${plural(states, 'state')}`;
  const added = onlyCompiled(compiled, statements);
  const areSame = complete && added.length === 0 && outcomes.length > 1 && outcomes.length === compiled.outcomes.length;
  const answer = verdict === 'yes' ? 'holds' : verdict === 'no' ? 'fails' : 'not known';
  return [
    `If each C statement were one step, with no store buffers: ${counts} (${complete ? 'complete' : 'incomplete'})`,
    ...(areSame ? ['  The outcomes are the same.'] : listOf(program, outcomes)),
    ...(question ? [`  ${questionText(question)}: ${answer}`] : []),
    ...violations.map(
      ({ kind, message, ...at }) => `  ${at.line === undefined ? '' : `${lineName(at)}: `}${kind}: ${message}`,
    ),
    ...(complete ? [] : ['  That search stopped at a limit. What it has not found may still be possible.']),
    ...(added.length > 0 ? ['Only the compiled code has:', ...listOf(program, added)] : []),
    ...note,
  ];
}
