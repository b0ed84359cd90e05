// The fast path for long runs: one core computes while everything else is idle. Its code is compiled to WebAssembly that
// takes the steps that a round robin would, so each store drains at once, and leaves anything unusual to the plain path.
import { recordedCalls } from '../call-stack';
import type { Core } from '../core/core';
import type { Machine } from '../machine';
import { isPort, pageOf } from '../memory-map';
import { FETCH_RIGHTS, LOAD_RIGHTS, STORE_RIGHTS } from '../mmu/page-table';
import { memoryBehind } from '../state/storage';
import { CodePage } from './code-page';
import { ACCESS, accessDevice, type PortInstruction } from './device-access';
import { SettledPages } from './settled-pages';
import { TALLY, type Services } from './translate';
import { NO_SIDE_EXITS, type SideExits } from './side-exits';

export interface Tally {
  /** Steps so far; a compiled run adds its own. */
  taken: number;
}

/** Compiling a page takes about as long as so many plain steps. */
const COMPILE_THRESHOLD = 2000;
/** A program that runs through all of memory must not keep a record of every page. */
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
  private readonly services: Services;
  /** Of the compiled run under way. */
  private tally: Tally = { taken: 0 };
  private stopsAtDevices: (() => boolean) | undefined;
  private hasWoken = false;
  private page: CodePage | undefined;
  private pageKey = -1;
  /** The physical addresses, unsigned, between which the other cores are halted. A store there might wake one. */
  private sleepersStart = 0;
  private sleepersEnd = 0;

  constructor(
    private readonly machine: Machine,
    private readonly core: Core,
    memory: WebAssembly.Memory,
    private readonly threshold: number,
  ) {
    this.settled = new SettledPages(core, machine.mmus[core.unit]!);
    this.services = {
      memory,
      sockets: machine.peripherals.sockets,
      translate: (virtual, writes) => this.settled.translate(virtual, writes ? STORE_RIGHTS : LOAD_RIGHTS),
      reachDevice: (pc, data, address, writes, steps) =>
        this.reachDevice({ pc, data, address, writes: writes !== 0 }, steps),
    };
  }

  /**
   * Nothing may be watching, but for an observer that cares only for the side exits.
   * A compiled run leaves `sr` alone and ends when it wakes a device, so no interrupt comes due during it.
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
    this.laySideExits(sideExits ?? NO_SIDE_EXITS);
    return this.findPage() && this.othersSleep(othersAreHeld);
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
      const start = (Math.min(page.start, this.sleepersStart) & lineMask) >>> 0;
      const guarded = ((Math.max(page.end, this.sleepersEnd) - 1) | ~lineMask) - start + 1;
      const frame = core.memory.main.frameOf(page.start);
      const result = page.run!(Math.min(limit, TALLY.maxSteps), frame, start, guarded);
      const steps = result >> TALLY.steps;
      if (result & TALLY.isOutdated) page.discard();
      if (steps === 0) break;
      endsWithDrain = (result & TALLY.endsWithDrain) !== 0;
      core.clock?.advance(steps - ((result & 0xffff) >> TALLY.drains));
      tally.taken += steps;
      limit -= steps;
    } while (!this.hasWoken && this.findPage());
    if (this.hasWoken) {
      // If the device then moves, the core's next step is a plain one.
      this.page!.expectAt(core.pc);
      this.page!.expectAt((core.pc + 4) | 0);
    }
    return endsWithDrain;
  }

  private reachDevice(instruction: PortInstruction, steps: number): number {
    // A warning goes by the tally for the number of its step.
    this.tally.taken += steps;
    const access = accessDevice(this.core, this.machine.peripherals, instruction);
    this.tally.taken -= steps;
    if (access === ACCESS.refused) return access;
    this.hasWoken = access === ACCESS.woke || this.stopsAtDevices?.() === true;
    return this.hasWoken ? ACCESS.woke : ACCESS.made;
  }

  private laySideExits(sideExits: SideExits): void {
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
    if ((pc & 3) !== 0 || isPort(physical)) return false;
    const physicalPage = pageOf(physical);
    const key = inUserMode ? (pageOf(pc) + 1) * 2 ** 20 + physicalPage : physicalPage;
    if (key !== this.pageKey) {
      const calls = core.listener && recordedCalls(core);
      if (pages.size > MAX_PAGES) pages.clear();
      this.page =
        pages.get(key) ??
        new CodePage({ core, calls, physicalPage, inUserMode, sideExits }, this.services, this.threshold);
      this.pageKey = key;
      pages.set(key, this.page);
    }
    const page = this.page!;
    return page.startsAt(pc) && core.memory.bus?.hasDirtyLinesIn(page.start, page.end) !== true;
  }

  private othersSleep(areHeld: boolean): boolean {
    this.sleepersStart = Infinity;
    this.sleepersEnd = 0;
    for (const other of this.machine.cores) {
      if (areHeld || other === this.core || !other.isRunning) continue;
      if (other.inUserMode || other.status() !== 'halted') return false;
      this.sleepersStart = Math.min(this.sleepersStart, other.pc >>> 0);
      this.sleepersEnd = Math.max(this.sleepersEnd, (other.pc >>> 0) + 4);
    }
    return true;
  }
}
