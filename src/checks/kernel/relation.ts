// The relation between an abstract process and the physical machine: setting it up, and finding where it fails.
import { type Core, hex, offsetOf, PAGE_BYTES, PAGE_WORDS, pageOf, PC, registerName, rightsText } from '../../machine';
import { plural } from '../../toolchain';
import { formatValue } from '../../debugger';
import { USER_REGISTERS } from '../user-registers';
import type { AbstractProcess } from './abstract-process';
import type { LastWrites } from './last-writes';
import type { PageLocation, Projection } from './projection';

export interface Difference {
  /** A clause that names the process, the two values and where the wrong one is. */
  readonly text: string;
  readonly pid: number;
  /** Set for a word of memory. */
  readonly address?: number;
  readonly isInSwap?: boolean;
  /** The step that last wrote the wrong value; 0 or absent if that is not known. */
  readonly written?: number;
}

export class Relation {
  constructor(
    private readonly projection: Projection,
    private readonly lastWrites: LastWrites,
  ) {}

  /** Makes the process what the physical machine says it is. Its registers are in the core if `isRunning`. */
  adopt(process: AbstractProcess, core: Core, isRunning: boolean): void {
    const { projection } = this;
    const { pid } = process;
    process.reset();
    process.isFollowed.set(true);
    for (const register of USER_REGISTERS) {
      const saved = projection.savedAt(pid, register);
      if (isRunning) process.registers.set(register, core.registers.get(register));
      else if (saved !== undefined) process.registers.set(register, core.view(saved));
    }
    for (let page = 0; page < projection.pageCount(core, pid); page++) {
      const location = projection.locate(core, pid, page);
      process.grow(location.rights);
      for (let offset = 0; offset < PAGE_BYTES; offset += 4) {
        process.write(page * PAGE_BYTES + offset, projection.word(core, location, offset));
      }
    }
  }

  /** `pc` is the process's, which is in `epc` once an interrupt has been taken. */
  inCore({ pid, registers }: AbstractProcess, core: Core, pc = core.pc): Difference | undefined {
    for (const register of USER_REGISTERS) {
      const actual = register === PC ? pc : core.registers.get(register);
      if (actual !== registers.get(register)) {
        return { pid, text: registerClause(pid, register, actual, registers.get(register), `in core ${core.unit}`) };
      }
    }
    return undefined;
  }

  inBlock({ pid, registers }: AbstractProcess, core: Core): Difference | undefined {
    for (const register of USER_REGISTERS) {
      const saved = this.projection.savedAt(pid, register);
      if (saved === undefined || core.view(saved) === registers.get(register)) continue;
      const text = registerClause(
        pid,
        register,
        core.view(saved),
        registers.get(register),
        `in its block, at ${hex(saved)}`,
      );
      return { pid, text, written: this.lastWrites.inMemory(saved) };
    }
    return undefined;
  }

  inMemory(process: AbstractProcess): Difference | undefined {
    const { projection } = this;
    const { pid, npages } = process;
    const core = this.coreOf(process);
    const actual = projection.npages(core, pid);
    if (actual !== npages) {
      const written = this.lastWrites.inMemory(projection.blockOf(pid) + projection.kernel.pcb.npages);
      return {
        pid,
        written,
        text: `the block of process ${pid} says ${plural(actual, 'page')}, but it should have ${npages}`,
      };
    }
    for (let page = 0; page < npages; page++) {
      const location = projection.locate(core, pid, page);
      if (location.rights !== process.rightsTo(page)) return { pid, text: rightsClause(process, page, location) };
      const offset = this.firstWrongOffset(process, page, location);
      if (offset !== undefined) return this.inWord(process, page * PAGE_BYTES + offset);
    }
    return undefined;
  }

  /** The process must have the page around `address`. */
  inWord(process: AbstractProcess, address: number): Difference | undefined {
    const { projection, lastWrites } = this;
    const { pid } = process;
    const core = this.coreOf(process);
    const location = projection.locate(core, pid, pageOf(address));
    const offset = offsetOf(address) & ~3;
    const [actual, expected] = [projection.word(core, location, offset), process.read(address)];
    if (actual === expected) return undefined;
    const at = location.address + offset;
    const isInSwap = location.kind === 'swap';
    const written = isInSwap ? lastWrites.inSwap(at) : location.kind === 'frame' ? lastWrites.inMemory(at) : 0;
    const where = this.whereIs(core, location, at);
    const text = `the word of process ${pid} at ${hex(address & ~3)} is ${formatValue(actual)} (${where}), but should be ${formatValue(expected)}`;
    return { pid, address, isInSwap, written, text };
  }

  /** `frame 2`, or the address if it is in no user frame. */
  nameFrame(address: number): string {
    const frame = this.projection.frameOf(address);
    return frame < 0 ? `the memory at ${hex(address)}` : `frame ${frame}`;
  }

  private coreOf(process: AbstractProcess): Core {
    return this.projection.machine.cores[process.lastCore.get()]!;
  }

  private firstWrongOffset(process: AbstractProcess, page: number, location: PageLocation): number | undefined {
    const { projection } = this;
    const core = this.coreOf(process);
    const { words } = projection.machine.state;
    const [expected, actual] = [process.rowOf(page), projection.rowOf(core, location)];
    let i = 0;
    if (actual === undefined)
      while (i < PAGE_WORDS && words[expected + i] === projection.word(core, location, 4 * i)) i++;
    else if (actual === expected) return undefined;
    else while (i < PAGE_WORDS && words[expected + i] === words[actual + i]) i++;
    return i < PAGE_WORDS ? 4 * i : undefined;
  }

  private whereIs(core: Core, { kind }: PageLocation, at: number): string {
    if (kind === 'swap') return `in swap, in sector ${this.projection.sectorOf(at)}`;
    if (kind !== 'frame') return kind === 'zero' ? 'its page is marked as all zeros' : 'its page is nowhere';
    const frame = `${this.nameFrame(at)}, at ${hex(at)}`;
    return core.buffer.coveredLanes(at) === 0 ? `in ${frame}` : `in store buffer ${core.unit}, bound for ${frame}`;
  }
}

function registerClause(pid: number, register: number, actual: number, expected: number, where: string): string {
  const format = register === PC ? hex : formatValue;
  return `${registerName(register)} of process ${pid} is ${format(actual)} (${where}), but should be ${format(expected)}`;
}

function rightsClause(process: AbstractProcess, page: number, { kind, rights }: PageLocation): string {
  const subject = `page ${page} of process ${process.pid}`;
  if (kind === 'nowhere') return `${subject} is neither in a frame nor in swap`;
  return `${subject} has the rights ${rightsText(rights) || 'none'}, but should have ${rightsText(process.rightsTo(page)) || 'none'}`;
}
