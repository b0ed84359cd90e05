// The input and output regions of one step in one state, after Maurer. A footprint has the cells that a program's data
// flows through. Regions add all else that the step depends on or changes: the pc, the fetched word, what enabled it,
// look-ups that missed, and the caches' order of use. Where in doubt they are too large, never too small.
import { IO_APIC } from '../../machine/apic/io-apic';
import { LOCAL_APIC } from '../../machine/apic/local-apic';
import { CAUSE } from '../../machine/core/causes';
import type { Core } from '../../machine/core/core';
import { waitsForEmptyBuffer } from '../../machine/core/prepare';
import { UART } from '../../machine/devices/uart';
import type { MachineEvent } from '../../machine/events';
import { TIME_SERVICE } from '../../machine/host/services';
import { layoutAt } from '../../machine/io/port-names';
import { PC } from '../../machine/isa/registers';
import type { Machine } from '../../machine/machine';
import { isPort, offsetOf, pageOf } from '../../machine/memory-map';
import { entryAddress, FETCH_RIGHTS } from '../../machine/mmu/page-table';
import { forwardingEntries } from '../data-flow';
import { CELL, type Cell, kindOfCell, MAX_STRING_WORDS } from '../describe/footprint';
import type { StepReport } from '../describe/report';
import { eventsOf } from '../describe/sentence';

/** Cells that no view shows. */
export const HIDDEN = {
  /** One buffered store. `serial` counts its core's stores from some point of the run. */
  entry: (core: number, serial: number, address: number): Cell => `entry ${core} ${serial} ${address}`,
  oldest: (core: number): Cell => `oldest ${core}`,
  emptiness: (core: number): Cell => `emptiness ${core}`,
  lastSlot: (core: number): Cell => `last-slot ${core}`,
  set: (core: number, index: number): Cell => `set ${core} ${index}`,
  tlb: (core: number): Cell => `tlb ${core}`,
  /** Read or written, it stands for every word. */
  anyMemory: 'any-memory',
  /** The heap and the random generators. */
  host: 'host',
  clock: 'clock',
} as const;

export interface Regions {
  readonly reads: Set<Cell>;
  readonly writes: Set<Cell>;
  /** Counters that it adds to. Two additions commute. */
  readonly counts: Set<Cell>;
}

const apicOf = (core: number): Cell => CELL.device(`${LOCAL_APIC.name}${core}`);
const IOAPIC = CELL.device(IO_APIC.name);

/** Works out the regions of consecutive steps. */
export class RegionFinder {
  /** How many stores each buffer has let go since the first of those steps. */
  private readonly drained: number[];
  private regions!: Regions;

  constructor(private readonly machine: Machine) {
    this.drained = machine.cores.map(() => 0);
  }

  /** Call it straight after each step. */
  next(report: StepReport): Regions {
    const ofData = (cells: readonly Cell[]): Set<Cell> =>
      new Set(cells.filter((cell) => kindOfCell(cell) !== 'buffered'));
    this.regions = { reads: ofData(report.reads), writes: ofData(report.writes), counts: new Set() };
    const core = this.machine.cores[report.unit]!;
    if (report.kind === 'core') this.addCore(core, report.events);
    else if (report.kind === 'mmu') this.addMmu(core);
    else if (report.kind === 'apic') this.write(apicOf(report.unit));
    else if (report.kind === 'console') this.addSupplied(report);
    for (const event of report.events) this.addEvent(event);
    return this.regions;
  }

  private addCore(core: Core, events: readonly MachineEvent[]): void {
    const { unit, plan } = core;
    const [executed] = eventsOf(events, 'execute');
    const [interrupt] = eventsOf(events, 'interrupt');
    const instruction = executed && core.isa.decode(executed.word)!;
    const kind = instruction?.kind;
    const pc = CELL.register(unit, PC);
    this.read(pc, CELL.memory(plan.fetchAddress));
    this.write(pc);
    if (executed && core.clock) this.regions.counts.add(HIDDEN.clock);
    // The step may itself have changed the mask and the mode, and then what they were is no longer known.
    const changesStatus = interrupt !== undefined || kind === 'eret' || kind === 'move';
    if (!core.masksIo || changesStatus) this.read(CELL.irr(unit), CELL.isr(unit));
    if (core.inUserMode || changesStatus) this.read(HIDDEN.tlb(unit));
    if (kind === 'flush' || kind === 'invlpg') this.write(HIDDEN.tlb(unit));
    if (interrupt && interrupt.causes & (CAUSE.pff | CAUSE.pfls)) {
      this.read(HIDDEN.anyMemory);
      this.write(HIDDEN.tlb(unit));
    }
    const waits = instruction && waitsForEmptyBuffer(core, instruction, executed.word);
    // An instruction that is interrupted has passed its guards all the same.
    if (waits || interrupt || kind === 'syscall') this.read(HIDDEN.emptiness(unit));
    if (interrupt) this.read(HIDDEN.lastSlot(unit));
  }

