// A step may be taken ahead of all others only if that cannot hide a state that a `.never` forbids.
// Written with negations pushed inward, a condition is monotone in its comparisons.
// So a step is harmless unless it turns one of them from true to false.
// Whether it does that to a comparison of two locations depends on the other cores' steps, so it may change neither.
import { type Core, type RegisterId, wordAddress } from '../../machine';
import { type Condition, type Location, type Program, truthsOf } from '../../toolchain';

interface Literal {
  readonly register: RegisterId;
  readonly value: number;
  /** Its truth when the register is below, at and above the value. */
  readonly below: boolean;
  readonly at: boolean;
  readonly above: boolean;
}

const MAX_LITERALS = 31;

const isSame = (a: Literal, b: Literal): boolean =>
  a.register === b.register && a.value === b.value && a.below === b.below && a.at === b.at && a.above === b.above;

export class Visibility {
  private readonly words = new Set<number>();
  /** By core. */
  private readonly literals: Literal[][] = [];
  /** By core: the registers that are compared with other locations. */
  private readonly related: (RegisterId[] | undefined)[] = [];

  constructor({ nevers, image }: Program) {
    while (this.literals.length < image.cores.length) this.literals.push([]);
    for (const { condition } of nevers) this.collect(condition, true);
  }

  watchesWord(address: number): boolean {
    return this.words.size > 0 && this.words.has(wordAddress(address));
  }

  /** False if more is said about the core than `truths` has bits for. */
  canJudge(core: Core): boolean {
    return this.literals[core.unit]!.length <= MAX_LITERALS;
  }

  /** A bit for each comparison on this core's registers that now has the value that a violation needs. */
  truths({ unit, registers }: Core): number {
    let truths = 0;
    const literals = this.literals[unit]!;
    for (let i = 0; i < literals.length; i++) {
      const { register, value, below, at, above } = literals[i]!;
      const actual = registers.get(register);
      truths = (truths << 1) | ((actual === value ? at : actual < value ? below : above) ? 1 : 0);
    }
    return truths;
  }

  /** Changes with any of this core's registers that is compared with another location. */
  relatedValues({ unit, registers }: Core): string | undefined {
    return this.related[unit]?.map((register) => registers.get(register)).join();
  }

  private relate(location: Location): void {
    if (location.kind === 'memory') this.words.add(wordAddress(location.address));
    else (this.related[location.core] ??= []).push(location.register);
  }

  private collect(condition: Condition, positive: boolean): void {
    if (condition.kind === 'not') return this.collect(condition.operand, !positive);
    if (condition.kind === 'relate') return [condition.location, condition.other].forEach((at) => this.relate(at));
    if (condition.kind !== 'compare') return condition.operands.forEach((operand) => this.collect(operand, positive));
    const { location } = condition;
    if (location.kind === 'memory') return void this.words.add(wordAddress(location.address));
    const { below, at, above } = truthsOf(condition.operator);
    const literal = {
      register: location.register,
      value: condition.value | 0,
      below: below === positive,
      at: at === positive,
      above: above === positive,
    };
    const literals = this.literals[location.core]!;
    if (literals.length <= MAX_LITERALS && !literals.some((other) => isSame(other, literal))) literals.push(literal);
  }
}
