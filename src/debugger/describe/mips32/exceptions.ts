// Why an instruction of MIPS32 raises an exception, and what a student can do about it.
import {
  type Access,
  bitsOf,
  codeIn,
  type Core,
  EXCEPTION,
  GPR,
  type Instruction,
  isAccess,
  mayStore,
  type MemoryMap,
  type Region,
  registerName,
  registersIn,
} from '../../../machine';
import { hexWord } from '../../../toolchain';
import { listed, type Names } from '../names';
import { whyOddRegister } from './floats';

const TITLES: Readonly<Record<number, string>> = {
  [EXCEPTION.interrupt]: 'interrupt',
  [EXCEPTION.load]: 'address error',
  [EXCEPTION.store]: 'address error',
  [EXCEPTION.bus]: 'address error',
  [EXCEPTION.syscall]: 'failed service',
  [EXCEPTION.break]: 'break',
  [EXCEPTION.illegal]: 'illegal instruction',
  [EXCEPTION.overflow]: 'overflow',
  [EXCEPTION.trap]: 'trap',
};

export const exceptionTitle = (causes: number): string => TITLES[codeIn(causes)]!;

/** What is known of an exception. `registers` is absent once they may have changed. */
export interface Raised extends Pick<Core['plan'], 'causes' | 'word' | 'virtual' | 'fetchAddress'> {
  readonly instruction: Instruction | undefined;
  readonly map: MemoryMap;
  readonly registers?: Core['registers'];
}

const MIB = 2 ** 20;
/** An address below this is taken for a number. */
const SMALL = 0x10000;

function whyMisaligned({ name, size, alignment = size }: Instruction & Access, address: number, names?: Names): string {
  const label = names?.labelAround(address);
  const need = `${name} needs an address that is a multiple of ${alignment}, and ${hexWord(address)}`;
  if (label === undefined) return `${need} is not`;
  const advice =
    label.address % alignment === 0
      ? `An offset counts bytes, so multiply an index by ${size}`
      : `Put .align ${Math.log2(alignment)} before ${label.name}`;
  return `${need} (${names!.address(address)}) is not. ${advice}`;
}

/** What follows "lw reads 0x00000000, ". */
function whyOutside(instruction: Instruction & Access, { map, word, virtual }: Raised, names?: Names): string {
  const address = virtual >>> 0;
  const regions = map.regions!;
  const holds = (at: number) => (region: (typeof regions)[number]) => region.start <= at && at < region.end;
  const stack = regions.find(holds(map.stacks.pointer))!;
  const base = bitsOf(instruction.base, word);
  if (address >= map.stacks.end && address < map.stacks.end + SMALL && base === GPR.sp)
    return 'which is above the stack. More has been taken off the stack than was put on it';
  const hasOwnSegments = names?.program.image.hosting?.regions?.some(({ executable }) => executable);
  if (regions.find(holds(address))?.executable && !hasOwnSegments)
    return 'which is among the instructions, and those cannot be used as data. Data belongs after .data';
  if (address < stack.start && address >= stack.start - MIB && stack.start > map.heap.end)
    return `which is past the end of the stack: its ${(stack.end - stack.start) / MIB} MiB are full. Look for a recursion that never ends`;
  const nowhere = 'where there is no memory';
  if (address >= map.heap.end && address < map.heap.end + SMALL)
    return `${nowhere}: the data ends at ${hexWord(map.heap.end)}. Look for a loop that runs past the end of an array`;
  if (base === GPR.zero || base === GPR.at || instruction.offset.kind !== 'field') return nowhere;
  const value = (virtual - bitsOf(instruction.offset, word)) | 0;
  const held = `${nowhere}: ${registerName(base)} holds`;
  if (value === 0)
    return `${held} 0, a null pointer. Give it an address first, as la does, or skip this with beqz when it is 0`;
  return Math.abs(value) < SMALL
    ? `${held} ${value}, which is not an address. la loads a label's address, and lw the word that is there`
    : `${held} ${hexWord(value)}`;
}

