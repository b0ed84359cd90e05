import { afterEach, describe, expect, it, vi } from 'vitest';
import { satisfies } from '../../debugger/locations';
import { OPERATION, REGISTER } from '../../machine/isa/terms';
import { MIPS86 } from '../../machine/platforms/platform';
import { intoLanes, laneMask, merge, wordAddress } from '../../machine/lanes';
import { StoreBuffer } from '../../machine/store-buffer';
import { boot } from '../../testing/machines';
import { Dice } from './dice';
import { complete, DEFAULT_PLAN, generate, shrink, sketches } from './generate';
import { FEATURES } from './purposes';
import { TestBench } from './test-bench';
import { testImage, testSource } from './test-files';
import { departures } from './test-format';

const plan = (changes) => ({ ...DEFAULT_PLAN, ...changes });
const SUITE = [...generate(plan({ samples: 1, sequences: 24 }))];
const LOAD_STORE_SKETCHES = [...sketches(plan({ purposes: ['load-store'], samples: 1 }))];
const oracle = new TestBench();
const LOAD_STORE = LOAD_STORE_SKETCHES.map((sketch) => complete(sketch, oracle));
const isUnit = (test) => test.assembly.length === 1;

const fullMachine = new TestBench({});
const fails = (test, bench = fullMachine) => departures(test.expected, bench.run(test.start).end).length > 0;
const using = (name) => SUITE.filter((test) => test.name.split(/[.-]/).includes(name));

afterEach(() => vi.restoreAllMocks());

describe('the generated tests', () => {
  it('depend on the seed and on nothing else', () => {
    const shifts = (seed) => [...generate(plan({ purposes: ['shift'], samples: 1, sequences: 24, seed }))];
    expect(shifts(1)).toEqual(SUITE.filter(({ purpose }) => purpose === 'shift'));
    expect(shifts(2)).not.toEqual(shifts(1));
    expect(new Set(SUITE.map(({ name }) => name)).size).toBe(SUITE.length);
  });

  it("have the paper's 8 + 64 + 512 lists of loads and stores", () => {
    expect(new Set(LOAD_STORE.map(({ name }) => name.split('-')[0])).size).toBe(584);
  });

  it('cover every instruction, each branch both ways, and every cause but io', () => {
    const units = SUITE.filter(isUnit);
    for (const { name, kind } of MIPS86.isa.all) {
      const cases = units.filter((test) => test.name.startsWith(`${name}-`)).map((test) => test.case);
      expect(cases, name).not.toEqual([]);
      if (kind === 'branch') expect(cases.join(), name).toMatch(/^(?=.*not taken)(?=.*forward)(?=.*backward)/);
    }
    const causes = units.filter(({ expected }) => expected.pc === 0).map(({ expected }) => expected.spr[2]);
    expect(new Set(causes)).toEqual(new Set([4, 8, 16, 32, 64, 128]));
  });

  it('end at a halt, after at most one step for each instruction and one for a failed fetch', () => {
    const longest = [...generate(plan({ purposes: ['mixed'], length: 16, samples: 1, sequences: 10 }))];
    for (const { name, expected, steps, assembly } of [...SUITE, ...longest]) {
      expect(new Map(expected.memory).get(expected.pc), name).toBe(0x10000000);
      expect(steps, name).toBeLessThanOrEqual(assembly.length + 1);
    }
  });

  it('leave out what a processor lacks', () => {
    const plain = [...generate(plan({ purposes: ['control', 'system', 'mixed'], sequences: 40, without: FEATURES }))];
    expect(plain.flatMap(({ needs }) => needs)).toEqual([]);
    expect(plain.filter(({ start, expected }) => [...start.spr, ...expected.spr].some(Boolean))).toEqual([]);
    expect(plain.length).toBeGreaterThan(300);
  });

  it('pass on the machine with store buffer and caches, in lazy and in random schedules', () => {
    const dice = new Dice(1, 'schedules');
    const random = new TestBench({ sb: 2, sets: 1, ways: 1, line: 4 }, (steps) => dice.pick(steps));
    expect(LOAD_STORE.filter((test) => fails(test))).toEqual([]);
    expect(SUITE.filter((test) => fails(test, random))).toEqual([]);
  });

  it('load in the debugger, where their .forall holds at the end and not at the start', () => {
    for (const test of SUITE.filter((_, index) => index % 23 === 0)) {
      const rig = boot(testSource(test));
      const holds = () => satisfies(rig.machine, rig.program.question.condition);
      expect([holds(), rig.run() && holds()], test.name).toEqual([false, true]);
    }
  });

  it('become images with memory by word and the registers from 0x4000', () => {
    const [test] = using('sub');
    const lines = testImage(test, 'start').trimEnd().split('\n');
    expect(lines.slice(1, 2)).toEqual(['@0 10000000']);
    expect(lines.slice(lines.indexOf('@4000') + 1)).toHaveLength(67);
    expect(lines.at(-1)).toBe('00008004 // pc');
  });
});

