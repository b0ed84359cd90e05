import { create } from 'zustand';

export interface Target {
  /** The key of an outcome or violation. */
  readonly key: string;
  readonly name: string;
}

export const useGuide = create<{ readonly target?: Target }>(() => ({}));

export const endGuide = (): void => useGuide.setState({ target: undefined });
