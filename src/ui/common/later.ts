// Code that the first step can be clicked without. It is fetched once that step is on show, so that it does not compete.
import { create } from 'zustand';
import { failureNotice } from '../store/load-failure';
import { notify, type PageState, usePage } from '../store/store';

const hasOpened = ({ loaded, diagnostics, notice }: PageState): boolean =>
  loaded !== undefined || diagnostics.length > 0 || notice !== undefined;

/** Settles when the first program is on show, or the reason why it is not. */
export const firstOpening = new Promise<void>((resolve) => {
  if (hasOpened(usePage.getState())) return resolve();
  const unsubscribe = usePage.subscribe((state) => {
    if (!hasOpened(state)) return;
    unsubscribe();
    resolve();
  });
});

interface Later<Module> {
  /** Undefined until it has come. Unlike `lazy`, it never suspends a part that first appears after that. */
  readonly useModule: () => Module | undefined;
  /** Fetches it without waiting for the first program. */
  readonly hurry: () => void;
  /** Acts at once if it has come, and otherwise when it does. */
  readonly withModule: (action: (module: Module) => void | Promise<void>) => Promise<void>;
}

const reportFailure = (error: unknown): void => notify(failureNotice('A part of the page', error));

export function later<Module>(load: () => Promise<Module>): Later<Module> {
  const useLoaded = create<{ readonly module?: Module }>(() => ({}));
  const fetch = (): Promise<void> => load().then((module) => useLoaded.setState({ module }), reportFailure);
  void firstOpening.then(fetch);
  return {
    useModule: () => useLoaded((state) => state.module),
    hurry: () => void fetch(),
    async withModule(action) {
      if (useLoaded.getState().module === undefined) await fetch();
      const { module } = useLoaded.getState();
      if (module) await action(module);
    },
  };
}
