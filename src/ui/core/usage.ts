// What a program uses, judged from its code. The diagram folds the rest away.
import { functionAt, type Names } from '../../debugger';
import {
  addressesAfter,
  FIRST_SPR,
  GPR,
  HI,
  type Instruction,
  PC,
  platformOf,
  type RegisterId,
  registersIn,
  SPR,
} from '../../machine';
import type { Program } from '../../toolchain';

const MAX_SCANNED = 20_000;
const MODE = FIRST_SPR + SPR.mode;
const PTO = FIRST_SPR + SPR.pto;

/** Hidden registers: the card says the mode in words, and the unnamed SPRs only hold a kernel's saved copies. */
const isBookkeeping = (id: RegisterId): boolean => id >= MODE && id < HI;

function once<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!;
}

function registersOfCore(names: Names, core: number): RegisterId[] {
  const { image, observed } = names.program;
  const start = new Map(image.cores[core]!.registers);
  const used = new Set(
    observed.flatMap((location) => (location.kind === 'register' && location.core === core ? location.register : [])),
  );
  const { map, exceptionWrites } = platformOf(image.config);
  const reached = new Set(
    [start.get(PC) ?? 0, ...(image.hosting && !exceptionWrites ? [] : [map.handler])].map((pc) => pc >>> 0),
  );
  for (const pc of reached) {
    const word = names.spanAt(pc) && names.placedWord(pc);
    const instruction = word === undefined ? undefined : names.isa.decode(word);
    if (instruction === undefined || reached.size > MAX_SCANNED) continue;
    // A handler's status registers are shown once its code names them.
    const roles = instruction.kind === 'eret' ? [] : [...instruction.reads, ...instruction.writes];
    for (const id of registersIn(roles, word!)) {
      if (!isBookkeeping(id)) used.add(id);
    }
    if (instruction.slot) reached.add(pc + 4);
    for (const next of addressesAfter(instruction, word!, pc)) reached.add(next >>> 0);
  }
  return [...used].filter((id) => id !== PC && id !== GPR.zero);
}

/** Per core, the registers in the code that it can reach by direct jumps, and those that the conditions name. */
export const usedRegisters = once((names: Names) =>
  names.program.image.cores.map((_, core) => registersOfCore(names, core)),
);

function someInstruction(
  { code, image }: Program,
  test: (instruction: Instruction, word: number, address: number) => boolean,
): boolean {
  return code.slice(0, MAX_SCANNED).some(({ address, words }) => {
    const segment = image.segments.find(
      (s) => address >= s.address && address + 4 * words <= s.address + s.bytes.length,
    );
    const word =
      segment &&
      new DataView(segment.bytes.buffer, segment.bytes.byteOffset).getInt32(
        address + 4 * (words - 1) - segment.address,
        true,
      );
    const instruction = word === undefined ? undefined : platformOf(image.config).isa.decode(word);
    return instruction !== undefined && test(instruction, word!, address);
  });
}

export const usesPaging = once(
  (program: Program) =>
    program.image.cores.some(({ registers }) =>
      registers.some(([id, value]) => id === PTO || (id === MODE && value & 1)),
    ) || someInstruction(program, ({ writes }, word) => registersIn(writes, word).includes(PTO)),
);

const isInMalloc = ({ c }: Program, address: number): boolean => (c && functionAt(c, address))?.name === 'malloc';

export const usesConsole = once(
  (program: Program) =>
    program.image.hosting !== undefined &&
    someInstruction(program, ({ kind }, _, address) => kind === 'syscall' && !isInMalloc(program, address)),
);
