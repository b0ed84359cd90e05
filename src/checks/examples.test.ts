import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fix } from '../analysis/fix/fix';
import { sample } from '../analysis/sample';
import { finish } from '../analysis/task';
import { judged } from '../testing/check-helpers';
import { programOf, workspace } from '../testing/explore-helpers';

const example = (name) => readFileSync(`public/examples/${name}.s`, 'utf8');

// The change, where there is one, is what the example's own text suggests.
it.each([
  ['ghost-counter', 'holds', ['    mfence\n', ''], 'violated ASSERT'],
  ['ghost-lost-update', 'violated ASSERT'],
  ['ownership-lock', 'holds'],
  ['ownership-unfenced', 'violated DIRTY', [/ {4}lw/g, 'mfence; lw'], 'holds'],
  ['race-free-flag', 'holds', ['    .volatile\n', ''], 'violated RACE'],
  ['race-early-unlock', 'violated RACE', [/(.*\$zero, lock\n)(.*\n)/, '$2$1'], 'holds'],
  ['conditions-remap', 'holds'],
  ['conditions-stale', 'violated STALE', ['    eret', 'mfence; eret'], 'holds'],
  ['coherence-kept', 'holds'],
  ['coherence-lost', 'violated MIXED', ['uwadc', 'uwad'], 'holds'],
])('%s: %s', (name, verdict, change?, changed?) => {
  expect(judged(example(name))).toBe(verdict);
  if (change) expect(judged(example(name).replace(...change))).toBe(changed);
});

it('finds the fences whichever check is on', () => {
  const fenceLines = (source) => finish(fix({ source, program: programOf(source) }, { workspace })).fences?.length;
  expect(fenceLines(example('ownership-unfenced'))).toBe(2);
  expect(fenceLines(example('ghost-counter').replace('    mfence\n', ''))).toBe(1);
});

it('never says "holds" of random runs', () => {
  const verdict = (source) => finish(sample(programOf(source), { runs: 5, workspace })).checks[0].verdict;
  const sources = [example('ownership-lock'), example('ownership-unfenced'), '.check ownership; lw $t0, UART.LSR'];
  expect(sources.map(verdict)).toEqual(['held', 'violated', 'premise-broken']);
});
