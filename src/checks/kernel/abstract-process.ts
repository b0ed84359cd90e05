// A process as its author thinks of it: registers and flat memory, with no page tables, TLB or store buffer.
import {
  addressOf,
  CAUSE,
  execute,
  FETCH_RIGHTS,
  type Field,
  type FieldArray,
  type Flag,
  fromLanes,
  hasAll,
  type InstructionSet,
  intoLanes,
  isAccess,
  laneMask,
  LOAD_RIGHTS,
  merge,
  nextPcOf,
  overflows,
  PAGE_BYTES,
  PAGE_WORDS,
  pageOf,
  PC,
  REGISTER_COUNT,
  Registers,
  type Space,
  type State,
  STORE_RIGHTS,
  type Surroundings,
} from '../../machine';
import { USER_REGISTERS } from '../user-registers';

/** What the next instruction would do, before it does it. */
export interface Prediction {
  /** Its one internal cause, or 0. */
  readonly cause: number;
  /** Absent if the fetch is refused. */
  readonly word?: number;
  /** The address of its data access. */
  readonly data?: number;
}

export class AbstractProcess implements Surroundings {
  readonly registers: Registers;
  /** It has been read from the physical machine, and followed ever since. */
  readonly isFollowed: Flag;
  /** The core that ran it last, whose store buffer may hold its newest stores. */
  readonly lastCore: Field;
  private readonly size: Field;
  private readonly rights: FieldArray;
  private readonly memory: Space;
  /** Of the access under way. */
  private address = 0;

  constructor(
    state: State,
    private readonly isa: InstructionSet,
    readonly pid: number,
    maxPages: number,
  ) {
    this.registers = new Registers(state, REGISTER_COUNT);
    this.isFollowed = state.flag();
    this.lastCore = state.field();
    this.size = state.field();
    this.rights = state.array(maxPages);
    this.memory = state.space(maxPages * PAGE_WORDS);
  }

  get npages(): number {
    return this.size.get();
  }

  rightsTo(page: number): number {
    return page < this.npages ? this.rights.get(page) : 0;
  }

  read(address: number): number {
    return this.memory.get(address >>> 2);
  }

  write(address: number, word: number): void {
    if (this.read(address) !== word) this.memory.set(address >>> 2, word);
  }

  /** Where in storage a page's words lie. */
  rowOf(page: number): number {
    return this.memory.frameOf(page * PAGE_WORDS);
  }

  /** Appends a page of zeros. */
  grow(rights: number): void {
    this.rights.set(this.npages, rights);
    this.size.set(this.npages + 1);
  }

  shrinkTo(npages: number): void {
    for (let page = npages; page < this.npages; page++) {
      this.rights.set(page, 0);
      for (let offset = 0; offset < PAGE_BYTES; offset += 4) this.write(page * PAGE_BYTES + offset, 0);
    }
    this.size.set(npages);
  }

  reset(): void {
    for (const register of USER_REGISTERS) this.registers.set(register, 0);
    this.shrinkTo(0);
  }

  predict(isStrict: boolean, signalsOverflow: boolean): Prediction {
    const { registers } = this;
    const pc = registers.get(PC);
    if (pc & 3) return { cause: CAUSE.mal };
    if (!hasAll(this.rightsTo(pageOf(pc)), FETCH_RIGHTS)) return { cause: CAUSE.pff };
    const word = this.read(pc);
    const instruction = this.isa.decode(word);
    if (!instruction || instruction.privileged || (instruction.extended && isStrict)) return { cause: CAUSE.ill, word };
    if (instruction.kind === 'syscall') return { cause: CAUSE.sysc, word };
    if (instruction.kind === 'alu' && signalsOverflow && overflows(instruction, word, registers))
      return { cause: CAUSE.ovf, word };
    if (!isAccess(instruction)) return { cause: 0, word };
    const data = addressOf(instruction, word, registers);
    if (data & (instruction.size - 1)) return { cause: CAUSE.mal, word, data };
    const isAllowed = hasAll(this.rightsTo(pageOf(data)), instruction.kind === 'load' ? LOAD_RIGHTS : STORE_RIGHTS);
    return { cause: isAllowed ? 0 : CAUSE.pfls, word, data };
  }

  /** Carries out the next instruction, which must have been predicted to complete. */
  step(): void {
    const { registers } = this;
    const word = this.read(registers.get(PC));
    const instruction = this.isa.decode(word)!;
    const nextPc = nextPcOf(instruction, word, registers);
    if (isAccess(instruction)) this.address = addressOf(instruction, word, registers);
    execute(instruction, word, registers, this);
    registers.set(PC, nextPc);
  }

  load(size: number, signed: boolean): number {
    return fromLanes(this.read(this.address), this.address, size, signed);
  }

  store(size: number, value: number): void {
    const { address } = this;
    this.write(address, merge(this.read(address), intoLanes(value, address), laneMask(address, size)));
  }

  compareAndSwap(expected: number, value: number): number {
    const found = this.read(this.address);
    if (found === expected) this.write(this.address, value);
    return found;
  }

  // The kernel's own model answers a system call, and a process has no TLB.
  syscall(): void {}
  flush(): void {}
  invalidate(): void {}
}
