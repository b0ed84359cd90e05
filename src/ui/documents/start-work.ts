import { looksLikeLink } from '../../debugger';
import { failureNotice } from '../store/load-failure';
import { fileLeftovers, findWork, keep, mayHaveWork } from '../saved/saved-work';
import { copyFromBefore, shownBefore } from '../saved/this-tab';
import type { Work } from '../saved/work';
import { openExample, openLink, openSaved } from './documents';
import { cameFromEmbed, EMBEDDED } from '../store/embedding';
import { FIRST_EXAMPLE } from './examples';
import { changeAttempt, notify, usePage } from '../store/store';

const openAddress = (address: string): boolean => looksLikeLink(address) && openLink(address);

/** What this tab showed before a reload, or else what any tab saved last. */
async function lastWork(copy: Work | undefined): Promise<Work | undefined> {
  if (copy === undefined && !(await mayHaveWork())) return undefined;
  await fileLeftovers().catch((error) => notify(failureNotice('The reader of your saved work', error)));
  if (copy) return { ...copy, key: (await keep(copy)) ?? copy.key };
  return (await findWork(shownBefore()?.key)) ?? findWork();
}

/** Opens the link in the address bar, else the saved work, else the first example. */
export async function startWork(): Promise<void> {
  // The event comes late, and by then a run may have taken the link out of the address bar.
  addEventListener('hashchange', ({ newURL }) => openAddress(newURL));
  const copy = copyFromBefore();
  // A link that was opened before this reload has been worked on since, if only by reading a hint.
  const isReloaded = copy !== undefined && shownBefore()?.address === location.hash;
  const isLinked = !isReloaded && openAddress(location.hash);
  // The student goes on with their own attempt, which the embed could not store.
  if (isLinked && cameFromEmbed()) changeAttempt({ standing: 'open' });
  // An embed is about one program, so a bad link shows its error and no example in its place.
  if (EMBEDDED) return isLinked || usePage.getState().notice ? undefined : openExample(FIRST_EXAMPLE);
  const saved = await lastWork(copy);
  const { notice, document } = usePage.getState();
  if (document.id !== '') return;
  if (saved) openSaved(saved);
  else await openExample(FIRST_EXAMPLE);
  if (notice) notify(notice);
}
