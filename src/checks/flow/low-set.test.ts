import { expect, it } from 'vitest';
import { deriveLowSet } from './low-set';

const namesIn = ({ low }) => low.map(({ name }) => name);
const L1 = ['the GPRs', 'sr[1]', 'sr[7]', 'pto[31:12]', 'asid[5:0]', 'pending interrupts'];

it('L1: user code learns two bits of sr, and nothing of the exception registers', () => {
  const result = deriveLowSet({ isa: 'strict' });
  expect(namesIn(result)).toEqual(L1);
  expect(result.high).toEqual(expect.arrayContaining(['epc', 'esr', 'eca', 'edata', 'hi', 'lo']));
  expect(result.low[2].witness).toMatchObject({ step: expect.stringMatching(/^(add|addi|sub) /), effect: 'pc' });
});

it('L2: eret in user mode gives away the exception registers', () => {
  const added = namesIn(deriveLowSet({ flaw: 'user-eret' })).filter((name) => !L1.includes(name));
  expect(added).toEqual(['esr[1]', 'esr[7]', 'epc', 'emode[0]', 'hi', 'lo']);
});

it('L2: movs2g in user mode gives away every SPR', () => {
  expect(deriveLowSet({ flaw: 'user-movs2g' }).high).toEqual([]);
});
