// A condition that is asked in every state, as a chain of tests that each name the next. It allocates nothing.
import { readLocation } from '../../debugger';
import type { Machine } from '../../machine';
import { type Condition, type Location, truthsOf } from '../../toolchain';

/** The answer, or the test that comes next. */
type Link = boolean | Test;

interface Test {
  readonly location: Location;
  /** What it is compared with, in place of the value. */
  readonly other: Location | undefined;
  readonly value: number;
  /** Where to go if the location is below, at and above the value. */
  readonly below: Link;
  readonly at: Link;
  readonly above: Link;
}

function chain(condition: Condition, ifTrue: Link, ifFalse: Link): Link {
  switch (condition.kind) {
    case 'not':
      return chain(condition.operand, ifFalse, ifTrue);
    case 'and':
      return condition.operands.reduceRight<Link>((rest, operand) => chain(operand, rest, ifFalse), ifTrue);
    case 'or':
      return condition.operands.reduceRight<Link>((rest, operand) => chain(operand, ifTrue, rest), ifFalse);
    default: {
      const { location, operator } = condition;
      const [other, value] = condition.kind === 'relate' ? [condition.other, 0] : [undefined, condition.value | 0];
      const { below, at, above } = truthsOf(operator);
      const next = (truth: boolean): Link => (truth ? ifTrue : ifFalse);
      return { location, other, value, below: next(below), at: next(at), above: next(above) };
    }
  }
}

/** The result says what `satisfies` would, in whatever state the machine then is. */
export function compileCondition(machine: Machine, condition: Condition): () => boolean {
  const first = chain(condition, true, false);
  return () => {
    let link = first;
    while (typeof link !== 'boolean') {
      const actual = readLocation(machine, link.location);
      const value = link.other === undefined ? link.value : readLocation(machine, link.other);
      link = actual === value ? link.at : actual < value ? link.below : link.above;
    }
    return link;
  };
}
