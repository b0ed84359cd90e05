import { expect, it } from 'vitest';
import { pastOf } from '../../testing/past';
import { latestStep } from './latest-step';

const SPIN = 'spin: addiu $k0, $k0, 1\nsw $k0, 0($gp)\nb spin';

it('finds the last use of a line behind a long run, also one that compiled code made', () => {
  const source = `.data\nx: .word 0\n.align 6\ny: .word 0\n.text\nli $t1, 5000\nagain: lw $t0, x\naddiu $t1, $t1, -1\nbnez $t1, again\n${SPIN}`;
  const { ask, address } = pastOf(source, 'fair1*40000');
  const latest = (label) => ask(latestStep, { type: 'cache', line: address(label), lineBytes: 16 }, 40000);
  expect(latest('x').step).toMatchObject({ number: 19999, title: 'Core 0 loads x' });
  expect(latest('y')).toEqual({});
});

it("finds a core's last interrupt", () => {
  const { ask } = pastOf(`.ktext\n${SPIN}\n.text\n.core 0\nnop\nsyscall`, 'fair1*40000');
  expect(ask(latestStep, { type: 'interrupt', core: 0 }, 40000).step).toMatchObject({ number: 2, brief: 'syscall' });
  expect(ask(latestStep, { type: 'interrupt', core: 0 }, 1)).toEqual({});
});
