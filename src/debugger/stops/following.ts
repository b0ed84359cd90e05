// Breakpoints through edits of the text. One whose line is deleted waits, since an undo or a paste may bring the line back.
import { checksumOf } from './checksum';
import type { Breakpoint } from './stops';

interface Followed {
  breakpoint: Breakpoint;
  /** Its line is gone. */
  isWaiting: boolean;
  /** What its line last said, and how many lines that said the same were cut just before it. */
  text: string;
  twins: number;
  /** Where it was in each earlier text, by checksum. */
  readonly lines: Map<number, number>;
}

const MAX_REMEMBERED_TEXTS = 2000;
const MAX_WAITING = 200;

/** The lines that an edit replaced and those that replaced them, trimmed, after `head` lines that it left alone. */
interface Change {
  readonly head: number;
  readonly old: readonly string[];
  readonly changed: readonly string[];
}

function changeBetween(before: readonly string[], after: readonly string[]): Change {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const middle = (lines: readonly string[]): string[] =>
    lines.slice(head, lines.length - tail).map((text) => text.trim());
  return { head, old: middle(before), changed: middle(after) };
}

const indexesOf = (text: string, lines: readonly string[]): number[] =>
  lines.flatMap((other, i) => (other === text ? i : []));

/** Where a line is after an edit; undefined if it was deleted. Lines count from 1. */
function followLine({ head, old, changed }: Change, line: number): number | undefined {
  const index = line - 1 - head;
  if (index < 0) return line;
  if (index >= old.length) return line + changed.length - old.length;
  const text = old[index]!;
  // Among lines with the same text, the nth stays the nth.
  const twins = indexesOf(text, changed);
  const same = twins[indexesOf(text, old).indexOf(index)] ?? twins.at(-1);
  if (same !== undefined) return head + same + 1;
  if (old.length === changed.length) return line;
  // It was split, or joined to another.
  const related = changed.findIndex((other) => other !== '' && (other.includes(text) || text.startsWith(other)));
  return related < 0 ? undefined : head + related + 1;
}

/** Where an edit has added a line that says what the breakpoint's did. */
function pastedLine({ head, old, changed }: Change, { text, twins }: Followed): number | undefined {
  const found = text === '' ? [] : indexesOf(text, changed);
  return found.length > indexesOf(text, old).length ? head + (found[twins] ?? found.at(-1)!) + 1 : undefined;
}

/** For one document. */
export class BreakpointFollower {
  private followed: Followed[] = [];

  get hasAny(): boolean {
    return this.followed.length > 0;
  }

  /** Takes the breakpoints as they are in `former`, and gives them as they are in `source`. */
  follow(breakpoints: readonly Breakpoint[], former: string, source: string): Breakpoint[] {
    const [before, after] = [former, source].map((text) => text.split(/\r\n|\r|\n/)) as [string[], string[]];
    const [was, now] = [checksumOf(former), checksumOf(source)];
    const change = changeBetween(before, after);
    const taken = new Set<number>();
    this.followed = this.withUsersChanges(breakpoints);
    for (const each of this.followed) {
      const from = each.isWaiting ? undefined : each.breakpoint.line;
      const text = from === undefined ? '' : (before[from - 1]?.trim() ?? '');
      if (from !== undefined) remember(each.lines, was, from);
      if (text !== '') {
        each.text = text;
        each.twins = Math.max(indexesOf(text, change.old).indexOf(from! - 1 - change.head), 0);
      }
      const line =
        each.lines.get(now) ??
        (text === '' ? pastedLine(change, each) : undefined) ??
        (from && followLine(change, from));
      each.isWaiting = line === undefined || taken.has(line);
      if (each.isWaiting) continue;
      taken.add(line!);
      each.breakpoint = { ...each.breakpoint, line: line! };
    }
    return this.followed
      .flatMap(({ breakpoint, isWaiting }) => (isWaiting ? [] : breakpoint))
      .sort((a, b) => a.line - b.line);
  }

  /** Since the last edit, the user may have set, changed and removed some. */
  private withUsersChanges(breakpoints: readonly Breakpoint[]): Followed[] {
    const present = breakpoints.map((breakpoint) => {
      const known = this.followed.find((each) => !each.isWaiting && each.breakpoint.line === breakpoint.line);
      return { isWaiting: false, text: '', twins: 0, lines: new Map<number, number>(), ...known, breakpoint };
    });
    return [...present, ...this.followed.filter(({ isWaiting }) => isWaiting).slice(0, MAX_WAITING)];
  }
}

function remember(lines: Map<number, number>, checksum: number, line: number): void {
  lines.delete(checksum);
  lines.set(checksum, line);
  if (lines.size > MAX_REMEMBERED_TEXTS) lines.delete(lines.keys().next().value!);
}
