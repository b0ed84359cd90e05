// Defines and expands macros. Each token remembers the macros that it came out of, which ends recursion as C requires.
import { type Diagnostics, errors, FatalError } from '../../diagnostics';
import { plural, quote } from '../../wording';
import { MAX_DEPTH, MAX_TOKEN_LENGTH, MAX_TOKENS } from '../limits';
import { tokenize } from './lexer';
import { is, placedAt, spell, type Token } from './token';

interface Macro {
  /** Absent for a macro that is used without parentheses. */
  readonly parameters?: readonly string[];
  readonly isVariadic: boolean;
  readonly body: readonly Token[];
}

function readMacro(name: Token, rest: readonly Token[]): Macro {
  if (!is(rest[0], '(') || rest[0]!.spaced) return { isVariadic: false, body: rest };
  const close = rest.findIndex((token) => is(token, ')'));
  const list = rest.slice(1, close).map(({ text }) => text);
  const parameters = list.filter((text, index) => index % 2 === 0).map((text) => text.replace('...', '__VA_ARGS__'));
  const isWellFormed = list.every((text, index) => {
    const isLast = index === list.length - 1;
    if (text === '...') return isLast;
    return index % 2 === 0 ? rest[index + 1]!.kind === 'name' : text === ',' && !isLast;
  });
  if (close < 0 || !isWellFormed)
    throw errors.syntax(name, `Write the parameters of ${quote(name.text)} as names between commas: (a, b).`);
  return { parameters, isVariadic: list.at(-1) === '...', body: rest.slice(close + 1) };
}

function made(text: string, model: Token): Token {
  if (text.length > MAX_TOKEN_LENGTH)
    throw new FatalError('limit', model, `A macro may make a token of ${MAX_TOKEN_LENGTH} characters at most.`);
  const tokens = text.startsWith('/*') ? [] : tokenize([text]);
  if (tokens.length !== 1) throw errors.syntax(model, `This macro makes ${quote(text)}, which is not one token.`);
  return { ...model, kind: tokens[0]!.kind, text };
}

