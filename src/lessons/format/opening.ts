// How a lesson sets the page up. Mistakes in these parts are reported by `readLesson`.
import type { Automation } from '../../debugger/session/automatic-steps';
import { isLesson, linesOf, tagsIn, textOf, wordsOf } from './tags';

export interface Opening {
  readonly automation: Partial<Automation>;
  /** The steps of `@start`. */
  readonly start: string;
}

export function openingOf(source: string): Opening {
  const tags = isLesson(source) ? tagsIn(linesOf(source)) : [];
  const [auto, start] = ['auto', 'start'].map((name) => tags.find((tag) => tag.name === name));
  const words = auto && wordsOf(auto);
  return {
    automation: words ? { registerSteps: words.includes('registers'), mmuSteps: words.includes('mmu') } : {},
    start: start ? textOf(start) : '',
  };
}
