// Reads the processes out of the physical machine: from their blocks, page tables, frames and swap. It disturbs nothing.
import {
  ALL_RIGHTS,
  type Core,
  DISK,
  type DiskMedium,
  HI,
  LO,
  type Machine,
  PAGE_BYTES,
  pageOf,
  PC,
  PTE,
  type RegisterId,
} from '../../machine';
import type { ProcessKernel } from '../../toolchain';

/** Where a page's contents are. */
export interface PageLocation {
  readonly kind: 'frame' | 'swap' | 'zero' | 'nowhere';
  /** Of its first byte, in memory or on the disk. */
  readonly address: number;
  readonly rights: number;
}

const NOWHERE: PageLocation = { kind: 'nowhere', address: 0, rights: 0 };

export const baseOf = (entry: number): number => pageOf(entry) * PAGE_BYTES;

/** Each method that takes a core reads memory as that core sees it, through its store buffer. */
export class Projection {
  readonly pids: readonly number[];
  readonly medium: DiskMedium;

  constructor(
    readonly machine: Machine,
    readonly kernel: ProcessKernel,
  ) {
    this.pids = Array.from({ length: kernel.processes.count }, (_, index) => index + 1);
    this.medium = machine.device(DISK).medium;
  }

  blockOf(pid: number): number {
    return this.kernel.pcb.at + pid * this.kernel.pcb.size;
  }

  /** Where a register is saved, if the file says. */
  savedAt(pid: number, register: RegisterId): number | undefined {
    const { pc, hi, lo, gpr } = this.kernel.pcb;
    const offset = register === PC ? pc : register === HI ? hi : register === LO ? lo : gpr;
    return offset === undefined ? undefined : this.blockOf(pid) + offset + (register < 32 ? 4 * register : 0);
  }

  pto(core: Core, pid: number): number {
    return baseOf(core.view(this.blockOf(pid) + this.kernel.pcb.pto));
  }

  npages(core: Core, pid: number): number {
    return core.view(this.blockOf(pid) + this.kernel.pcb.npages) >>> 0;
  }

  /** As `npages`, but safe to loop over whatever the block holds. */
  pageCount(core: Core, pid: number): number {
    return Math.min(this.npages(core, pid), this.kernel.processes.pages);
  }

  /** The process whose tables the core has loaded, or 0. */
  pidOn(core: Core): number {
    const fitting = this.pids.filter((pid) => this.pto(core, pid) === baseOf(core.pto));
    return fitting.includes(core.asid) ? core.asid : (fitting[0] ?? 0);
  }

  /** The entry that leads to the process's one second-level table; 0 while it has no tables. */
  rootEntry(core: Core, pid: number): number {
    const pto = this.pto(core, pid);
    const entry = pto === 0 ? 0 : core.view(pto);
    return entry & PTE.present ? entry : 0;
  }

  entryAddress(core: Core, pid: number, page: number): number | undefined {
    const root = this.rootEntry(core, pid);
    return root === 0 ? undefined : baseOf(root) + 4 * page;
  }

  locate(core: Core, pid: number, page: number): PageLocation {
    const root = this.rootEntry(core, pid);
    if (root === 0) return NOWHERE;
    const entry = core.view(baseOf(root) + 4 * page);
    const rights = root & entry & ALL_RIGHTS;
    if (entry & PTE.present) return { kind: 'frame', address: baseOf(entry), rights };
    const { swap } = this.kernel;
    if (swap === undefined) return NOWHERE;
    if (entry & (swap.zero ?? 0)) return { kind: 'zero', address: 0, rights };
    return { kind: 'swap', address: this.slotOf(pid, page), rights };
  }

  /** The first byte on the disk of a page's swap slot. */
  slotOf(pid: number, page: number): number {
    return this.bootBytes + ((pid - 1) * this.kernel.processes.pages + page) * PAGE_BYTES;
  }

  /** How much of the disk comes before swap. */
  get bootBytes(): number {
    const { swap } = this.kernel;
    return swap === undefined ? this.medium.byteLength : 4 * swap.sector * this.medium.sectorWords;
  }

  sectorOf(diskAddress: number): number {
    return Math.floor(diskAddress / (4 * this.medium.sectorWords));
  }

  /** The number of the user frame around an address, or -1. */
  frameOf(address: number): number {
    const frame = pageOf(address) - pageOf(this.kernel.frames.at);
    return frame >= 0 && frame < this.kernel.frames.count ? frame : -1;
  }

  word(core: Core, { kind, address }: PageLocation, offset: number): number {
    if (kind === 'frame') return core.view(address + offset);
    return kind === 'swap' ? this.medium.word((address + offset) / 4) : 0;
  }

  /** Where in storage the page's words lie in a row. Undefined if some are in a cache or the store buffer. */
  rowOf(core: Core, { kind, address }: PageLocation): number | undefined {
    if (kind !== 'frame') return kind === 'swap' ? this.medium.frameOf(address / 4) : 0;
    const { buffer } = core;
    for (let i = 0; i < buffer.length; i++) if (pageOf(buffer.addressAt(i)) === pageOf(address)) return undefined;
    const { bus, main } = this.machine.memory;
    return bus?.hasDirtyLines(address) ? undefined : main.frameOf(address);
  }
}
