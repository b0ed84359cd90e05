// The open program's breakpoints and watchpoints, and the core that stepping is about.
import { create } from 'zustand';
import {
  type Breakpoint,
  type BreakpointFollower,
  codeLineFrom,
  type Halt,
  NO_STOPS,
  type Scenario,
  type Stops,
  type Watchpoint,
} from '../../debugger';
import { currentScenario } from './current-scenario';
import { fileIn, isBuilt, MAIN, type Place } from './files';
import { frameListeners, restartListeners, send } from './frames';
import { notify, usePage } from './store';
import { byPlace, savedStops, saveStops, withLinked } from './saved-stops';

/** The stop whose form is open. A watchpoint's index may be one past the last, for a new one. */
type OpenForm = ({ readonly kind: 'breakpoint' } & Place) | { readonly kind: 'watchpoint'; readonly index: number };

interface StopsState {
  readonly stops: Stops;
  readonly core: number;
  readonly cursorLine: number;
  readonly halt?: Halt;
  readonly form?: OpenForm;
}

export const useStops = create<StopsState>(() => ({ stops: NO_STOPS, core: 0, cursorLine: 1 }));

export const hasAny = ({ breakpoints, watchpoints }: Stops): boolean => breakpoints.length + watchpoints.length > 0;
export const openForm = (form: OpenForm | undefined): void => useStops.setState({ form });

/** What a link to the present state holds. */
export function scenarioToShare(): Scenario {
  const { stops } = useStops.getState();
  return { ...currentScenario(), stops: hasAny(stops) ? stops : undefined };
}

export function adopt(stops: Stops): void {
  if (!hasAny(stops) && !hasAny(useStops.getState().stops)) return;
  useStops.setState({ stops });
  send({ type: 'stops', stops });
}

export function changeStops(changes: Partial<Stops>): void {
  const stops = { ...useStops.getState().stops, ...changes };
  adopt(stops);
  saveStops(usePage.getState().document.source, stops);
}

/** By file. They remember the breakpoints of deleted lines. */
export const followers = new Map<string, BreakpointFollower>();

export function removeAllStops(): void {
  followers.clear();
  changeStops(NO_STOPS);
}

/** Replaces the breakpoint on a line, or removes it. */
export function putBreakpoint(place: Place, breakpoint: Breakpoint | undefined): void {
  const others = useStops.getState().stops.breakpoints.filter((other) => byPlace(other, place) !== 0);
  changeStops({ breakpoints: others.concat(breakpoint ?? []).sort(byPlace) });
}

export function putWatchpoint(index: number, watchpoint: Watchpoint | undefined): void {
  const { watchpoints } = useStops.getState().stops;
  changeStops({ watchpoints: watchpoints.toSpliced(index, 1, ...(watchpoint ? [watchpoint] : [])) });
}

export function addWatchpoint(watchpoint: Watchpoint): void {
  const { watchpoints } = useStops.getState().stops;
  const same = watchpoints.findIndex((other) => JSON.stringify(other) === JSON.stringify(watchpoint));
  putWatchpoint(same < 0 ? watchpoints.length : same, watchpoint);
}

export const breakpointAt = (place: Place): Breakpoint | undefined =>
  useStops.getState().stops.breakpoints.find((breakpoint) => byPlace(breakpoint, place) === 0);

/** A line of the file that the editor shows. */
export const shownPlace = (line: number): Place => ({ file: usePage.getState().shownFile || undefined, line });

/** The place that a click means: the first line from there on with code, if the text has been assembled. */
function breakablePlace(near: number): Place | undefined {
  const state = usePage.getState();
  if (breakpointAt(shownPlace(near)) || !isBuilt(state)) return shownPlace(near);
  const line = codeLineFrom(state.loaded!.names.program, near, state.shownFile || undefined);
  if (line !== undefined) return shownPlace(line);
  notify({ tone: 'info', text: `There is no instruction on line ${near} or after it.` });
  return undefined;
}

export function toggleBreakpoint(near: number): void {
  const place = breakablePlace(near);
  if (place) putBreakpoint(place, breakpointAt(place) ? undefined : { ...place, enabled: true, condition: '' });
}

/** Opens a breakpoint's form, and sets it first if need be. */
export function editBreakpoint(near: number): void {
  const place = breakablePlace(near);
  if (place === undefined) return;
  if (!breakpointAt(place)) toggleBreakpoint(place.line);
  openForm({ kind: 'breakpoint', ...place });
}

usePage.subscribe(({ document }, { document: former }) => {
  if (document.id === former.id) return;
  followers.clear();
  useStops.setState({ core: 0, cursorLine: 1, form: undefined });
  const { breakpoints, watchpoints } = savedStops(document.source);
  // The same main file may have been part of another project.
  const own = { breakpoints: breakpoints.filter(({ file = MAIN }) => fileIn(document, file)), watchpoints };
  if (document.linkedStops) changeStops(withLinked(own, document.linkedStops));
  else adopt(own);
});

restartListeners.add(() => adopt(useStops.getState().stops));

frameListeners.add(({ halt, situation }, { type }) => {
  if (situation === undefined || situation.busy) return;
  const mover = situation.recent.findLast(({ kind, automatic }) => kind === 'core' && !automatic)?.unit;
  const core = halt?.core ?? (type === 'take' || type === 'step' ? mover : undefined) ?? useStops.getState().core;
  useStops.setState({ halt, core: Math.min(core, situation.cores.length - 1) });
});
