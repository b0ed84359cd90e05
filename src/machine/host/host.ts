import type { Hosting } from '../boot-image';
import type { Core } from '../core/core';
import { GPR } from '../isa/registers';
import type { Field } from '../state/fields';
import type { State } from '../state/state';
import type { Equipment } from './course/equipment';
import type { Input } from './input';
import type { Output } from './output';
import { RandomGenerators } from './random';
import type { ServiceVerdict } from './services';

/** Time for hosted programs: the number of instructions that all cores have completed. */
export class Clock {
  readonly low: Field;
  readonly high: Field;

  constructor(state: State) {
    this.low = state.field();
    this.high = state.field();
  }

  advance(instructions: number): void {
    const low = (this.low.get() >>> 0) + instructions;
    this.low.set(low | 0);
    if (low > 0xffffffff) this.high.set(this.high.get() + 1);
  }
}

/** Stands in for a kernel: it answers `syscall` for programs that have no interrupt handler. */
export class Host {
  readonly clock: Clock | undefined;
  readonly random: RandomGenerators;
  /** Present if the platform has it. */
  equipment: Equipment | undefined = undefined;
  private readonly heapUsed: Field;

  constructor(
    private readonly state: State,
    public hosting: Hosting,
    private readonly heapEnd: number,
    readonly input: Input,
    readonly output: Output,
    keepsTime: boolean,
  ) {
    this.clock = keepsTime ? new Clock(state) : undefined;
    this.random = new RandomGenerators(state);
    this.heapUsed = state.field();
  }

  isTextEnd(address: number): boolean {
    return this.hosting.textEnds.includes(address >>> 0);
  }

  check(core: Core): ServiceVerdict {
    const service = core.platform.services.get(core.registers.get(GPR.v0));
    return service === undefined ? 'unknown-service' : (service.check?.(core, this) ?? 'ready');
  }

  serve(core: Core): void {
    const service = core.registers.get(GPR.v0);
    this.state.observer?.({ type: 'service', core: core.unit, service });
    core.platform.services.get(service)?.perform(core, this);
  }

  get heapBytes(): number {
    return this.heapUsed.get();
  }

  canAllocate(bytes: number): boolean {
    return bytes >= 0 && (this.hosting.heapStart >>> 0) + this.heapUsed.get() + bytes <= this.heapEnd;
  }

  allocate(bytes: number): number {
    const used = this.heapUsed.get();
    this.heapUsed.set(used + ((bytes + 3) & ~3));
    return this.hosting.heapStart + used;
  }
}
