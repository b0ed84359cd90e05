// Opening programs.
import { decodeLink, freshScenario, LinkError, type Scenario } from '../../debugger';
import { hintIn } from '../../toolchain';
import { changeSlot } from '../saved/autosave';
import { findWork } from '../saved/saved-work';
import type { Work } from '../saved/work';
import { attemptIn, type AttemptState } from '../store/attempt';
import { fetchExample } from './examples';
import { MAIN } from '../store/files';
import { cancelDeferred, send } from '../store/frames';
import { notify, usePage } from '../store/store';
import { stop } from '../store/transport';

/** Counts requests to open something, so that a slow download does not replace what was opened after it. */
let openings = 0;

/** Cancels what is being opened. Gives a test of whether nothing has been opened or edited since. */
export function newOpening(): () => boolean {
  const opening = ++openings;
  return () => opening === openings;
}

/** Offers a way back to work that another program has replaced, if it was edited or could not be stored. */
async function offerToReturn(work: Work, isKept: Promise<boolean>): Promise<void> {
  const { id } = usePage.getState().document;
  const action = { label: 'Go back to them', perform: () => openSaved(work) };
  const what = `Your ${work.edited ? 'edits to' : 'steps in'} “${work.title}”`;
  if (work.edited)
    notify({ tone: 'info', text: `${what} are kept in the menu at the top left.`, action, isFleeting: true });
  if (!(await isKept) && usePage.getState().document.id === id)
    notify({ tone: 'error', text: `${what} could not be stored, and are lost once this notice goes.`, action });
}

interface Origin {
  readonly fileName?: string;
  readonly attempt?: AttemptState;
  readonly saved?: Work;
  /** It is another program of the open project, which keeps its place in the storage and the editor's undo. */
  readonly isSameWork?: boolean;
}

export function open(scenario: Scenario, origin: Origin = {}): void {
  const { fileName, attempt = attemptIn(scenario), saved, isSameWork } = origin;
  const id = String(++openings);
  const before = usePage.getState().document;
  const left = !isSameWork && changeSlot(scenario.fresh === true, saved);
  stop();
  cancelDeferred();
  const { source, project, setup, machine, checks, assembly, schedule, position, stops } = scenario;
  // While a .c file is being edited, its text may stop looking like C.
  const language = scenario.language ?? (hintIn(project?.main ?? fileName ?? '') === 'c' ? 'c' : undefined);
  const { edited = isSameWork === true && before.edited, branches, shownFile = MAIN } = saved ?? {};
  usePage.setState({
    notice: undefined,
    document: {
      id,
      workId: isSameWork ? before.workId : id,
      source,
      project,
      setup,
      machine,
      checks,
      assembly,
      language,
      encoding: scenario.encoding,
      edited,
      fileName,
      linkedStops: stops,
      savedBranches: branches,
    },
    shownFile,
    attempt,
    schedule: { whole: schedule, past: '', position },
    detail: undefined,
    preview: undefined,
    reveal: undefined,
  });
  send({ type: 'open', scenario: { ...scenario, language } });
  if (left) void offerToReturn(left.work, left.isKept);
}

export const openSource = (source: string): void => open(freshScenario(source));

/** Starts an attempt at this very text, with nothing done yet. */
export function openAsLesson(lesson: string, file?: string): void {
  const { fileName, project } = usePage.getState().document;
  open({ ...freshScenario(lesson), project }, { fileName, attempt: { lesson, file, standing: 'open' } });
}

/** Returns whether it could. A bad link changes nothing but the notice. */
export function openLink(link: string): boolean {
  try {
    open(decodeLink(link));
    return true;
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notify({ tone: 'error', text: error.message });
    return false;
  }
}

export const openSaved = (saved: Work): void => open(saved.scenario, { ...saved, saved });

export async function openKept(key: string): Promise<void> {
  const isLatest = newOpening();
  const work = await findWork(key);
  if (work === undefined) notify({ tone: 'error', text: 'That program has been deleted, or can no longer be read.' });
  else if (isLatest()) openSaved(work);
}

export async function openExample(file: string): Promise<void> {
  const isLatest = newOpening();
  try {
    const scenario = { ...freshScenario(await fetchExample(file)), attempt: {} };
    if (isLatest()) open(scenario, { fileName: file, attempt: { ...attemptIn(scenario), file } });
  } catch (error) {
    notify({ tone: 'error', text: `The example ${file} could not be loaded (${String(error)}).` });
  }
}
