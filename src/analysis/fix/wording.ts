import { formatValue, listed, observedPointerName, wordsOf } from '../../debugger';
import { FIRST_FPR } from '../../machine';
import { lineName, plural, type Program, type Question } from '../../toolchain';
import type { Answer, Exploration, FoundViolation, Outcome, Values } from '../results';
import { type Fence, isMissingFence } from './fix-result';

const MAX_LISTED = 3;

export const questionText = ({ quantifier, text }: Question): string =>
  `${quantifier === 'not-exists' ? '~exists' : quantifier} ${text}`;

export function observedText(program: Program, name: string, value: number | string): string {
  if (typeof value === 'string') return JSON.stringify(value);
  const [, number] = /:\s*\$?f(\d+)$/i.exec(name) ?? [];
  const float = number && wordsOf(program.image.config)?.floatIn(FIRST_FPR + Number(number), value);
  return float ?? observedPointerName(program, name, value) ?? formatValue(value);
}

export function valuesText(program: Program, values: Values): string {
  const pairs = Object.entries(values).map(([name, value]) => `${name} = ${observedText(program, name, value)}`);
  return pairs.join(', ');
}

export function fenceText({ side, text, core, ...at }: Fence): string {
  return core === undefined ? `${side} ${lineName(at)} (${text})` : `in P${core}, ${side} ${lineName(at)}`;
}

function violationName(violation: FoundViolation): string {
  const { kind, line } = violation;
  // Its line may break another rule of the same check, which stays.
  if (isMissingFence(violation)) return `the unfenced load of ${lineName(violation)}`;
  if (kind === 'stuck') return 'the stuck states';
  return `the ${kind === 'never' ? '.never' : kind} violation${line === undefined ? '' : ` of ${lineName(violation)}`}`;
}

/** Several cores can break one line, each under a key of its own. */
const violationNames = (violations: readonly FoundViolation[]): string[] => [...new Set(violations.map(violationName))];

function outcomesText(program: Program, outcomes: readonly Outcome[]): string[] {
  if (outcomes.length > MAX_LISTED) return [plural(outcomes.length, 'outcome')];
  return outcomes.map(({ values }) => `the outcome (${valuesText(program, values)})`);
}

function remainder(violations: readonly FoundViolation[]): string {
  return `SC has ${listed(violationNames(violations))} too, which no fence removes.`;
}

export interface Removal {
  readonly fences: readonly Fence[];
  readonly removedOutcomes: readonly Outcome[];
  readonly removedViolations: readonly FoundViolation[];
  readonly remainingViolations: readonly FoundViolation[];
  readonly verdict?: Answer;
}

export function fixedMessage(program: Program, before: Exploration, removal: Removal): string {
  const { question } = program;
  const { fences, removedOutcomes, removedViolations, remainingViolations, verdict } = removal;
  const removed = listed([...violationNames(removedViolations), ...outcomesText(program, removedOutcomes)]);
  const rest = before.complete ? '' : ', and whatever else only TSO allows';
  const missing = removedViolations.some(isMissingFence) ? ' and no missing fence' : '';
  const sentences = [
    `${plural(fences.length, 'fence')} ${fences.length === 1 ? 'removes' : 'remove'} ${removed}${rest}.`,
    `A complete search then finds only what SC allows${missing}, and fewer fences do not achieve that.`,
  ];
  if (question) {
    const change = verdict === before.verdict ? 'still' : 'then';
    sentences.push(`"${questionText(question)}" ${change} ${verdict === 'yes' ? 'holds' : 'fails'}.`);
  }
  if (remainingViolations.length > 0) sentences.push(remainder(remainingViolations));
  return sentences.join(' ');
}

/** What SC gets wrong as well; undefined if nothing. */
export function beyondFences(
  { question }: Program,
  { violations, verdict }: Pick<Exploration, 'violations' | 'verdict'>,
): string | undefined {
  const sentences = violations.length > 0 ? [remainder(violations)] : [];
  if (question && question.quantifier !== 'exists' && verdict === 'no') {
    sentences.push(`"${questionText(question)}" fails under SC too.`);
  }
  if (sentences.length === 0) return undefined;
  return `Fences cannot help: the store buffers are not the cause. ${sentences.join(' ')}`;
}
