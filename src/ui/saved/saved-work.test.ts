import 'fake-indexeddb/auto';
import { beforeEach, expect, it, vi } from 'vitest';
import { encodeLink } from '../../debugger/sharing/permalink';
import { freshScenario } from '../../debugger/sharing/scenario';

/** As in browsers, the stored keys are the object's own. */
function storage(room = Infinity) {
  return Object.create({
    getItem(key) {
      return this[key] ?? null;
    },
    setItem(key, text) {
      if (text.length > room) throw new DOMException('Full', 'QuotaExceededError');
      this[key] = text;
    },
    removeItem(key) {
      delete this[key];
    },
  });
}

const work = (source, tab, savedAt, more = {}) => ({
  version: 1,
  key: 'p',
  title: 'P',
  edited: true,
  isOwn: true,
  steps: 0,
  createdAt: 0,
  savedAt,
  tab,
  scenario: freshScenario(source),
  attempt: { standing: 'open' },
  branches: { current: 1, others: [] },
  ...more,
});

let saved;
const sources = async () =>
  Promise.all((await saved.ownWork()).map(async ({ key }) => (await saved.findWork(key)).scenario.source));
const denyDatabase = () =>
  vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(() => {
    throw new DOMException('Denied', 'SecurityError');
  });

beforeEach(async () => {
  vi.stubGlobal('location', { search: '' });
  vi.stubGlobal('localStorage', storage());
  vi.stubGlobal('sessionStorage', storage());
  saved = await import('./saved-work');
  const { allSummaries, deleteWork } = await import('./database');
  for (const { key } of await allSummaries()) await deleteWork(key);
});

it('keeps the latest text of each tab that edits the same program, and no more', async () => {
  await saved.keep(work('start', 'a', 1));
  for (const round of [1, 2, 3]) {
    await saved.keep(work(`b ${round}`, 'b', 10 * round, { base: 'a:1' }));
    await saved.keep(work(`c ${round}`, 'c', 10 * round + 1, { base: 'a:1' }));
    expect(await sources()).toEqual([`c ${round}`, `b ${round}`]);
  }
  expect((await saved.ownWork()).map(({ title }) => title).sort()).toEqual(['P', 'P (2)']);
});

it('files the spare copy of a tab that closed, unless that tab has stored something later', async () => {
  saved.keepSpare(work('last words', 'a', 2));
  await saved.fileLeftovers();
  await saved.keep(work('later', 'a', 4));
  saved.keepSpare(work('stale', 'a', 3));
  await saved.fileLeftovers();
  expect([await sources(), Object.keys(localStorage)]).toEqual([['later'], []]);
});

it('falls back on one spare copy, and reports when there is no room for that', async () => {
  denyDatabase();
  await saved.keep(work('one', 'a', 1));
  expect(await saved.keep(work('two', 'b', 2, { base: 'a:1' }))).toBe('p');
  expect([await sources(), Object.keys(localStorage).length]).toEqual([['two'], 1]);
  for (const broken of [storage(10), null]) {
    vi.stubGlobal('localStorage', broken);
    expect(await saved.keep(work('three', 'b', 3))).toBeUndefined();
  }
});

it('drops old programs that were only looked at, and none that is the user’s own', async () => {
  for (let index = 0; index < 30; index++)
    await saved.keep(work('', 'a', index, { key: `k${index}`, isOwn: index % 2 === 0 }));
  await saved.fileLeftovers();
  expect(await saved.ownWork()).toHaveLength(15);
  expect([await saved.findWork('k1'), (await saved.findWork())?.key]).toEqual([undefined, 'k29']);
});

it('deletes a key of format 1 only once it is safe, and leaves a damaged one alone', async () => {
  const draft = (id, link) => JSON.stringify({ id, link, title: 'Old', edited: true, savedAt: 5 });
  const released = {
    'mips86.draft.1-2': draft('1-2', encodeLink(freshScenario('old'))),
    'mips86.draft.x': draft('x', '#v1=A'),
  };
  vi.stubGlobal('localStorage', Object.assign(storage(10), released));
  const denial = denyDatabase();
  await saved.fileLeftovers();
  expect({ ...localStorage }).toEqual(released);
  denial.mockRestore();
  await saved.fileLeftovers();
  expect([await sources(), Object.keys(localStorage)]).toEqual([['old'], ['mips86.draft.x']]);
});
