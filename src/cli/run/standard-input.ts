import { fstatSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { MAX_INPUT_BYTES } from '../../machine';
import { InputError } from '../exit';

const NEWLINE = 10;
/** How long the writer of a pipe is given to catch up, so that `echo abc | mips86 run` takes the same steps each time. */
const PIPE_GRACE_MS = 50;
const BLOCK_BYTES = 1024 * 1024;

function graceMs(): number {
  if (isatty(0)) return 0;
  const stats = fstatSync(0);
  return stats.isFIFO() || stats.isSocket() ? PIPE_GRACE_MS : Infinity;
}

/**
 * Standard input a line at a time, so that a run's schedule does not depend on how a pipe cut the bytes.
 * The stream is not touched until a program asks for input.
 */
export class StandardInput {
  private chunks: AsyncIterator<Buffer> | undefined;
  private pending: Buffer = Buffer.alloc(0);
  private hasEnded = false;
  private problem: string | undefined;
  private reading: Promise<void> | undefined;

  /** It has been asked for bytes and has yet to give any. */
  get isSilent(): boolean {
    return this.reading !== undefined;
  }

  /** Waits for a whole line. Undefined at the end. */
  async readLine(): Promise<Uint8Array | undefined> {
    // The pieces are joined once, which keeps a long line linear.
    const pieces: Buffer[] = [];
    for (let size = 0; !this.hasEnded && !this.pending.includes(NEWLINE) && size <= MAX_INPUT_BYTES;) {
      pieces.push(this.pending);
      size += this.pending.length;
      this.pending = Buffer.alloc(0);
      await this.readChunk();
    }
    if (pieces.length > 0) this.pending = Buffer.concat([...pieces, this.pending]);
    return this.take();
  }

  /** Waits for some bytes, and gives all that are surely on their way, as a `read` from a file or a pipe does. */
  async readBlock(): Promise<Uint8Array | undefined> {
    const pieces: Buffer[] = [];
    for (let size = 0; size < BLOCK_BYTES && (await this.waitForBytes(size === 0 ? Infinity : undefined));) {
      if (this.pending.length === 0) break;
      pieces.push(this.pending);
      size += this.pending.length;
      this.pending = Buffer.alloc(0);
    }
    return pieces.length > 0 ? Buffer.concat(pieces) : this.take();
  }

  /** Returns whether `take` has something to say. By default it waits only as long as bytes are surely on their way. */
  async waitForBytes(ms = graceMs()): Promise<boolean> {
    if (this.pending.length === 0 && !this.hasEnded) {
      const timer = new AbortController();
      const timeout = ms === Infinity ? [] : [setTimeout(ms, undefined, { signal: timer.signal })];
      await Promise.race([this.readChunk(), ...timeout]).finally(() => timer.abort());
    }
    return this.pending.length > 0 || this.hasEnded;
  }

  /** The next line, or as much of it as has come. Undefined at the end. */
  take(): Uint8Array | undefined {
    const line = this.pending.subarray(0, this.pending.indexOf(NEWLINE) + 1 || this.pending.length);
    this.pending = this.pending.subarray(line.length);
    if (line.length === 0 && this.problem !== undefined)
      throw new InputError(`mips86: standard input could not be read: ${this.problem}`);
    return line.length === 0 ? undefined : line;
  }

  /** Ends any wait, and lets the process end although the other side has not closed the stream. */
  release(): void {
    this.hasEnded = true;
    if (this.chunks) process.stdin.destroy();
  }

  private readChunk(): Promise<void> {
    // Node gives a folder as an empty stream.
    if (!this.chunks && fstatSync(0).isDirectory()) this.problem = 'it is a folder';
    this.chunks ??= process.stdin[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
    const receive = (chunk: Buffer | undefined): void => {
      if (chunk) this.pending = Buffer.concat([this.pending, chunk]);
      else this.hasEnded = true;
      this.reading = undefined;
    };
    return (this.reading ??= this.chunks.next().then(
      (result) => receive(result.done ? undefined : result.value),
      ({ message }: Error) => {
        if (!this.hasEnded) this.problem = message;
        receive(undefined);
      },
    ));
  }
}
