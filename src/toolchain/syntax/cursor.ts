import { errors, type SourceError, type Span } from '../diagnostics';
import { MAX_NESTING } from '../limits';
import { quote } from '../wording';
import { is, type Token, type Tokens } from './token';

/** Reads tokens from left to right. */
export class Cursor {
  position = 0;
  private depth = 0;

  /** `owner` is blamed if there are no tokens at all. */
  constructor(
    private readonly tokens: Tokens,
    private readonly owner: Span = tokens[0]!,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  next(): Token {
    return this.tokens[this.position++]!;
  }

  since(position: number): Tokens {
    return this.tokens.slice(position, this.position);
  }

  accept(punctuation: string): boolean {
    const found = is(this.peek(), punctuation);
    if (found) this.position++;
    return found;
  }

  expect(punctuation: string): void {
    if (!this.accept(punctuation)) throw this.expected(quote(punctuation));
  }

  expectEnd(): void {
    const extra = this.peek();
    if (extra) throw errors.syntax(extra, `Did not expect ${quote(extra.text)} here.`);
  }

  expected(what: string): SourceError {
    const [found, last] = [this.peek(), this.tokens.at(-1)];
    if (found) return errors.syntax(found, `Expected ${what}, but found ${quote(found.text)}.`);
    return errors.syntax(last ?? this.owner, `Expected ${what}${last ? ` after ${quote(last.text)}` : ''}.`);
  }

  /** Bounds the recursion of a parser. */
  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING) {
      throw errors.limit(this.peek(-1)!, `This is nested more than ${MAX_NESTING} levels deep.`);
    }
    const result = parse();
    this.depth--;
    return result;
  }
}
