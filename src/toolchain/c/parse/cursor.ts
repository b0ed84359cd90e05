import { errors, FatalError, type SourceError, type Span } from '../../diagnostics';
import { quote } from '../../wording';
import { MAX_DEPTH } from '../limits';
import { invalidToken } from '../preprocess/literals';
import { is, type Token } from '../preprocess/token';
import { KEYWORDS } from './keywords';

/** A position in a list of tokens. Past the last one there is an `end` token. */
export class Cursor {
  position = 0;
  private depth = 0;
  private readonly end: Token;

  /** `fallback` is the place of the end if there are no tokens. */
  constructor(
    readonly tokens: readonly Token[],
    fallback: Span,
    private readonly whole: 'file' | 'line',
  ) {
    const { file, line, column, length } = tokens.at(-1) ?? fallback;
    this.end = { kind: 'end', text: '', file, line, column, length, spaced: true, startsLine: true };
  }

  get atEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  get previous(): Token {
    return this.peek(-1);
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  next(): Token {
    return this.atEnd ? this.end : this.tokens[this.position++]!;
  }

  sees(text: string, ahead = 0): boolean {
    return is(this.peek(ahead), text);
  }

  seesName(ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'name' && !KEYWORDS.has(text);
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.position++;
    return true;
  }

  expect(text: string): Token {
    if (!this.sees(text)) throw this.expected(quote(text));
    return this.next();
  }

  expectName(): Token {
    if (!this.seesName()) throw this.expected('a name');
    return this.next();
  }

  expected(what: string): SourceError {
    const token = this.peek();
    if (token.kind === 'invalid') return invalidToken(token);
    const found = this.atEnd ? `the end of the ${this.whole}` : token.words ? 'a #pragma' : quote(token.text);
    return errors.syntax(token, `Expected ${what}, but found ${found}.`);
  }

  /** Elements between commas, and then `close`. */
  list<T>(close: string, read: () => T): T[] {
    const elements: T[] = [];
    while (!this.accept(close)) {
      if (elements.length > 0 && !this.accept(',')) throw this.expected(`',' or ${quote(close)}`);
      if (close === '}' && elements.length > 0 && this.accept(close)) break;
      elements.push(read());
    }
    return elements;
  }

  nested<T>(read: () => T): T {
    if (this.depth >= MAX_DEPTH)
      throw new FatalError('limit', this.peek(), `This is nested more than ${MAX_DEPTH} deep.`);
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }
}
