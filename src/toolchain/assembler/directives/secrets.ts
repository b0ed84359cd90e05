// `.secret` and `.public`: where information must not flow from, and to.
import { GPR } from '../../../machine';
import { readLocation } from '../../conditions/parse';
import { errors, lineOf, type SourceLine } from '../../diagnostics';
import type { NamedLocation } from '../../program';
import { Cursor } from '../../syntax/cursor';
import { readExpression } from '../../syntax/expression';
import { is } from '../../syntax/token';
import { quote } from '../../wording';
import type { CheckScope } from './check-syntax';

/** A register, or `bytes` bytes of memory. */
export type Marked = NamedLocation & SourceLine & { readonly bytes: number };

export type Secret = Marked & {
  /** What each of its words holds in the second run, if the file says. */
  readonly other?: number;
};

export interface Secrecy {
  readonly secrets: readonly Secret[];
  readonly publics: readonly Marked[];
}

const MAX_MARKS = 256;
const MAX_MARKED_BYTES = 64 * 1024;

function readMarked(cursor: Cursor, scope: CheckScope, from: SourceLine): Marked {
  const token = cursor.peek()!;
  const label = is(cursor.peek(1), ':') ? undefined : scope.labels.find(({ name }) => name === token.text);
  if (label !== undefined && label.size > 0) {
    if (label.size > MAX_MARKED_BYTES) {
      throw errors.limit(token, `${quote(label.name)} has ${label.size} bytes; the limit is ${MAX_MARKED_BYTES}.`);
    }
    return { kind: 'memory', address: label.address, name: cursor.next().text, bytes: label.size, ...from };
  }
  const location = readLocation(cursor, scope);
  if (location.kind === 'register' && location.register === GPR.zero)
    throw errors.register(token, '$zero is always 0.');
  return { ...location, bytes: 4, ...from };
}

function overlap(a: Marked, b: Marked): boolean {
  if (a.kind === 'register') return b.kind === 'register' && a.core === b.core && a.register === b.register;
  return b.kind === 'memory' && a.address < b.address + b.bytes && b.address < a.address + a.bytes;
}

export function readSecrecy(scope: CheckScope): Secrecy {
  const secrets: Secret[] = [];
  const publics: Marked[] = [];
  scope.each(({ name, head, rest, from }) => {
    for (const cursor = new Cursor(rest, head); !cursor.atEnd; cursor.accept(',')) {
      const at = cursor.peek()!;
      const marks = [...secrets, ...publics];
      if (marks.length === MAX_MARKS) throw errors.limit(at, `At most ${MAX_MARKS} locations can be marked.`);
      const marked = readMarked(cursor, scope, lineOf(from));
      const earlier = marks.find((mark) => overlap(mark, marked));
      if (earlier) throw errors.duplicate(at, ['Line ', earlier, ` has marked ${quote(earlier.name)} already.`]);
      if (name === '.public') publics.push(marked);
      else secrets.push(cursor.accept('=') ? { ...marked, other: scope.word(readExpression(cursor)) } : marked);
    }
  });
  return { secrets, publics };
}
