// Standard output and standard error. Once either has failed, writing throws, which ends whatever work is under way.
import { fstatSync, writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { getSystemErrorMap } from 'node:util';

const STREAMS = ['stdout', 'stderr'] as const;
type StreamName = (typeof STREAMS)[number];

export class StreamError extends Error {
  /** The reader has left, as `head` does. */
  readonly isClosed: boolean;

  constructor(name: StreamName, { code, errno = 0, message }: NodeJS.ErrnoException) {
    const stream = name === 'stdout' ? 'standard output' : 'standard error';
    const isClosed = code === 'EPIPE' || code === 'ECONNRESET';
    const reason = getSystemErrorMap().get(errno)?.[1] ?? message;
    super(`mips86: ${stream} ${isClosed ? 'was closed early' : `could not be written (${reason})`}`);
    this.isClosed = isClosed;
  }
}

let failure: StreamError | undefined;

function write(name: StreamName, contents: string | Uint8Array): void {
  if (failure) throw failure;
  const stream = process[name];
  stream.write(contents);
  // The event comes only with a turn of the event loop, which may be far off.
  if (stream.errored) throw (failure = new StreamError(name, stream.errored));
}

/** For results. */
export const print = (contents: string | Uint8Array): void => write('stdout', contents);

/** For a program's own standard error. */
export const printError = (contents: Uint8Array): void => write('stderr', contents);

/** For a line of anything else. */
export const report = (message: string): void => write('stderr', `${message}\n`);

/** As `report`, where there is no work to end: it never throws. */
export const reportLast = (message: string): void => void process.stderr.write(`${message}\n`);

/** Waits until the readers have taken all that was written, or for `signal`. Without it a slow reader fills memory. */
export async function drained(signal?: AbortSignal): Promise<void> {
  for (const name of STREAMS) {
    const stream = process[name];
    if (stream.errored) failure ??= new StreamError(name, stream.errored);
    if (failure || stream.writableLength === 0 || signal?.aborted) continue;
    let wake!: () => void;
    await new Promise<void>((resolve) => {
      wake = () => resolve();
      signal?.addEventListener('abort', wake);
      stream.write('', wake);
    });
    signal?.removeEventListener('abort', wake);
    // An error is announced after the callback.
    await setImmediate();
  }
  if (failure) throw failure;
}

/** Call it once, before anything is written. */
export function watchStreams(): void {
  for (const name of STREAMS) {
    const stream = process[name];
    stream.on('error', (error: Error) => (failure ??= new StreamError(name, error)));
    if (!fstatSync(stream.fd).isFile()) continue;
    // Node's own stream ignores a short write, which is all that a disk reports when it fills up midway.
    stream._write = (chunk: Buffer, _, done) => {
      try {
        writeFileSync(stream.fd, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    };
  }
}
