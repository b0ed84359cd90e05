// The state of a C-IL program: one memory without buffers, and a stack of frames for each core.
import { isPort, type Segment } from '../../../machine';
import { truncated } from '../operators';

/** The program does something that only the machine can give a meaning. */
export class Unsupported extends Error {}

/** The statement cannot be carried out, and its core goes no further. */
export class Fault extends Error {}

export interface Activation {
  /** A position in the interpreter's list of functions. */
  readonly routine: number;
  /** The next step. */
  position: number;
  readonly sp: number;
  /** The variables that have no address. */
  readonly words: number[];
}

export class Memory {
  /** `changed` has the words that differ from the image, by address. */
  constructor(
    private readonly image: readonly Segment[],
    readonly changed = new Map<number, number>(),
  ) {}

  clone(): Memory {
    return new Memory(this.image, new Map(this.changed));
  }

  load(address: number, size: number, signed: boolean): number {
    this.check(address, size);
    const word = this.changed.get(address & ~3) ?? this.initial(address & ~3);
    return truncated(word >> (8 * (address & 3)), 8 * size, signed);
  }

  store(address: number, size: number, value: number): void {
    this.check(address, size);
    const [aligned, shift] = [address & ~3, 8 * (address & 3)];
    const mask = (2 ** (8 * size) - 1) << shift;
    const word = (this.load(aligned, 4, true) & ~mask) | ((value << shift) & mask);
    if (word === this.initial(aligned)) this.changed.delete(aligned);
    else this.changed.set(aligned, word);
  }

  /** One character for each byte. */
  text(address: number): string {
    let text = '';
    for (let byte; (byte = this.load((address + text.length) | 0, 1, false)) !== 0;) text += String.fromCharCode(byte);
    return text;
  }

  private check(address: number, size: number): void {
    if (isPort(address)) throw new Unsupported('it uses a port');
    if ((address & (size - 1)) !== 0) throw new Fault('an access is misaligned');
  }

  private initial(aligned: number): number {
    let word = 0;
    for (const { address, bytes } of this.image) {
      const offset = (aligned >>> 0) - address;
      if (offset > -4 && offset < bytes.length)
        for (let lane = 0; lane < 4; lane++) word |= (bytes[offset + lane] ?? 0) << (8 * lane);
    }
    return word;
  }
}

export interface World {
  readonly memory: Memory;
  /** By core. One that has ended, or never started, has an empty stack. */
  readonly stacks: Activation[][];
  /** One character for each byte. */
  output: string;
  inputTaken: number;
  heapEnd: number;
}

export const cloneWorld = (world: World): World => ({
  ...world,
  memory: world.memory.clone(),
  stacks: world.stacks.map((stack) => stack.map((frame) => ({ ...frame, words: [...frame.words] }))),
});

/** Equal for equal states. */
export function keyOf({ memory, stacks, output, inputTaken, heapEnd }: World): string {
  const frames = stacks.map((stack) =>
    stack.map(({ routine, position, words }) => `${routine}@${position}:${words.join()}`).join(' '),
  );
  const words = [...memory.changed].sort(([a], [b]) => a - b);
  return [frames.join('|'), words.join(), inputTaken, heapEnd, output].join(';');
}
