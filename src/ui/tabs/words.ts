// A line of words, as a shell reads one: quotes keep spaces inside a word.

const WORD = /(?:[^\s"']|"[^"]*"|'[^']*')+|(["'])/g;

/** Undefined if a quote is never closed. */
export function splitWords(line: string): string[] | undefined {
  const found = [...line.matchAll(WORD)];
  if (found.some(([, stray]) => stray)) return undefined;
  return found.map(([word]) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

const quoted = (word: string): string => (/^[^\s"']+$/.test(word) ? word : `"${word.replaceAll('"', `"'"'"`)}"`);

export const joinWords = (words: readonly string[] = []): string => words.map(quoted).join(' ');
