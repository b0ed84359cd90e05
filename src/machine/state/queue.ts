import type { Field, FieldArray } from './fields';
import type { State } from './state';

/** A short FIFO with its head at position 0. Shifting, rather than a ring, makes equal queues equal words. */
export class Queue {
  private readonly count: Field;
  private readonly items: FieldArray;

  constructor(state: State, capacity: number) {
    this.count = state.field();
    this.items = state.array(capacity);
  }

  get length(): number {
    return this.count.get();
  }

  /** 0 if the queue is empty. */
  get head(): number {
    return this.items.get(0);
  }

  list(): number[] {
    return Array.from({ length: this.length }, (_, position) => this.items.get(position));
  }

  some(test: (item: number) => boolean): boolean {
    for (let position = 0; position < this.length; position++) if (test(this.items.get(position))) return true;
    return false;
  }

  replaceHead(item: number): void {
    this.items.set(0, item);
  }

  push(item: number): void {
    this.items.set(this.length, item);
    this.count.set(this.length + 1);
  }

  shift(): number {
    return this.removeAt(0);
  }

  removeAt(at: number): number {
    const item = this.items.get(at);
    const last = this.length - 1;
    for (let position = at; position < last; position++) this.items.set(position, this.items.get(position + 1));
    this.items.set(last, 0);
    this.count.set(last);
    return item;
  }

  clear(): void {
    while (this.length > 0) this.shift();
  }
}
