import type { Field, Space, State } from '../../machine';

const CAPACITY_WORDS = 1 << 20;

/** A list of plain values, as JSON in the machine's state, so that it follows undo and checkpoints. */
export class FindingStore<Item> {
  private readonly used: Field;
  private readonly words: Space;

  constructor(state: State) {
    this.used = state.field();
    this.words = state.space(CAPACITY_WORDS);
  }

  get isEmpty(): boolean {
    return this.used.get() === 0;
  }

  add(item: Item): void {
    const json = `${JSON.stringify(item)},`;
    const text = json.length % 2 === 0 ? json : ` ${json}`;
    const start = this.used.get();
    if (start + text.length / 2 > CAPACITY_WORDS) return;
    for (let i = 0; i < text.length; i += 2) {
      this.words.set(start + i / 2, text.charCodeAt(i) | (text.charCodeAt(i + 1) << 16));
    }
    this.used.set(start + text.length / 2);
  }

  items(): Item[] {
    if (this.isEmpty) return [];
    let text = '';
    for (let i = 0; i < this.used.get(); i++) {
      const word = this.words.get(i);
      text += String.fromCharCode(word & 0xffff, word >>> 16);
    }
    return JSON.parse(`[${text.slice(0, -1)}]`) as Item[];
  }

  clear(): void {
    for (let i = 0; i < this.used.get(); i++) this.words.set(i, 0);
    this.used.set(0);
  }
}
