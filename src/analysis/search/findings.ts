import {
  findingsIn,
  listed,
  type Names,
  observedValues,
  plannedSpan,
  satisfies,
  standstillViolations,
  type Violation,
} from '../../debugger';
import type { Machine } from '../../machine';
import { hexWord, lineName, located, type Program } from '../../toolchain';
import type { Answer, Outcome } from '../results';

export const STUCK = 'stuck';
/** A search or a sample stops at so many different ones. */
export const MAX_OUTCOMES = 50_000;

/** The outcome of a final state; undefined if the litmus filter rejects it. */
export function outcomeOf(machine: Machine, program: Program): Outcome | undefined {
  const { litmus, question } = program;
  if (litmus?.filter && !satisfies(machine, litmus.filter)) return undefined;
  const values = observedValues(machine, program);
  const key = `outcome ${JSON.stringify(Object.values(values))}`;
  return question ? { key, values, satisfies: satisfies(machine, question.condition) } : { key, values };
}

/** Whether the present state has the outcome or violation with this key. It cannot tell that a state is stuck. */
export function isAt(machine: Machine, names: Names, key: string): boolean {
  if (machine.isFinal() && outcomeOf(machine, names.program)?.key === key) return true;
  return findingsIn(machine, names).some((violation) => violation.key === key);
}

export function byValues(a: Outcome, b: Outcome): number {
  for (const name in a.values) {
    const left = a.values[name]!;
    const right = b.values[name]!;
    if (left === right) continue;
    return typeof left === 'number' && typeof right === 'number' ? (left | 0) - (right | 0) : left < right ? -1 : 1;
  }
  return 0;
}

/** One outcome can settle the question one way. The other way takes all of them. */
export function verdictOf(
  { question }: Program,
  outcomes: readonly Pick<Outcome, 'satisfies'>[],
  complete: boolean,
): Answer | undefined {
  if (question === undefined) return undefined;
  const settling = question.quantifier !== 'forall';
  const isSettled = outcomes.some((outcome) => outcome.satisfies === settling);
  if (!isSettled && !complete) return 'unknown';
  return isSettled === (question.quantifier === 'exists') ? 'yes' : 'no';
}

/** For a state that is known to be stuck. All ways of being stuck count as one violation. */
export function stuckViolation(machine: Machine, names: Names): Violation {
  const [standstill] = standstillViolations(machine);
  if (standstill) return { ...standstill, key: STUCK };
  const busy = machine.cores.flatMap((core) => {
    if (['halted', 'off'].includes(core.status())) return [];
    const span = core.status() === 'untranslated' ? undefined : plannedSpan(core, names);
    const place = span ? `${lineName(span)} (${span.text})` : hexWord(core.pc);
    return [{ span, text: `core ${core.unit} ${busyVerb(machine)} ${place}` }];
  });
  const detail = busy.length > 0 ? listed(busy.map(({ text }) => text)) : 'something always has another step';
  return { kind: STUCK, key: STUCK, ...located(busy[0]?.span), message: `From here no run ever ends: ${detail}.` };
}

const busyVerb = (machine: Machine): string => (machine.enabled().length > 0 ? 'keeps coming back to' : 'waits at');
