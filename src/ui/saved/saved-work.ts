// All saved work. IndexedDB holds it, but cannot be waited for while a tab closes, and may be denied.
// So `localStorage` takes spare copies at such times, and the next visit files them.
import { deleteStored, readStoredJson, storedKeys, writeStored } from '../store/browser-storage';
import type * as Database from './database';
import { type Summary, WORK, type Work } from './work';

const SPARE = 'mips86.spare.';
/** Those of format 1, which kept everything in `localStorage`. */
const RELEASED_KEYS = /^mips86\.(current$|draft\.)/;
/** Programs that were only looked at, by tabs that have closed since. */
const MAX_VISITED = 10;

/** Undefined where IndexedDB fails. A first visit takes its first step without this code. */
const inDatabase = <Result>(call: (database: typeof Database) => Promise<Result>): Promise<Result | undefined> =>
  import('./database').then(call).catch(() => undefined);

const spareKeyOf = ({ key }: Summary, tab: string): string => `${SPARE}${key}:${tab}`;

function spares(): Work[] {
  return storedKeys().flatMap((key) => (key.startsWith(SPARE) && readStoredJson(key, WORK)) || []);
}

function dropSpare(work: Summary, tab = work.tab): void {
  const key = spareKeyOf(work, tab);
  if ((readStoredJson(key, WORK)?.savedAt ?? Infinity) <= work.savedAt) deleteStored(key);
}

/** Returns whether there was room. It takes the place of the copy that this tab began from. */
export function keepSpare(work: Work): boolean {
  if (!writeStored(spareKeyOf(work, work.tab), JSON.stringify(work))) return false;
  const [tab, savedAt] = work.base?.split(':') ?? [];
  if (tab !== undefined) dropSpare({ ...work, savedAt: Number(savedAt) }, tab);
  return true;
}

/** Gives the key that it is kept under, or undefined if it could not be kept. */
export async function keep(work: Work): Promise<string | undefined> {
  const key = await inDatabase(({ putWork }) => putWork(work));
  if (key === undefined) return keepSpare(work) ? work.key : undefined;
  dropSpare(work);
  return key;
}

const newestFirst = (a: Summary, b: Summary): number => b.savedAt - a.savedAt;

async function everything(): Promise<Summary[]> {
  const all = [...spares(), ...((await inDatabase(({ allSummaries }) => allSummaries())) ?? [])].sort(newestFirst);
  return [...new Map(all.toReversed().map((summary) => [summary.key, summary])).values()].sort(newestFirst);
}

/** False only if this browser has certainly kept nothing. */
export async function mayHaveWork(): Promise<boolean> {
  try {
    return storedKeys().length > 0 || (await indexedDB.databases()).length > 0;
  } catch {
    return true;
  }
}

/** Call it once, before anything is read. */
export async function fileLeftovers(): Promise<void> {
  if (storedKeys().some((key) => RELEASED_KEYS.test(key))) await (await import('./released-storage')).migrate(keep);
  for (const work of spares().sort(newestFirst).reverse()) await keep(work);
  const visited = (await everything()).filter(({ isOwn }) => !isOwn);
  for (const { key } of visited.slice(MAX_VISITED)) await forget(key, ({ isOwn }) => isOwn);
}

/** Newest first. Namesakes are numbered in the order in which they were begun. */
export async function ownWork(): Promise<Summary[]> {
  const all = (await everything()).filter(({ isOwn }) => isOwn);
  const counts = new Map<string, number>();
  const numbered = all
    .toSorted((a, b) => a.createdAt - b.createdAt)
    .map((summary) => {
      const count = (counts.get(summary.title) ?? 0) + 1;
      counts.set(summary.title, count);
      return count === 1 ? summary : { ...summary, title: `${summary.title} (${count})` };
    });
  return numbered.sort(newestFirst);
}

/** Without a key, what was saved last. */
export async function findWork(key?: string): Promise<Work | undefined> {
  const wanted = key ?? (await everything())[0]?.key;
  if (wanted === undefined) return undefined;
  const filed = await inDatabase(({ getWork }) => getWork(wanted));
  return [...spares().filter((work) => work.key === wanted), ...(filed ? [filed] : [])].sort(newestFirst)[0];
}

export async function forget(key: string, unless?: (stored: Summary) => boolean): Promise<void> {
  for (const work of spares()) if (work.key === key && !unless?.(work)) dropSpare(work);
  // What cannot be deleted stays in the list, where that shows.
  await inDatabase(({ deleteWork }) => deleteWork(key, unless));
}
