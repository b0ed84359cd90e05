import { expect, it } from 'vitest';
import { explore } from '../../../analysis/explore';
import { compareWithSc } from '../../../analysis/queries/compare-with-sc';
import { finish } from '../../../analysis/task';
import { parseSchedule } from '../../../debugger/schedule/schedule';
import { STORE_BUFFERING } from '../../../testing/explore-helpers';
import { build } from '../../../toolchain/build';
import { asidesOf, cappedColumns, cappedRows, rowsOf } from '../rows';
import { extentText, verifiedText } from './verdict';

const program = build(STORE_BUFFERING).program!;
const whole = finish(compareWithSc(program));
const RUNNING = { isFinal: false, violations: [], met: [], recent: [] };

it('rules nothing out on an incomplete search, or before the search has answered', () => {
  const cut = { ...whole.exploration, complete: false, outcomes: whole.exploration.outcomes.slice(0, 1) };
  const reaches = (ahead) => rowsOf(program, whole, ahead, RUNNING).outcomes.map(({ reach }) => reach);
  expect(reaches(cut)).toEqual(['reachable', 'unknown', 'unknown', 'unknown']);
  expect(reaches(undefined)).toEqual(['pending', 'pending', 'pending', 'pending']);
});

it('marks the outcome of a finished run, and rules out the others', () => {
  const ahead = finish(explore(program, { from: parseSchedule(whole.exploration.outcomes[1]!.schedule!) }));
  const { outcomes } = rowsOf(program, whole, ahead, { ...RUNNING, isFinal: true });
  expect(outcomes.map(({ reach }) => reach)).toEqual(['ruled-out', 'reached', 'ruled-out', 'ruled-out']);
});

it('adds what only the search from here has found, without judging it under SC', () => {
  const empty = { ...whole, exploration: { ...whole.exploration, outcomes: [] }, underSc: {} };
  const { outcomes } = rowsOf(program, empty, whole.exploration, RUNNING);
  expect(outcomes.map(({ underSc }) => underSc)).toEqual(['unknown', 'unknown', 'unknown', 'unknown']);
});

it('tells apart the violations of one line', () => {
  const at = (line, message, other?) => ({
    kind: 'races',
    line,
    message,
    related: [{ label: '', line: other }],
    key: `${line} ${message} ${other}`,
  });
  const asides = (...violations) => [...asidesOf(violations).values()];
  expect(asides(at(1, 'Core 0'), at(2, 'Core 0'), at(1, 'Core 1'))).toEqual(['core 0', 'core 1']);
  expect(asides(at(1, 'Core 0', 5), at(1, 'Core 0', 7))).toEqual(['with line 5', 'with line 7']);
  expect(asides(at(1, 'DMA'), at(1, 'Core 0'))).toEqual(['case 1', 'case 2']);
});

it('keeps the rows and columns that matter when it must cut', () => {
  const rows = ['yes', 'yes', 'no', 'yes'].map((underSc, b) => ({
    finding: { key: String(b), values: { a: 7, b, c: 7 } },
    underSc,
    reach: b === 3 ? 'reached' : 'ruled-out',
  }));
  expect(cappedRows(program, rows, 2).map(({ finding }) => finding.key)).toEqual(['2', '3']);
  expect(cappedColumns(rows, 1)).toEqual(['b']);
  expect(cappedColumns(rows, 2)).toEqual(['a', 'b']);
});

it('verifies only after a complete search, and not when no run ends', () => {
  const counting = build('li $t0, 1\nhalt\n.forall 0:$t0 = 1').program!;
  const exploration = finish(explore(counting));
  const cut = { ...exploration, complete: false, limit: 'states' as const };
  expect(verifiedText(counting, exploration)).toBe('Every run ends with 0:$t0 = 1.');
  expect(verifiedText(counting, cut)).toBeUndefined();
  expect(verifiedText(counting, { ...exploration, outcomes: [] })).toBeUndefined();
  expect(extentText(cut)).toContain('incomplete');
});
