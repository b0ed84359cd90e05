// What a search has shown, and what it has not, in words.
import type { Program } from '../../../toolchain';
import type { Exploration, Limit } from '../../../analysis';
import { counted } from '../../common/counted';

const LIMITS: Readonly<Record<Limit, string>> = {
  states: 'it reached its limit',
  depth: 'some runs are too long to follow',
  memory: 'it ran out of memory',
  storage: 'some runs write more memory than the machine can hold',
  outcomes: 'there are too many outcomes',
  cancelled: 'it was cancelled',
  found: 'it stopped at the first violation',
};

export function extentText({ complete, limit = 'states', states }: Exploration): string {
  // A search skips states that cannot matter. A small count would seem to contradict the graph of states.
  if (complete) return states < 1000 ? 'Search complete.' : `Search complete (${counted(states, 'state')}).`;
  return `Search incomplete: ${LIMITS[limit]} (${counted(states, 'state')}). What it has not found may still happen.`;
}

/** What is proved of every run; undefined unless the search is complete and all that the program demands holds. */
export function verifiedText(
  { question, nevers, checks }: Program,
  exploration: Exploration,
  checkedUnderSc: readonly string[] = [],
): string | undefined {
  const { complete, violations, outcomes, verdict } = exploration;
  if (!complete || violations.length > 0) return undefined;
  if (question && question.quantifier !== 'exists' && (verdict !== 'yes' || outcomes.length === 0)) return undefined;
  const sentences = [];
  if (question?.quantifier === 'forall') sentences.push(`Every run ends with ${question.text}.`);
  else if (question && !outcomes.some(({ satisfies }) => satisfies))
    sentences.push(`No run ends with ${question.text}.`);
  if (nevers.length > 0) sentences.push('No run reaches a forbidden state.');
  if (checks.length > 0 && exploration.checks?.every((check) => check.verdict === 'holds'))
    sentences.push(
      `No run fails a check${exploration.checks.some(({ sampled }) => sampled) ? ', for the values tried' : ''}.`,
      ...checkedUnderSc.map((name) => `The ${name} check was searched without store buffers.`),
    );
  return sentences.join(' ') || undefined;
}

/** `waitsForInput` is what the page knows; the witnesses tell of the rest. */
export function caveats({ image, litmus }: Program, exploration: Exploration, waitsForInput: boolean): string[] {
  const { outcomes, violations, bufferFilled, complete } = exploration;
  const readsInput = [...outcomes, ...violations].some(({ schedule = '' }) => /(^| )eof\b/.test(schedule));
  return [
    bufferFilled && `A store had to wait for a full store buffer (sb=${image.config.sb}). A larger one may allow more.`,
    (readsInput || waitsForInput) && 'The search counts console input as ended. Typing more may lead elsewhere.',
    litmus?.filter !== undefined && 'Runs that the filter rejects do not count.',
    complete && outcomes.length === 0 && 'No run ends in an outcome.',
  ].filter((text) => text !== false);
}