function stringified(tokens: readonly Token[]): string {
  const escaped = ({ text }: Token): string =>
    /["']/.test(text) ? text.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n') : text;
  return `"${spell(tokens.map((token) => ({ ...token, text: escaped(token) })))}"`;
}

export class Macros {
  /** What `#line` has added to the numbers of the lines. */
  lineShift = 0;
  private readonly known = new Map<string, Macro>();
  private produced = 0;
  private depth = 0;
  private counter = 0;

  constructor(private readonly diagnostics: Diagnostics) {}

  has(name: string): boolean {
    return this.known.has(name) || name === '__LINE__' || name === '__COUNTER__';
  }

  define(name: Token, rest: readonly Token[]): void {
    const macro = readMacro(name, rest);
    if (is(macro.body[0], '##') || is(macro.body.at(-1), '##'))
      throw errors.syntax(name, 'A macro cannot start or end with ##.');
    this.known.set(name.text, macro);
  }

  undefine(name: string): void {
    this.known.delete(name);
  }

  expand(tokens: readonly Token[]): Token[] {
    const output: Token[] = [];
    const pending = tokens.toReversed();
    for (let token; (token = pending.pop());) {
      const name = token;
      const macro = name.kind === 'name' && !name.hidden?.includes(name.text) ? this.known.get(name.text) : undefined;
      if (is(name, '__LINE__')) output.push(made(String(name.line + this.lineShift), name));
      else if (is(name, '__COUNTER__')) output.push(made(String(this.counter++), name));
      else if (!macro || (macro.parameters && !is(pending.at(-1), '('))) output.push(name);
      else {
        const replacement = this.diagnostics.attempt(() => this.replace(name, macro, pending)) ?? [];
        // The space before a macro stays, for `#` to see, even if the macro comes to nothing.
        if (replacement.length === 0 && name.spaced && pending.length > 0)
          pending.push({ ...pending.pop()!, spaced: true });
        for (const each of replacement.reverse()) pending.push(each);
      }
    }
    return output;
  }

  private replace(name: Token, macro: Macro, pending: Token[]): Token[] {
    const { values, last } = macro.parameters ? this.readArguments(name, macro, pending) : { values: [], last: name };
    const outer = last === name ? name.hidden : name.hidden?.filter((each) => last.hidden?.includes(each));
    const hidden = [...(outer ?? []), name.text];
    if (hidden.length > MAX_DEPTH || ++this.depth > MAX_DEPTH)
      throw new FatalError('limit', name, `Macros are nested more than ${MAX_DEPTH} deep.`);
    try {
      return this.substitute(name, macro, values).map((token, index) => {
        const { kind, text, file, line, column, length, startsLine } = token;
        const spaced = index === 0 ? name.spaced : token.spaced;
        const all = token.hidden ? [...new Set([...token.hidden, ...hidden])] : hidden;
        return { kind, text, file, line, column, length, spaced, startsLine, expanded: true, hidden: all };
      });
    } finally {
      this.depth--;
    }
  }

  private readArguments(name: Token, macro: Macro, pending: Token[]): { values: Token[][]; last: Token } {
    const { parameters = [], isVariadic } = macro;
    const values: Token[][] = [[]];
    pending.pop();
    for (let depth = 0; ;) {
      const token = pending.pop();
      if (!token)
        throw new FatalError('unmatched', name, `The arguments of the macro ${quote(name.text)} have no closing ).`);
      this.spend(name, 1);
      if (is(token, ')') && depth-- === 0) {
        if (isVariadic && values.length === parameters.length - 1) values.push([]);
        const given = parameters.length === 0 && values.length === 1 && !values[0]![0] ? 0 : values.length;
        if (given === parameters.length) return { values, last: token };
        const wanted = plural(parameters.length, 'argument');
        throw errors.operands(name, `The macro ${quote(name.text)} takes ${wanted}, not ${given}.`);
      }
      if (is(token, '(')) depth++;
      if (is(token, ',') && depth === 0 && !(isVariadic && values.length === parameters.length)) values.push([]);
      else values.at(-1)!.push(token);
    }
  }

  private substitute(name: Token, { parameters = [], isVariadic, body }: Macro, values: readonly Token[][]): Token[] {
    const valueOf = (token: Token | undefined): Token[] | undefined => token && values[parameters.indexOf(token.text)];
    const output: Token[] = [];
    const expansions = new Map<Token[], Token[]>();
    const expanded = (value: Token[]): Token[] =>
      expansions.get(value) ?? expansions.set(value, this.expand(value)).get(value)!;
    let [pastesOnto, owesSpace] = [false, false];
    for (let index = 0; index < body.length; index++) {
      const token = body[index]!;
      if (is(token, '##')) continue;
      const follows = is(body[index - 1], '##');
      const value = valueOf(token);
      let piece = [placedAt(token, name)];
      if (is(token, '#') && valueOf(body[index + 1])) piece = [made(stringified(valueOf(body[++index])!), piece[0]!)];
      else if (value) piece = follows || is(body[index + 1], '##') ? value : expanded(value);
      this.spend(name, piece.length);

      // GCC's `, ## __VA_ARGS__` pastes nothing, and drops the comma if there are no more arguments.
      const isOptionalComma = follows && isVariadic && value === values.at(-1) && is(body[index - 2], ',');
      if (isOptionalComma && piece.length === 0) output.pop();
      piece.forEach((each, position) => {
        if (position > 0) output.push(each);
        else if (!follows || !pastesOnto || isOptionalComma)
          output.push({ ...each, spaced: token.spaced || owesSpace });
        else output.push(made(output.at(-1)!.text + each.text, output.pop()!));
      });
      owesSpace = piece.length === 0 && (owesSpace || (token.spaced && !follows));
      pastesOnto = piece.length > 0 || (follows && pastesOnto && !isOptionalComma);
    }
    return output;
  }

  private spend(at: Token, tokens: number): void {
    if ((this.produced += tokens) > MAX_TOKENS)
      throw new FatalError('limit', at, `Macros may make ${MAX_TOKENS} tokens in all.`);
  }
}
