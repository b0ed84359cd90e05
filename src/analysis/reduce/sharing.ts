// The footprints of steps: which instructions of which cores have been seen to read and write each word.
// The premise is that they access nothing else. It matters only where the search has relied on it.
import type { Core } from '../../machine';
import type { Symmetry } from './symmetry';

export interface Reachability {
  /** Whether a core may still come to an instruction with a number from `first` to `last`. */
  mayReach(core: Core, first: number, last: number): boolean;
}

const MAX_WORDS = 1 << 18;
const NONE = 0x3fffffff;

interface WordUse {
  /** For each core, the first and last instruction that reads the word, then the same for writes. */
  readonly bounds: number[];
  /** Bits of the cores for which the search has counted on no other core reading it, or writing it. */
  reliesOnNoRead: number;
  reliesOnNoWrite: number;
  /** The premise about this word has been broken, so its accesses are not folded any more. */
  distrusted: boolean;
}

/** By word. */
export type Footprints = ReadonlyMap<number, WordUse>;

function widen(use: WordUse, core: number, writes: boolean, first: number, last: number): void {
  const { bounds } = use;
  const at = 4 * core + (writes ? 2 : 0);
  if (first >= bounds[at]! && last <= bounds[at + 1]!) return;
  bounds[at] = Math.min(bounds[at]!, first);
  bounds[at + 1] = Math.max(bounds[at + 1]!, last);
  use.distrusted ||= ((writes ? use.reliesOnNoWrite : use.reliesOnNoRead) & ~(1 << core)) !== 0;
}

export class Sharing {
  /** Counts the answers of `isUncontended` that depended on other cores' buffers. The transition cache cannot keep those. */
  bufferChecks = 0;
  private readonly uses = new Map<number, WordUse>();
  private symmetry: Symmetry = [];

  constructor(private readonly coreCount: number) {}

  get isFull(): boolean {
    return this.uses.size > MAX_WORDS;
  }

  get footprints(): Footprints {
    return this.uses;
  }

  /** Takes in a copy of another thread's. Returns false if either has relied on not seeing what the other has seen. */
  merge(footprints: Footprints): boolean {
    let isSound = true;
    for (const [word, theirs] of footprints) {
      const ours = this.useOf(word << 2);
      const wasDistrusted = ours.distrusted;
      for (let at = 0; at < ours.bounds.length; at += 2) {
        const [core, writes] = [at >> 2, (at & 2) !== 0];
        widen(theirs, core, writes, ours.bounds[at]!, ours.bounds[at + 1]!);
        widen(ours, core, writes, theirs.bounds[at]!, theirs.bounds[at + 1]!);
      }
      ours.reliesOnNoRead |= theirs.reliesOnNoRead;
      ours.reliesOnNoWrite |= theirs.reliesOnNoWrite;
      ours.distrusted ||= theirs.distrusted;
      isSound &&= ours.distrusted === wasDistrusted;
    }
    return isSound;
  }

  /** Call it when the search starts again: the footprints stay, but nothing has relied on them yet. */
  begin(symmetry: Symmetry): void {
    this.symmetry = symmetry;
    for (const use of this.uses.values()) use.reliesOnNoRead = use.reliesOnNoWrite = 0;
  }

  /** Returns false if the search has relied on there being no such access. */
  record(core: number, instruction: number, address: number, writes: boolean): boolean {
    if (this.coreCount === 1) return true;
    const use = this.useOf(address);
    const { bounds } = use;
    const at = 4 * core + (writes ? 2 : 0);
    if (use.distrusted || (instruction >= bounds[at]! && instruction <= bounds[at + 1]!)) return true;
    // Symmetry hides the states in which an interchangeable core makes this access, so it is recorded for all of them.
    const peers = this.symmetry.find((set) => set.some(({ unit }) => unit === core)) ?? [{ unit: core }];
    for (const { unit } of peers) widen(use, unit, writes, instruction, instruction);
    return !use.distrusted;
  }

  /** Whether this access commutes with all that the other cores and their buffers may still do. */
  isUncontended(
    core: Core,
    address: number,
    writes: boolean,
    cores: readonly Core[],
    reachability: Reachability,
  ): boolean {
    if (this.coreCount === 1) return true;
    const use = this.useOf(address);
    if (use.distrusted) return false;
    const { bounds } = use;
    for (const other of cores) {
      if (other === core) continue;
      const at = 4 * other.unit;
      if (bounds[at + 2] !== NONE && reachability.mayReach(other, bounds[at + 2]!, bounds[at + 3]!)) return false;
      if (writes && bounds[at] !== NONE && reachability.mayReach(other, bounds[at]!, bounds[at + 1]!)) return false;
    }
    this.bufferChecks++;
    for (const other of cores) if (other !== core && other.buffer.coveredLanes(address) !== 0) return false;
    use.reliesOnNoWrite |= 1 << core.unit;
    if (writes) use.reliesOnNoRead |= 1 << core.unit;
    return true;
  }

  mayWrite(core: Core, address: number, reachability: Reachability): boolean {
    const { bounds } = this.useOf(address);
    const at = 4 * core.unit + 2;
    return bounds[at] !== NONE && reachability.mayReach(core, bounds[at]!, bounds[at + 1]!);
  }

  private useOf(address: number): WordUse {
    let use = this.uses.get(address >>> 2);
    if (use === undefined) {
      const bounds: number[] = [];
      for (let core = 0; core < this.coreCount; core++) bounds.push(NONE, -1, NONE, -1);
      use = { bounds, reliesOnNoRead: 0, reliesOnNoWrite: 0, distrusted: false };
      this.uses.set(address >>> 2, use);
    }
    return use;
  }
}
