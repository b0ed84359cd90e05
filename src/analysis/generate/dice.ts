import { drawBelow } from '../../debugger';

const WORDS = 2 ** 32;

/** Where signs flip, carries start and bytes and halfwords end. */
export const BOUNDARY_WORDS: readonly number[] = [0, 1, -1, 0x7f, 0x80, 0x7fff, 0x8000, 0x7fffffff, -0x80000000];

/** Seeded choices. Each topic has a stream of its own, so that what is drawn for one never shifts another. */
export class Dice {
  private readonly seed: number;
  private thrown = 0;

  constructor(seed: number, topic: string) {
    this.seed = [...topic].reduce((mixed, character) => drawBelow(WORDS, mixed, character.charCodeAt(0)), seed);
  }

  below(bound: number): number {
    return drawBelow(bound, this.seed, this.thrown++);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)]!;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.map(() => rest.splice(this.below(rest.length), 1)[0]!);
  }

  word(): number {
    return this.below(WORDS) | 0;
  }

  /** A boundary value half of the time. */
  operand(): number {
    return this.oneIn(2) ? this.pick(BOUNDARY_WORDS) : this.word();
  }
}
