// What the open program has been seen to use. It lasts through edits and going back, so that the card does not come and go.
import { create } from 'zustand';
import { usePage } from '../store/store';

interface Seen {
  /** The id of the document that the rest is about. */
  readonly document?: string;
  /** The address at which it has drawn. */
  readonly base?: number;
  /** It has drawn below the usual height, and has stated none. */
  readonly isTall?: boolean;
  /** The user wants the display although nothing has been drawn. */
  readonly isAskedFor?: boolean;
  readonly takesKeys?: boolean;
}

const useAnySeen = create<Seen>(() => ({}));
const NOTHING: Seen = {};

export function useSeen(): Seen {
  const document = usePage(({ loaded }) => loaded?.document.id);
  return useAnySeen((seen) => (seen.document === document ? seen : NOTHING));
}

export function noteSeen(change: Seen): void {
  const document = usePage.getState().loaded?.document.id;
  useAnySeen.setState((seen) => ({ ...(seen.document === document && seen), ...change, document }), true);
}