function whyInaccessible(instruction: Instruction & Access, raised: Raised, names?: Names): string {
  const { name, size, alignment = size, variant } = instruction;
  const { virtual, map } = raised;
  const holds = ({ start, end }: Region): boolean => start <= virtual >>> 0 && virtual >>> 0 < end;
  const segment = names?.program.image.hosting?.regions?.find(holds);
  const isMapped = segment !== undefined || map.regions!.some(holds);
  if (variant !== 'left' && variant !== 'right' && virtual % alignment !== 0 && isMapped)
    return whyMisaligned(instruction, virtual, names);
  const verb = mayStore(instruction) && variant !== 'linked' ? 'writes' : 'reads';
  if (segment && !segment.writable && verb === 'writes') {
    const label = names!.labelAround(virtual) ? ` (${names!.address(virtual)})` : '';
    return `${name} ${verb} ${hexWord(virtual)}${label}, which is in a segment that may only be read`;
  }
  return `${name} ${verb} ${hexWord(virtual)}, ${whyOutside(instruction, raised, names)}`;
}

const RETURN_TO_ITSELF =
  'it would jump to itself for ever, since the call before it has overwritten $ra. Save $ra on the stack before that call, and load it again after it';

function whyStray({ virtual, fetchAddress }: Raised, names?: Names): string {
  const label = names?.labelAround(virtual) ? ` (${names.address(virtual)})` : '';
  const target = `${hexWord(virtual)}${label}, where there is no instruction`;
  if (fetchAddress === virtual) return `the pc is ${target}`;
  const word = names?.placedWord(fetchAddress) ?? 0;
  const [source] = registersIn(names?.isa.decode(word)?.reads ?? [], word);
  if (source === undefined) return `it jumps to ${target}`;
  const advice =
    source === GPR.ra
      ? 'Check that $ra is loaded from where it was saved, and that $sp is the same both times'
      : `Check what was put into ${registerName(source)}`;
  return `it jumps to ${target}. ${advice}`;
}

function operands({ instruction, word, registers }: Raised, names?: Names): string {
  const held = registersIn(instruction!.reads, word).map((id) => {
    const value = registers?.get(id) ?? 0;
    return `${registerName(id)} is ${Math.abs(value) > SMALL ? value : (names?.value(value) ?? value)}`;
  });
  return registers && held.length > 0 ? ` (${listed(held)})` : '';
}

/** GCC tests a divisor with `teq` or `break` and this code. The assemblers' `div` has a `break` too. */
const DIVISION_CODE = 7;

function dividesByZero({ word, fetchAddress, causes }: Raised, names?: Names): boolean {
  const code = codeIn(causes) === EXCEPTION.break ? (word >> 16) & 0x3ff : word >>> 26 === 0 && (word >> 6) & 0x3ff;
  return code === DIVISION_CODE || /^(div|rem)u?\b/i.test(names?.spanAt(fetchAddress)?.text ?? '');
}

function whyRaised(raised: Raised, names?: Names): string {
  const { instruction, causes, word } = raised;
  switch (codeIn(causes)) {
    case EXCEPTION.interrupt:
      return `a device interrupts it, and the program has no handler at ${hexWord(raised.map.handler)}`;
    case EXCEPTION.syscall:
      return 'the service that $v0 names cannot be performed';
    case EXCEPTION.illegal:
      return instruction
        ? `${instruction.name} is in the delay slot of another jump. Put a nop between the two`
        : ((names && whyOddRegister(word, names.isa)) ?? `the word ${hexWord(word)} is not an instruction`);
    case EXCEPTION.overflow:
      return `the result of ${instruction!.name} does not fit in a signed word${operands(raised, names)}. To let it wrap around, use ${instruction!.name}u`;
    case EXCEPTION.break:
      if (/^mulo/i.test(names?.spanAt(raised.fetchAddress)?.text ?? '')) return 'the product does not fit in a word';
      return dividesByZero(raised, names) ? 'it divides by zero' : 'it has reached a break';
    case EXCEPTION.trap:
      return dividesByZero(raised, names)
        ? 'it divides by zero'
        : `the condition of ${instruction!.name} holds${operands(raised, names)}, so it traps`;
    default:
      if (isAccess(instruction)) return whyInaccessible(instruction, raised, names);
      return instruction ? RETURN_TO_ITSELF : whyStray(raised, names);
  }
}

export function whyInterrupted({ plan, platform, registers }: Core, names?: Names): string {
  return whyRaised({ ...plan, map: platform.map, registers }, names);
}
