import type { Span } from '../../diagnostics';

export interface Token extends Span {
  readonly kind: 'name' | 'number' | 'character' | 'string' | 'punctuation' | 'invalid' | 'pragma' | 'end';
  readonly text: string;
  readonly spaced: boolean;
  readonly startsLine: boolean;
  /** It came out of a macro or a header, so its text is not at its place. */
  readonly expanded?: boolean;
  /** The macros that it came out of, which may not replace it again. */
  readonly hidden?: readonly string[];
  /** A pragma's words after `mips86`. */
  readonly words?: readonly Token[];
}

export const is = (token: Token | undefined, text: string): boolean => token?.text === text && token.kind !== 'pragma';

export const spell = (tokens: readonly Token[]): string =>
  tokens.map(({ text, spaced }, index) => (spaced && index > 0 ? ` ${text}` : text)).join('');

export function placedAt({ kind, text, spaced, startsLine }: Token, { file, line, column, length }: Span): Token {
  return { kind, text, file, line, column, length, spaced, startsLine, expanded: true };
}
