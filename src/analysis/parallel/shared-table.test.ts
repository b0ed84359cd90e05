import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ABSENT, SCC_KIND, Visited } from '../search/visited';
import { SharedTable } from './shared-table';

const KINDS = Object.values(SCC_KIND);
const hashOf = (state: number) => [Math.imul(state + 1, 0x9e3779b1), Math.imul(state + 1, 0x85ebca6b) << 2] as const;

it('threads keep every state while they move to larger tables at different moments', () => {
  const states = 300_000;
  const buffer = SharedTable.allocate(3_000_000)!;
  const [busy, slow] = [new SharedTable(buffer, 0), new SharedTable(buffer, 1)];
  const closerOf = (state: number) => (state % 1000 === 0 ? slow : busy);
  for (let state = 0; state < states; state++) closerOf(state).add(...hashOf(state), KINDS[state % 3]);
  slow.growIfCrowded();
  for (const table of [busy, slow, new SharedTable(buffer, 2)]) {
    let wrong = 0;
    for (let state = 0; state < states; state++) if (table.kindOf(...hashOf(state)) !== KINDS[state % 3]) wrong++;
    expect([wrong, table.size, table.kindOf(...hashOf(states))]).toEqual([0, states, ABSENT]);
  }
});

it('a table that hands its closed states to the shared one answers like one that keeps them', () => {
  // Hashes that collide in their low bits make long chains of probes.
  const crowded = (state: number) => [(state << 12) | (state % 5), state << 2] as const;
  const rounds = fc.array(fc.tuple(fc.nat(300), fc.nat(150), fc.constantFrom(...KINDS)), {
    minLength: 1,
    maxLength: 6,
  });
  fc.assert(
    fc.property(rounds, fc.nat(3), (script, sharesAt) => {
      const tables = [new Visited(), new Visited()];
      let open = 0;
      script.forEach(([added, closed, kind], round) => {
        if (round === sharesAt) tables[1].share(new SharedTable(SharedTable.allocate(1000)!, 0));
        open = Math.max(0, open + added - closed);
        const [kept, handed] = tables.map((table) => {
          for (let i = 0; i < added && table.reserve(); i++) table.add(...crowded(table.size));
          table.close(open, kind);
          return Array.from({ length: table.size + 5 }, (_, state) => table.markOf(...crowded(state)));
        });
        expect(handed).toEqual(kept);
      });
    }),
    { numRuns: 30, unbiased: true },
  );
});
