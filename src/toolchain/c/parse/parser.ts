// What the parts of the parser share. They check types as they read, since C cannot be parsed without its declarations.
import type { Diagnostics } from '../../diagnostics';
import type { SourceRange } from '../debug-info';
import type { Labels } from '../labels';
import { bytesOf } from '../preprocess/literals';
import { is, type Token } from '../preprocess/token';
import type { Asm, Expression, Global, Item, Statement, Target } from '../syntax-tree';
import type { CType, FunctionType } from '../types';
import { Cursor } from './cursor';
import { SPECIFIERS } from './keywords';
import { Scopes } from './scopes';

export interface OpenFunction {
  readonly name: string;
  readonly type: FunctionType;
  readonly labels: Map<string, { readonly target: Target; readonly at: Token; isDefined: boolean }>;
  /** The string `__func__`, once it has been used. */
  ownName?: Global;
  /** Where `break`, `continue` and `case` belong. */
  enclosing: { readonly end?: Target; readonly next?: Target; readonly cases?: Map<number | 'default', Target> };
}

/** What one file of a project has to know of the others. */
export interface Linkage {
  /** The labels of its private names that others have too. */
  readonly renamed: ReadonlyMap<string, string>;
  /** The shared names that some file defines. */
  readonly defined: ReadonlySet<string>;
}

export abstract class Parser extends Cursor {
  readonly items: Item[] = [];
  readonly asms: Asm[] = [];
  readonly globals = new Map<string, Global>();
  readonly locationNames = new Map<string, string>();
  /** Names in text that was skipped after a mistake. It may have declared them. */
  readonly excused = new Set<string>();
  usesWeakOrders = false;
  linkage?: Linkage;
  function?: OpenFunction;
  /** Those of the expression being read. Undefined between expressions. */
  operators?: number;

  constructor(
    tokens: readonly Token[],
    readonly labels: Labels,
    readonly diagnostics: Diagnostics,
    readonly scopes = new Scopes(),
  ) {
    super(tokens, diagnostics.start, 'file');
  }

  // C's grammar is recursive: a type can hold an expression, and an expression a type or a block. These rules close
  // the circles, and parse.ts supplies them, so that the files of the parser need not import each other.
  abstract readExpression(): Expression;
  abstract readAssignment(): Expression;
  abstract readConditional(): Expression;
  abstract readTypeName(): CType;
  abstract readRecord(): CType;
  abstract readEnum(): CType;
  abstract readBlockBody(): Statement[];
  /** A parser of other tokens that sees the same declarations. */
  abstract over(tokens: readonly Token[]): Parser;

  seesType(ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'name' && (SPECIFIERS.has(text) || this.scopes.find(text)?.kind === 'typedef');
  }

  /** Neighbouring strings are one. */
  readStrings(): number[] {
    if (this.peek().kind !== 'string') throw this.expected('a string');
    const pieces: number[][] = [];
    while (this.peek().kind === 'string') pieces.push(bytesOf(this.next()));
    return pieces.flat();
  }

  /** From a token to the one just read. In a macro, that can be earlier in the text. */
  rangeFrom(first: Token): SourceRange {
    const { file, line, column } = first;
    const last = (this.previous.line - line || this.previous.column - column) < 0 ? first : this.previous;
    return { file, line, column, endLine: last.line, endColumn: last.column + last.length };
  }

  /** One that is missing at the end of a line is reported there, and reading goes on. */
  expectSemicolon(): void {
    if (this.accept(';')) return;
    const { file, line, column, length } = this.previous;
    if (this.peek().line === line && !this.sees('}') && !this.atEnd) throw this.expected("';'");
    this.diagnostics.error(
      'syntax',
      { file, line, column: column + length - 1, length: 1 },
      "A ';' is missing after this.",
    );
  }

  /** Reads a statement or a declaration. After a mistake, goes on to its end, so that the next can be read. */
  recovering<T>(read: () => T): T | undefined {
    const start = this.position;
    const result = this.diagnostics.attempt(() => ({ value: read() }));
    if (!result) this.skipFrom(start);
    return result?.value;
  }

  private skipFrom(start: number): void {
    const failed = this.position;
    const open: string[] = [];
    for (this.position = start; !this.atEnd;) {
      if (this.sees('}') && !open.includes('{') && this.position > start) return;
      const before = this.previous.text;
      const token = this.next();
      if (token.kind === 'name') this.excused.add(token.text);
      if (token.kind === 'pragma' && this.position === start + 1) return;
      if (token.kind === 'invalid' && /^["']/.test(token.text) && open.every((each) => each === '(')) return;
      if (is(token, '{') || (is(token, '(') && before === 'for')) open.push(before === 'for' ? 'for' : '{');
      else if (is(token, '(') && open.length > 0) open.push('(');
      else if (is(token, ')') && open.at(-1) !== '{') open.pop();
      else if (is(token, '}')) open.length = Math.max(open.lastIndexOf('{'), 0);
      if (open.length > 0 || this.sees('else') || (!this.function && this.sees('{'))) continue;
      // A struct or an initialiser goes on after its brace.
      const goesOn = this.sees(';') || (this.peek().line === token.line && !this.seesType());
      if (this.position >= failed && (is(token, ';') || (is(token, '}') && !goesOn))) return;
    }
  }
}
