import { expect, it } from 'vitest';
import { MAX_CORES } from '../config';
import { ALL_RIGHTS, ASID_MASK, LOAD_RIGHTS } from '../mmu/page-table';
import { CELL, coreOfCell, deviceOfCell, indexOfCell, kindOfCell } from './cells';

const partsOf = (cell) => [kindOfCell(cell), coreOfCell(cell), indexOfCell(cell)];

it('gives back the parts of a cell, even the largest', () => {
  const last = MAX_CORES - 1;
  expect(partsOf(CELL.memory(0xffffffff))).toEqual(['memory', 0, -4]);
  expect(partsOf(CELL.entry(last, 1e9, -1))).toEqual(['entry', last, -1]);
  expect(partsOf(CELL.set(last, 4095))).toEqual(['set', last, 4095]);
  expect(deviceOfCell(CELL.device('uart'))).toBe('uart');
});

it('tells apart walks that differ in any one field', () => {
  const walk = { page: 0xfffff, asid: ASID_MASK, level: 0, base: 0x10000, rights: ALL_RIGHTS, uncached: false };
  const changes = [
    ...[{}, { page: 0x7ffff }, { asid: 62 }, { level: 1 }, { level: 2 }],
    ...[{ base: 0x20000 }, { rights: LOAD_RIGHTS }, { uncached: true }],
  ];
  expect(new Set(changes.map((change) => CELL.walk(0, { ...walk, ...change }))).size).toBe(changes.length);
});
