// The second half of a core step: carries out a plan that is ready. See section 4.5.2 of the thesis.
import { compareAddress } from '../host/unlike-mars';
import { PC } from '../isa/registers';
import { execute, type Surroundings } from '../isa/semantics';
import { fromLanes, intoLanes, laneMask, sizeMask } from '../lanes';
import { pageOf } from '../memory-map';
import { ASID_MASK } from '../mmu/page-table';
import { completesDespite } from './causes';
import type { Core } from './core';

export function commit(core: Core): void {
  const { plan, registers } = core;
  const { instruction, word, causes } = plan;
  if (instruction !== undefined && completesDespite(causes)) {
    core.state.observer?.({ type: 'execute', core: core.unit, pc: core.pc, address: plan.fetchAddress, word });
    core.listener?.executing(instruction);
    execute(instruction, word, registers, core.surroundings);
    registers.set(PC, plan.nextPc);
    core.clock?.advance(1);
  }
  if (causes !== 0) core.platform.enterHandler(core, causes);
}

/** The machine as an instruction finds it. An access goes to the address in the core's plan. */
export class CoreSurroundings implements Surroundings {
  constructor(private readonly core: Core) {}

  load(size: number, signed: boolean): number {
    const { plan, buffer, memory, model, state, unit: core } = this.core;
    const { physical: address, virtual, uncached } = plan;
    const lanes = laneMask(address, size);
    compareAddress(this.core, virtual);
    const forwarded = buffer.coveredLanes(address) & lanes;
    if (buffer.length > 0 && memory.isPort(address)) memory.ports.checkOvertaking(buffer, address, plan.fetchAddress);
    // A load that the buffer answers in full leaves the cache, or the device, alone.
    let word = forwarded === lanes ? 0 : model.read(this.core, lanes & ~forwarded);
    if (forwarded !== 0) word = buffer.forward(address, word);
    const value = fromLanes(word, address, size, signed);
    state.observer?.({ type: 'load', core, address, virtual, size, value, uncached, forwarded });
    return value;
  }

  store(size: number, whole: number, buffered = this.core.model.buffersStores): void {
    const { plan, buffer, memory, state, unit: core } = this.core;
    const { physical: address, virtual, uncached } = plan;
    const value = whole & sizeMask(size);
    compareAddress(this.core, virtual);
    state.observer?.({ type: 'store', core, address, virtual, size, value, uncached, buffered });
    if (buffered) buffer.push(address, size, value, uncached, plan.fetchAddress);
    else memory.write(core, address, intoLanes(value, address), laneMask(address, size), uncached, plan.fetchAddress);
  }

  compareAndSwap(expected: number, value: number): number {
    const { plan, memory, state, unit: core } = this.core;
    const { physical: address, virtual, uncached } = plan;
    const found = memory.peekAs(core, address, uncached);
    state.observer?.({ type: 'rmw', core, address, virtual, size: 4, value, uncached, expected, found });
    if (found === expected) memory.write(core, address, value, -1, uncached);
    else memory.read(core, address, -1, uncached);
    return found;
  }

  syscall(): void {
    this.core.host?.serve(this.core);
  }

  flush(): void {
    this.core.tlb.dropWhere(() => true);
  }

  invalidate(address: number, asid: number): void {
    const page = pageOf(address);
    this.core.tlb.dropWhere((walk) => walk.level > 0 || (walk.page === page && walk.asid === (asid & ASID_MASK)));
  }
}
