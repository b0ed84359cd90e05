import { expect, it } from 'vitest';
import { built } from '../../testing/toolchain';
import { valuesText } from './wording';

it('shows the observed values without searching the list for each', () => {
  const count = 300;
  const program = built(`.observe ${Array.from({ length: count }, (_, i) => `[${4 * i}]`).join()}`);
  let reads = 0;
  const observed = new Proxy(program.observed, { get: (list, key) => (reads++, list[key]) });
  const values = Object.fromEntries(program.observed.map(({ name }) => [name, 1]));
  expect(valuesText({ ...program, observed }, values)).toContain('[1196] = 1');
  expect(reads).toBeLessThan(3 * count);
});
