// The lines between `@edit` and `@end`, which are all that a student may change.
import { type Tag, wordsOf } from './tags';

export interface Region {
  /** The lines of its two markers. */
  readonly start: number;
  readonly end: number;
  /** Its statements may also be removed. */
  readonly isFree: boolean;
}

export function regionsIn(tags: readonly Tag[], onMistake?: (tag: Tag, message: string) => void): Region[] {
  const regions: Region[] = [];
  let open: Tag | undefined;
  for (const tag of tags) {
    if (tag.name === 'edit') {
      if (open) onMistake?.(tag, `The @edit on line ${open.line} needs its @end before another begins.`);
      open = tag;
    } else if (tag.name === 'end') {
      if (open) regions.push({ start: open.line, end: tag.line, isFree: wordsOf(open).includes('freely') });
      else onMistake?.(tag, 'This @end has no @edit before it.');
      open = undefined;
    }
  }
  if (open) onMistake?.(open, 'This @edit has no @end after it.');
  return regions;
}

export const linesIn = (lines: readonly string[], { start, end }: Region): string[] => lines.slice(start, end - 1);

/** The source with other lines in each region. */
export function withRegions(
  lines: readonly string[],
  regions: readonly Region[],
  contentOf: (region: Region, index: number) => readonly string[],
): string {
  const parts = regions.flatMap((region, index) => [
    ...lines.slice((regions[index - 1]?.end ?? 1) - 1, region.start),
    ...contentOf(region, index),
  ]);
  return [...parts, ...lines.slice((regions.at(-1)?.end ?? 1) - 1)].join('\n');
}
