import { fetchAddressOf, instructionText, type Names, wordsOf } from '../../debugger';
import {
  type Core,
  CP0,
  FIRST_FPR,
  FIRST_SPR,
  GPR,
  HI,
  LO,
  type Machine,
  PC,
  type RegisterId,
  SPR,
} from '../../machine';
import { disassemble, hexWord } from '../../toolchain';
import { usedRegisters } from './usage';

export { fetchAddressOf };

export interface CoreView {
  readonly userMode: boolean;
  readonly instruction: string;
  /** For a pseudo-instruction of several words, which one is next. */
  readonly part?: string;
  /** Indexed by RegisterId. */
  readonly registers: readonly number[];
  /** For those that are not shown as integers. */
  readonly texts: readonly (string | undefined)[];
  /** The registers that a program can name. */
  readonly all: readonly RegisterId[];
  /** The registers worth showing. */
  readonly used: readonly RegisterId[];
}

export function nextInstruction(core: Core, names: Names): Pick<CoreView, 'instruction' | 'part'> {
  if (!core.isRunning) return { instruction: core.hasExited ? 'exited' : 'not started' };
  const address = fetchAddressOf(core);
  if (address === undefined || core.memory.isPort(address)) return { instruction: `pc = ${hexWord(core.pc)}` };
  const word = core.view(address);
  if (word === 0 && !core.memory.main.wasWritten(address)) {
    return { instruction: core.host?.isTextEnd(address) ? 'end of the program' : `pc = ${hexWord(core.pc)}` };
  }
  const span = names.spanAt(address);
  const part =
    span &&
    span.words > 1 &&
    `part ${((address >>> 0) - span.address) / 4 + 1} of ${span.words}: ${disassemble(word, core.pc, undefined, core.isa)}`;
  return { instruction: instructionText(names, address, word), part: part || undefined };
}

/** The cause and return address of an interrupt. Only a lone core's card has room for them. */
const INTERRUPT_REGISTERS: readonly RegisterId[] = [FIRST_SPR + SPR.eca, FIRST_SPR + SPR.epc, CP0.Cause, CP0.EPC];

export function readCore(machine: Machine, names: Names, unit: number): CoreView {
  const core = machine.cores[unit]!;
  const registers = Array.from({ length: core.registers.count }, (_, id) => core.registers.get(id));
  const { globalPointer, stacks } = names.map;
  const initial = new Map(names.program.image.cores[unit]!.registers);
  // MIPS32 gives a core these, whatever the image says.
  if (core.platform.start) {
    if (!initial.has(GPR.gp)) initial.set(GPR.gp, globalPointer);
    if (!initial.has(GPR.sp)) initial.set(GPR.sp, stacks.pointer - unit * stacks.spacing);
  }
  const inCode = usedRegisters(names)[unit]!;
  // Code behind an indirect jump, and interrupts, show only in what they change.
  const showsOnChange = (id: RegisterId): boolean =>
    id < FIRST_SPR || id === HI || id === LO || (machine.cores.length === 1 && INTERRUPT_REGISTERS.includes(id));
  const texts = registers.map((_, id) => wordsOf(core.config)?.registerText(core, id, names));
  const used = [...registers.keys()].filter(
    (id) =>
      (inCode.includes(id) && texts[id] !== '') ||
      (showsOnChange(id) && registers[id] !== ((initial.get(id) ?? 0) | 0)),
  );
  const { exceptionWrites } = core.platform;
  const isAbsent = (id: RegisterId): boolean =>
    exceptionWrites !== undefined &&
    id >= FIRST_SPR &&
    id < FIRST_FPR &&
    ![HI, LO, PC, ...exceptionWrites].includes(id);
  const all = [...registers.keys()].filter((id) => !isAbsent(id) && texts[id] !== '');
  return { userMode: core.inUserMode, registers, texts, all, used, ...nextInstruction(core, names) };
}
