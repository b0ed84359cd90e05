import { expect, it } from 'vitest';
import { finished, pastOf } from '../../testing/past';
import { loadCompiler } from '../../toolchain/front-ends';
import { CELL } from '../../machine/footprint/cells';
import { parseSchedule } from '../schedule/schedule';
import { variablesIn } from './cell-names';
import { compareBranches } from './compare';
import { originOf } from './origin';

await loadCompiler();

const SOURCE = `int main() {
  int cells[2];
  int total = 0;
  for (int i = 0; i < 1000; i++) {
    total += i;
    cells[1] = total;
  }
  return cells[1];
}`;

it('names the variables that a value came from, not their registers', () => {
  const { session, ask } = pastOf(SOURCE, 'fair1*200');
  const [register] = [...variablesIn(session.machine.cores[0], session.names)].find(([, name]) => name === 'total');
  const { subject, writer } = ask(originOf, { cell: CELL.register(0, register) }, 200);
  expect(subject.name).toBe('total');
  expect(writer.title).toBe(`Core 0 sets total to ${subject.value}`);
  expect(writer.reads.map(({ name }) => name).sort()).toEqual(['i', 'total']);
  expect(writer.writes.map(({ name }) => name)).toContain('total');
});

it('compares two runs by their variables', () => {
  const { scratch } = pastOf(SOURCE, 'fair1*200');
  const { differences, sides } = finished(compareBranches(scratch, ['fair1*200', 'fair1*300'].map(parseSchedule)));
  const names = differences.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['total', 'i', 'main.cells[1]']));
  expect(sides[1].steps.map(({ title }) => title).join()).toContain('sets total to');
  expect(names.join()).not.toContain('$');
});
