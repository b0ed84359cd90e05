import { PAGE_WORDS, type Space, type State } from '../../machine';
import type { WordClass } from '../../toolchain';
import { allowsMmu } from './discipline';
import type { Policy } from './policy';

const KINDS = ['shared', 'readonly', 'local', 'published', 'tables'] as const;
const KIND_BITS = 3;

const encode = ({ kind, owner = -1 }: WordClass): number => (KINDS.indexOf(kind) + 1) | ((owner + 1) << KIND_BITS);

function decode(tag: number): WordClass {
  const owner = (tag >> KIND_BITS) - 1;
  return { kind: KINDS[(tag & ((1 << KIND_BITS) - 1)) - 1], owner: owner < 0 ? undefined : owner } as WordClass;
}

/** The class of every word. Only those that have left their first class take room. */
export class Classes {
  private readonly tags: Space;

  constructor(
    state: State,
    private readonly policy: Policy,
  ) {
    this.tags = state.space(2 ** 30);
  }

  of(address: number): WordClass {
    const tag = this.tags.get(address >>> 2);
    return tag === 0 ? this.policy.firstClass(address) : decode(tag);
  }

  set(address: number, wordClass: WordClass): void {
    const tag = encode(wordClass);
    this.tags.set(address >>> 2, tag === encode(this.policy.firstClass(address)) ? 0 : tag);
  }

  /** The first word of a page that this core's MMU may not touch. */
  closedToMmu(page: number, core: number): number | undefined {
    if (this.tags.frameOf(page * PAGE_WORDS) === 0 && this.policy.startsShared(page)) return undefined;
    for (let index = page * PAGE_WORDS; index < (page + 1) * PAGE_WORDS; index++) {
      if (!allowsMmu(this.of(index << 2), core)) return index << 2;
    }
    return undefined;
  }
}
