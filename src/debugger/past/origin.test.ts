import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GPR_NAMES, PC } from '../../machine/isa/registers';
import { stateOf } from '../../testing/machines';
import { isQuick, pastOf, STORE_BUFFERING } from '../../testing/past';
import { anyPrograms } from '../../testing/random-programs';
import { CELL } from '../../machine/footprint/cells';
import { originOf } from './origin';
import { Replay } from './replay';

const register = (core, name) => ({ cell: CELL.register(core, GPR_NAMES.indexOf(name)) });

/** Follows the first value that each step read. */
function chainOf({ ask, session }, subject) {
  const links = [];
  for (let position = session.history.position; subject;) {
    const { subject: named, writer } = ask(originOf, subject, position);
    links.push(`${named.name} = ${named.value}: ${writer?.number ?? 'initial'}`);
    subject = writer?.reads[0];
    position = writer?.number - 1;
  }
  return links;
}

it('leads from a register through load, drain and store, and leaves the session alone', () => {
  const past = pastOf(STORE_BUFFERING, 'core0*3 sb0 core1*3');
  const before = stateOf(past.session.machine);
  expect(chainOf(past, register(1, 't1'))).toEqual([
    "core 1's $t1 = 1: 7",
    'x = 1: 4',
    'x in buffer 0 = 1: 2',
    "core 0's $t0 = 1: 1",
  ]);
  expect(chainOf(past, register(0, 't1'))).toEqual(["core 0's $t1 = 0: 3", 'y = 0: initial']);
  expect(chainOf(past, { cell: CELL.register(0, PC) })[0]).toMatch(/: 3$/);
  expect(stateOf(past.session.machine)).toBe(before);
});

const TWICE =
  '.data\nx: .word 0\n.text\nsw $t0, 0($s0); sw $t1, 0($s0); lw $t2, 0($s0)\n.init 0:$s0 = x, 0:$t0 = 5, 0:$t1 = 6';

it('tells apart two buffered stores to one word', () => {
  const past = pastOf(TWICE, 'core0*3 sb0');
  const x = past.address('x');
  expect(chainOf(past, { cell: CELL.memory(x) })).toEqual(['x = 5: 4', 'x in buffer 0 = 5: 1', '$t0 = 5: initial']);
  expect(chainOf(past, register(0, 't2'))).toEqual(['$t2 = 6: 3', 'x in buffer 0 = 6: 2', '$t1 = 6: initial']);
});

it('follows single bytes, and edits by hand', () => {
  const source =
    '.machine memory=sc\n.data\nx: .word 0\n.text\nsb $t0, 1($s0); sb $t1, 2($s0); lb $t2, 1($s0)\n.init 0:$s0 = x, 0:$t0 = 5';
  const past = pastOf(source, 'set:0:t0=0x9 core0*2 set-byte:0x10010003=0x1 core0');
  expect(chainOf(past, register(0, 't2'))).toEqual(['$t2 = 9: 5', 'the byte x+1 = 9: 2', '$t0 = 9: 1']);
  const { writer, remainder } = past.ask(originOf, { cell: CELL.memory(past.address('x')) }, 5);
  expect([writer.number, remainder.lanes]).toEqual([4, 0xffffff]);
});

it('finds a write long ago, even of the value that was there, while another query takes turns with it', () => {
  const source =
    '.data\nx: .word 0\n.text\nsw $0, 0($s0)\nloop: addiu $t0, $t0, 1; sw $t0, 0($gp); j loop\n.init 0:$s0 = x';
  const { scratch, address } = pastOf(source, 'fair1*30000');
  const works = [{ cell: CELL.memory(address('x')) }, register(0, 's5')].map((subject) =>
    originOf(new Replay(scratch), subject, 30_000),
  );
  const origins = [];
  while (!origins[0] || !origins[1]) {
    // As in the Worker, a turn is many pauses long.
    works.forEach((work, index) => {
      for (let left = 40; left > 0 && !origins[index]; left--) origins[index] = work.next().value;
    });
  }
  expect(origins.map(({ writer }) => writer?.number)).toEqual([2, undefined]);
});

it('agrees with the footprints of all the steps', () => {
  fc.assert(
    fc.property(anyPrograms.filter(isQuick), fc.nat(99), (source, seed) => {
      const { session, ask } = pastOf(source);
      session.history.player.run('random1', seed, 60);
      session.history.rewind(0);
      session.history.seek(Infinity);
      const { recent, position } = session.history;
      for (const cell of new Set(recent.flatMap(({ reads, writes }) => [...reads, ...writes]))) {
        const { writer } = ask(originOf, { cell }, position);
        expect(writer?.number ?? 0, cell).toBe(recent.findLastIndex(({ writes }) => writes.includes(cell)) + 1);
      }
    }),
    { numRuns: 15 },
  );
});

it('finds rare writes in a loop that has been compiled', () => {
  const past = pastOf(
    `.data
     x: .word 0
     .text
     outer: li $t0, 1000
     inner: addiu $t0, $t0, -1; sw $t0, 0($gp); bnez $t0, inner
            move $t5, $t0; sw $0, 0($s0); j outer
     .init 0:$s0 = x`,
    'fair1*400000',
  );
  // A round has 4,005 steps, and ends with move, store, drain and jump.
  const writerOf = (subject) => past.ask(originOf, subject, 99 * 4005 + 3900).writer.number;
  expect(writerOf(register(0, 't5'))).toBe(99 * 4005 - 3);
  expect(writerOf({ cell: CELL.memory(past.address('x')) })).toBe(99 * 4005 - 1);
});
