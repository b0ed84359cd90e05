import type { Field, Space, State } from '../machine';

/** A list of records of words, in the machine's state. Equal lists are equal words. */
export class RecordList<Key extends string> {
  private readonly count: Field;
  private readonly words: Space;

  constructor(
    state: State,
    private readonly keys: readonly Key[],
    private readonly capacity: number,
  ) {
    this.count = state.field();
    this.words = state.space(keys.length * capacity);
  }

  get length(): number {
    return this.count.get();
  }

  get room(): number {
    return this.capacity - this.length;
  }

  at(position: number): Record<Key, number> {
    const record = {} as Record<Key, number>;
    this.keys.forEach((key, i) => (record[key] = this.words.get(position * this.keys.length + i)));
    return record;
  }

  list(): Record<Key, number>[] {
    return Array.from({ length: this.length }, (_, position) => this.at(position));
  }

  /** There must be room. */
  push(record: Readonly<Record<Key, number>>): void {
    this.keys.forEach((key, i) => this.words.set(this.length * this.keys.length + i, record[key]));
    this.count.set(this.length + 1);
  }

  dropFirst(count: number): void {
    const end = this.length * this.keys.length;
    const gap = count * this.keys.length;
    for (let i = 0; gap > 0 && i < end; i++) this.words.set(i, i + gap < end ? this.words.get(i + gap) : 0);
    this.count.set(this.length - count);
  }

  clear(): void {
    this.dropFirst(this.length);
  }
}
