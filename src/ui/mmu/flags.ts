import { PTE } from '../../machine';

const LETTERS = {
  present: 'P',
  execute: 'X',
  user: 'U',
  write: 'W',
  accessed: 'A',
  dirty: 'D',
  uncached: 'C',
} as const;
const FLAGS = Object.keys(LETTERS) as (keyof typeof LETTERS)[];

export const FLAG_LEGEND = FLAGS.map((flag) => `${LETTERS[flag]} ${flag}`).join(' · ');

/** Every flag in its own column: `PXU-A--`. */
export const flagColumns = (entry: number): string =>
  FLAGS.map((flag) => (entry & PTE[flag] ? LETTERS[flag] : '-')).join('');

export const flagLetters = (bits: number): string =>
  FLAGS.flatMap((flag) => (bits & PTE[flag] ? LETTERS[flag] : [])).join(' ');

export const flagWords = (bits: number): string => FLAGS.filter((flag) => bits & PTE[flag]).join(', ');
