import { describe, expect, it } from 'vitest';
import { compiledOutput, interpretedOutput, nativeOutput } from '../../testing/c-helpers';
import { HEADERS, randomC } from '../../testing/random-c';

// C_PROGRAMS=1000 tries more, and C_SANITIZE=1 has GCC confirm that none has undefined behaviour.
const COUNT = Number(process.env.C_PROGRAMS ?? 6);
const FLAGS = process.env.C_SANITIZE ? ['-fsanitize=undefined', '-fno-sanitize-recover'] : [];
const BATCH = 50;
const seeds = Array.from({ length: COUNT }, (_, index) => Number(process.env.SEED ?? 86) * 100_000 + index);
const batches = seeds
  .filter((_, index) => index % BATCH === 0)
  .map((_, index) => [seeds.slice(index * BATCH, (index + 1) * BATCH)]);

const mainFor = (prefixes) => `int main(void) { ${prefixes.map((prefix) => `${prefix}run();`).join(' ')} }`;
const settingsFor = (seed) => (seed % 6 === 0 ? ['isa=strict'] : []);

describe.each(batches)('random programs, batch %#', (batch) => {
  const sources = batch.map((seed) => `${HEADERS}${randomC(seed)}\n${mainFor([''])}`);
  const outputs = new Map();
  const compiled = (index) =>
    outputs.get(index) ?? outputs.set(index, compiledOutput(sources[index], ...settingsFor(batch[index]))).get(index);

  it('print what their native builds print', () => {
    const prefixes = batch.map((seed) => `s${seed}_`);
    const together = [HEADERS, ...batch.map((seed, index) => randomC(seed, prefixes[index])), mainFor(prefixes)];
    const lines = nativeOutput(together.join('\n'), '', FLAGS).split(/(?<=\n)/);
    batch.forEach((seed, index) => expect(compiled(index), `seed ${seed}`).toBe(lines[index]));
  });

  it('print the same when interpreted', () => {
    batch.forEach((seed, index) => expect(interpretedOutput(sources[index]), `seed ${seed}`).toBe(compiled(index)));
  });
});
