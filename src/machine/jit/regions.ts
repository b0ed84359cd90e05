// The regions of a memory map, as compiled code tests them. Where a platform has none, nothing is tested.
import type { Core } from '../core/core';
import { GPR, type RegisterId } from '../isa/registers';
import type { Region } from '../memory-map';
import type { Mips32Map } from '../mips32/maps';
import { type Code, local, op, type Routine, type Value, when } from './wasm';

const FP = 30;

/** Of two that hold an address, the first counts. */
const regionsOf = ({ host, platform }: Core): Region[] => [
  ...(host?.hosting.regions ?? []),
  ...(platform.map.regions ?? []),
];

const holds = ({ start, end }: Region, address: number): boolean => address >>> 0 >= start && address >>> 0 < end;
const isIn = ({ start, end }: Pick<Region, 'start' | 'end'>, address: Value): Value =>
  op.ltU(op.sub(address, start), end - start);

export function mayFetch(core: Core, pc: number): boolean {
  const regions = regionsOf(core);
  return regions.length === 0 || regions.find((region) => holds(region, pc))?.executable === true;
}

/** Whether a jump from `pc` may lead out of the code, which the interpreter notes. */
export function mayStray(core: Core, pc: number, target: Value): Value {
  const region = regionsOf(core).find((each) => holds(each, pc));
  return region ? op.or(op.and(target, 3), op.isZero(isIn(region, target))) : 0;
}

export function mayWriteCode(core: Core): boolean {
  const regions = regionsOf(core);
  return regions.length === 0 || regions.some(({ writable, executable }) => writable && executable);
}

/** Takes an address, and gives 0 if it is plain memory that the access may use. */
export function regionRoutine(core: Core, writes: boolean): Routine {
  const address = local(0).get;
  const { mmio = 0, ports } = core.platform.map as Mips32Map;
  const refusesPorts = when(isIn({ start: mmio, end: mmio + ports.bytes }, address), op.give(1));
  const tests = regionsOf(core).map((region) =>
    when(isIn(region, address), op.give(Number(!region[writes ? 'writable' : 'readable']))),
  );
  return { parameters: 1, locals: 1, body: [refusesPorts, tests, op.give(1)] };
}

/** Runs `unlikely` unless the address is in the region that its base register suggests, which is plain memory. */
export function unlessInLikelyRegion(core: Core, base: RegisterId, address: Value, unlikely: Code): Code {
  const regions = regionsOf(core);
  if (regions.length === 0) return [];
  const { mmio, stacks } = core.platform.map as Mips32Map;
  const plain = regions.filter(
    (region, index) =>
      region.readable &&
      region.writable &&
      !holds(region, mmio) &&
      !regions.slice(0, index).some(({ start, end }) => start < region.end && region.start < end),
  );
  const likely = base === GPR.sp || base === FP ? plain.find((region) => holds(region, stacks.pointer)) : plain[0];
  return likely ? when(op.isZero(isIn(likely, address)), unlikely) : unlikely;
}
