// Sentences for the MMU's steps.
import { entryIndex, PTE, ROOT_LEVEL, type Walk } from '../../machine';
import { hexWord } from '../../toolchain';
import { staleness } from '../inspect/tlb';
import { sideEffects } from './caches';
import { listed, type Names } from './names';
import { type Sentence, sentences, type StepContext } from './sentence';

export const pageNumber = (page: number): string => `0x${page.toString(16).padStart(5, '0')}`;

/** A physical page, with the label at its start if there is one. */
export function frameName(names: Names, base: number): string {
  const label = names.labelAt(base << 12);
  return label === undefined ? pageNumber(base) : `${pageNumber(base)} (${label})`;
}

function entryName({ page, level }: Walk): string {
  return `${level === ROOT_LEVEL ? 'root' : 'table'} entry ${entryIndex(page, level)}`;
}

export function describeWalk(context: StepContext): Sentence {
  const { names } = context;
  const [event] = context.events;
  if (event === undefined || !('walk' in event)) throw new TypeError('An MMU step reports its walk first');
  const mmu = `MMU ${event.core}`;
  const page = `page ${pageNumber(event.walk.page)}`;
  const stale =
    staleness(context.machine.cores[event.core]!, event.walk) !== undefined &&
    'This walk is stale: the tables under pto no longer give it.';
  switch (event.type) {
    case 'walk-create':
      return {
        title: `${mmu} starts a walk for ${page}`,
        detail: `The walk begins at the root table, where pto points: ${hexWord(event.walk.base << 12)}.`,
        brief: 'start walk',
      };
    case 'walk-mark': {
      const bits = listed((['accessed', 'dirty'] as const).filter((bit) => event.bits & PTE[bit]));
      return {
        title: `${mmu} marks ${entryName(event.walk)} ${bits}`,
        detail: sentences(
          `The walk for ${page} can pass the entry only once this is written.`,
          stale,
          sideEffects(context),
        ),
        brief: `mark ${bits}`,
      };
    }
    case 'walk-extend': {
      const target = frameName(names, event.result.base);
      const complete = event.result.level === 0;
      return {
        title: `${mmu} follows ${entryName(event.walk)}`,
        detail: sentences(
          complete
            ? `The walk is complete: ${page} is in frame ${target}.`
            : `The walk for ${page} reaches the table in frame ${target}.`,
          stale,
          sideEffects(context),
        ),
        brief: complete ? 'finish walk' : 'extend walk',
      };
    }
    case 'walk-drop':
      return {
        title: `${mmu} drops ${event.walk.level === 0 ? 'a complete' : 'an incomplete'} walk for ${page}`,
        detail: `The TLB forgets that it led to frame ${frameName(names, event.walk.base)}.`,
        brief: 'drop walk',
      };
  }
}
