// The cases of a homework: what each gives the student's program, and what it expects.
import type { Span } from '../../toolchain';
import { linesOf, type Piece, type Tag, tagsIn, textOf } from './tags';

const DEFAULT_STEPS = 1_000_000;
const MAX_STEPS = 1_000_000_000;

export interface Case {
  readonly tag: Tag;
  readonly title: string;
  /** It is left out of the copy for students. */
  readonly isSecret: boolean;
  readonly given: readonly Piece[];
  readonly expected: readonly Piece[];
  /** The most steps that it may take. */
  readonly limit: number;
}

const HEADS = ['case', 'secret'];
const PARTS = ['given', 'expect', 'limit'];

function limitIn(tag: Tag | undefined, complain: (at: Span, message: string) => void): number | undefined {
  if (tag === undefined) return undefined;
  const limit = Number(textOf(tag).replace(/[,_]/g, ''));
  if (Number.isInteger(limit) && limit >= 1 && limit <= MAX_STEPS) return limit;
  complain(tag, `@limit needs a number of steps, from 1 to ${MAX_STEPS}.`);
  return undefined;
}

/** Each head with the parts that follow it. The first group has no head: its parts are for every case. */
function groupsIn(tags: readonly Tag[]): Tag[][] {
  const groups: Tag[][] = [[]];
  for (const tag of tags) {
    if (HEADS.includes(tag.name)) groups.push([tag]);
    else if (PARTS.includes(tag.name)) groups.at(-1)!.push(tag);
  }
  return groups;
}

export function casesIn(tags: readonly Tag[], complain: (at: Span, message: string) => void): Case[] {
  const [common, ...groups] = groupsIn(tags) as [Tag[], ...Tag[][]];
  const limitOf = (parts: Tag[]): number | undefined =>
    limitIn(
      parts.findLast(({ name }) => name === 'limit'),
      complain,
    );
  const usual = limitOf(common) ?? DEFAULT_STEPS;
  return groups.map((group) => {
    const tag = group[0]!;
    const piecesOf = (part: string): Piece[] =>
      [...common, ...group].flatMap(({ name, pieces }) => (name === part ? pieces : []));
    const [given, expected] = [piecesOf('given'), piecesOf('expect')];
    if (expected.length === 0) complain(tag, 'This case needs an @expect after it.');
    return {
      tag,
      title: textOf(tag),
      isSecret: tag.name === 'secret',
      given,
      expected,
      limit: limitOf(group) ?? usual,
    };
  });
}

/** As `Overrides.setup`. */
export const setupOf = ({ given }: Case): string =>
  given
    .map(({ text }) => text.trim())
    .filter(Boolean)
    .join('\n');

function without(source: string, pick: (tags: Tag[]) => Tag[]): string {
  const lines = linesOf(source);
  const gone = new Set(pick(tagsIn(lines)).flatMap(({ pieces }) => pieces.map(({ line }) => line)));
  return gone.size === 0 ? source : lines.filter((_, index) => !gone.has(index + 1)).join('\n');
}

const withoutSecrets = (source: string): string =>
  without(source, (tags) =>
    groupsIn(tags)
      .filter(([head]) => head?.name === 'secret')
      .flat(),
  );

/** The copy to hand out for marks. */
export const handoutOf = (source: string): string =>
  without(withoutSecrets(source), (tags) => tags.filter(({ name }) => name === 'fix' || name === 'solution'));
