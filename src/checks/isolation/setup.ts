// The premises of the theorems: how a kernel must have set up the MMU and the devices before user mode runs.
import {
  type Core,
  type Dma,
  DMA_CONTROLLERS,
  DMA_PORT,
  isPort,
  type Machine,
  offsetOf,
  PAGE_BYTES,
  PTE,
} from '../../machine';
import { hexWord, located, type Partition } from '../../toolchain';
import { formatValue, type Names, type Report } from '../../debugger';
import type { Policy } from './policy';
import { type Reach, walkReaches } from './reach';

const broken = (rule: string, subject: string, { name, ...at }: Partition, message: string): Report => ({
  rule,
  message,
  ...located(at),
  key: `${rule} ${subject} ${name}`,
  premise: true,
});

/** M1 to M5, each at most once. `reach` is that of the core's tables. */
export function mmuSetup(core: Core, reach: Reach, partition: Partition, policy: Policy, names: Names): Report[] {
  const { name } = partition;
  const reports: Report[] = [];
  const report = (rule: string, message: string): void =>
    void reports.push(broken(rule, core.name, partition, message));
  const isOutside = ({ physical }: Reach['mappings'][number]): boolean => policy.ownerOf(physical) !== partition;
  const isOwned = (table: number): boolean => policy.ownerOf(table) !== undefined;
  const target = (physical: number): string =>
    isPort(physical) ? `the ports at ${hexWord(physical)}` : policy.describePage(physical);

  for (const rule of ['M1', 'M3']) {
    const stray = reach.mappings.find((mapping) => isOutside(mapping) && isPort(mapping.physical) === (rule === 'M3'));
    if (stray)
      report(
        rule,
        `${name}'s page tables let it reach ${target(stray.physical)}, at the address ${hexWord(stray.virtual)}.`,
      );
  }
  const table = [...reach.tables].find(isOwned);
  if (table !== undefined)
    report('M2', `One of ${name}'s page tables lies in ${target(table)}, so user code can rewrite it.`);

  // What the tables allow anyway has been reported above.
  const walks = walkReaches(core);
  const isStale = (mapping: Reach['mappings'][number]): boolean =>
    isOutside(mapping) && !reach.mappings.some(({ physical }) => physical === mapping.physical);
  const stales = walks.flatMap(({ mappings }) => mappings).filter(isStale);
  const stale = stales.find(({ rights }) => rights & PTE.write) ?? stales[0];
  const staleTable = walks
    .flatMap(({ tables }) => [...tables])
    .find((each) => isOwned(each) && !reach.tables.has(each));
  if (stale || staleTable !== undefined) {
    const what = stale
      ? `from ${hexWord(stale.virtual)} to ${target(stale.physical)}`
      : `through ${target(staleTable!)}`;
    report('M4', `Core ${core.unit} runs ${name} while its TLB still has a walk ${what}. Use invlpg or flush first.`);
  }

  const store = core.buffer.entries().find(({ address }) => policy.ownerOf(address) !== partition);
  if (store) {
    const what = `${formatValue(store.value)} to ${names.address(store.address, 'store')}`;
    report(
      'M5',
      `Core ${core.unit} runs ${name} while its store buffer still holds a store of ${what}, outside ${name}. Put mfence before eret.`,
    );
  }
  return reports;
}

/** An address in each page that the rest of the transfer touches. */
export function* footprint(dma: Dma): Generator<{ readonly address: number; readonly write: boolean }> {
  if (dma.phase === 'idle') return;
  for (const write of [false, true]) {
    const start = (write ? dma.dst : dma.src).get() >>> 0;
    const end = start + 4 * ((dma.len.get() >>> 0) - Number(!write && dma.phase === 'write'));
    for (let address = start; address < end; address += PAGE_BYTES - offsetOf(address)) yield { address, write };
  }
}

/** Why a controller is outside its class, if it is. Its footprint only shrinks, so one that is inside stays inside. */
export function classProblem(dma: Dma, device: string, partition: Partition, policy: Policy): string | undefined {
  const kind = policy.classOf(device, partition);
  for (const { address, write } of footprint(dma)) {
    const access = `${write ? 'write' : 'read'} ${policy.describe(address)}`;
    if (kind === 'INTERRUPT') return `works for no partition, yet it is about to ${access}`;
    if (kind === 'OWN' && policy.ownerOf(address) !== partition)
      return `works for ${partition.name}, yet it is about to ${access}`;
    if (kind === 'FOREIGN' && !policy.isForeign(address, partition))
      return `works for another partition, yet it is about to ${access}`;
  }
  const isQuiet = !dma.ie.get() || dma.peek(DMA_PORT.STATUS) === 0;
  if (kind === 'INTERRUPT' || isQuiet) return undefined;
  return 'has its completion interrupt on, and the moment of that interrupt tells of the transfer';
}

/** The UART, the disk and the timer cannot reach memory, so they are always in the class INTERRUPT. */
export function deviceSetup(machine: Machine, partition: Partition, policy: Policy): Report[] {
  return DMA_CONTROLLERS.flatMap((spec) => {
    const problem = classProblem(machine.device(spec), spec.name, partition, policy);
    return problem
      ? broken('DEVICE', spec.name, partition, `While ${partition.name} runs, ${spec.name} ${problem}.`)
      : [];
  });
}
