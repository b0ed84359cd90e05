// Work in IndexedDB. Every call rejects where the browser denies that, or has no room.
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { revisionOf, SUMMARY, type Summary, WORK, type Work } from './work';

/** Summaries stand apart, so that listing them reads no disk images. */
interface Stores extends DBSchema {
  summaries: { key: string; value: Summary };
  works: { key: string; value: Work };
}

/** Some browsers never answer. */
const OPENING_MS = 5000;

let connection: Promise<IDBPDatabase<Stores>> | undefined;

function database(): Promise<IDBPDatabase<Stores>> {
  const forget = (): void => (connection = undefined);
  connection ??= new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('IndexedDB does not answer')), OPENING_MS);
    const opening = openDB<Stores>('mips86', 1, {
      upgrade(created) {
        for (const name of ['summaries', 'works'] as const) created.createObjectStore(name, { keyPath: 'key' });
      },
      // Another tab is clearing the site's data, or runs a later release.
      blocking: () => void opening.then((open) => open.close()).then(forget),
      terminated: forget,
    });
    opening.then(resolve, reject);
  });
  connection.catch(forget);
  return connection;
}

/** What another tab has made of the same program is never overwritten: this version gets a key of its own. */
const isRival = (stored: Summary | undefined, { tab, base }: Work): boolean =>
  stored !== undefined && stored.tab !== tab && revisionOf(stored) !== base;

/** Gives the key that it is now under. */
export async function putWork(work: Work): Promise<string> {
  const transaction = (await database()).transaction(['summaries', 'works'], 'readwrite');
  const summaries = transaction.objectStore('summaries');
  const write = async (): Promise<string> => {
    let { key } = work;
    let stored = await summaries.get(key);
    while (isRival(stored, work)) stored = await summaries.get((key += `.${work.tab}`));
    if (stored?.tab === work.tab && stored.savedAt >= work.savedAt) return key;
    const filed = { ...work, key };
    await Promise.all([transaction.objectStore('works').put(filed), summaries.put(SUMMARY.parse(filed))]);
    return key;
  };
  return (await Promise.all([write(), transaction.done]))[0];
}

export const getWork = async (key: string): Promise<Work | undefined> =>
  WORK.safeParse(await (await database()).get('works', key)).data;

export const allSummaries = async (): Promise<Summary[]> =>
  (await (await database()).getAll('summaries')).flatMap((summary) => SUMMARY.safeParse(summary).data ?? []);

/** `unless` sees what is stored at that moment, which another tab may have changed. */
export async function deleteWork(key: string, unless?: (stored: Summary) => boolean): Promise<void> {
  const transaction = (await database()).transaction(['summaries', 'works'], 'readwrite');
  const summaries = transaction.objectStore('summaries');
  const remove = async (): Promise<void> => {
    const stored = await summaries.get(key);
    if (stored && !unless?.(stored))
      await Promise.all([summaries.delete(key), transaction.objectStore('works').delete(key)]);
  };
  await Promise.all([remove(), transaction.done]);
}