  /** An MMU works for its core's next instruction, so it depends on what that is. */
  private addMmu({ unit, tlb, pc, asid, config }: Core): void {
    this.read(CELL.register(unit, PC));
    this.write(HIDDEN.tlb(unit));
    if (config.mmu === 'speculative') this.read(HIDDEN.anyMemory);
    for (const walk of tlb.hits(pageOf(pc), asid, FETCH_RIGHTS).map((slot) => tlb.at(slot)))
      this.read(CELL.memory(walk.level === 0 ? (walk.base << 12) | offsetOf(pc) : entryAddress(walk)));
  }

  /** An edit by hand may change what a core does next in any way, and every cached copy of a word. */
  private addSupplied({ writes }: StepReport): void {
    for (const cell of writes) {
      const [kind, first] = cell.split(' ');
      if (kind === 'register') this.write(CELL.register(Number(first), PC), apicOf(Number(first)));
      if (kind === 'memory') this.write(...this.copiesOf(Number(first)));
    }
  }

  private addEvent(event: MachineEvent): void {
    const { machine, drained } = this;
    switch (event.type) {
      case 'load': {
        const { buffer } = machine.cores[event.core]!;
        for (const index of forwardingEntries(machine, event))
          this.read(HIDDEN.entry(event.core, drained[event.core]! + index, buffer.addressAt(index)));
        if (event.uncached) this.read(...this.copiesOf(event.address));
        return;
      }
      case 'store': {
        const { length, capacity } = machine.cores[event.core]!.buffer;
        if (!event.buffered) return this.addBypass(event);
        this.write(HIDDEN.entry(event.core, drained[event.core]! + length - 1, event.address));
        if (length === capacity) this.read(HIDDEN.lastSlot(event.core));
        return;
      }
      case 'drain': {
        const { length, capacity } = machine.cores[event.core]!.buffer;
        this.write(HIDDEN.entry(event.core, drained[event.core]!++, event.address), HIDDEN.oldest(event.core));
        if (length === 0) this.write(HIDDEN.emptiness(event.core));
        if (length === capacity - 1) this.write(HIDDEN.lastSlot(event.core));
        return this.addBypass(event);
      }
      case 'rmw':
        return this.addBypass(event);
      case 'cache':
        this.write(this.setOf(event.core, event.address));
        if (event.request !== undefined) this.read(...this.copiesOf(event.address));
        for (const { core, to } of event.replies) if (to === 'I') this.write(this.setOf(core, event.address));
        return;
      case 'evict':
        return this.write(this.setOf(event.core, event.address));
      case 'service':
        if (event.service === TIME_SERVICE) this.read(HIDDEN.clock);
        if (machine.cores[event.core]!.inUserMode) this.read(HIDDEN.anyMemory);
        return this.write(HIDDEN.host);
      case 'service-access':
        if (event.size > 4 * (MAX_STRING_WORDS - 1))
          this.regions[event.write ? 'writes' : 'reads'].add(HIDDEN.anyMemory);
        return;
      case 'input':
        return this.write(CELL.console);
      case 'port':
        return this.addPort(event.core, event.address);
      case 'device':
        if (event.device === UART.name) this.write(CELL.console);
        return;
      case 'dma':
        if (event.write) this.write(...this.copiesOf(event.address));
        return;
      case 'line':
      case 'sample':
      case 'deliver':
      case 'eoi-send':
        return this.write(IOAPIC);
      case 'ipi':
        return this.write(...event.targets.map(apicOf));
      default:
    }
  }

  /** Loading from a port may change its device. */
  private addPort(core: number, address: number): void {
    const layout = layoutAt(address);
    if (layout === LOCAL_APIC) {
      this.read(CELL.irr(core), CELL.isr(core));
      this.write(apicOf(core));
    } else if (layout) this.write(CELL.device(layout.name));
    if (layout === UART) this.write(CELL.console);
  }

  /** An uncached write changes what a later fill or write-back of its line does. */
  private addBypass({ address, uncached }: { address: number; uncached: boolean }): void {
    if (uncached) this.write(...this.copiesOf(address));
  }

  /** Its line in every cache, whether it is there or not. */
  private copiesOf(address: number): Cell[] {
    const { cores, memory, config } = this.machine;
    if (memory.bus === undefined || isPort(address)) return [];
    return cores.map(({ unit }) => CELL.line(unit, address & -config.line));
  }

  private setOf(core: number, address: number): Cell {
    const { line, sets } = this.machine.config;
    return HIDDEN.set(core, Math.floor((address >>> 0) / line) % sets);
  }

  private read(...cells: Cell[]): void {
    for (const cell of cells) this.regions.reads.add(cell);
  }

  private write(...cells: Cell[]): void {
    for (const cell of cells) this.regions.writes.add(cell);
  }
}
