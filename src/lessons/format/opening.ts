// How a lesson sets the page up. Mistakes in these parts are reported by `readLesson`.
import type { Opening } from '../../debugger';
import { isLesson, linesOf, tagsIn, textOf, wordsOf } from './tags';

export function openingOf(source: string): Opening {
  const tags = isLesson(source) ? tagsIn(linesOf(source)) : [];
  const [auto, start] = ['auto', 'start'].map((name) => tags.find((tag) => tag.name === name));
  const words = auto && wordsOf(auto);
  return {
    isLesson: isLesson(source),
    automation: words ? { registerSteps: words.includes('registers'), mmuSteps: words.includes('mmu') } : {},
    start: start ? textOf(start) : '',
  };
}
