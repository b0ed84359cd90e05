// The trail from a value back through the steps that it came from.
import { create } from 'zustand';
import type { Origin, Subject } from '../../debugger';
import { usePage } from './store';
import { seek, stop } from './transport';
import { ask } from './queries';
import { showPanel, usePast } from './past';

interface Chain {
  /** The position at which the first value was asked about. */
  readonly start: number;
  readonly links: readonly Origin[];
  readonly search?: { readonly from: number; readonly reached: number };
  readonly error?: string;
}

export const useChain = create<Chain>(() => ({ start: 0, links: [] }));

let cancel = (): void => undefined;

export function cancelSearch(): void {
  cancel();
  useChain.setState({ search: undefined });
  if (useChain.getState().links.length === 0 && usePast.getState().panel === 'origin') showPanel(undefined);
}

function addLink(earlier: readonly Origin[], { cell, lanes, newer }: Subject, position: number): void {
  useChain.setState({ links: earlier, search: { from: position, reached: position }, error: undefined });
  showPanel('origin');
  cancel = ask('origin', { subject: { cell, lanes, newer }, position }, ({ status, result, progress, error }) => {
    if (status === 'working') return useChain.setState({ search: { from: position, reached: progress ?? position } });
    useChain.setState({ links: result ? [...earlier, result] : earlier, search: undefined, error });
    if (result?.writer) seek(result.writer.number);
  });
}

/** By default it asks about the value as it is now. During a run that has no meaning, so the click only stops it. */
export function startChain(subject: Subject, position?: number): void {
  const { situation } = usePage.getState();
  stop();
  if (situation === undefined || situation.busy) return;
  useChain.setState({ start: situation.position });
  addLink([], subject, position ?? situation.position);
}

/** Goes on from one of the values that a link's step read. */
export function follow(index: number, subject: Subject): void {
  const { links } = useChain.getState();
  addLink(links.slice(0, index + 1), subject, links[index]!.writer!.number - 1);
}

usePast.subscribe(({ panel }) => panel !== 'origin' && cancel());

// Step numbers mean something only in the run that they came from.
usePage.subscribe((state, before) => {
  const isAnotherRun =
    state.schedule.whole !== before.schedule.whole || state.loaded !== before.loaded || state.situation?.busy === 'run';
  if (isAnotherRun && usePast.getState().panel === 'origin') showPanel(undefined);
});
