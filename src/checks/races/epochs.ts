// Happens-before without counters, which would make a spin loop's states all differ.
// An epoch is what a core does between two releases. It has a number only while some remembered access lies in it,
// and each holder (a core, a buffered release, a word used to synchronise) has the set of epochs that it comes after.
import type { Field, FieldArray, Space, State } from '../../machine';

export const MAX_HOLDERS = 1 << 14;
/** A group is 32 epochs. Group g belongs to core g % cores, so that a core's numbers do not depend on the others. */
const MAX_GROUPS = 2048;
export const MAX_EPOCHS = 32 * MAX_GROUPS;
const NONE = -1;

export class Epochs {
  /** By core: one more than its present epoch, or 0 if that has no number. */
  private readonly present: FieldArray;
  private readonly references: Space;
  /** By group: the numbers in use. */
  private readonly live: Space;
  /** One more than the last group that has any. */
  private readonly groups: Field;
  /** By group and holder. Holder i is core i. */
  private readonly known: Space;

  constructor(
    state: State,
    private readonly cores: number,
    /** Every holder that may know an epoch now. */
    private readonly holders: () => Iterable<number>,
  ) {
    this.present = state.array(cores);
    this.references = state.space(MAX_EPOCHS);
    this.live = state.space(MAX_GROUPS);
    this.groups = state.field();
    this.known = state.space(MAX_GROUPS * MAX_HOLDERS);
  }

  knows(holder: number, epoch: number): boolean {
    return (this.known.get((epoch >> 5) * MAX_HOLDERS + holder) & (1 << epoch)) !== 0;
  }

  /** The core's present epoch, which keeps its number until `drop`. Undefined if the numbers have run out. */
  hold(core: number): number | undefined {
    let epoch = this.present.get(core) - 1;
    if (epoch === NONE) epoch = this.open(core);
    if (epoch === NONE) return undefined;
    this.references.set(epoch, this.references.get(epoch) + 1);
    return epoch;
  }

  drop(epoch: number): void {
    const { references, live, groups, known, present } = this;
    references.set(epoch, references.get(epoch) - 1);
    if (references.get(epoch) > 0) return;
    const group = epoch >> 5;
    const others = ~(1 << epoch);
    for (const holder of this.holders())
      known.set(group * MAX_HOLDERS + holder, known.get(group * MAX_HOLDERS + holder) & others);
    live.set(group, live.get(group) & others);
    while (groups.get() > 0 && live.get(groups.get() - 1) === 0) groups.set(groups.get() - 1);
    if (present.get(group % this.cores) === epoch + 1) present.set(group % this.cores, 0);
  }

  isPresent(core: number, epoch: number): boolean {
    return this.present.get(core) === epoch + 1;
  }

  /** What the core does from now on comes after what it has just released. */
  close(core: number): void {
    this.present.set(core, 0);
  }

  /** `to` comes after all that `from` does. */
  pass(from: number, to: number): void {
    for (let row = 0; row < this.groups.get() * MAX_HOLDERS; row += MAX_HOLDERS) {
      this.known.set(row + to, this.known.get(row + to) | this.known.get(row + from));
    }
  }

  forget(holder: number): void {
    for (let group = 0; group < this.groups.get(); group++) this.known.set(group * MAX_HOLDERS + holder, 0);
  }

  private open(core: number): number {
    const { live, known, groups } = this;
    for (let group = core; group < MAX_GROUPS; group += this.cores) {
      const free = ~live.get(group);
      if (free === 0) continue;
      const bit = free & -free;
      const epoch = 32 * group + 31 - Math.clz32(bit);
      live.set(group, live.get(group) | bit);
      known.set(group * MAX_HOLDERS + core, known.get(group * MAX_HOLDERS + core) | bit);
      groups.set(Math.max(groups.get(), group + 1));
      this.present.set(core, epoch + 1);
      return epoch;
    }
    return NONE;
  }
}
