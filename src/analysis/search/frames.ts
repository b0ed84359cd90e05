import type { Step } from '../../machine';
import type { TransitionSystem } from './depth-first';

/** The transitions from the first state to some state. Paths share their beginnings. */
export interface Path {
  readonly before: Path | undefined;
  /** The step that the last transition began with; meaningless if there is none. */
  readonly step: Step;
  /** In steps of the machine, with all that were folded. */
  readonly length: number;
}

export function stepsOf(path: Path): Step[] {
  const steps: Step[] = [];
  for (let at = path; at.before !== undefined; at = at.before) steps.push(at.step);
  return steps.reverse();
}

const [MARK, LOW, HIGH, NEXT, END, POSITION, LOW_LINK, FLAGS, LENGTH, FRAME_WORDS] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

/** The stack of a depth-first search, packed into words because it can be millions deep. Accessors see the top. */
export class Frames {
  depth = 0;
  /** The enabled steps of every frame, one frame after another. */
  readonly steps: Step[] = [];
  private words = new Int32Array(64 * FRAME_WORDS);
  private top = -FRAME_WORDS;
  /** The paths to the lowest frames, as far as they have been asked for. */
  private readonly paths: Path[] = [];

  /** The state's position on Tarjan's stack. */
  get position(): number {
    return this.words[this.top + POSITION]!;
  }

  get lowLink(): number {
    return this.words[this.top + LOW_LINK]!;
  }

  set lowLink(value: number) {
    this.words[this.top + LOW_LINK] = value;
  }

  get flags(): number {
    return this.words[this.top + FLAGS]!;
  }

  set flags(value: number) {
    this.words[this.top + FLAGS] = value;
  }

  /** The machine's steps from the start to here. */
  get length(): number {
    return this.depth === 0 ? 0 : this.words[this.top + LENGTH]!;
  }

  /** Adds a frame, with no steps yet, for the state that the system has just reached. */
  push(system: TransitionSystem, mark: number, position: number): void {
    const length = this.length + system.length;
    this.depth++;
    const top = (this.top += FRAME_WORDS);
    if (top === this.words.length) {
      const larger = new Int32Array(2 * top);
      larger.set(this.words);
      this.words = larger;
    }
    const { words } = this;
    words[top + MARK] = mark;
    words[top + LOW] = system.low;
    words[top + HIGH] = system.high;
    words[top + NEXT] = words[top + END] = this.steps.length;
    words[top + POSITION] = words[top + LOW_LINK] = position;
    words[top + FLAGS] = 0;
    words[top + LENGTH] = length;
  }

  /** Gives the frame the steps that have been appended to `steps` since it was added. */
  claimSteps(): void {
    this.words[this.top + END] = this.steps.length;
  }

  /** Reorders the frame's steps to begin with another, chosen by `seed`. */
  shuffle(seed: number): void {
    const { words, top, steps } = this;
    const first = words[top + NEXT]!;
    const other = first + ((seed >>> 0) % (steps.length - first));
    if (other > first) [steps[first], steps[other]] = [steps[other]!, steps[first]!];
  }

  nextStep(): Step | undefined {
    const { words, top } = this;
    return words[top + NEXT] === words[top + END] ? undefined : this.steps[words[top + NEXT]!++];
  }

  pop(): void {
    this.top -= FRAME_WORDS;
    const end = --this.depth === 0 ? 0 : this.words[this.top + END]!;
    while (this.steps.length > end) this.steps.pop();
    if (this.paths.length > this.depth) this.paths.pop();
  }

  restore(system: TransitionSystem): void {
    const { words, top } = this;
    system.restore(words[top + MARK]!, words[top + LOW]!, words[top + HIGH]!);
  }

  path(): Path {
    const { words, paths } = this;
    for (let depth = paths.length; depth < this.depth; depth++) {
      const at = depth * FRAME_WORDS;
      const step = depth === 0 ? 0 : this.steps[words[at - FRAME_WORDS + NEXT]! - 1]!;
      paths.push({ before: paths.at(-1), step, length: words[at + LENGTH]! });
    }
    return paths.at(-1)!;
  }
}
