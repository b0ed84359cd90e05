import type { Field, Space } from '../state/fields';
import type { State } from '../state/state';

/** The limit on all input to one run. */
export const MAX_INPUT_BYTES = 16 * 1024 * 1024;

const NEWLINE = 10;

/** Bytes that have been typed and not yet read. */
export class Input {
  private readonly bytes: Space;
  private readonly typed: Field;
  private readonly taken: Field;
  private readonly closed: Field;

  constructor(private readonly state: State) {
    this.bytes = state.space(MAX_INPUT_BYTES / 4);
    this.typed = state.field();
    this.taken = state.field();
    this.closed = state.field();
  }

  get waiting(): number {
    return this.typed.get() - this.taken.get();
  }

  get isClosed(): boolean {
    return this.closed.get() !== 0;
  }

  /** Whether the last read stopped before the end of its line. */
  get isMidLine(): boolean {
    const taken = this.taken.get();
    return taken > 0 && this.bytes.getByte(taken - 1) !== NEWLINE;
  }

  accepts(count: number): boolean {
    return !this.isClosed && this.typed.get() + count <= MAX_INPUT_BYTES;
  }

  type(bytes: Uint8Array): void {
    const start = this.typed.get();
    bytes.forEach((byte, i) => this.bytes.setByte(start + i, byte));
    this.typed.set(start + bytes.length);
  }

  close(): void {
    this.closed.set(1);
  }

  /** How many bytes a read takes that ends after a newline or `limit` bytes; undefined if it cannot end yet. */
  lineLength(limit: number): number | undefined {
    const available = Math.min(limit, this.waiting);
    for (let i = 0; i < available; i++) if (this.bytes.getByte(this.taken.get() + i) === NEWLINE) return i + 1;
    return available === limit || (this.isClosed && available > 0) ? available : undefined;
  }

  peek(count: number): Uint8Array {
    const start = this.taken.get();
    return Uint8Array.from({ length: count }, (_, i) => this.bytes.getByte(start + i));
  }

  take(count: number): Uint8Array {
    const bytes = this.peek(count);
    this.taken.set(this.taken.get() + count);
    this.state.observer?.({ type: 'input', bytes });
    return bytes;
  }
}
