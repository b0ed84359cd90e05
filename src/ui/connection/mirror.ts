import { Names } from '../../debugger';
import { allocateStorage, capacityOf, Machine, memoryBehind, restoreSnapshot } from '../../machine';
import { CONTROL, type Frame, type SharedMemory } from '../../workers';

export type Reader<Value> = (machine: Machine, names: Names) => Value;

/** Undefined if the browser refuses. */
function allocateShared(): SharedMemory | undefined {
  try {
    const storage = allocateStorage({ shared: true });
    const control = new Int32Array(new SharedArrayBuffer(4 * CONTROL.length));
    return { storage, memory: memoryBehind(storage), control };
  } catch {
    return undefined;
  }
}

/** The page's read-only window on the Worker's machine: the shared buffer itself or, failing that, a copy. */
class Mirror {
  shared: SharedMemory | undefined;
  /** Counts frames, so that readers know when to look again. */
  version = 0;
  /** They hear of glimpses too, which come too often to draw the whole page. */
  readonly eagerListeners = new Set<() => void>();
  private storage!: Int32Array;
  private readonly listeners = new Set<() => void>();
  private attached: { machine: Machine; names: Names } | undefined;
  private sequence = 0;

  constructor() {
    this.renew();
  }

  /** Takes fresh storage. A Worker that died may have left the old one in any state. */
  renew(): void {
    this.attached = undefined;
    this.shared = globalThis.crossOriginIsolated ? allocateShared() : undefined;
    this.storage = this.shared?.storage ?? allocateStorage();
  }

  /** The Worker's machine must stay within this, or its state could not be copied into the page's storage. */
  get capacityBytes(): number {
    return capacityOf(this.storage);
  }

  get names(): Names | undefined {
    return this.attached?.names;
  }

  show(frame: Frame): void {
    const program = frame.build?.program;
    if (frame.update) restoreSnapshot(this.storage, frame.update);
    if (program) this.attached = { machine: Machine.attach(program.image, this.storage), names: new Names(program) };
    if (frame.situation === undefined && !frame.isGlimpse) this.attached = undefined;
    this.sequence = frame.sequence;
    this.eagerListeners.forEach((listener) => listener());
    if (frame.isGlimpse) return;
    this.version++;
    this.listeners.forEach((listener) => listener());
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Undefined if the Worker has begun to write since the last frame, so that half a step is never drawn. */
  read<Value>(reader: Reader<Value>): { value: Value } | undefined {
    if (this.attached === undefined || !this.isCurrent()) return undefined;
    try {
      const value = reader(this.attached.machine, this.attached.names);
      return this.isCurrent() ? { value } : undefined;
    } catch (error) {
      if (this.isCurrent()) throw error;
      return undefined;
    }
  }

  private isCurrent(): boolean {
    return this.shared === undefined || Atomics.load(this.shared.control, CONTROL.sequence) === this.sequence;
  }
}

export const mirror = new Mirror();
