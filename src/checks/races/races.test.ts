import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { programOf } from '../../testing/explore-helpers';
import { smallStorage } from '../../testing/machines';
import { Player } from '../../debugger/schedule/player';
import { bootProgram, findingsMet } from '../../debugger/monitors/checks';
import { cores, judged, metOn } from '../../testing/check-helpers';

const checked = (...rest) => cores('.check races', 'd f', ...rest);
const LOCK = 'la $s0, f; 1: li $t0, 0; rmw $t0, $s0, $s1; bnez $t0, 1b';
const UNLOCK = 'sw $zero, f';
const sender = (mark) => `sw $s1, d; ${mark}; sw $s1, f`;
const receiver = (mark) => `1: ${mark}; lw $t0, f; beqz $t0, 1b; lw $t1, d`;

it('shows both accesses, with their lines and steps', () => {
  expect(metOn(checked('sw $s1, d', 'lw $t0, d'), 'core0*3 core1*3')).toMatchObject([
    {
      message: "Core 1 loads d = 0 on line 12, and nothing orders that with core 0's store on line 8.",
      step: 6,
      related: [{ label: "Core 0's store", line: 8, step: 3 }],
    },
  ]);
});

it.each([
  ['two loads', 'holds', 'lw $t0, d', 'lw $t0, d'],
  ['two stores', 'violated RACE', 'sw $s1, d', 'sw $s1, d'],
  ['stores to two bytes of a word', 'holds', 'sb $s1, d', 'sb $s1, d+1'],
  ['a byte and the word around it', 'violated RACE', 'sb $s1, d+3', 'lw $t0, d'],
  ['a message behind a volatile flag', 'holds', sender('.volatile'), receiver('.volatile')],
  ['a message behind a plain flag', 'violated RACE', sender(''), receiver('')],
  ['a flag that only one side marks', 'violated RACE', '.volatile; sw $s1, f', 'lw $t0, f'],
  ['a store after the flag', 'violated RACE', `${sender('.volatile')}; sw $zero, d`, receiver('.volatile')],
  ['fences alone', 'violated RACE', 'sw $s1, d; mfence', 'mfence; lw $t0, d'],
  ['stores under a lock', 'holds', `${LOCK}; sw $s1, d; ${UNLOCK}`, `${LOCK}; sw $s1, d; ${UNLOCK}`],
  ['a load after the unlock', 'violated RACE', `${LOCK}; sw $s1, d; ${UNLOCK}`, `${LOCK}; ${UNLOCK}; lw $t1, d`],
  ['polling under a lock', 'holds', `${LOCK}; sw $s1, d; ${UNLOCK}`, `2: ${LOCK}; lw $t1, d; ${UNLOCK}; beqz $t1, 2b`],
  ['a string that a service prints', 'violated RACE', 'sb $s1, d', 'la $a0, d; li $v0, 4; syscall'],
])('%s: %s', (_, verdict, ...threads) => {
  expect(judged(checked(...threads))).toBe(verdict);
});

it('passes an order on through a third core', () => {
  const relay = '1: .volatile; lw $t0, f; beqz $t0, 1b; .volatile; sw $s1, g';
  expect(
    judged(cores('.check races', 'd f g', sender('.volatile'), relay, receiver('.volatile').replace(', f', ', g'))),
  ).toBe('holds');
});

it('takes no order from a release that is still buffered', () => {
  const source = checked(sender('.volatile'), '.volatile; lw $t0, f; lw $t1, d');
  expect([metOn(source, 'core0*5 sb0 core1*5').length, metOn(source, 'core0*5 sb0*2 core1*5').length]).toEqual([1, 0]);
});

it('orders what comes before an IPI with its handler', () => {
  const source = (first, second) => `.check races
    .init 1:sr = 2
    .data; d: .word 0
    .ktext; lw $t0, d; halt
    .text; .core 0; li $t0, 0xC1020; ${first}; ${second}; halt
    .core 1; halt`;
  const steps = ['sw $t0, d', 'sw $t0, APIC.ICR_LOW'];
  expect([judged(source(...steps)), judged(source(...steps.toReversed()))]).toEqual(['holds', 'violated RACE']);
});

it.each([
  ['spin-lock.s', 'holds'],
  ['lost-update.s', 'violated RACE'],
])('%s: %s', (file, verdict) => {
  expect(judged(`${readFileSync(`public/examples/${file}`, 'utf8')}\n.check races`)).toBe(verdict);
});

/** With vector clocks, and every access remembered. The words from `flags` on are only ever used to synchronise. */
function hasRace(events, flags) {
  const clocks = [0, 1, 2].map((core) => [0, 1, 2].map((other) => Number(other === core)));
  const joined = (a, b = a) => a.map((time, core) => Math.max(time, b[core]));
  const released = new Map();
  const buffers = [[], [], []];
  const accesses = [];
  return events.some(({ type, core, address }) => {
    if (type === 'drain') released.set(address, joined(buffers[core].shift(), released.get(address)));
    if (type === 'store') buffers[core].push([...clocks[core]]);
    if (type !== 'load' && type !== 'store') return false;
    if (address >= flags) {
      if (type === 'load') clocks[core] = joined(clocks[core], released.get(address));
      else clocks[core][core]++;
      return false;
    }
    accesses.push({ type, core, address, time: clocks[core][core] });
    const conflicts = (other) => other.address === address && [type, other.type].includes('store');
    return accesses.some((other) => conflicts(other) && other.time > clocks[core][other.core]);
  });
}

it('agrees with vector clocks on random runs', () => {
  const plain = ['lw $t0, a', 'lw $t0, b', 'sw $s1, a', 'sw $s1, b'];
  const synchronising = ['lw $t0, f', 'lw $t0, g', 'sw $s1, f', 'sw $s1, g'].map((access) => `.volatile; ${access}`);
  const statement = fc.constantFrom(...plain, ...synchronising, ...synchronising, ...synchronising);
  const thread = fc.array(statement, { minLength: 4, maxLength: 10 }).map((statements) => statements.join(';'));
  const storage = smallStorage();
  const seen = new Set();
  const property = (threads, lead, seed) => {
    const program = programOf(cores('.check races', 'a b f g', ...threads));
    const machine = bootProgram(program, { storage });
    const events = [];
    machine.state.observer = (event) => events.push(event);
    const player = new Player(machine);
    // Cores that mostly run one after another have the longest chains of synchronisation.
    for (const core of lead) player.run('solo1', core, 12);
    player.run('random1', seed, 1000);
    const expected = hasRace(events, program.labels.find(({ name }) => name === 'f').address);
    expect(findingsMet(machine).length > 0).toBe(expected);
    seen.add(expected);
  };
  const leads = fc.array(fc.nat(2), { maxLength: 8 });
  fc.assert(fc.property(fc.tuple(thread, thread, thread), leads, fc.nat(999), property), {
    numRuns: Number(process.env.RUNS ?? 100),
  });
  expect(seen.size).toBe(2);
});
