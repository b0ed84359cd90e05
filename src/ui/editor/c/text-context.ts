// What kind of text a place in a C file is in. It needs no build, so it works while the file has errors.

export type TextContext = 'code' | 'prose' | 'assembly';

const PROSE = /\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?/g;
/** Marks the cursor's position. No source contains this character. */
const HERE = '\0';

/** The text without its comments, strings and characters. */
export const codeOf = (text: string): string => text.replace(PROSE, ' ');

/** `before` is the file up to the place. */
export function contextAfter(before: string): TextContext {
  const code = codeOf(before + HERE);
  if (!code.endsWith(HERE)) return 'prose';
  const last = [...code.matchAll(/^[ \t]*#[ \t]*(asm|endasm)\b/gm)].at(-1);
  return last?.[1] === 'asm' ? 'assembly' : 'code';
}

export const namesIn = (code: string): string[] => code.match(/\b[A-Za-z_]\w*/g) ?? [];
