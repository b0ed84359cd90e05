// What this browser remembers of the course.
import course from 'virtual:course';
import * as z from 'zod/mini';
import { create } from 'zustand';
import { readStoredJson, writeStored } from '../store/browser-storage';
import { EMBEDDED } from '../store/embedding';
import { changeAttempt, notify, usePage } from '../store/store';

const KEY = 'mips86.course';
/** Format 1 has the same fields, but names lessons by their titles. */
const RELEASED_KEY = 'mips86.progress';

/** Lessons are named by their files. `shown` ones were finished with help. */
const PROGRESS = z.object({
  version: z.literal(1),
  won: z.array(z.string()),
  shown: z.array(z.string()),
  pointerDismissed: z.boolean(),
});
export type Progress = z.infer<typeof PROGRESS>;

const filesOf = (titles: readonly string[]): string[] =>
  course.filter(({ title }) => titles.includes(title)).map(({ file }) => file);

function stored(): Progress | undefined {
  const old = readStoredJson(RELEASED_KEY, PROGRESS);
  return readStoredJson(KEY, PROGRESS) ?? (old && { ...old, won: filesOf(old.won), shown: filesOf(old.shown) });
}

export const useProgress = create<Progress>(
  () => stored() ?? { version: 1, won: [], shown: [], pointerDismissed: false },
);

addEventListener('storage', ({ key }) => key === KEY && useProgress.setState(stored() ?? {}));

function update(change: Partial<Progress>): boolean {
  useProgress.setState(change);
  return writeStored(KEY, JSON.stringify(useProgress.getState()));
}

function record(file: string, how: 'won' | 'shown'): void {
  const files = useProgress.getState()[how];
  if (files.includes(file) || update({ [how]: [...files, file] }) || EMBEDDED) return;
  notify({ tone: 'error', text: "The browser's storage is full or switched off, so this win will not be remembered." });
}

/** A win counts at the moment when it is reached, and not again whenever it is looked at. */
export function noteVerdict(isWon: boolean): void {
  const { attempt, document } = usePage.getState();
  const { lesson, standing, file, helped } = attempt;
  if (lesson === undefined || standing === 'came-won') return;
  const cameWon = isWon && standing === 'received' && !document.edited;
  const next = cameWon ? 'came-won' : isWon ? 'won' : 'open';
  if (next === standing) return;
  changeAttempt({ standing: next, ...(next === 'won' && !helped && { wasWonAlone: true }) });
  if (isWon && file) record(file, cameWon || helped ? 'shown' : 'won');
}

export const dismissPointer = (): void => void update({ pointerDismissed: true });

export const forgetProgress = (): void => void update({ won: [], shown: [] });
