// All that one step in one state depends on and changes: its input and output regions, as Maurer calls them. To the data
// flow this adds the pc, the fetched word, what enabled the step, look-ups that missed, and the caches' order of use.
// Where in doubt a footprint is too large, never too small.
import { IO_APIC } from '../apic/io-apic';
import { LOCAL_APIC } from '../apic/local-apic';
import { CAUSE } from '../core/causes';
import type { Core } from '../core/core';
import { waitsForEmptyBuffer } from '../core/prepare';
import { UART } from '../devices/uart';
import type { MachineEvent } from '../events';
import { TIME_SERVICE } from '../host/services';
import { layoutAt } from '../io/port-names';
import { PC } from '../isa/registers';
import type { Machine } from '../machine';
import { isPort, offsetOf, pageOf } from '../memory-map';
import { entryAddress, FETCH_RIGHTS } from '../mmu/page-table';
import type { ComponentKind } from '../steps';
import { forwardingEntries } from './bytes';
import { CELL, type Cell, coreOfCell, indexOfCell, kindOfCell } from './cells';
import { addCells, type DataFlow, MAX_STRING_WORDS } from './data-flow';

export interface Footprint {
  readonly reads: Cell[];
  readonly writes: Cell[];
  /** Counters that it adds to. Two additions commute. */
  readonly counts: Cell[];
}

export interface TakenStep extends DataFlow {
  /** `console` is the person who types, edits a value or brings a disk image. */
  readonly kind: ComponentKind | 'console';
  readonly unit: number;
  readonly events: readonly MachineEvent[];
}

/** A cell that one of two steps writes and the other uses. */
export interface Conflict {
  readonly cell: Cell;
  readonly writer: 'first' | 'second' | 'both';
}

function holds(cells: readonly Cell[], cell: Cell): boolean {
  if (cells.includes(cell)) return true;
  if (cell === CELL.anyMemory) return cells.some((other) => kindOfCell(other) === 'memory');
  return kindOfCell(cell) === 'memory' && cells.includes(CELL.anyMemory);
}

/** With none, the steps are independent: either can go first, and the state after both is the same. */
export function conflictsBetween(first: Footprint, second: Footprint): Conflict[] {
  const conflicts = new Map<Cell, Conflict['writer']>();
  for (const [own, other, writer] of [
    [first, second, 'first'],
    [second, first, 'second'],
  ] as const) {
    for (const cell of [...own.writes, ...own.counts]) {
      if (holds(other.writes, cell)) conflicts.set(cell, 'both');
      else if (holds(other.reads, cell)) conflicts.set(cell, writer);
    }
  }
  return [...conflicts].map(([cell, writer]) => ({ cell, writer }));
}

const isUnbuffered = (cell: Cell): boolean => kindOfCell(cell) !== 'buffered';

/** Works out the footprints of consecutive steps. */
export class FootprintTracker {
  /** By core: the cells of the stores in its buffer, oldest first. */
  private readonly entries: Cell[][];
  /** By core: how many stores have been in its buffer. */
  private readonly stored: number[];
  private footprint!: Footprint;

  /** Make it before the first of the steps. */
  constructor(private readonly machine: Machine) {
    this.stored = machine.cores.map(({ buffer }) => buffer.length);
    this.entries = machine.cores.map(({ unit, buffer }) =>
      buffer.entries().map(({ address }, position) => CELL.entry(unit, position, address)),
    );
  }

  /** Call it straight after each step. */
  next({ kind, unit, events, reads, writes }: TakenStep): Footprint {
    // Buffered stores are added one by one, from the events.
    this.footprint = { reads: reads.filter(isUnbuffered), writes: writes.filter(isUnbuffered), counts: [] };
    const core = this.machine.cores[unit]!;
    if (kind === 'core') this.addCore(core, events);
    else if (kind === 'mmu') this.addMmu(core);
    else if (kind === 'apic') this.write(CELL.apic(unit));
    else if (kind === 'console') for (const cell of writes) this.addEdit(cell);
    for (const event of events) this.addEvent(event);
    return this.footprint;
  }

