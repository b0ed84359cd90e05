// A just-in-time compiler, for long runs in which one core computes while everything else is idle. The compiled code takes
// the steps that a round robin would, and leaves anything unusual to the interpreter. So each store drains at once,
// which every memory model allows, since the store is alone in its buffer.
import { recordedCalls } from '../call-stack';
import type { Core } from '../core/core';
import { HIDDEN } from '../isa/registers';
import type { Machine } from '../machine';
import { pageOf } from '../memory-map';
import { FETCH_RIGHTS, LOAD_RIGHTS, STORE_RIGHTS } from '../mmu/page-table';
import { memoryBehind } from '../state/storage';
import { CodePage } from './code-page';
import { ACCESS, accessDevice, type PortInstruction } from './device-access';
import { SettledPages } from './settled-pages';
import { TALLY, type Imports } from './translate';
import { NO_SIDE_EXITS, type SideExits } from './side-exits';

export interface Tally {
  /** Steps so far; a compiled run adds its own. */
  taken: number;
}

/** Compiling a page takes about as long as interpreting this many steps. */
const COMPILE_THRESHOLD = 2000;
/** Bounds the table of pages, for a program that runs through all of memory. */
const MAX_PAGES = 1024;

const jitRunners = new WeakMap<Machine, readonly JitRunner[]>();

/** One for each core, or none where WebAssembly is not to be had. `threshold` counts only on the first call. */
export function jitRunnersOf(machine: Machine, threshold = COMPILE_THRESHOLD): readonly JitRunner[] {
  let known = jitRunners.get(machine);
  if (known === undefined) {
    const memory = memoryBehind(machine.state.words);
    known = memory ? machine.cores.map((core) => new JitRunner(machine, core, memory, threshold)) : [];
    jitRunners.set(machine, known);
  }
  return known;
}

export class JitRunner {
  private pages = new Map<number, CodePage>();
  private sideExits = NO_SIDE_EXITS;
  private readonly pagesBySideExits = new WeakMap([[this.sideExits, this.pages]]);
  private readonly settled: SettledPages;
  private readonly imports: Imports;
  /** The arguments of the `run` under way. */
  private tally: Tally = { taken: 0 };
  private stopsAtDevices: (() => boolean) | undefined;
  private hasWoken = false;
  /** How many steps of the compiled call under way the clock has counted. */
  private clocked = 0;
  private page: CodePage | undefined;
  private pageKey = -1;
  /** The physical addresses, unsigned, between which the other cores are halted. A store there might wake one. */
  private haltedStart = 0;
  private haltedEnd = 0;

  constructor(
    private readonly machine: Machine,
    private readonly core: Core,
    memory: WebAssembly.Memory,
    private readonly threshold: number,
  ) {
    this.settled = new SettledPages(core, machine.mmus[core.unit]!);
    this.imports = {
      memory,
      sockets: machine.peripherals.sockets,
      translate: (virtual, writes) => this.settled.translate(virtual, writes ? STORE_RIGHTS : LOAD_RIGHTS),
      reachDevice: (pc, data, address, writes, steps) =>
        this.reachDevice({ pc, data, address, writes: writes !== 0 }, steps),
    };
  }

  /**
   * Compiled code logs and reports nothing, so nothing may be watching, except an observer that needs only `sideExits`.
   * It never changes `sr` and stops as soon as a device becomes active, so it misses no interrupt.
   */
  canStart(othersAreHeld = false, sideExits?: SideExits): boolean {
    const { core } = this;
    const { state } = core;
    const isWatched = sideExits ? state.log !== undefined || state.isMonitored : state.isWatched;
    if (isWatched || core.buffer.length > 0 || !core.isRunning || core.isInterrupted) return false;
    if (core.inUserMode) {
      if (core.config.mmu === 'speculative' || core.tlb.isFull) return false;
      this.settled.forget();
    }
    this.useSideExits(sideExits ?? NO_SIDE_EXITS);
    return this.findPage() && this.othersAreHalted(othersAreHeld);
  }

