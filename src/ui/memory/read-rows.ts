import { type Names, physicalFor } from '../../debugger';
import { GPR, type Machine, translateByTables } from '../../machine';

export const ROW_BYTES = 16;
export const ROW_COUNT = 2 ** 32 / ROW_BYTES;

export interface HexWord {
  /** In coherent memory. */
  readonly value: number;
  /** The cores whose store buffers have some of it, and what they see. */
  readonly buffered: readonly { readonly core: number; readonly value: number }[];
  /** The cores whose `$sp` points into it. */
  readonly stackTops: readonly number[];
}

export interface HexRow {
  readonly address: number;
  /** Undefined where the page tables lead nowhere. */
  readonly physical?: number;
  /** Undefined there too, and at ports, which a read would disturb. */
  readonly words?: readonly HexWord[];
  readonly labels: readonly string[];
}

/** With a core, the addresses are virtual and go through its page tables, not its TLB. */
export function readRows(machine: Machine, names: Names, first: number, count: number, core?: number): HexRow[] {
  const { memory, cores } = machine;
  const tops = cores.map((each) => {
    const sp = each.registers.get(GPR.sp);
    return each.isOff || sp === 0 ? undefined : physicalFor(each, sp & ~3);
  });
  const wordAt = (at: number): HexWord => ({
    value: memory.peek(at),
    buffered: cores.flatMap((each) =>
      each.buffer.coveredLanes(at) === 0 ? [] : { core: each.unit, value: each.view(at) },
    ),
    stackTops: tops.flatMap((top, unit) => (top !== undefined && (top | 0) === at ? unit : [])),
  });
  const pto = core === undefined ? undefined : machine.cores[core]?.pto;
  return Array.from({ length: count }, (_, row) => {
    const address = (first + row) * ROW_BYTES;
    const found = pto === undefined ? address : translateByTables(memory, pto, address | 0, 0);
    if (found === undefined) return { address, labels: [] };
    const physical = found >>> 0;
    if (names.isPort(physical)) return { address, physical, labels: [] };
    return {
      address,
      physical,
      words: [0, 4, 8, 12].map((offset) => wordAt((physical + offset) | 0)),
      labels: Array.from({ length: ROW_BYTES }, (_, i) => names.labelAt(physical + i) ?? []).flat(),
    };
  });
}
