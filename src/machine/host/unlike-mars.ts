// A program that seems written for MARS, but names no platform, is told where MARS would do otherwise.
import type { Core } from '../core/core';
import type { MarsWarning } from '../warnings';

export function warnUnlikeMars(core: Core, problem: MarsWarning['problem'], virtual = 0): void {
  if (core.host?.hosting.marsMemory)
    core.state.onWarning?.({ rule: 'UNLIKE-MARS', core: core.unit, address: core.plan.fetchAddress, problem, virtual });
}

export function compareAddress(core: Core, virtual: number): void {
  const ranges = core.host?.hosting.marsMemory;
  if (!ranges) return;
  for (let index = 0; index < ranges.length; index++) {
    if (virtual >>> 0 >= ranges[index]!.start && virtual >>> 0 < ranges[index]!.end) return;
  }
  warnUnlikeMars(core, virtual >>> 4 === 0x0ffff000 ? 'mmio' : 'address', virtual);
}
