// Reductions start from optimistic premises, and every step of the search is tested against them (see watcher.ts).
// When one fails, it is weakened and the search starts again. That is sound because the run up to the first step
// that breaks a premise obeys them all, so the reduced search has an equivalent run and meets that step too.
import { checkNamed, type SearchNeeds } from '../../debugger';
import type { Program } from '../../toolchain';
import { type Footprints, Sharing } from './sharing';

/** `registers` folds register-only instructions and zeroes dead registers; `all` also folds memory steps. */
export type Reduction = SearchNeeds['reduction'];

export class PremiseBroken extends Error {}

const weakest = (reductions: readonly Reduction[]): Reduction =>
  reductions.includes('none') ? 'none' : reductions.includes('registers') ? 'registers' : 'all';

/** What all of a program's checks need together. */
export function searchNeedsOf(program: Program): SearchNeeds {
  const needs = program.checks.map(
    (name): SearchNeeds => checkNamed(program, name).needs?.(program) ?? { reduction: 'none', caches: true },
  );
  return {
    reduction: weakest(needs.map(({ reduction }) => reduction)),
    caches: needs.some(({ caches }) => caches),
    memory: needs.length === 1 ? needs[0]!.memory : undefined,
  };
}

/** Each exception to a premise makes the search start again. After this many the premise is dropped altogether. */
const MAX_EXCEPTIONS = 16;
const MAX_SHARING_RESTARTS = 128;

/** Premises as plain data, for another thread. */
export type PremisesData = Pick<
  Premises,
  'reduction' | 'keepsCaches' | 'keepsTime' | 'disturbed' | 'allowsSymmetry' | 'rewritten' | 'strayReturns'
> & { readonly footprints: Footprints | undefined };

export class Premises {
  reduction: Reduction;
  /** Without an uncached access, caches change no value. */
  keepsCaches: boolean;
  /** Unless it is read, the instruction count changes nothing. */
  keepsTime = false;
  /** Cores that another component resets or restarts. */
  readonly disturbed = new Set<number>();
  /** Who accesses which word. Undefined once memory is also reached in ways that it does not record. */
  sharing: Sharing | undefined;
  /** Whether interchangeable cores are looked for. A fault belongs to one core, and a check may tell them apart. */
  allowsSymmetry: boolean;
  /** Whether other threads may help. A check may number what it meets, and so hash differently in each. */
  allowsHelpers: boolean;
  readonly rewritten = new Set<number>();
  readonly strayReturns = new Set<number>();
  private readonly cores: number;
  private sharingRestarts = 0;

  constructor(program: Program, reduction: Reduction) {
    const { image } = program;
    const needs = searchNeedsOf(program);
    this.cores = image.config.cores;
    this.reduction = image.config.flaw === 'none' ? weakest([reduction, needs.reduction]) : 'none';
    this.keepsCaches = image.config.caches !== 'off' && (reduction === 'none' || needs.caches);
    this.sharing = this.reduction === 'all' && !this.keepsCaches ? new Sharing(image.config.cores) : undefined;
    this.allowsSymmetry = this.allowsHelpers = program.checks.length === 0;
  }

  get data(): PremisesData {
    const { reduction, keepsCaches, keepsTime, disturbed, allowsSymmetry, rewritten, strayReturns } = this;
    const footprints = this.sharing?.footprints;
    return { reduction, keepsCaches, keepsTime, disturbed, allowsSymmetry, rewritten, strayReturns, footprints };
  }

  adopt({ footprints, ...rest }: PremisesData): void {
    Object.assign(this, rest);
    this.sharing = footprints && new Sharing(this.cores);
    if (footprints) this.sharing?.merge(footprints);
  }

  /** Whether the instruction at this address is never overwritten. */
  isStable(address: number): boolean {
    return this.rewritten.size <= MAX_EXCEPTIONS && !this.rewritten.has(address | 0);
  }

  /** Whether the `jr $ra` at this address only ever goes to an instruction after a call. */
  returnsToCaller(address: number): boolean {
    return this.strayReturns.size <= MAX_EXCEPTIONS && !this.strayReturns.has(address | 0);
  }

  // Each of these weakens a premise. The caller throws what it returns.

  uncachedAccess(): PremiseBroken {
    this.keepsCaches = true;
    this.sharing = undefined;
    return new PremiseBroken('an access is uncached');
  }

  timeRead(): PremiseBroken {
    this.keepsTime = true;
    // Every instruction moves the clock, so none commutes with another core's reading it.
    if (this.cores > 1) {
      this.reduction = 'none';
      this.sharing = undefined;
    }
    return new PremiseBroken('the time is read');
  }

  /** The control flow of a hosted program knows of no handler, and of no interrupt. */
  exceptionTaken(): PremiseBroken {
    this.reduction = 'none';
    this.sharing = undefined;
    return new PremiseBroken('a hosted program may enter a handler');
  }

  codeWritten(address: number): PremiseBroken {
    this.rewritten.add(address & ~3);
    return new PremiseBroken('code is written');
  }

  strayReturn(address: number): PremiseBroken {
    this.strayReturns.add(address | 0);
    return new PremiseBroken('a return goes elsewhere');
  }

  coreDisturbed(core: number): PremiseBroken {
    this.disturbed.add(core);
    return new PremiseBroken('a core is reset');
  }

  unrecordedAccess(): PremiseBroken {
    this.sharing = undefined;
    return new PremiseBroken('memory is reached in another way');
  }

  coreSingledOut(): PremiseBroken {
    this.allowsSymmetry = false;
    return new PremiseBroken('an interchangeable core has a violation');
  }

  helperLost(): PremiseBroken {
    this.allowsHelpers = false;
    return new PremiseBroken('a helper has died with what it had found');
  }

  wordShared(): PremiseBroken {
    if (++this.sharingRestarts > MAX_SHARING_RESTARTS) this.sharing = undefined;
    return new PremiseBroken('a word is shared');
  }
}