  /** Takes at most `limit` steps, and returns whether the last was a drain. Call it right after `canStart`. */
  run(tally: Tally, limit: number, stopsAtDevices?: () => boolean): boolean {
    const { core } = this;
    this.tally = tally;
    this.stopsAtDevices = stopsAtDevices;
    this.hasWoken = false;
    const lineMask = core.memory.bus ? -core.config.line : -1;
    let endsWithDrain = false;
    do {
      const page = this.page!;
      // Whole lines, because the compiled code looks for itself in main memory, which a dirty line leaves out of date.
      const start = (Math.min(page.start, this.haltedStart) & lineMask) >>> 0;
      const guarded = ((Math.max(page.end, this.haltedEnd) - 1) | ~lineMask) - start + 1;
      const frame = core.memory.main.frameOf(page.start);
      this.clocked = 0;
      const result = page.run!(Math.min(limit, TALLY.maxSteps), frame, start, guarded);
      const steps = result >> TALLY.steps;
      if (result & TALLY.isOutdated) page.discard();
      if (steps === 0) break;
      endsWithDrain = (result & TALLY.endsWithDrain) !== 0;
      core.clock?.advance(steps - this.clocked - ((result & 0xffff) >> TALLY.drains));
      tally.taken += steps;
      limit -= steps;
    } while (!this.hasWoken && this.findPage());
    if (this.hasWoken) {
      // If the device then moves, the core's next step is interpreted.
      this.page!.expectAt(core.pc);
      this.page!.expectAt((core.pc + 4) | 0);
    }
    return endsWithDrain;
  }

  private reachDevice(instruction: PortInstruction, steps: number): number {
    // The device may warn, and a warning takes the number of its step from the tally.
    this.tally.taken += steps;
    // The keyboard reads the clock. Where that is reached from here, every step is an instruction.
    if (this.core.host?.equipment) {
      this.core.clock?.advance(steps - this.clocked);
      this.clocked = steps;
    }
    const access = accessDevice(this.core, this.machine.peripherals, instruction);
    this.tally.taken -= steps;
    if (access === ACCESS.refused) return access;
    this.hasWoken = access === ACCESS.woke || this.stopsAtDevices?.() === true;
    return this.hasWoken ? ACCESS.woke : ACCESS.made;
  }

  private useSideExits(sideExits: SideExits): void {
    if (sideExits === this.sideExits) return;
    this.sideExits = sideExits;
    this.pages = this.pagesBySideExits.get(sideExits) ?? new Map<number, CodePage>();
    this.pagesBySideExits.set(sideExits, this.pages);
    this.pageKey = -1;
  }

  /** Returns whether compiled code can start at the pc. */
  private findPage(): boolean {
    const { core, pages, sideExits } = this;
    const { pc, inUserMode } = core;
    const physical = inUserMode ? this.settled.translate(pc, FETCH_RIGHTS) : pc;
    if ((pc & 3) !== 0 || core.memory.isPort(physical) || this.isInDelaySlot) return false;
    const physicalPage = pageOf(physical);
    const key = inUserMode ? (pageOf(pc) + 1) * 2 ** 20 + physicalPage : physicalPage;
    if (key !== this.pageKey) {
      const calls = core.listener && recordedCalls(core);
      if (pages.size > MAX_PAGES) pages.clear();
      this.page =
        pages.get(key) ??
        new CodePage(
          { core, cores: this.machine.cores, calls, physicalPage, inUserMode, sideExits },
          this.imports,
          this.threshold,
        );
      this.pageKey = key;
      pages.set(key, this.page);
    }
    const page = this.page!;
    return page.startsAt(pc) && core.memory.bus?.hasDirtyLinesIn(page.start, page.end) !== true;
  }

  private get isInDelaySlot(): boolean {
    return this.core.config['delay-slots'] === 'on' && this.core.registers.get(HIDDEN.delayed) !== 0;
  }

  private othersAreHalted(areHeld: boolean): boolean {
    this.haltedStart = Infinity;
    this.haltedEnd = 0;
    for (const other of this.machine.cores) {
      if (areHeld || other === this.core || !other.isRunning) continue;
      if (other.inUserMode || other.status() !== 'halted') return false;
      this.haltedStart = Math.min(this.haltedStart, other.pc >>> 0);
      this.haltedEnd = Math.max(this.haltedEnd, (other.pc >>> 0) + 4);
    }
    return true;
  }
}
