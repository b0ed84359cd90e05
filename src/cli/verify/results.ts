// What `verify` says about a hand-in: a line, a row of a table, or JSON.
import type { AttemptRecord } from '../../debugger';
import type { PreparedLesson, Verdict } from '../../lessons';
import { lineName } from '../../toolchain';
import { EXIT, type ExitStatus } from '../exit';

export type Result = Omit<Verdict, 'status'> &
  Pick<AttemptRecord, 'helped' | 'hints'> & { readonly status: Verdict['status'] | 'unreadable' };

export interface Judged {
  readonly name: string;
  readonly result: Result;
}

export const STATUSES: Readonly<Record<Result['status'], readonly [word: string, exit: ExitStatus]>> = {
  won: ['pass', EXIT.done],
  open: ['fail', EXIT.violation],
  refused: ['fail', EXIT.violation],
  unreadable: ['unreadable', EXIT.badInput],
  undecided: ['undecided', EXIT.limit],
};

/** A student's text must not be able to forge a line of the results. */
export const oneLine = (text: string): string => text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '?');

function remarkOn({ status, reason, line, file = '', helped }: Result): string | undefined {
  if (status === 'won') return helped ? 'The page showed the answer.' : undefined;
  return reason && `${line ? `${lineName({ file, line })}: ` : ''}${reason}`;
}

export function lineOf({ name, result }: Judged): string {
  const remark = remarkOn(result);
  return oneLine(`${name}: ${STATUSES[result.status][0]}${remark ? `: ${remark}` : ''}`);
}

const passesIn = ({ cases = [] }: Result): number => cases.filter(({ passed }) => passed).length;

/** `file` is the hand-in, so the file of `line` within a project is `lineFile`. */
export function jsonOf({ name, result }: Judged, { goals, cases }: PreparedLesson): string {
  const score = cases.length > 0 ? { casesPassed: passesIn(result), casesTotal: cases.length } : {};
  const fields = { ...result, file: name, lineFile: result.file, laidOver: undefined, goals: goals.length, ...score };
  return JSON.stringify(Object.assign({ file: name, passed: result.status === 'won' }, fields));
}

/** A row for each hand-in and a column for each case, and below them the cases' titles. */
export function tableOf(all: readonly Judged[], { cases }: PreparedLesson): string[] {
  const rows = [
    ['Hand-in', 'Result', 'Cases', ...cases.map((_, index) => `${index + 1}`), 'Remark'],
    ...all.map(({ name, result }) => [
      oneLine(name),
      STATUSES[result.status][0],
      `${passesIn(result)}/${cases.length}`,
      ...cases.map((_, index) => (result.cases ? (result.cases[index]!.passed ? '+' : '-') : '')),
      oneLine(remarkOn(result) ?? ''),
    ]),
  ];
  const widths = rows[0]!.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]!.length), 0));
  const legend = cases.map(({ title, isSecret }, index) => {
    const passes = all.filter(({ result }) => result.cases?.[index]!.passed).length;
    return `Case ${index + 1}: ${title}${isSecret ? ' (secret)' : ''}: ${passes} of ${all.length} passed`;
  });
  const cellsOf = (row: string[]): string[] => row.map((cell, column) => cell.padEnd(widths[column]!));
  return [...rows.map((row) => cellsOf(row).join('  ').trimEnd()), '', ...legend];
}
