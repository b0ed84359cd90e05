// Moves work out of the `localStorage` keys of format 1. Nothing is deleted before it is safe in its new place.
import * as z from 'zod/mini';
import { decodeLink, LinkError } from '../../debugger';
import { ONE_BRANCH } from '../store/branching';
import { attemptIn, type AttemptState, NO_ATTEMPT } from '../store/attempt';
import { deleteStored, readStored, readStoredJson, storedKeys } from '../store/browser-storage';
import { BRANCHES, type Work } from './work';
import { noteShown } from './this-tab';

const CURRENT = 'mips86.current';
const DRAFT = 'mips86.draft.';
const LESSON = 'mips86.lesson.';
const ALL_BRANCHES = 'mips86.branches';

const SAVED = z.object({
  id: z.string(),
  link: z.string(),
  title: z.string(),
  edited: z.boolean(),
  savedAt: z.number(),
  fileName: z.optional(z.string()),
  stepped: z.optional(z.boolean()),
  tab: z.optional(z.string()),
});
type Saved = z.infer<typeof SAVED>;

const BRANCH_LIST = z.object({ programs: z.array(z.extend(BRANCHES, { document: z.string() })) });
const HELP = z.object({ helpedIn: z.optional(z.string()), won: z.array(z.string()), shown: z.array(z.string()) });

function workOf({ id, link, title, edited, savedAt, fileName, stepped = false, tab = 'none' }: Saved): Work {
  const scenario = decodeLink(link);
  // Another tab's version of a program is `ID.TAB`.
  const [document] = id.split('.');
  const lesson = edited ? readStored(LESSON + document) : scenario.source;
  const { helpedIn, won = [], shown = [] } = readStoredJson('mips86.progress', HELP) ?? {};
  // Only the last help was noted by its program. Earlier help shows in a lesson that was finished, but never won.
  const helped = helpedIn === document || (edited && shown.includes(title) && !won.includes(title)) || undefined;
  const given = lesson === undefined ? NO_ATTEMPT : attemptIn({ ...scenario, source: lesson });
  // Any win has been counted already.
  const attempt: AttemptState = { ...given, helped, standing: 'won' };
  const { current, others } =
    readStoredJson(ALL_BRANCHES, BRANCH_LIST)?.programs.find((each) => each.document === id) ?? ONE_BRANCH;
  return {
    version: 1,
    key: id === 'displaced' ? `${id}-${savedAt}` : id,
    title: title.replace(/ \((your run|another tab)\)$/, ''),
    fileName,
    edited,
    isOwn: edited || stepped,
    steps: scenario.position,
    createdAt: savedAt,
    savedAt,
    tab,
    scenario,
    attempt,
    branches: { current, others },
  };
}

export async function migrate(keep: (work: Work) => Promise<string | undefined>): Promise<void> {
  /** Gives its new key. What is damaged stays where it is. */
  async function move(key: string, area?: 'sessionStorage'): Promise<string | undefined> {
    const saved = readStoredJson(key, SAVED, area);
    try {
      const kept = saved && (await keep(workOf(saved)));
      if (kept !== undefined) deleteStored(key, area);
      return kept;
    } catch (error) {
      if (error instanceof LinkError) return undefined;
      throw error;
    }
  }
  const drafts = (): string[] => storedKeys().filter((key) => key.startsWith(DRAFT));
  for (const key of [...drafts(), CURRENT]) await move(key);
  const own = await move(CURRENT, 'sessionStorage');
  if (own !== undefined) noteShown(own, '');
  if (drafts().length > 0 || readStored(CURRENT) !== undefined) return;
  for (const key of storedKeys()) if (key.startsWith(LESSON) || key === ALL_BRANCHES) deleteStored(key);
}
