export const hexDigits = (word: number): string => (word >>> 0).toString(16).padStart(8, '0');
export const hexWord = (word: number): string => `0x${hexDigits(word)}`;

const LONGEST_QUOTE = 60;

/** Source text as it appears in a message. */
export function quote(text: string): string {
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text}'`;
}

/** `a, b or c` */
export function either(choices: readonly string[]): string {
  return choices.length < 2 ? choices.join('') : `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

export const plural = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

/** A character and its code point, or only the latter if it cannot be seen. */
export function showCharacter(character: string): string {
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  return /\p{C}/u.test(character) ? code : `${quote(character)} (${code})`;
}

export const notLoaded = (what: string): string => `${what} could not be loaded. Reload the page to try again.`;

export const NAME_MARS = 'To run it as MARS does, add .machine platform=mars.';
