import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boot } from '../../testing/machines';
import { CodeMap, UNKNOWN } from './code-map';
import { ControlFlow } from './control-flow';
import { Premises } from './premises';

function flowOf(source) {
  const { program, machine } = boot(source);
  const premises = new Premises(program, 'all');
  const code = new CodeMap(program, machine, premises);
  return { code, flow: new ControlFlow(code, premises, machine.host !== undefined) };
}

it('solves a chain of backward jumps with a few updates of each node', () => {
  const length = 500;
  const { code, flow } = flowOf(`l0: halt\n${Array.from({ length }, (_, i) => `l${i + 1}: j l${i}`).join('\n')}`);
  const halts = new Set([code.indexOf(0x400000)]);
  let updates = 0;
  flow.untilStable((node) => {
    updates++;
    return !halts.has(node) && flow.successors[node].some((next) => halts.has(next)) && Boolean(halts.add(node));
  });
  expect(halts.size).toBe(length + 1);
  expect(updates).toBeLessThan(3 * length);
});

it('bounds exactly the instructions that each one leads to', () => {
  const kind = fc.constantFrom('nop', 'halt', 'j @', 'bnez $t0, @', 'jal @', 'jr $ra', 'jr $t0', 'lw $t0, 0($0)');
  fc.assert(
    fc.property(fc.array(fc.tuple(kind, fc.nat()), { minLength: 1 }), fc.boolean(), (lines, hasKernel) => {
      const text = lines.map(([line, target], i) => `l${i}: ${line.replace('@', `l${target % lines.length}`)}`);
      const { flow } = flowOf([hasKernel ? '.ktext 0' : '', ...text].join('\n'));
      for (let start = 0; start < flow.anywhere; start++) {
        const reached = new Set([start]);
        for (const node of reached)
          for (const next of [...flow.successors[node], flow.handlers[node]]) if (next !== UNKNOWN) reached.add(next);
        reached.delete(flow.anywhere + 1);
        if (reached.has(flow.anywhere)) reached.add(0);
        expect([flow.firstReached[start], flow.lastReached[start]]).toEqual([
          Math.min(...reached),
          Math.max(...reached),
        ]);
      }
    }),
  );
});

it('finds instructions in scattered blocks, on both sides of the sign bit', () => {
  const blocks = [0x1000, 0x400100, 0x7fff0000, 0x80000000, 0x90000000];
  const { code } = flowOf(blocks.map((address) => `.text ${address}\nnop\nhalt`).join('\n'));
  for (const address of blocks) {
    expect(code.addresses[code.indexOf(address + 4)]).toBe((address + 4) | 0);
    expect(code.indexOf(address - 4)).toBe(UNKNOWN);
  }
});
