import { PTE } from '../../machine';

const FLAGS = [
  ['p', 'PTE_P', PTE.present],
  ['x', 'PTE_X', PTE.execute],
  ['u', 'PTE_U', PTE.user],
  ['w', 'PTE_W', PTE.write],
  ['a', 'PTE_A', PTE.accessed],
  ['d', 'PTE_D', PTE.dirty],
  ['c', 'PTE_UNCACHED', PTE.uncached],
] as const;

/** The letters of `.map`. */
export const PTE_LETTERS: ReadonlyMap<string, number> = new Map(FLAGS.map(([letter, , bit]) => [letter, bit]));
/** Defined in every file that does not define them itself. */
export const PTE_CONSTANTS: ReadonlyMap<string, number> = new Map(FLAGS.map(([, name, bit]) => [name, bit]));
