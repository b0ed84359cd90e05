// What a name in an expression means, and what to say if it means nothing.
import { AlreadyReported, errors } from '../../diagnostics';
import { didYouMean } from '../../suggest';
import { quote } from '../../wording';
import { headerDeclaring, whyRefused } from '../library/missing';
import type { Token } from '../preprocess/token';
import type { Expression, Global, Local } from '../syntax-tree';
import { INT, UNSIGNED } from '../types';
import type { Parser } from './parser';

export function undeclared(parser: Parser, name: Token, wanted: 'a type' | 'declared'): Error {
  const { text } = name;
  const refusal = whyRefused(text);
  if (refusal) return errors.unsupported(name, `${quote(text)} is not supported. ${refusal}`);
  const header = headerDeclaring(text);
  if (parser.excused.has(text)) return new AlreadyReported();
  const isDefinedLater = parser.tokens.some(
    (token, index) => index > parser.position && token.text === text && parser.seesType(index - 1 - parser.position),
  );
  const advice = parser.scopes.find(`struct ${text}`)
    ? ` Put struct, union or enum before it.`
    : header && !parser.scopes.find(text)
      ? ` Add #include <${header}>.`
      : isDefinedLater
        ? ' Declare it before its first use.'
        : didYouMean(
            text,
            parser.scopes.names().filter((each) => each !== text),
          );
  return errors.undefined(name, `${quote(text)} is not ${wanted}.${advice}`);
}

export const variableAt = (variable: Global | Local, at: Expression['at']): Expression => ({
  kind: 'variable',
  variable,
  type: variable.type,
  at,
});

export function readName(parser: Parser): Expression {
  const at = parser.next();
  const meaning = parser.scopes.find(at.text);
  const open = parser.function;
  if (!meaning && at.text === '__func__' && open)
    return variableAt((open.ownName ??= parser.labels.string([...new TextEncoder().encode(open.name)], at)), at);
  if (!meaning) throw undeclared(parser, at, 'declared');
  if (meaning.kind === 'typedef') throw errors.type(at, `Expected a value, but ${quote(at.text)} is a type.`);
  if (meaning.kind === 'enumerator')
    return { kind: 'constant', value: meaning.value, type: meaning.isUnsigned ? UNSIGNED : INT, at };
  if (meaning.kind === 'global') meaning.firstUse ??= at;
  else meaning.isUsed = true;
  return variableAt(meaning, at);
}