describe('mutants of the machine', () => {
  const killers = (tests) => tests.filter((test) => fails(test));

  it('G1: sub with its operands swapped', () => {
    vi.spyOn(MIPS86.isa.named('sub').assigns[0], 'value', 'get').mockReturnValue(
      OPERATION.sub(REGISTER.rt, REGISTER.rs),
    );
    expect(killers(using('sub')).some(isUnit)).toBe(true);
    expect(killers(using('subu').filter(isUnit))).toEqual([]);
  });

  it('G2: lb without sign extension, which only a set top bit shows', () => {
    vi.spyOn(MIPS86.isa.named('lb'), 'signed', 'get').mockReturnValue(false);
    const units = using('lb').filter(isUnit);
    expect(killers(units)).toEqual(units.filter((test) => test.case.includes('top bit 1')));
    expect(killers(units)).toHaveLength(8);
  });

  it('G3: bltz comparing without sign', () => {
    vi.spyOn(MIPS86.isa.named('bltz'), 'taken', 'get').mockReturnValue(OPERATION.ltU(REGISTER.rs, 0));
    expect(killers(using('bltz').filter(isUnit)).map((test) => test.case)).toEqual([
      'rs < 0, taken backward',
      'rs < 0, taken forward',
    ]);
  });

  function forwarding(chooseEntries) {
    vi.spyOn(StoreBuffer.prototype, 'forward').mockImplementation(function (address, word) {
      const entries = this.entries().filter((entry) => wordAddress(entry.address) === wordAddress(address));
      const lay = (below, { address, size, value }) => merge(below, intoLanes(value, address), laneMask(address, size));
      return chooseEntries(entries).reduce(lay, word);
    });
  }

  it('the stand-in for forwarding passes while it is not mutated', () => {
    forwarding((entries) => entries);
    expect(killers(LOAD_STORE)).toEqual([]);
  });

  it('G4: the oldest store is forwarded, which takes three instructions to show', () => {
    forwarding((entries) => entries.toReversed());
    expect(new Set(killers(LOAD_STORE).map(({ assembly }) => assembly.length))).toEqual(new Set([3]));
  });

  it('G5: only whole words are forwarded, and a long failure shrinks to a store and a load', () => {
    const long = [...sketches(plan({ purposes: ['load-store'], length: 8, samples: 1, sequences: 10 }))].slice(-10);
    forwarding((entries) => entries.filter(({ size }) => size === 4));
    expect(killers(LOAD_STORE).length).toBeGreaterThan(0);
    expect(killers(LOAD_STORE).some(isUnit)).toBe(false);
    const failing = long.find((sketch) => fails(complete(sketch, oracle)));
    expect(complete(shrink(failing, fails, oracle), oracle).assembly.join('; ')).toMatch(/^s[bh] [^;]*; l[^;]*$/);
  });
});
