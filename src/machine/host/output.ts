import type { Field, Space } from '../state/fields';
import type { State } from '../state/state';

/** How much of the output is part of the state. Keeping only the end bounds the memory of endless printing. */
export const KEPT_OUTPUT_BYTES = 64 * 1024;

/** What the program has printed. */
export class Output {
  /** Gets every byte as it is printed, again if a step is replayed. `isError` means the standard error stream. */
  sink: ((bytes: Uint8Array, isError: boolean) => void) | undefined = undefined;
  private readonly ring: Space;
  private readonly next: Field;
  private readonly wrapped: Field;

  constructor(
    private readonly state: State,
    private readonly keeps: boolean,
  ) {
    this.ring = state.space(KEPT_OUTPUT_BYTES / 4);
    this.next = state.field();
    this.wrapped = state.field();
  }

  /** Whether `kept` lacks the start of the output. */
  get isCut(): boolean {
    return this.wrapped.get() !== 0;
  }

  /** Where the next byte will be kept. */
  get end(): number {
    return this.next.get();
  }

  print(bytes: Uint8Array, isError = false): void {
    this.state.observer?.({ type: 'output', bytes });
    this.sink?.(bytes, isError);
    if (!this.keeps) return;
    let next = this.next.get();
    for (const byte of bytes) {
      if (next === KEPT_OUTPUT_BYTES) {
        next = 0;
        this.wrapped.set(1);
      }
      this.ring.setByte(next++, byte);
    }
    this.next.set(next);
  }

  kept(): Uint8Array {
    const start = this.isCut ? this.next.get() : 0;
    const bytes = new Uint8Array(this.isCut ? KEPT_OUTPUT_BYTES : this.next.get());
    for (let i = 0; i < bytes.length; i++) bytes[i] = this.ring.getByte((start + i) % KEPT_OUTPUT_BYTES);
    return bytes;
  }
}
