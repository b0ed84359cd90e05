// What MARS lets pass in any statement. It is mended here, with a warning, before the statement is read.
import type { Diagnostics } from '../diagnostics';
import { is, type Token, type Tokens } from '../syntax/token';
import { quote } from '../wording';
import { endOfString, type Flavour } from './literals';

export const isSectionName = (token: Token | undefined): boolean => /^\.k?(text|data)$/i.test(token?.text ?? '');

export function warnOfComma(diagnostics: Diagnostics, comma: Token): void {
  diagnostics.warn('syntax', comma, 'This comma separates nothing, so it is ignored.');
}

function isStrayComma(token: Token, before: Token | undefined, after: Token | undefined): boolean {
  return is(token, ',') && (!before || is(before, ',') || is(before, ':') || is(after, ':'));
}

function warnOfString(diagnostics: Diagnostics, token: Token): void {
  const { written } = token;
  if (endOfString(written, 0, 'mars') === undefined) {
    const advice = /\\\\"/.test(written)
      ? 'To MARS, a quote after a backslash never closes a string, so this one takes in the rest of its line.'
      : 'This string has no closing quote, so it ends with its line, and may lose its last character.';
    if (!written.endsWith('\\\\"')) diagnostics.warn('unmatched', token, advice);
    return;
  }
  const unknown = written.match(/\\(0\d|.)/gu)?.find((escape) => !/^\\[ntrbf0\\'"]$/.test(escape));
  if (unknown === undefined) return;
  const effect = unknown[1] === '0' ? 'it reads \\0 and then a digit' : 'it drops the backslash';
  diagnostics.warn('literal', token, `MARS has no escape ${quote(unknown)}, so ${effect}.`);
}

function warnOfLiteral(token: Token, isReal: boolean, diagnostics: Diagnostics): void {
  const { kind, text, value } = token;
  if (kind === 'string' && token.written[0] === '"') warnOfString(diagnostics, token);
  if (kind !== 'number' || isReal || !/^\d+$/.test(text) || value === Number(text)) return;
  const why = text[0] === '0' ? 'starts with 0, so it is octal' : 'does not fit in 32 bits';
  diagnostics.warn('literal', token, `${quote(text)} ${why}, and means ${value}.`);
}

export function tolerate(tokens: Tokens, flavour: Flavour, diagnostics: Diagnostics): Tokens {
  const kept: Token[] = [];
  const namesFile = tokens[0]?.text.toLowerCase() === '.include';
  const hasReals = tokens.some(({ kind, text }) => kind === 'real' || /^\.(float|double)$/i.test(text));
  tokens.forEach((token, index) => {
    const before = kept.at(-1);
    if (isStrayComma(token, before, tokens[index + 1])) warnOfComma(diagnostics, token);
    else if (is(token, ':') && isSectionName(before))
      diagnostics.warn('syntax', token, `${quote(before!.text)} is a directive, so it needs no colon.`);
    else kept.push(token);
    if (flavour === 'mars' && !namesFile) warnOfLiteral(token, hasReals, diagnostics);
  });
  return kept;
}
