import type { StepReport } from '../../debugger';
import { DEVICES, hasStoreBuffers, type MachineConfig } from '../../machine';
import { belongsToCore } from '../common/tint';
import { titleOf } from '../devices/titles';

export type Mover = Pick<StepReport, 'kind' | 'unit'>;

const LANE_HEIGHT = 21;

const LANE_ORDER: readonly string[] = ['core', 'sb', 'mmu', 'cache', 'apic'];
const SHARED_ORDER: readonly string[] = ['ioapic', 'device', 'console'];
const LANE_NAMES: Readonly<Record<string, string>> = {
  sb: 'buffer',
  mmu: 'MMU',
  apic: 'APIC',
  ioapic: 'I/O APIC',
  console: 'you',
};

export function laneName({ kind, unit }: Mover): string {
  if (kind === 'device') return titleOf(DEVICES[unit]!.name);
  const name = LANE_NAMES[kind] ?? kind;
  return belongsToCore(kind) ? `${name} ${unit}` : name;
}

const laneRank = ({ kind, unit }: Mover): number =>
  belongsToCore(kind) ? unit * 10 + LANE_ORDER.indexOf(kind) : 1000 * (1 + SHARED_ORDER.indexOf(kind)) + unit;

/** A lane for each mover, and for the first cores and buffers even before they move. */
export class LaneList {
  readonly lanes: readonly Mover[];
  private readonly ranks: readonly number[];

  constructor({ cores, memory }: MachineConfig, movers: readonly Mover[]) {
    const kinds = hasStoreBuffers(memory) && cores <= 2 ? (['core', 'sb'] as const) : (['core'] as const);
    const always = Array.from({ length: Math.min(cores, 4) }, (_, unit) => kinds.map((kind) => ({ kind, unit })));
    const byRank = new Map(
      [...always.flat(), ...movers].map(({ kind, unit }) => [laneRank({ kind, unit }), { kind, unit }]),
    );
    this.ranks = [...byRank.keys()].sort((a, b) => a - b);
    this.lanes = this.ranks.map((rank) => byRank.get(rank)!);
  }

  get height(): number {
    return this.lanes.length * LANE_HEIGHT;
  }

  middleOf(mover: Mover): number {
    return (this.ranks.indexOf(laneRank(mover)) + 0.5) * LANE_HEIGHT;
  }
}