  private addCore(core: Core, events: readonly MachineEvent[]): void {
    const { unit, plan } = core;
    const executed = events.find((event) => event.type === 'execute');
    const interrupt = events.find((event) => event.type === 'interrupt');
    const instruction = executed && core.isa.decode(executed.word)!;
    const kind = instruction?.kind;
    const pc = CELL.register(unit, PC);
    this.read(pc, CELL.memory(plan.fetchAddress));
    this.write(pc);
    if (executed && core.clock) this.footprint.counts.push(CELL.clock);
    // The step may itself have changed the mask and the mode, and then what they were is no longer known.
    const changesStatus = interrupt !== undefined || kind === 'eret' || kind === 'move';
    if (!core.masksIo || changesStatus) this.read(CELL.irr(unit), CELL.isr(unit));
    if (core.inUserMode || changesStatus) this.read(CELL.tlb(unit));
    if (kind === 'flush' || kind === 'invlpg') this.write(CELL.tlb(unit));
    if (interrupt && interrupt.causes & (CAUSE.pff | CAUSE.pfls)) {
      this.read(CELL.anyMemory);
      this.write(CELL.tlb(unit));
    }
    const waits = instruction && waitsForEmptyBuffer(core, instruction, executed.word);
    // An instruction that is interrupted has passed its guards all the same.
    if (waits || interrupt || kind === 'syscall') this.read(CELL.emptiness(unit));
    if (interrupt) this.read(CELL.lastSlot(unit));
  }

  /** An MMU works for its core's next instruction, so it depends on what that is. */
  private addMmu({ unit, tlb, pc, asid, config }: Core): void {
    this.read(CELL.register(unit, PC));
    this.write(CELL.tlb(unit));
    if (config.mmu === 'speculative') this.read(CELL.anyMemory);
    for (const walk of tlb.hits(pageOf(pc), asid, FETCH_RIGHTS).map((slot) => tlb.at(slot)))
      this.read(CELL.memory(walk.level === 0 ? (walk.base << 12) | offsetOf(pc) : entryAddress(walk)));
  }

  /** An edit by hand may change what a core does next in any way, and every cached copy of a word. */
  private addEdit(cell: Cell): void {
    const core = coreOfCell(cell);
    if (kindOfCell(cell) === 'register') this.write(CELL.register(core, PC), CELL.apic(core));
    if (kindOfCell(cell) === 'memory') this.write(...this.copiesOf(indexOfCell(cell)));
  }

  private addEvent(event: MachineEvent): void {
    const { machine, entries } = this;
    switch (event.type) {
      case 'load':
        for (const position of forwardingEntries(machine, event)) this.read(entries[event.core]![position]!);
        if (event.uncached) this.read(...this.copiesOf(event.address));
        return;
      case 'store': {
        const { length, capacity } = machine.cores[event.core]!.buffer;
        if (!event.buffered) return this.addBypass(event);
        const entry = CELL.entry(event.core, this.stored[event.core]!++, event.address);
        entries[event.core]!.push(entry);
        this.write(entry);
        if (length === capacity) this.read(CELL.lastSlot(event.core));
        return;
      }
      case 'drain': {
        const { length, capacity } = machine.cores[event.core]!.buffer;
        this.write(...entries[event.core]!.splice(event.position, 1), CELL.oldest(event.core));
        if (length === 0) this.write(CELL.emptiness(event.core));
        if (length === capacity - 1) this.write(CELL.lastSlot(event.core));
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
        if (event.service === TIME_SERVICE) this.read(CELL.clock);
        if (machine.cores[event.core]!.inUserMode) this.read(CELL.anyMemory);
        return this.write(CELL.host);
      case 'service-access':
        if (event.size > 4 * (MAX_STRING_WORDS - 1)) this[event.write ? 'write' : 'read'](CELL.anyMemory);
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
        return this.write(CELL.device(IO_APIC.name));
      case 'ipi':
        return this.write(...event.targets.map(CELL.apic));
      default:
    }
  }

  /** Loading from a port may change its device. */
  private addPort(core: number, address: number): void {
    const layout = layoutAt(address);
    if (layout === LOCAL_APIC) {
      this.read(CELL.irr(core), CELL.isr(core));
      this.write(CELL.apic(core));
    } else if (layout) this.write(CELL.device(layout.name));
    if (layout === UART) this.write(CELL.console);
    // The keyboard of MIPS32. It takes the console's input, and a poll may let time pass.
    if (isPort(address)) return;
    this.read(CELL.clock);
    this.write(CELL.console, CELL.host);
  }

  /** An uncached write changes what a later fill or write-back of its line does. */
  private addBypass({ address, uncached }: { address: number; uncached: boolean }): void {
    if (uncached) this.write(...this.copiesOf(address));
  }

  /** Its line in every cache, whether it is there or not. */
  private copiesOf(address: number): Cell[] {
    const { cores, memory, config } = this.machine;
    if (memory.bus === undefined || memory.isPort(address)) return [];
    return cores.map(({ unit }) => CELL.line(unit, address & -config.line));
  }

  private setOf(core: number, address: number): Cell {
    const { line, sets } = this.machine.config;
    return CELL.set(core, Math.floor((address >>> 0) / line) % sets);
  }

  private read(...cells: Cell[]): void {
    addCells(this.footprint.reads, cells);
  }

  private write(...cells: Cell[]): void {
    addCells(this.footprint.writes, cells);
  }
}
