import { type MachineEvent, PAGE_BYTES, PAGE_WORDS, type Space } from '../../machine';
import type { Projection } from './projection';

/** The step that last wrote each word of the frames and the blocks, and each swap slot. 0 is none. */
export class LastWrites {
  private readonly frames: Space;
  private readonly blocks: Space;
  private readonly slots: Space;
  private readonly blockBytes: number;
  private readonly slotCount: number;

  constructor(private readonly projection: Projection) {
    const { machine, kernel } = projection;
    this.blockBytes = (kernel.processes.count + 1) * kernel.pcb.size;
    this.slotCount = kernel.processes.count * kernel.processes.pages;
    this.frames = machine.state.space(kernel.frames.count * PAGE_WORDS);
    this.blocks = machine.state.space(this.blockBytes / 4);
    this.slots = machine.state.space(this.slotCount);
  }

  note(event: MachineEvent, step: number): void {
    if (event.type === 'store') {
      this.spaceAround(event.address)?.set(this.indexOf(event.address), step);
    } else if (event.type === 'disk' && event.write) {
      const slot = this.slotAround(4 * event.sector * this.projection.medium.sectorWords);
      if (slot >= 0 && slot < this.slotCount) this.slots.set(slot, step);
    }
  }

  inMemory(address: number): number {
    return this.spaceAround(address)?.get(this.indexOf(address)) ?? 0;
  }

  inSwap(diskAddress: number): number {
    return this.slots.get(this.slotAround(diskAddress));
  }

  private slotAround(diskAddress: number): number {
    return Math.floor((diskAddress - this.projection.bootBytes) / PAGE_BYTES);
  }

  private spaceAround(address: number): Space | undefined {
    if (this.projection.frameOf(address) >= 0) return this.frames;
    return (address - this.projection.kernel.pcb.at) >>> 0 < this.blockBytes ? this.blocks : undefined;
  }

  private indexOf(address: number): number {
    const { frames, pcb } = this.projection.kernel;
    return (address - (this.projection.frameOf(address) >= 0 ? frames.at : pcb.at)) >>> 2;
  }
}
