import type { Core } from '../core/core';
import type { PortAccess } from '../io/ports';
import { FIRST_PORT, offsetOf, pageOf, PORT_BASE } from '../memory-map';
import { FETCH_RIGHTS } from '../mmu/page-table';
import type { Field, Flag } from '../state/fields';
import { Blame } from './blame';
import type { Board, Device, DeviceSpec } from './device';

export const DMA_PORT = { SRC: 0, DST: 4, LEN: 8, CTRL: 12, STATUS: 16 } as const;
export const DMA_CTRL = { start: 1, ie: 2, abort: 4 } as const;
export const DMA_STATUS = { busy: 1, done: 2, err: 4 } as const;

const PHASES = ['idle', 'read', 'write'] as const;
export type DmaPhase = (typeof PHASES)[number];

/** Copies words upwards between physical addresses, one access a step, past every TLB and store buffer. */
export class Dma implements Device<'read' | 'write'> {
  readonly src: Field;
  readonly dst: Field;
  /** Words left. */
  readonly len: Field;
  readonly buf: Field;
  readonly ie: Flag;
  /** The length at the start. Only the view of its progress reads it. */
  readonly total: Field | undefined;
  /** The `done` and `err` bits of STATUS. */
  private readonly result: Field;
  private readonly phaseIndex: Field;
  private readonly starter: Blame;

  constructor(
    private readonly board: Board,
    private readonly name: string,
    base: number,
  ) {
    const { state } = board;
    this.src = state.field();
    this.dst = state.field();
    this.len = state.field();
    this.buf = state.field();
    this.ie = state.flag();
    this.total = state.keepsOrigins ? state.field() : undefined;
    this.result = state.field();
    this.phaseIndex = state.field();
    this.starter = new Blame(state, base + DMA_PORT.CTRL);
  }

  get phase(): DmaPhase {
    return PHASES[this.phaseIndex.get()]!;
  }

  get irq(): boolean {
    return this.ie.get() && this.result.get() !== 0;
  }

  peek(offset: number): number {
    if (offset === DMA_PORT.CTRL) return this.ie.get() ? DMA_CTRL.ie : 0;
    if (offset === DMA_PORT.STATUS) return this.result.get() | (this.phase === 'idle' ? 0 : DMA_STATUS.busy);
    return this.parameterAt(offset)?.get() ?? 0;
  }

  store(offset: number, value: number, access: PortAccess): void {
    const parameter = this.parameterAt(offset);
    const starts = offset === DMA_PORT.CTRL && (value & (DMA_CTRL.start | DMA_CTRL.abort)) === DMA_CTRL.start;
    if (offset === DMA_PORT.STATUS) this.result.set(this.result.get() & ~value);
    if (offset === DMA_PORT.CTRL) {
      this.ie.set((value & DMA_CTRL.ie) !== 0);
      if (value & DMA_CTRL.abort) this.enter('idle');
    }
    if (parameter === undefined && !starts) return;
    if (this.phase !== 'idle') this.board.state.onWarning?.({ rule: 'DMA-BUSY', ...access });
    else if (parameter) parameter.set(value);
    else this.start(access);
  }

  isEnabled(action: 'read' | 'write'): boolean {
    return this.phase === action;
  }

  perform(action: 'read' | 'write'): void {
    const { state, memory, cores } = this.board;
    const write = action === 'write';
    const pointer = write ? this.dst : this.src;
    const address = pointer.get();
    const value = write ? this.buf.get() : memory.peek(address);
    state.observer?.({ type: 'dma', device: this.name, write, address, value });
    if (write) {
      memory.writeAsMaster(address, value);
      if (state.onWarning && cores.some((core) => this.willOverwrite(core))) this.starter.warn('DMA-CODE');
      this.len.set(this.len.get() - 1);
      if (this.len.get() === 0) this.result.set(DMA_STATUS.done);
      this.enter(this.len.get() === 0 ? 'idle' : 'read');
    } else this.enter('write', value);
    pointer.set(address + 4);
  }

  private start(access: PortAccess): void {
    const bytes = 4 * (this.len.get() >>> 0);
    // The ports are at the top of the space, so a range that wraps meets them too.
    const isBad = (start: number): boolean => start % 4 !== 0 || (bytes > 0 && (start >>> 0) + bytes > FIRST_PORT);
    const fails = isBad(this.src.get()) || isBad(this.dst.get());
    this.result.set(fails ? DMA_STATUS.err : bytes === 0 ? DMA_STATUS.done : 0);
    this.total?.set(fails ? 0 : this.len.get());
    if (this.result.get() !== 0) return;
    this.starter.remember(access);
    this.enter('read');
  }

  private enter(phase: DmaPhase, buf = 0): void {
    this.phaseIndex.set(PHASES.indexOf(phase));
    this.buf.set(buf);
  }

  private parameterAt(offset: number): Field | undefined {
    return [this.src, this.dst, this.len][offset >> 2];
  }

  /** Whether what is left of the destination holds the core's next instruction. */
  private willOverwrite({ isRunning, inUserMode, pc, tlb, asid }: Core): boolean {
    const covers = (address: number): boolean => (address - this.dst.get()) >>> 2 < this.len.get() >>> 0;
    if (!inUserMode) return isRunning && covers(pc);
    const walks = tlb.hits(pageOf(pc), asid, FETCH_RIGHTS).map((slot) => tlb.at(slot));
    return isRunning && walks.some(({ level, base }) => level === 0 && covers((base << 12) | offsetOf(pc)));
  }
}

function controller(name: string, base: number, line: number): DeviceSpec<Dma> {
  return {
    name,
    base,
    line,
    ports: DMA_PORT,
    polling: { status: [DMA_PORT.STATUS], command: [DMA_PORT.CTRL] },
    actions: { read: {}, write: {} },
    create: (board) => new Dma(board, name, base),
  };
}

export const DMA0 = controller('dma0', PORT_BASE.dma0, 3);
export const DMA1 = controller('dma1', PORT_BASE.dma1, 4);
export const DMA_CONTROLLERS = [DMA0, DMA1] as const;
