// Schedules and their text: `core0*3 sb0 input:42%0A fair1*5000`.
import { formatDiskImage, parseDiskImage } from './disk-image';
import { formatSetMove, parseSetMove, type SetMove } from './set-move';

const SCHEDULER_NAMES = ['fair1', 'random1', 'solo1'] as const;
export type SchedulerName = (typeof SCHEDULER_NAMES)[number];

/** One word of a schedule. `count` is how many steps it stands for. */
export type Move =
  | { readonly kind: 'step'; readonly name: string; readonly count: number }
  | { readonly kind: 'stretch'; readonly scheduler: SchedulerName; readonly seed: number; readonly count: number }
  | SuppliedMove;

/** What a person brings to the machine from outside. */
export type SuppliedMove =
  /** A key goes to the keyboard at 0xFFFF0000, and is one byte. */
  | { readonly kind: 'input' | 'key'; readonly bytes: Uint8Array; readonly count: 1 }
  | { readonly kind: 'eof'; readonly count: 1 }
  | { readonly kind: 'disk-image'; readonly bytes: Uint8Array; readonly count: 1 }
  | SetMove;

export const isSupplied = (move: Move): move is SuppliedMove => move.kind !== 'step' && move.kind !== 'stretch';

export type Schedule = readonly Move[];

export const MAX_SCHEDULE_WORDS = 1_000_000;
export const MAX_SCHEDULE_STEPS = 1e12;
export const MAX_SEED = 0xffffffff;

export class ScheduleError extends Error {
  /** `index` counts words from 0. */
  constructor(index: number, word: string, problem: string) {
    super(`word ${index + 1} of the schedule, "${word.length > 60 ? `${word.slice(0, 60)}...` : word}": ${problem}`);
  }
}

export const lengthOf = (schedule: Schedule): number => schedule.reduce((sum, move) => sum + move.count, 0);

export function parseSchedule(text: string): Move[] {
  const schedule: Move[] = [];
  let steps = 0;
  for (const [word] of text.matchAll(/\S+/g)) {
    const index = schedule.length;
    const move = index < MAX_SCHEDULE_WORDS ? parseMove(word) : `a schedule has at most ${MAX_SCHEDULE_WORDS} words`;
    if (typeof move === 'string') throw new ScheduleError(index, word, move);
    steps += move.count;
    if (steps > MAX_SCHEDULE_STEPS)
      throw new ScheduleError(index, word, `a schedule has at most ${MAX_SCHEDULE_STEPS} steps`);
    schedule.push(move);
  }
  return schedule;
}

/** A string is the reason why the word is no move. */
function parseMove(word: string): Move | string {
  if (word === 'eof') return { kind: 'eof', count: 1 };
  if (word.startsWith('input:')) return parseBytes('input', word.slice('input:'.length));
  if (word.startsWith('key:')) return parseBytes('key', word.slice('key:'.length));
  if (word.startsWith('disk-image:')) return parseDiskImage(word.slice('disk-image:'.length));
  const set = parseSetMove(word);
  if (set !== undefined) return set;
  const [, name, head = '', choice, repeat = '1'] = /^(([a-z]+\d*)(?::([\w=,.-]+))?)(?:\*(.*))?$/.exec(word) ?? [];
  if (name === undefined) return 'expected a step such as core0, sb1*2 or fair1*100';
  const count = Number(repeat);
  if (!/^\d+$/.test(repeat) || count === 0) return 'the count after * must be a whole number from 1 up';
  const scheduler = SCHEDULER_NAMES.find((known) => known === head);
  if (scheduler === undefined) return { kind: 'step', name, count };
  if (!/^\d+$/.test(choice ?? '0') || Number(choice) > MAX_SEED)
    return `the seed must be a number from 0 to ${MAX_SEED}`;
  return { kind: 'stretch', scheduler, seed: Number(choice ?? 0), count };
}

const PERCENT = 0x25;

function parseBytes(kind: 'input' | 'key', text: string): Move | string {
  if (/%(?![0-9a-f]{2})/i.test(text)) return '% must be followed by two hexadecimal digits';
  const raw = new TextEncoder().encode(text);
  const bytes: number[] = [];
  for (let i = 0; i < raw.length; i++) {
    bytes.push(raw[i] === PERCENT ? parseInt(String.fromCharCode(raw[++i]!, raw[++i]!), 16) : raw[i]!);
  }
  if (kind === 'key' && bytes.length !== 1) return 'a key is one byte';
  return { kind, bytes: Uint8Array.from(bytes), count: 1 };
}

function escapeByte(byte: number): string {
  const character = String.fromCharCode(byte);
  return /[\w.,+-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
}

export function formatMove(move: Move): string {
  if (move.kind === 'eof') return 'eof';
  if (move.kind === 'set') return formatSetMove(move);
  if (move.kind === 'disk-image') return `disk-image:${formatDiskImage(move.bytes)}`;
  if (isSupplied(move)) return `${move.kind}:${Array.from(move.bytes, escapeByte).join('')}`;
  const name = move.kind === 'step' ? move.name : move.seed === 0 ? move.scheduler : `${move.scheduler}:${move.seed}`;
  return move.count === 1 ? name : `${name}*${move.count}`;
}

export const formatSchedule = (schedule: Schedule): string => schedule.map(formatMove).join(' ');

/** Adds a named step, as a repeat if the last word is the same. */
export function appendStep(schedule: Move[], name: string): void {
  const last = schedule.at(-1);
  if (last?.kind === 'step' && last.name === name) schedule[schedule.length - 1] = { ...last, count: last.count + 1 };
  else schedule.push({ kind: 'step', name, count: 1 });
}
