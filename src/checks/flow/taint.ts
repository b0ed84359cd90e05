import { type Field, type FieldArray, type Machine, merge, type RegisterId, type Space } from '../../machine';

/** How a secret may have reached a location: as its data, or by choosing an address or a path. They combine by OR. */
export const TAINT = { data: 1, indirect: 2 } as const;

// prettier-ignore
const AREAS = ['register', 'buffer', 'memory', 'dma', 'disk-buffer', 'disk', 'uart-receiver', 'output'] as const;
export type Area = (typeof AREAS)[number];

/**
 * `unit` is the core of a register or a buffer. `at` is a register's number, an address (of a port, for `memory` too),
 * a controller's number, a word's index in the disk's buffer, or its index on the disk.
 */
export interface TaintLocation {
  readonly area: Area;
  readonly unit: number;
  readonly at: number;
}

export const location = (area: Area, at = 0, unit = 0): TaintLocation => ({ area, unit, at });
export const register = (core: number, id: RegisterId): TaintLocation => location('register', id, core);

const EDGE_KINDS = ['data', 'address', 'control'] as const;
export type EdgeKind = (typeof EDGE_KINDS)[number];

export interface Edge {
  readonly from: TaintLocation;
  readonly to: TaintLocation;
  readonly kind: EdgeKind;
}

export interface Source {
  readonly from: TaintLocation;
  readonly kind: EdgeKind;
  readonly taint: number;
}

const MAX_EDGES = 24;
const EDGE_WORDS = 3;
const EVERY_LANE = 0x01010101;

/** The taint of a word's lanes, taken together. */
export function ofLanes(word: number, lanes = -1): number {
  const halves = (word & lanes) | ((word & lanes) >>> 16);
  return (halves | (halves >>> 8)) & 0xff;
}

/** The taint of every location. Memory has a byte of taint in each lane; all else has one taint for the whole word. */
export class Taint {
  readonly memory: Space;
  /** By core: the taint of each buffered store, oldest first. */
  readonly buffers: readonly FieldArray[];
  private readonly registers: readonly FieldArray[];
  private readonly devices: ReadonlyMap<Area, Space>;
  /** The edges along which the last step carried taint. A search does without. */
  private readonly edges: { readonly count: Field; readonly words: FieldArray } | undefined;

  constructor({ state, cores, config }: Machine) {
    this.memory = state.space(2 ** 30);
    this.buffers = cores.map(() => state.array(config.sb));
    this.registers = cores.map(({ registers }) => state.array(registers.count));
    const sizeOf = (area: Area): number => (area === 'disk' ? config.sectors : 1) * Math.max(config['sector-words'], 2);
    this.devices = new Map(AREAS.slice(AREAS.indexOf('dma')).map((area) => [area, state.space(sizeOf(area))]));
    this.edges = state.keepsOrigins ? { count: state.field(), words: state.array(MAX_EDGES * EDGE_WORDS) } : undefined;
  }

  /** Not for `buffer`, where an address may have several entries. */
  of({ area, unit, at }: TaintLocation, lanes = -1): number {
    if (area === 'register') return this.registers[unit]!.get(at);
    return area === 'memory' ? ofLanes(this.memory.get(at >>> 2), lanes) : this.devices.get(area)!.get(at);
  }

  set({ area, unit, at }: TaintLocation, taint: number, lanes = -1): void {
    if (area === 'memory') this.memory.set(at >>> 2, merge(this.memory.get(at >>> 2), taint * EVERY_LANE, lanes));
    else if (area !== 'register') this.devices.get(area)!.set(at, taint);
    else if (at !== 0) this.registers[unit]!.set(at, taint);
  }

  /** Of so many words of a device, taken together. */
  ofStretch(area: Area, start: number, count: number): number {
    const space = this.devices.get(area)!;
    if (space.frameOf(start) === 0 && space.frameOf(start + count - 1) === 0) return 0;
    let taint = 0;
    for (let index = start; index < start + count; index++) taint |= space.get(index);
    return taint;
  }

  source(from: TaintLocation, kind: EdgeKind, lanes = -1): Source {
    return { from, kind, taint: this.of(from, lanes) };
  }

  /** The taint that the sources give to `to`. Their edges are noted. */
  join(to: TaintLocation, sources: readonly Source[]): number {
    let joined = 0;
    for (const { from, kind, taint } of sources) {
      if (taint === 0) continue;
      joined |= kind === 'data' ? taint : TAINT.indirect;
      this.note({ from, to, kind });
    }
    return joined;
  }

  assign(to: TaintLocation, sources: readonly Source[], lanes = -1): void {
    if (to.area !== 'register' || to.at !== 0) this.set(to, this.join(to, sources), lanes);
  }

  forgetEdges(): void {
    this.edges?.count.set(0);
  }

  lastEdges(): Edge[] {
    const { edges } = this;
    if (edges === undefined) return [];
    return Array.from({ length: edges.count.get() }, (_, index) => {
      const [head, from, to] = [0, 1, 2].map((word) => edges.words.get(index * EDGE_WORDS + word)) as [
        number,
        number,
        number,
      ];
      const locationIn = (byte: number, at: number): TaintLocation => location(AREAS[byte & 15]!, at, (byte >> 4) & 15);
      return { from: locationIn(head, from), to: locationIn(head >> 8, to), kind: EDGE_KINDS[head >> 16]! };
    });
  }

  private note({ from, to, kind }: Edge): void {
    const { edges } = this;
    if (edges === undefined || edges.count.get() === MAX_EDGES) return;
    const byteOf = ({ area, unit }: TaintLocation): number => AREAS.indexOf(area) | (unit << 4);
    const start = edges.count.get() * EDGE_WORDS;
    edges.words.set(start, byteOf(from) | (byteOf(to) << 8) | (EDGE_KINDS.indexOf(kind) << 16));
    edges.words.set(start + 1, from.at);
    edges.words.set(start + 2, to.at);
    edges.count.set(edges.count.get() + 1);
  }
}
