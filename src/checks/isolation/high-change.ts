// Changes what a partition must not be able to see, and keeps the setup of the MMU and of the devices as it was.
import { DMA_CONTROLLERS, FIRST_SPR, HI, LO, type Machine, PAGE_WORDS, type RegisterId, SPR } from '../../machine';
import type { Partition } from '../../toolchain';
import type { Names } from '../../debugger';
import { changeMarked, readMarked, secrecyOf } from '../other-runs/marked';
import type { Twin } from '../other-runs/twin';
import type { Policy } from './policy';
import { classProblem } from './setup';

const LOW_SPRS: readonly number[] = [SPR.sr, SPR.mode, SPR.pto, SPR.asid];
const HIGH_SPRS = [...Array(32).keys()].filter((spr) => !LOW_SPRS.includes(spr)).map((spr) => FIRST_SPR + spr);
const DATA_REGISTERS = [...Array(32).keys(), HI, LO];

export interface Viewpoint {
  readonly partition: Partition;
  /** The cores that run it. */
  readonly cores: readonly number[];
  /** The addresses of the page tables in use by any core. */
  readonly tables: ReadonlySet<number>;
}

/** Zeros further from a label stay as they are, or each entry to user mode would rewrite whole arrays. */
const ZEROS_CHANGED_BYTES = 256;

function isNearLabel(address: number, names: Names): boolean {
  return (address >>> 0) - (names.labelAround(address)?.address ?? -Infinity) < ZEROS_CHANGED_BYTES;
}

/** Changes the length of other partitions' DMA transfers, unless that would take a controller out of its class. */
function changeTransfers(machine: Machine, partition: Partition, policy: Policy): void {
  for (const spec of DMA_CONTROLLERS) {
    const dma = machine.device(spec);
    if (policy.classOf(spec.name, partition) !== 'FOREIGN' || dma.phase === 'idle') continue;
    const problem = (): string | undefined => classProblem(dma, spec.name, partition, policy);
    const [length, before] = [dma.len.get(), problem()];
    if (dma.phase === 'write') dma.buf.set(~dma.buf.get());
    dma.len.set(length === 1 ? 2 : 1);
    if (length === 1 && problem() !== before) dma.len.set(length);
  }
}

/** Inverts every high word but most zeros, and then puts in the values that `.secret` gives. */
export function changeHighParts(
  twin: Twin,
  { partition, cores, tables }: Viewpoint,
  policy: Policy,
  names: Names,
): void {
  const { machine } = twin;
  const { memory } = machine;
  const isHighPage = (address: number): boolean =>
    policy.ownerOf(address) !== partition && !tables.has(address & ~0xfff);
  const highRegisters = (core: number): RegisterId[] =>
    cores.includes(core) ? HIGH_SPRS : [...HIGH_SPRS, ...DATA_REGISTERS];

  for (const start of twin
    .usedPages()
    .map((page) => page << 12)
    .filter(isHighPage)) {
    for (let index = 0; index < PAGE_WORDS; index++) {
      const address = start + 4 * index;
      const word = memory.peek(address);
      if (word !== 0 || isNearLabel(address, names)) memory.writeAsMaster(address, ~word);
    }
  }
  for (const { registers, unit } of machine.cores)
    for (const id of highRegisters(unit)) registers.set(id, ~registers.get(id));
  changeTransfers(machine, partition, policy);

  for (const secret of secrecyOf(names.program).secrets) {
    const isHigh =
      secret.kind === 'register'
        ? highRegisters(secret.core).includes(secret.register)
        : isHighPage(secret.address) && isHighPage(secret.address + secret.bytes - 1);
    if (isHigh)
      changeMarked(machine, secret, (_, offset) => secret.other ?? ~readMarked(twin.original, secret, offset));
  }
}
