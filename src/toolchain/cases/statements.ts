// The statements with which a case of homework says what a program is given, and what is expected of it.
import { fpr, HI, LO, type RegisterId } from '../../machine';
import { Diagnostics, errors, type Span } from '../diagnostics';
import { stringsIn } from '../assembler/directives/data';
import { splitLines, statementsIn } from '../syntax/lexer';
import { gprNamed } from '../syntax/registers';
import { is, spanOf, spell, type Token, type Tokens } from '../syntax/token';
import { quote } from '../wording';
import { type Data, readData } from './data';

/** Text, and where it is in the lesson's file. */
export interface CaseLine {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export type CasePlace = { readonly text: string } & (
  | { readonly kind: 'register'; readonly id: RegisterId }
  /** A register in the address stands for its value. */
  | { readonly kind: 'memory'; readonly address: Tokens }
);

export type CaseStatement = { readonly at: Span } & (
  | { readonly kind: 'call'; readonly name: Token }
  /** Without a name it follows the data before it. */
  | { readonly kind: 'data'; readonly name?: Token; readonly data: Data }
  | { readonly kind: 'value'; readonly place: CasePlace; readonly data: Data; readonly within?: number }
  | { readonly kind: 'input' | 'output' | 'output has'; readonly bytes: Uint8Array }
  | { readonly kind: 'exit'; readonly data: Data }
  | { readonly kind: 'arguments'; readonly texts: readonly string[] }
  | { readonly kind: 'file'; readonly name: string; readonly data: Data }
);

export function caseRegister({ written }: Token): RegisterId | undefined {
  const [, float] = /^\$f([12]?\d|3[01])$/.exec(written) ?? [];
  if (float !== undefined) return fpr(Number(float));
  return written === '$hi' ? HI : written === '$lo' ? LO : written.startsWith('$') ? gprNamed(written) : undefined;
}

function readPlace(tokens: Tokens): CasePlace {
  const [first] = tokens as [Token];
  const text = spell(tokens);
  if (is(first, '[') && is(tokens.at(-1), ']') && tokens.length > 2)
    return { kind: 'memory', address: tokens.slice(1, -1), text };
  const id = caseRegister(first);
  if (tokens.length === 1 && id !== undefined) return { kind: 'register', id, text };
  if (tokens.length === 1 && first.kind === 'name' && !text.startsWith('$'))
    return { kind: 'memory', address: tokens, text };
  throw errors.location(
    spanOf(tokens),
    `${quote(text)} is no place. Write a register, a label, or an address in brackets.`,
  );
}

function readValue(tokens: Tokens, equals: number): CaseStatement {
  const at = spanOf(tokens);
  const place = readPlace(tokens.slice(0, equals));
  const end = tokens.findIndex(({ written }, index) => index > equals + 1 && written === 'within');
  const isFloat = place.kind === 'register' && place.id >= fpr(0);
  const data = readData(tokens.slice(equals + 1, end < 0 ? undefined : end), at, isFloat ? '.float' : '.word');
  const isReal = data.type === '.float' || data.type === '.double';
  if (isFloat && !isReal) throw errors.operands(at, `${place.text} holds a .float or a .double.`);
  if (place.kind === 'register' && (isFloat || data.isPlain) && data.items.length > 1)
    throw errors.operands(
      at,
      `${place.text} holds one value. For the address of several, write ${data.type} before them.`,
    );
  if (isFloat && data.type === '.double' && place.id % 2 !== 0)
    throw errors.operands(at, `A double lies in an even register, and ${place.text} is odd.`);
  if (end < 0) return { kind: 'value', at, place, data };
  const within = Number(spell(tokens.slice(end + 1)) || NaN);
  if (!isReal || !(within >= 0))
    throw errors.operands(
      tokens[end]!,
      "'within' follows a .float or a .double, and needs a number, as in: within 0.001.",
    );
  return { kind: 'value', at, place, data, within };
}

const textsIn = (tokens: Tokens): string[] => stringsIn(tokens).map((bytes) => new TextDecoder().decode(bytes));

function readStatement(tokens: Tokens): CaseStatement {
  const [first, second] = tokens as [Token, Token?];
  const at = spanOf(tokens);
  const equals = tokens.findIndex((token) => is(token, '='));
  if (first.written === 'file' && second?.kind === 'string' && equals === 2) {
    const data = readData(tokens.slice(3), at, '.byte');
    // A text in a file has no zero at its end, unless the case asks for one.
    return {
      kind: 'file',
      at,
      name: textsIn([second])[0]!,
      data: tokens[3]!.kind === 'string' ? { ...data, type: '.ascii' } : data,
    };
  }
  if (equals > 0) return readValue(tokens, equals);
  if (first.kind === 'name' && is(second, ':'))
    return { kind: 'data', at, name: first, data: readData(tokens.slice(2), at, '.word') };
  if (first.written.startsWith('.')) return { kind: 'data', at, data: readData(tokens, at, '.word') };
  const word = first.written;
  if (word === 'call' && second?.kind === 'name' && tokens.length === 2) return { kind: 'call', at, name: second };
  if (word === 'exit' && tokens.length === 2) return { kind: 'exit', at, data: readData([second!], at, '.word') };
  if (word === 'arguments' && second) return { kind: 'arguments', at, texts: textsIn(tokens.slice(1)) };
  const hasPart = word === 'output' && second?.written === 'has';
  const strings = tokens.slice(hasPart ? 2 : 1);
  if ((word === 'input' || word === 'output') && strings.length > 0) {
    const bytes = Uint8Array.from(stringsIn(strings).flatMap((each) => [...each]));
    return { kind: hasPart ? 'output has' : word, at, bytes };
  }
  const examples = '$a0 = 5, list: .word 1, 2, call sum, input "5\\n" or output "7"';
  throw errors.syntax(at, `${quote(spell(tokens))} means nothing in a case. Write statements such as ${examples}.`);
}

/** A line goes on in the next after a comma, or if the next starts with a string. Throws a SourceError at the first mistake. */
export function readCaseStatements(lines: readonly CaseLine[]): CaseStatement[] {
  const padded = lines.map(({ text, column }) => ' '.repeat(column - 1) + text);
  const statements: Token[][] = [];
  for (const found of statementsIn(padded, new Diagnostics())) {
    const tokens = found.map((token) => ({ ...token, line: lines[token.line - 1]!.line }));
    const last = statements.at(-1);
    if (last && (is(last.at(-1), ',') || tokens[0]!.kind === 'string')) for (const token of tokens) last.push(token);
    else statements.push(tokens);
  }
  return statements.map(readStatement);
}

export const caseLinesOf = (text: string): CaseLine[] =>
  splitLines(text).map((each, index) => ({ text: each, line: index + 1, column: 1 }));
