import { type Field, type Machine, MAX_CORES, Queue, SETTING_RULES, type Space } from '../../machine';
import { Epochs, MAX_HOLDERS } from './epochs';

// The holders, after the cores.
/** All ports count as one word, which interrupts read too. */
export const DEVICES = MAX_CORES;
const FIRST_BUFFERED = DEVICES + 1;
const BUFFER_PLACES = SETTING_RULES.sb.range!.max;
const FIRST_WORD = FIRST_BUFFERED + MAX_CORES * BUFFER_PLACES;
export const MAX_SYNC_WORDS = MAX_HOLDERS - FIRST_WORD;

const buffered = (core: number, position: number): number => FIRST_BUFFERED + core * BUFFER_PLACES + position;

/** Carries happens-before from the core that writes a word to synchronise to those that read it later. */
export class Ordering {
  readonly epochs: Epochs;
  private readonly holderByWord: Space;
  private readonly words: Field;
  /** By core, for each store in its buffer: the holder that it releases to, or 0. */
  private readonly targets: readonly Queue[];

  constructor(private readonly machine: Machine) {
    const { state, cores, config } = machine;
    this.epochs = new Epochs(state, cores.length, () => this.holders());
    this.holderByWord = state.space(2 ** 30);
    this.words = state.field();
    this.targets = cores.map(() => new Queue(state, config.sb));
  }

  acquire(core: number, address: number): void {
    const holder = this.machine.memory.isPort(address) ? DEVICES : this.holderByWord.get(address >>> 2);
    if (holder !== 0) this.epochs.pass(holder, core);
  }

  /** A buffered release takes effect when it leaves the buffer. Returns false if there are too many such words. */
  release(core: number, address: number, isBuffered: boolean): boolean {
    const holder = this.holderFor(address);
    if (holder === undefined) return false;
    const queue = this.targets[core]!;
    this.epochs.pass(core, isBuffered ? buffered(core, queue.length) : holder);
    this.epochs.close(core);
    if (isBuffered) queue.push(holder);
    return true;
  }

  bufferPlainStore(core: number): void {
    this.targets[core]!.push(0);
  }

  drain(core: number, leaving: number): void {
    const { epochs } = this;
    const queue = this.targets[core]!;
    queue.list().forEach((target, position) => {
      if (target === 0 || position < leaving) return;
      epochs.pass(buffered(core, position), position === leaving ? target : buffered(core, position - 1));
      epochs.forget(buffered(core, position));
    });
    queue.removeAt(leaving);
  }

  private holderFor(address: number): number | undefined {
    const { holderByWord, words } = this;
    if (this.machine.memory.isPort(address)) return DEVICES;
    if (holderByWord.get(address >>> 2) === 0) {
      if (words.get() === MAX_SYNC_WORDS) return undefined;
      holderByWord.set(address >>> 2, FIRST_WORD + words.get());
      words.set(words.get() + 1);
    }
    return holderByWord.get(address >>> 2);
  }

  private *holders(): Generator<number> {
    yield DEVICES;
    for (const { unit } of this.machine.cores) {
      yield unit;
      for (let position = 0; position < this.targets[unit]!.length; position++) yield buffered(unit, position);
    }
    for (let word = 0; word < this.words.get(); word++) yield FIRST_WORD + word;
  }
}
