// What the isolation check knows, as plain data for the page.
import { monitorOf } from '../all-checks';
import { DMA_CONTROLLERS, hex, type Machine, PAGE_BYTES, PC } from '../../machine';
import type { Partition } from '../../toolchain';
import { listed, type Names } from '../../debugger';
import { byteAddresses, secrecyOf } from '../other-runs/marked';
import type { Side } from './comparison';
import { ISOLATION } from './isolation';
import { formatReading, memoryProbe, type Probe, registerProbe } from './probes';
import { classProblem } from './setup';

export interface PairRow {
  readonly name: string;
  readonly here: string;
  readonly there: string;
}

export interface PairTable {
  /** Those that differ come first. */
  readonly rows: readonly PairRow[];
  /** Rows left out. */
  readonly more: number;
}

export interface IsolationView {
  readonly partitions: readonly {
    readonly name: string;
    readonly pages: string;
    readonly devices: readonly string[];
    readonly cores: readonly number[];
  }[];
  readonly comparison?: {
    readonly partition: string;
    /** The last step has left user mode. */
    readonly isOver: boolean;
    /** What the partition may see, here and in the second run. */
    readonly low: PairTable;
    /** Some of what was changed for the second run. */
    readonly high: PairTable;
    /** What is the other partitions', here and in the run without this one. */
    readonly foreign: PairTable;
    readonly devices: readonly { readonly name: string; readonly kind: string; readonly problem?: string }[];
  };
}

const MAX_ROWS = 16;
const MAX_HIGH_ROWS = 6;
const MAX_DIFFERING_WORDS = 256;

function pageRanges({ pages }: Partition): string {
  const sorted = pages.toSorted((a, b) => a - b);
  const firsts = sorted.filter((page, index) => sorted[index - 1] !== page - 1);
  const lasts = sorted.filter((page, index) => sorted[index + 1] !== page + 1);
  const ranges = firsts.map(
    (first, index) => `${hex(first * PAGE_BYTES)}–${hex((lasts[index]! + 1) * PAGE_BYTES - 1)}`,
  );
  return listed(ranges.length > 4 ? [...ranges.slice(0, 4), 'more'] : ranges);
}

/** Besides the `wanted` rows, it has those that differ, and the GPRs that the program seems to use. */
function table(
  machine: Machine,
  { twin }: Side,
  probes: readonly Probe[],
  wanted: readonly Probe[],
  limit: number,
): PairTable {
  const rowOf = ({ name, read }: Probe): PairRow => ({
    name,
    here: formatReading(read(machine)),
    there: formatReading(read(twin.machine)),
  });
  const differs = ({ here, there }: PairRow): boolean => here !== there;
  const isTelling = (probe: Probe): boolean =>
    differs(rowOf(probe)) ||
    (probe.group === 'registers' &&
      /\$/.test(probe.name) &&
      !/\$(at|gp|sp)/.test(probe.name) &&
      probe.read(machine) !== 0);
  const rows = [
    ...new Map([...wanted, ...probes.filter(isTelling)].map((probe) => [probe.name, rowOf(probe)])).values(),
  ];
  rows.sort((a, b) => Number(differs(b)) - Number(differs(a)));
  return { rows: rows.slice(0, limit), more: Math.max(rows.length - limit, 0) };
}

export function inspectIsolation(machine: Machine, names: Names): IsolationView | undefined {
  const monitor = monitorOf(machine, names.program, ISOLATION);
  if (monitor === undefined) return undefined;
  const { policy, comparison } = monitor;
  const partitions = policy.partitions.map((partition) => ({
    name: partition.name,
    pages: pageRanges(partition),
    devices: partition.devices,
    cores: machine.cores.map(({ unit }) => unit).filter((core) => monitor.partitionOn(core) === partition),
  }));
  const { partition, cores, isOver } = comparison;
  if (partition === undefined) return { partitions };

  const [changed, absent] = comparison.sides as [Side, Side];
  const inMemory = (addresses: readonly number[]): Probe[] =>
    addresses.map((address) => memoryProbe(address | 0, names));
  const variables = names.program.labels
    .filter(({ section, holds }) => section === 'data' && ['words', 'space'].includes(holds))
    .map(({ address }) => address);
  const differing = ({ twin, covers }: Side): Probe[] =>
    inMemory(
      twin
        .usedPages()
        .filter((page) => covers(page << 12))
        .flatMap((page) => twin.differingWords(page))
        .slice(0, MAX_DIFFERING_WORDS),
    );
  const secrets = secrecyOf(names.program).secrets.flatMap((secret) =>
    secret.kind === 'register'
      ? registerProbe(secret.core, secret.register)
      : inMemory(byteAddresses(secret).slice(0, 1)),
  );
  const changes = [...secrets, ...inMemory(variables.filter((address) => !changed.covers(address)))];
  const pcs = cores.map((core): Probe => ({ ...registerProbe(core, PC), read: (run) => hex(run.cores[core]!.pc) }));
  const lowProbes = [...changed.probes.filter(({ name }) => !name.endsWith(':pc')), ...differing(changed)];
  return {
    partitions,
    comparison: {
      partition: partition.name,
      isOver,
      low: table(
        machine,
        changed,
        lowProbes,
        [...pcs, ...comparison.interruptProbes(), ...inMemory(variables.filter(changed.covers))],
        MAX_ROWS,
      ),
      high: table(
        machine,
        changed,
        [],
        changes.filter(({ read }) => read(machine) !== read(changed.twin.machine)),
        MAX_HIGH_ROWS,
      ),
      foreign: table(
        machine,
        absent,
        [...absent.probes, ...differing(absent)],
        inMemory(variables.filter(absent.covers)),
        MAX_ROWS,
      ),
      devices: DMA_CONTROLLERS.flatMap((spec) => {
        const kind = policy.classOf(spec.name, partition);
        const problem = classProblem(machine.device(spec), spec.name, partition, policy);
        return kind === 'INTERRUPT' && problem === undefined ? [] : { name: spec.name, kind, problem };
      }),
    },
  };
}
