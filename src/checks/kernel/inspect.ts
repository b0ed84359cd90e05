// Who owns each frame and what is in swap, as plain data. It is read from the page tables, so it needs no check.
import { monitorOf } from '../all-checks';
import { type Core, type Machine, PAGE_BYTES } from '../../machine';
import { hasProcesses, type Program } from '../../toolchain';
import { CVM, VIRTUAL_MEMORY } from './kernel-checks';
import type { Lockstep } from './lockstep';
import { type PageLocation, Projection } from './projection';

export interface PageName {
  readonly pid: number;
  readonly page: number;
}

export interface FrameView {
  readonly address: number;
  /** More than one is a mistake. */
  readonly owners: readonly PageName[];
  /** The pager loaded it last, and so must spare it. */
  readonly isNewest: boolean;
}

export interface PageView extends PageName {
  readonly location: PageLocation['kind'];
  /** Its frame, if that is one of the user frames. */
  readonly frame?: number;
  /** The first sector of its swap slot. */
  readonly sector?: number;
  /** Whether the slot holds just what the page does. */
  readonly isSaved: boolean;
}

export interface ProcessView {
  readonly pid: number;
  /** The core that runs it in user mode now. */
  readonly core?: number;
  readonly pages: readonly PageView[];
}

export interface WordView {
  readonly address: number;
  readonly inFrame?: number;
  readonly inSwap?: number;
  /** In the abstract machine. */
  readonly expected?: number;
  /** The word as the process would find it is not the expected one. */
  readonly differs: boolean;
}

/** The projection of a machine, with the lockstep that watches it if a check is on. */
export class KernelInspector {
  private constructor(
    private readonly projection: Projection,
    private readonly lockstep: Lockstep | undefined,
  ) {}

  static of(machine: Machine, program: Program): KernelInspector | undefined {
    const { kernel } = program.checkData;
    if (!hasProcesses(kernel)) return undefined;
    const monitor = monitorOf(machine, program, VIRTUAL_MEMORY) ?? monitorOf(machine, program, CVM);
    return new KernelInspector(new Projection(machine, kernel), monitor?.lockstep);
  }

  get hasSwap(): boolean {
    return this.projection.kernel.swap !== undefined;
  }

  /** How the physical machine stands to the abstract one. */
  get standing(): 'unchecked' | 'equal' | 'in-transit' | 'parted' {
    const { lockstep } = this;
    if (lockstep === undefined) return 'unchecked';
    if (lockstep.verdicts.hasParted.get()) return 'parted';
    const isOutside =
      lockstep.kernelRun?.phase === 'waiting' || this.projection.machine.cores.every((core) => core.inUserMode);
    return isOutside ? 'equal' : 'in-transit';
  }

  /** A sentence for each running core. */
  activities(): string[] {
    const { cores } = this.projection.machine;
    return cores
      .filter((core) => core.isRunning)
      .map((core) => (cores.length === 1 ? 'The core' : `Core ${core.unit}`) + ` ${this.activityOf(core)}.`);
  }

  frames(): FrameView[] {
    const { projection } = this;
    const { at, count } = projection.kernel.frames;
    const newest = this.lockstep?.pager?.newestEntries ?? [];
    const frames = Array.from({ length: count }, (_, frame) => ({
      address: at + frame * PAGE_BYTES,
      owners: [] as PageName[],
      isNewest: false,
    }));
    for (const pid of projection.pids) {
      const core = this.coreOf(pid);
      for (let page = 0; page < projection.pageCount(core, pid); page++) {
        const { kind, address } = projection.locate(core, pid, page);
        const frame = kind === 'frame' ? frames[projection.frameOf(address)] : undefined;
        if (frame === undefined) continue;
        frame.owners.push({ pid, page });
        frame.isNewest ||= newest.includes(projection.entryAddress(core, pid, page)! | 0);
      }
    }
    return frames;
  }

  processes(): ProcessView[] {
    const { projection } = this;
    return projection.pids.map((pid) => ({
      pid,
      core: projection.machine.cores.find((core) => core.inUserMode && projection.pidOn(core) === pid)?.unit,
      pages: Array.from({ length: projection.pageCount(this.coreOf(pid), pid) }, (_, page) => this.page({ pid, page })),
    }));
  }

  /** The words of a page that are not zero everywhere. */
  words({ pid, page }: PageName): WordView[] {
    const { projection, lockstep } = this;
    const core = this.coreOf(pid);
    if (!projection.pids.includes(pid) || page >= projection.pageCount(core, pid)) return [];
    const location = projection.locate(core, pid, page);
    const slot = this.slotOf({ pid, page });
    const process = lockstep?.abstract.process(pid);
    const isKnown = process !== undefined && process.isFollowed.get() && page < process.npages;
    const words: WordView[] = [];
    for (let offset = 0; offset < PAGE_BYTES; offset += 4) {
      const address = page * PAGE_BYTES + offset;
      const actual = projection.word(core, location, offset);
      const inFrame = location.kind === 'frame' ? actual : undefined;
      const inSwap = slot && projection.word(core, slot, offset);
      const expected = isKnown ? process.read(address) : undefined;
      if (inFrame || inSwap || expected)
        words.push({ address, inFrame, inSwap, expected, differs: isKnown && actual !== expected });
    }
    return words;
  }

  private page(name: PageName): PageView {
    const { projection } = this;
    const core = this.coreOf(name.pid);
    const location = projection.locate(core, name.pid, name.page);
    const slot = this.slotOf(name);
    const frame = location.kind === 'frame' ? projection.frameOf(location.address) : -1;
    let isSaved = slot !== undefined && (location.kind === 'swap' || location.kind === 'frame');
    for (let offset = 0; isSaved && location.kind === 'frame' && offset < PAGE_BYTES; offset += 4) {
      isSaved = projection.word(core, location, offset) === projection.word(core, slot!, offset);
    }
    return {
      ...name,
      location: location.kind,
      frame: frame < 0 ? undefined : frame,
      sector: slot && projection.sectorOf(slot.address),
      isSaved,
    };
  }

  private slotOf({ pid, page }: PageName): PageLocation | undefined {
    return this.hasSwap ? { kind: 'swap', address: this.projection.slotOf(pid, page), rights: 0 } : undefined;
  }

  private activityOf(core: Core): string {
    if (core.inUserMode) {
      const pid = this.projection.pidOn(core);
      return pid === 0 ? 'is in user mode' : `runs process ${pid}`;
    }
    const lockstep = this.standing === 'parted' ? undefined : this.lockstep;
    const wanted = lockstep?.pager?.wantedBy(core);
    if (wanted !== undefined)
      return `handles a fault on page ${wanted} of process ${lockstep!.abstract.running.get(core.unit)}`;
    const run = lockstep?.kernelRun;
    if (run?.phase === 'primitive') return `runs the primitive ${run.call.text}`;
    if (run?.phase === 'dispatching') return 'runs the abstract kernel';
    return core.status() === 'halted' ? 'is idle' : 'is in the kernel';
  }

  /** Through whose store buffer to look. */
  private coreOf(pid: number): Core {
    const { projection } = this;
    const { cores } = projection.machine;
    return cores.find((core) => projection.pidOn(core) === pid) ?? cores[0]!;
  }
}
