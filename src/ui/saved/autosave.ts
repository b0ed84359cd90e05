// Keeps the open program and its run in the browser, and says so at once when it cannot.
import { storedFields } from '../../debugger';
import { ONE_BRANCH } from '../store/branching';
import { useBranches } from '../store/branches';
import { firstOpening } from '../common/later';
import { saveScenario, saveSource } from '../files/save';
import { scenarioToShare, useStops } from '../store/stops';
import { titleOf } from '../store/current-scenario';
import { EMBEDDED } from '../store/embedding';
import { frameListeners } from '../store/frames';
import { isUsersMove, type Notice, notify, usePage } from '../store/store';
import { forget, keep, keepSpare } from './saved-work';
import { answerOtherTabs, dropCopy, keepCopy, noteShown } from './this-tab';
import { revisionOf, TAB, type Work } from './work';

const DELAY_MS = 400;
/** A long schedule, such as one with a disk image, adds to the delay at this rate. */
const CHARACTERS_PER_MS = 5000;

const NO_ROOM = "The browser's storage is full or switched off, so";
const LOSSES = {
  edits: {
    tone: 'error',
    text: `${NO_ROOM} your edits will be lost when this tab closes.`,
    action: { label: 'Save to a file', perform: saveSource },
  },
  run: {
    tone: 'error',
    text: `${NO_ROOM} this run will be lost when this tab closes.`,
    action: { label: 'Save to a file', perform: saveScenario },
  },
} satisfies Record<string, Notice>;

/** The open program's place in the storage. */
interface Slot {
  key: string;
  /** As it was last read or handed to the storage. */
  latest?: Work;
  /** The last version that is known to be stored whole. */
  stored?: Work;
  loss?: keyof typeof LOSSES;
  /** The schedule before the user's first move. */
  startingSchedule?: string;
  isFresh: boolean;
}

let slot: Slot = { key: '', isFresh: false };
/** The user's work that is no longer on show, and still on its way into the storage. */
const leaving = new Set<Work>();
let timer: number | undefined;

/** The schedule may be megabytes long, and is compared apart. */
const contentsOf = ({ scenario, attempt, branches, edited, isOwn, shownFile, fileName }: Work): string =>
  JSON.stringify([{ ...storedFields(scenario), schedule: '' }, attempt, branches, edited, isOwn, shownFile, fileName]);

/** The same object as long as nothing has changed. */
export function currentWork(): Work {
  const { document, loaded, attempt, shownFile } = usePage.getState();
  const { key, latest, startingSchedule, isFresh } = slot;
  const fresh = (isFresh && loaded?.document.id !== document.id) || undefined;
  const scenario = storedFields({ ...scenarioToShare(), fresh, attempt: undefined });
  const { edited, fileName } = document;
  const savedAt = Math.max(Date.now(), (latest?.savedAt ?? 0) + 1);
  const work: Work = {
    version: 1,
    key,
    title: titleOf(usePage.getState()),
    fileName,
    edited,
    isOwn: edited || latest?.isOwn === true || (startingSchedule ?? scenario.schedule) !== scenario.schedule,
    steps: scenario.position,
    createdAt: latest?.createdAt ?? savedAt,
    savedAt,
    tab: TAB,
    base: latest && (latest.tab === TAB ? latest.base : revisionOf(latest)),
    scenario,
    attempt,
    branches: useBranches.getState(),
    shownFile: shownFile || undefined,
  };
  const isSame = latest?.scenario.schedule === scenario.schedule && contentsOf(latest) === contentsOf(work);
  return isSame ? latest : (slot.latest = work);
}

/** Stores the work, and returns the part that could not be stored, if any. */
async function store(own: Slot, work: Work): Promise<Slot['loss']> {
  const key = await keep(work);
  if (key !== undefined) {
    own.stored = work;
    own.key = key;
    if (own === slot && work === own.latest) noteShown(key, location.hash);
    return undefined;
  }
  if (!work.isOwn) return undefined;
  if (!work.edited) return 'run';
  // A run can outgrow the storage, and the program matters more.
  const scenario = { ...work.scenario, schedule: '', position: 0, fresh: true };
  return (await keep({ ...work, scenario, steps: 0, branches: ONE_BRANCH })) === undefined ? 'edits' : 'run';
}

function cancelTimer(): void {
  clearTimeout(timer);
  timer = undefined;
}

async function saveNow(): Promise<void> {
  cancelTimer();
  const own = slot;
  const work = currentWork();
  if (work === own.stored) return;
  const loss = await store(own, work);
  if (own !== slot || loss === own.loss) return;
  if (loss) notify(LOSSES[loss]);
  else if (usePage.getState().notice === LOSSES[own.loss!]) notify(undefined);
  own.loss = loss;
}

function saveSoon(): void {
  if (timer !== undefined) return;
  dropCopy();
  const delay = DELAY_MS + usePage.getState().schedule.whole.length / CHARACTERS_PER_MS;
  timer = window.setTimeout(() => void firstOpening.then(saveNow), delay);
}

/** IndexedDB may not get to finish, so this uses Web Storage too. Returns whether the work will outlast the tab. */
function saveBeforeLeaving(): boolean {
  if (slot.key === '') return true;
  const work = currentWork();
  noteShown(slot.key, location.hash);
  keepCopy(work);
  const isSafe = work === slot.stored || keepSpare(work) || !work.isOwn;
  void saveNow();
  return [...leaving].filter((other) => !keepSpare(other)).length === 0 && isSafe;
}

const newKey = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');

/** Stores the open program as it is now, as work of its own that later edits leave alone. */
export function keepVersion(note: string): void {
  const work = currentWork();
  if (!EMBEDDED) void keep({ ...work, key: newKey(), base: undefined, title: `${work.title}, ${note}` });
}

/** Stores the open program one last time, and starts on another. Gives the old one if it is the user's own. */
export function changeSlot(isFresh: boolean, saved?: Work): { work: Work; isKept: Promise<boolean> } | undefined {
  cancelTimer();
  const own = slot;
  const work = own.key === '' ? undefined : currentWork();
  const key = saved?.key ?? newKey();
  slot = { key, latest: saved, isFresh };
  if (work === undefined) return undefined;
  if (EMBEDDED) return work.edited ? { work, isKept: Promise.resolve(false) } : undefined;
  if (!work.isOwn) return void forget(own.key, ({ isOwn }) => isOwn);
  leaving.add(work);
  const stored = store(own, work).finally(() => leaving.delete(work));
  return { work, isKept: stored.then((loss) => loss === undefined) };
}

export function keepWorkSaved(): void {
  answerOtherTabs();
  // A phone may discard a hidden tab without any further event.
  document.addEventListener('visibilitychange', () => document.hidden && saveBeforeLeaving());
  addEventListener('pagehide', saveBeforeLeaving);
  addEventListener('beforeunload', (event) => saveBeforeLeaving() || event.preventDefault());
  usePage.subscribe((state, before) => {
    if (state.document.id !== before.document.id) noteShown(slot.key, location.hash);
    if (
      (['document', 'schedule', 'attempt', 'layout', 'shownFile'] as const).some((part) => state[part] !== before[part])
    )
      saveSoon();
  });
  useBranches.subscribe(saveSoon);
  useStops.subscribe(({ stops }, before) => stops !== before.stops && saveSoon());
  let scheduleBefore = '';
  frameListeners.add((_, command) => {
    const { loaded, document, schedule } = usePage.getState();
    if (isUsersMove(command) && loaded?.document.id === document.id) slot.startingSchedule ??= scheduleBefore;
    scheduleBefore = schedule.whole;
  });
}
