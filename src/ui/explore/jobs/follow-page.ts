// Keeps the table and the guide in step with the page. It listens to the store itself, not through React,
// so that answers are gone before another program or position is drawn.
import type { Program } from '../../../toolchain';
import { useGuide } from '../guide-store';
import { type PageState, usePage } from '../../store/store';
import { dropJobs, startJob, useJobs } from './jobs';
import { MAX_FOLLOWED_STEPS, presentSchedule, requestFor } from './requests';

/** The budget of a search that nobody asked for. */
const AUTOMATIC_STATES = 30_000;
/** The most that is spent, after each step, on what is still reachable. */
const MAX_STATES_PER_STEP = 300_000;
const AFTER_EDIT_MS = 300;

let followed: PageState['loaded'];
let followedSchedule: string | undefined;

export const observes = ({ observed, observesOutput }: Program): boolean => observed.length > 0 || observesOutput;

export const asksSomething = (program: Program): boolean =>
  observes(program) || program.nevers.length > 0 || program.checks.length > 0;

/** `Explore all` leaves the limit to the explorer. */
export const isAutomatic = ({ maxStates }: { readonly maxStates?: number }): boolean => maxStates !== undefined;

function searchFromStart({ document, names: { program } }: NonNullable<PageState['loaded']>): void {
  // Several cores can get stuck or fault in ways that one run does not show, even if the program asks nothing.
  if (useJobs.getState().explore || !(asksSomething(program) || program.image.config.cores > 1)) return;
  startJob('explore', { ...requestFor(document), maxStates: AUTOMATIC_STATES }, document.edited ? AFTER_EDIT_MS : 0);
}

function searchFromHere({ document }: NonNullable<PageState['loaded']>, schedule: string): void {
  const exploration = useJobs.getState().explore?.result?.exploration;
  const { target } = useGuide.getState();
  // Twice the whole search's states, because the reductions may prune less from a later state.
  const maxStates = Math.min(Math.max(2 * (exploration?.states ?? 0), AUTOMATIC_STATES), MAX_STATES_PER_STEP);
  const request = { ...requestFor(document), schedule, maxStates };
  if (target && useJobs.getState().guide?.request.target !== target.key)
    startJob('guide', { ...request, target: target.key });
  if (usePage.getState().schedule.position > MAX_FOLLOWED_STEPS) return;
  if (exploration && useJobs.getState().reachable?.request.maxStates !== maxStates) startJob('reachable', request);
}

function catchUp(): void {
  const page = usePage.getState();
  const schedule = presentSchedule(page);
  if (page.loaded !== followed) {
    dropJobs('explore', 'sample', 'reachable', 'guide');
    useGuide.setState({ target: undefined });
  } else if (schedule !== followedSchedule) dropJobs('reachable', 'guide');
  followed = page.loaded;
  followedSchedule = schedule;

  const { explore } = useJobs.getState();
  if (useGuide.getState().target === undefined) dropJobs('guide');
  if (page.loaded && schedule !== undefined) {
    searchFromStart(page.loaded);
    searchFromHere(page.loaded, schedule);
  } else if (explore?.busy && isAutomatic(explore.request)) dropJobs('explore');
}

let isCatchingUp = false;

/** What `catchUp` changes must not call it again halfway. */
function onChange(): void {
  if (isCatchingUp) return;
  isCatchingUp = true;
  try {
    catchUp();
  } finally {
    isCatchingUp = false;
  }
}

/** It may be called again, to no effect. */
export function followPage(): void {
  usePage.subscribe(onChange);
  useJobs.subscribe(onChange);
  useGuide.subscribe(onChange);
  onChange();
}

export function exploreAll(first: boolean): void {
  const { loaded } = usePage.getState();
  const { explore } = useJobs.getState();
  const earlier = explore?.result ?? explore?.request.earlier;
  if (loaded) startJob('explore', { ...requestFor(loaded.document), first, earlier });
}
