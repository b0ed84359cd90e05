// The part of a step's footprint that the program's data flows through, and that the page shows. It follows from the
// step's events alone. Assigning a cell the value that it had counts as a write.
import { LOCAL_APIC } from '../apic/local-apic';
import { CAUSE, lowestCause } from '../core/causes';
import type { MachineEvent } from '../events';
import type { IoEvent } from '../io/io-events';
import { layoutAt } from '../io/port-names';
import { FIRST_SPR, GPR, PC, type RegisterId, SPR } from '../isa/registers';
import { registersIn } from '../isa/terms';
import { laneMask } from '../lanes';
import type { Machine } from '../machine';
import { CELL, type Cell } from './cells';

export interface DataFlow {
  readonly reads: readonly Cell[];
  readonly writes: readonly Cell[];
}

/** The page shows no more than this of one string, so longer lists would only cost time. */
export const MAX_STRING_WORDS = 256;

const sprCells = (core: number, ...names: (keyof typeof SPR)[]): Cell[] =>
  names.map((name) => CELL.register(core, FIRST_SPR + SPR[name]));

export function dataFlowOfEvent(event: MachineEvent, machine: Machine): Partial<DataFlow> {
  const registers = (core: number, ids: readonly RegisterId[]): Cell[] => ids.map((id) => CELL.register(core, id));
  const line = (core: number, address: number): Cell => CELL.line(core, address & -machine.config.line);
  switch (event.type) {
    case 'execute': {
      const { core, word } = event;
      const { reads, writes } = machine.platform.isa.decode(word)!;
      return { reads: registers(core, registersIn(reads, word)), writes: registers(core, registersIn(writes, word)) };
    }
    case 'load': {
      const buffered = event.forwarded === 0 ? [] : [CELL.buffered(event.core, event.address)];
      const whole = event.forwarded === laneMask(event.address, event.size);
      return { reads: whole ? buffered : [...buffered, CELL.memory(event.address)] };
    }
    case 'store':
      return { writes: [event.buffered ? CELL.buffered(event.core, event.address) : CELL.memory(event.address)] };
    case 'drain':
      return { reads: [CELL.buffered(event.core, event.address)], writes: [CELL.memory(event.address)] };
    case 'rmw':
      return {
        reads: [CELL.memory(event.address)],
        writes: event.found === event.expected ? [CELL.memory(event.address)] : [],
      };
    case 'interrupt':
      if (machine.platform.exceptionWrites) return { writes: registers(event.core, machine.platform.exceptionWrites) };
      return {
        reads: sprCells(event.core, 'sr', 'mode'),
        writes: [...sprCells(event.core, 'sr', 'esr', 'eca', 'epc', 'mode', 'emode'), ...accepted(event)],
      };
    case 'service': {
      const { reads, writes } = machine.platform.services.get(event.service)!;
      return { reads: registers(event.core, [GPR.v0, ...reads]), writes: registers(event.core, writes) };
    }
    case 'service-access': {
      const length = Math.min(((event.address & 3) + event.size + 3) >> 2, MAX_STRING_WORDS);
      const cells = Array.from({ length }, (_, i) => CELL.memory(event.address + 4 * i));
      return event.write ? { writes: cells } : { reads: cells };
    }
    case 'output':
      return { writes: [CELL.console] };
    case 'input':
      return { reads: [CELL.console] };
    case 'walk-create':
      return { reads: sprCells(event.core, 'pto', 'asid'), writes: [CELL.walk(event.core, event.walk)] };
    case 'walk-mark':
      return { reads: [CELL.walk(event.core, event.walk)], writes: [CELL.memory(event.address)] };
    case 'walk-extend':
      return {
        reads: [CELL.walk(event.core, event.walk), CELL.memory(event.address)],
        writes: [CELL.walk(event.core, event.result)],
      };
    case 'walk-drop':
      return { writes: [CELL.walk(event.core, event.walk)] };
    case 'cache': {
      const others = event.replies.filter(({ from, to }) => from !== to || event.request === 'update');
      const changed = others.map(({ core }) => line(core, event.address));
      const own = line(event.core, event.address);
      return event.write || event.from !== event.to ? { writes: [own, ...changed] } : { reads: [own] };
    }
    case 'evict':
      return { writes: [line(event.core, event.address)] };
    case 'port': {
      const layout = layoutAt(event.address);
      const cells =
        layout === undefined ? [] : [layout === LOCAL_APIC ? CELL.apic(event.core) : CELL.device(layout.name)];
      return event.write ? { writes: cells } : { reads: cells };
    }
    default:
      return dataFlowOfIo(event);
  }
}

function accepted({ core, vector, causes }: MachineEvent & { type: 'interrupt' }): Cell[] {
  if (vector !== undefined) return [...sprCells(core, 'edata'), CELL.irr(core), CELL.isr(core)];
  return lowestCause(causes) === CAUSE.pfls ? sprCells(core, 'edata') : [];
}

function dataFlowOfIo(event: IoEvent): Partial<DataFlow> {
  switch (event.type) {
    case 'line':
      return { writes: [CELL.irq(event.line)] };
    case 'sample':
      return { reads: [CELL.irq(event.line)], writes: [CELL.redirect(event.line)] };
    case 'deliver':
      return { writes: [CELL.redirect(event.line), CELL.irr(event.destination)] };
    case 'ipi':
      return { writes: [CELL.apic(event.core), ...event.targets.map(event.mode === 'fixed' ? CELL.irr : CELL.apic)] };
    case 'eoi':
      return { writes: [CELL.isr(event.core)] };
    case 'eoi-send':
      return { writes: [CELL.apic(event.core), ...event.lines.map(CELL.redirect)] };
    case 'core-init':
      return { writes: [CELL.apic(event.core), CELL.register(event.core, PC), ...sprCells(event.core, 'mode', 'eca')] };
    case 'core-start':
      return { writes: [CELL.apic(event.core), CELL.register(event.core, PC)] };
    case 'device':
      return { writes: [CELL.device(event.device)] };
    case 'disk':
      return event.failed ? {} : { [event.write ? 'writes' : 'reads']: [CELL.sector(event.sector)] };
    case 'dma':
      return { [event.write ? 'writes' : 'reads']: [CELL.memory(event.address)] };
    default:
      return {};
  }
}

/** A step has few cells, and then a list is faster than a set. */
export function addCells(list: Cell[], cells: readonly Cell[] = []): void {
  for (const cell of cells) if (!list.includes(cell)) list.push(cell);
}

export function dataFlowOf(events: readonly MachineEvent[], machine: Machine): DataFlow {
  const flow = { reads: [], writes: [] };
  for (const event of events) {
    const { reads, writes } = dataFlowOfEvent(event, machine);
    addCells(flow.reads, reads);
    addCells(flow.writes, writes);
  }
  return flow;
}
