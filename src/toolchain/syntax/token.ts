import { errors, type Span } from '../diagnostics';

export interface Token extends Span {
  /** A character in single quotes is a number. An `invalid` token is an error only if its statement is used. MIPS-86 has no `real`. */
  readonly kind: 'name' | 'number' | 'real' | 'string' | 'punctuation' | 'invalid';
  /** For an invalid token, the message. */
  readonly text: string;
  /** Of a number. */
  readonly value: number;
  /** What a name stands for in the symbol table. It differs from `text` for private and numeric labels. */
  readonly symbol: string;
  /** Which of a project's sources it belongs to, if not to the first. Each has symbols of its own. */
  readonly scope?: number;
  /** What the file has here: for the replacement of an `.eqv` name, that name. */
  readonly written: string;
  /** White space comes before it. */
  readonly spaced: boolean;
}

export type Tokens = readonly Token[];

export const is = (token: Token | undefined, punctuation: string): boolean =>
  token?.kind === 'punctuation' && token.text === punctuation;

export const isDecimal = (token: Token): boolean => token.kind === 'number' && /^\d+$/.test(token.text);

/** The tokens as written, with single spaces. */
export function spell(tokens: Tokens): string {
  let text = '';
  for (const { spaced, written } of tokens) text += spaced && text && written ? ` ${written}` : written;
  return text;
}

/** From the first token to the last, or the first alone if a macro has put them on different lines. */
export function spanOf(tokens: Tokens): Span {
  const { file, line, column, length } = tokens[0]!;
  const last = tokens.at(-1)!;
  const reach = last.file === file && last.line === line ? last.column + last.length - column : 0;
  return { file, line, column, length: Math.max(length, reach) };
}

export function refuseInvalid(tokens: Tokens): void {
  const invalid = tokens.find((token) => token.kind === 'invalid');
  if (invalid) throw errors.syntax(invalid, invalid.text);
}
