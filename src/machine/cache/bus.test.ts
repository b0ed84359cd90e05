import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkCoherence } from '../../checks/coherence';
import { Names } from '../../debugger/describe/names';
import { nameStep, stepsNamed } from '../../debugger/schedule/step-names';
import { assembled, boot, smallStorage } from '../../testing/machines';
import { pagedPrograms, physicalPrograms, pick, picks, protocols } from '../../testing/random-programs';
import { REGISTER_COUNT } from '../isa/registers';
import { Machine } from '../machine';

const X = 0x10010000;
const idle = (...settings) => boot('.data\nx: .word 0\n.text\n.core 0, 1, 2\nhalt', ...settings);
const statesOf = ({ memory }, address = X) =>
  memory.bus.caches.map((cache) => (cache.find(address) < 0 ? 'I' : cache.stateOf(cache.find(address)))).join('');

describe('protocols', () => {
  const ACCESSES = 'r0 w0 r1 r2 w1 r0 w1 r2 w0'.split(' ');
  it.each([
    ['moesi', 'EII MII OSI OSS IMI SOI IMI IOS MII', 0],
    ['mesi', 'EII MII SSI SSS IMI SSI IMI ISS MII', 6],
    ['msi', 'SII MII SSI SSS IMI SSI IMI ISS MII', 6],
    ['moesi-update', 'EII MII OSI OSS SOS SOS SOS SOS OSS', 0],
  ])('%s', (protocol, expected, inMemory) => {
    const { machine } = idle(`caches=${protocol}`);
    let newest = 0;
    const states = ACCESSES.map(([kind, core], index) => {
      if (kind === 'w') machine.memory.write(Number(core), X, (newest = index), -1, false);
      else expect(machine.memory.read(Number(core), X, -1, false)).toBe(newest);
      return statesOf(machine);
    });
    expect([states.join(' '), machine.memory.main.read(X), machine.memory.peek(X)]).toEqual([expected, inMemory, 8]);
  });
});

it("replaces the least recently used line, in the VAMP's geometry", () => {
  const { machine } = idle('sets=128', 'ways=4', 'line=32');
  for (const address of [0, 0x1000, 0x2000, 0x3000, 0, 0x4000]) machine.memory.read(0, address, -1, false);
  expect([0, 0x1000, 0x2000].map((address) => statesOf(machine, address))).toEqual(['EII', 'III', 'EII']);
});

it('writes a dirty line back when it is evicted by hand, which is never an enabled step', () => {
  const rig = idle();
  rig.machine.memory.write(1, X, 7, -1, false);
  expect(rig.machine.isFinal()).toBe(true);
  expect(rig.report('cache1:evict=0x10010000').detail).toContain('written back');
  expect([statesOf(rig.machine), rig.machine.memory.main.read(X)]).toEqual(['III', 7]);
});

it('reads for an rmw that fails, and writes for one that succeeds', () => {
  const rig = boot('.data\nx: .word 1\n.text\nrmw $t0, $s0, $0\nrmw $t0, $s0, $0\n.init 0:$s0 = x');
  expect([statesOf(rig.play('core0').machine), statesOf(rig.play('core0').machine)]).toEqual(['E', 'M']);
});

it('loses coherence, with a warning, when an uncached store meets a cached line', () => {
  const { machine, program } = idle();
  const warnings = [];
  machine.state.onWarning = ({ rule }) => warnings.push(rule);
  machine.memory.read(0, X, -1, false);
  machine.memory.write(1, X, 7, -1, true);
  expect([machine.memory.read(0, X, -1, false), warnings]).toEqual([0, ['mixed-caching']]);
  expect(checkCoherence(machine, new Names(program))[0].message).toBe('Cache 0 holds x = 0 in E, but memory holds 7.');
});

it.each(protocols)('under %s the invariants hold, and every value is as without caches', (protocol) => {
  const storages = [smallStorage(), smallStorage()];
  const places = [X, 0x10011000, 0x00400000, 0x20000000, 0x20001000].flatMap((base) =>
    Array.from({ length: 52 }, (_, i) => base + 4 * i),
  );
  const values = ({ cores, memory }) =>
    [
      ...cores.flatMap((core) => Array.from({ length: REGISTER_COUNT }, (_, id) => core.registers.get(id))),
      ...places.map((at) => memory.peek(at)),
    ].join();
  fc.assert(
    fc.property(fc.oneof(physicalPrograms(4), pagedPrograms({ uncached: false })), picks(), (source, numbers) => {
      const program = assembled(source, `caches=${protocol}`);
      const names = new Names(program);
      const cached = Machine.boot(program.image, { storage: storages[0] });
      const plain = Machine.boot(assembled(source, 'caches=off').image, { storage: storages[1] });
      for (const number of numbers) {
        const step = pick(cached, number);
        if (step === undefined) return;
        const name = nameStep(cached, step);
        cached.apply(step);
        if (!name.startsWith('cache')) plain.apply(stepsNamed(plain, name)[0]);
        expect(checkCoherence(cached, names)).toEqual([]);
        expect(values(cached)).toBe(values(plain));
      }
    }),
    { numRuns: 80 },
  );
});
