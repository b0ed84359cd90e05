import { setImmediate } from 'node:timers/promises';
import { LimitError, print } from '../exit';
import { printError } from '../streams';

/** The most that `--json` collects before it ends the run. */
export const MAX_COLLECTED_BYTES = 64 * 1024 * 1024;
const WRITE_BYTES = 64 * 1024;

/** What the program prints: passed on to standard output in large pieces, or collected for JSON. */
export class PrintedOutput {
  private pieces: Uint8Array[] = [];
  private size = 0;
  private lastByte: number | undefined;

  constructor(private readonly collects: boolean) {}

  get text(): string {
    return Buffer.concat(this.pieces).toString();
  }

  /** Whether a message printed now would share a line with the program's output. */
  get endsMidLine(): boolean {
    return !this.collects && this.lastByte !== undefined && this.lastByte !== 10;
  }

  add(bytes: Uint8Array): void {
    if (this.collects && this.size + bytes.length > MAX_COLLECTED_BYTES) {
      throw new LimitError(`With --json a program may print at most ${MAX_COLLECTED_BYTES / 2 ** 20} MiB.`);
    }
    this.pieces.push(bytes);
    this.size += bytes.length;
    this.lastByte = bytes.at(-1) ?? this.lastByte;
    if (this.size >= WRITE_BYTES) this.write();
  }

  /** For what the program writes to descriptor 2. It is no part of the output, and comes after what was printed before. */
  addError(bytes: Uint8Array): void {
    this.write();
    printError(Buffer.from(bytes));
  }

  /** Also gives the event loop a turn, in which signals are noticed. */
  async flush(): Promise<void> {
    this.write();
    // Millions of one-byte pieces would take far more memory than their bytes.
    const small = this.pieces.splice(this.pieces.findLastIndex((piece) => piece.length >= WRITE_BYTES) + 1);
    if (small.length > 0) this.pieces.push(Buffer.concat(small));
    await setImmediate();
  }

  private write(): void {
    if (this.collects || this.size === 0) return;
    print(Buffer.concat(this.pieces));
    this.pieces = [];
    this.size = 0;
  }
}
