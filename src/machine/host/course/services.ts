// The services of `platform=mars` and `platform=spim`, by their number in $v0.
import type { Core } from '../../core/core';
import type { Precision } from '../../fpu/formats';
import { javaText, spimText } from '../../fpu/number-text';
import { fprsOf, readFloat, writeFloat } from '../../fpu/registers';
import { GPR } from '../../isa/registers';
import type { Host } from '../host';
import type { RandomGenerators } from '../random';
import { type Service, SERVICES, TIME_SERVICE } from '../services';
import { DIALOGS } from './dialogs';
import { fileServices, MARS_FILES, SPIM_FILES } from './file-services';
import { FLOAT_NAMES, MARS_READING, SPIM_READING } from './reading';
import { a0, a1, ascii, badString, equipmentOf, type Row, unless } from './service';

type FloatText = (value: number, precision: Precision, hasSign: boolean) => string;

function printsFloat(precision: Precision, textOf: FloatText): Service {
  const reads = fprsOf(12, precision);
  return {
    name: `print ${FLOAT_NAMES[precision]}`,
    reads,
    writes: [],
    perform: ({ registers }, { output }) =>
      output.print(ascii(textOf(readFloat(registers, 12, precision), precision, registers.get(reads.at(-1)!) < 0))),
  };
}

/** The generator that $a0 names. One that was never seeded gets a seed of its own, which is the same in every run. */
function generatorOf(core: Core, host: Host, seed?: number): number {
  const { seeded } = equipmentOf(host);
  // Programs often leave an address in $a0, whose low half alone would name generator 0.
  const id = (a0(core) + Math.imul(a0(core) >>> 16, 0x9e37)) & 0xffff;
  const isSeeded = seeded.getByte(id) !== 0;
  if (seed !== undefined || !isSeeded) host.random.seed(id, seed ?? scrambled(id));
  seeded.setByte(id, 1);
  return id;
}

/** Java's generators start alike if their seeds are near each other. This is the last step of MurmurHash3. */
function scrambled(id: number): number {
  let bits = Math.imul(id + 1, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

const FRACTIONS: Readonly<Record<Precision, (random: RandomGenerators, id: number) => number>> = {
  single: (random, id) => (random.word(id) >>> 8) / 2 ** 24,
  double: (random, id) => ((random.word(id) >>> 6) * 2 ** 27 + (random.word(id) >>> 5)) / 2 ** 53,
};

const drawsFloat = (precision: Precision): Service => ({
  name: `random ${FLOAT_NAMES[precision]}`,
  reads: [GPR.a0],
  writes: fprsOf(0, precision),
  perform: (core, host) =>
    writeFloat(core.registers, 0, precision, FRACTIONS[precision](host.random, generatorOf(core, host))),
});

const DEFAULT_NOTE_MS = 1000;

const asOnMips86 = (number: number, changes?: Partial<Service>): Row => [
  number,
  { ...SERVICES.get(number)!, ...changes },
];

// prettier-ignore
const COMMON: readonly Row[] = [
  ...[1, 9, 10, 11, 17, 34, 35, 36].map((number) => asOnMips86(number)),
  asOnMips86(4, unless((core) => badString(core, 'a0'))),
  asOnMips86(TIME_SERVICE, {
    perform({ registers }, host) {
      const now = equipmentOf(host).time.read();
      registers.set(GPR.a0, now | 0);
      registers.set(GPR.a1, Math.floor(now / 2 ** 32));
    },
  }),
  [31, { name: 'play a note', reads: [], writes: [], perform: () => undefined }],
  asOnMips86(32, {
    reads: [GPR.a0],
    ...unless((core) => (a0(core) < 0 ? `needs a number of milliseconds in $a0, which holds ${a0(core)}` : undefined)),
    perform: (core, host) => equipmentOf(host).time.sleep(a0(core)),
  }),
  [33, {
    name: 'play a note and wait', reads: [GPR.a1], writes: [],
    perform: (core, host) => equipmentOf(host).time.sleep(a1(core) < 0 ? DEFAULT_NOTE_MS : a1(core)),
  }],
  asOnMips86(40, { perform: (core, host) => void generatorOf(core, host, a1(core)) }),
  asOnMips86(41, { perform: (core, host) => core.registers.set(GPR.a0, host.random.word(generatorOf(core, host))) }),
  asOnMips86(42, { perform: (core, host) => core.registers.set(GPR.a0, host.random.below(generatorOf(core, host), a1(core))) }),
  [43, drawsFloat('single')],
  [44, drawsFloat('double')],
  ...DIALOGS,
];

function tableOf(floatText: FloatText, own: readonly Row[]): ReadonlyMap<number, Service> {
  const rows: Row[] = [[2, printsFloat('single', floatText)], [3, printsFloat('double', floatText)], ...COMMON, ...own];
  return new Map(rows.sort(([one], [other]) => one - other));
}

export const MARS_SERVICES = tableOf(javaText, [...MARS_READING, ...fileServices(MARS_FILES)]);
export const SPIM_SERVICES = tableOf(spimText, [...SPIM_READING, ...fileServices(SPIM_FILES)]);
