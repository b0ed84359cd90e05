import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ruleNote, ruleTitle } from './rule-titles';

/** The ids in the first column of a page's tables of rules. */
function rulesIn(page) {
  const tables = readFileSync(`docs/${page}.md`, 'utf8').match(/^\| Rule .*\n(?:\|.*\n)+/gm);
  const cells = tables.flatMap((table) => table.match(/^\|[^|]*/gm));
  return cells.flatMap((cell) => cell.match(/(?<=`)[A-Z][\w-]+(?=`)/g) ?? []);
}

it.each([
  ['ownership', 'ownership'],
  ['isolation', 'isolation'],
  ['checks', 'conditions'],
  ['devices', 'warnings'],
  ['kernel', 'shadow-tables'],
])('every rule of %s.md has a title in words', (page, kind) => {
  const rules = rulesIn(page);
  expect(rules.length).toBeGreaterThan(5);
  expect(rules.filter((rule) => ruleTitle({ kind, rule }) === rule)).toEqual([]);
});

it("keeps the paper's term, and says what it stands for", () => {
  expect(ruleNote({ kind: 'ownership', rule: 'NR' })).toBe('Rule NR (non-volatile read).');
  expect(ruleNote({ kind: 'isolation', rule: 'DEVICE', premise: true })).toMatch(/^Premise DEVICE: without it/);
});
