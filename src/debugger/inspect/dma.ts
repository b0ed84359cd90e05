import { DMA_CONTROLLERS, DMA_CTRL, DMA_PORT, DMA_STATUS, type DmaPhase, type Machine } from '../../machine';
import { inspectPorts, type RegisterView } from './registers';

export interface DmaView {
  /** As in schedules. */
  readonly name: string;
  /** The access that comes next. */
  readonly phase: DmaPhase;
  /** The next word to read, and the next to write. */
  readonly source: number;
  readonly destination: number;
  readonly wordsLeft: number;
  /** The length of the copy under way, or of the last one. */
  readonly wordsInAll: number;
  /** The word that has been read and not yet written. */
  readonly carried: number | undefined;
  readonly done: boolean;
  readonly failed: boolean;
  readonly interruptsEnabled: boolean;
  readonly irq: boolean;
  readonly registers: readonly RegisterView[];
}

/** Both controllers. */
export function inspectDma(machine: Machine): DmaView[] {
  return DMA_CONTROLLERS.map((spec) => {
    const dma = machine.device(spec);
    const status = dma.peek(DMA_PORT.STATUS);
    return {
      name: spec.name,
      phase: dma.phase,
      source: dma.src.get(),
      destination: dma.dst.get(),
      wordsLeft: dma.len.get() >>> 0,
      wordsInAll: dma.total?.get() ?? 0,
      carried: dma.phase === 'write' ? dma.buf.get() : undefined,
      done: (status & DMA_STATUS.done) !== 0,
      failed: (status & DMA_STATUS.err) !== 0,
      interruptsEnabled: dma.ie.get(),
      irq: dma.irq,
      registers: inspectPorts(machine, spec, { CTRL: { ie: DMA_CTRL.ie }, STATUS: DMA_STATUS }),
    };
  });
}
