import type { RegisterId } from '../isa/registers';
import type { RegisterFile } from '../isa/terms';
import type { State } from '../state/state';

/** A core's registers, by their ids. They are the hottest state, so their words are reached directly. */
export class Registers implements RegisterFile {
  /** The index in storage of register 0. */
  readonly start: number;
  private readonly words: Int32Array;

  constructor(
    private readonly state: State,
    readonly count: number,
  ) {
    this.start = state.array(count).start;
    this.words = state.words;
  }

  get(id: RegisterId): number {
    return this.words[this.start + id]!;
  }

  /** Writes to GPR 0 are lost, so it always reads 0. */
  set(id: RegisterId, value: number): void {
    if (id !== 0) this.state.write(this.start + id, value);
  }
}
