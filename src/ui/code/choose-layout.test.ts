import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { freshScenario } from '../../debugger';
import { build } from '../../toolchain/build';
import { loadCompiler } from '../../toolchain/front-ends';
import { layoutFor } from './choose-layout';

await loadCompiler();

const layoutOf = (source, fields = {}, isExample = false) =>
  layoutFor({ ...freshScenario(source), ...fields }, build(source, fields).program, isExample);
const example = (file) => readFileSync(`public/examples/${file}`, 'utf8');

const PLAIN = 'main: li $t0, 1\nhalt';
const TWO_CORES = `.core 0, 1\n${PLAIN}`;
const LONG = `${TWO_CORES}\n${'nop\n'.repeat(120)}`;

it.each([
  ['one core', PLAIN, 'code'],
  ['one core in C', example('search-tree.c'), 'code'],
  ['a mistake', 'main: lii $t0, 1', 'code'],
  ["MARS's keyboard", '.machine platform=mars\nlw $t0, 0xffff0000\nlw $t0, 0xffff0004', 'code'],
  ['a long program for two cores', LONG, 'code'],
  ['two cores', TWO_CORES, 'machine'],
  ['two cores and a mistake', `${TWO_CORES}\nlii`, 'machine'],
  ['settings for the caches', `.machine sets=2\n${PLAIN}`, 'machine'],
  ['a device', example('uart-polling.s'), 'machine'],
  ['page tables', example('conditions-stale.s'), 'machine'],
  ['a litmus test', example('store-buffering.litmus'), 'machine'],
  ['homework', example('write-loop.s'), 'code'],
  ['any other lesson', example('store-buffering.s'), undefined],
])('a program with %s opens in the layout that suits it', (_, source, layout) => {
  expect(layoutOf(source)).toBe(layout);
});

it('a link keeps the layout that it names, and one in the middle of a run the picture that its author saw', () => {
  expect(layoutOf(PLAIN, { layout: 'machine' })).toBe('machine');
  expect(layoutOf(TWO_CORES, { layout: 'code' })).toBe('code');
  expect(layoutOf(PLAIN, { position: 1 })).toBe('machine');
  expect(layoutOf(PLAIN, { position: 1, machine: ['platform=mars'] })).toBe('code');
  expect(layoutOf(example('store-buffering.s'), { layout: 'code' })).toBeUndefined();
});

it('a long example keeps the picture that its text speaks of', () => {
  expect(layoutOf(LONG, {}, true)).toBe('machine');
});
