// Shortcuts that are one letter, digit or sign can be switched off, since dictation and screen readers type those too.
import { create } from 'zustand';
import { readStored, writeStored } from './browser-storage';

const KEY = 'mips86.single-keys';

export const useSingleKeys = create(() => ({ areOn: readStored(KEY) !== 'off' }));

export function chooseSingleKeys(choice: 'on' | 'off'): void {
  useSingleKeys.setState({ areOn: choice === 'on' });
  writeStored(KEY, choice);
}

/** Takes keys as in `aria-keyshortcuts`, and gives them back if they work. */
export function useShortcut(keys: string | undefined): string | undefined {
  return useSingleKeys(({ areOn }) => (areOn || !/^(Shift\+)?.$/.test(keys ?? '') ? keys : undefined));
}

/** A button's tooltip and its key. The key is named only if it works. */
export function useKeyedTitle(title: string, keys: string): { title: string; 'aria-keyshortcuts': string | undefined } {
  const working = useShortcut(keys);
  return { title: working ? `${title} (${working})` : title, 'aria-keyshortcuts': working };
}

/** Where keys already mean something. */
const OWNS_KEYS =
  'input:not([type=checkbox], [type=range]), textarea, select, .monaco-editor, [role=menu], [role=dialog]';
const OWNS_ARROWS = `${OWNS_KEYS}, [type=range], [role=separator], [role=slider]`;

/** Whether a key is the page's own, and not the browser's or a field's. */
export function isShortcut({ key, ctrlKey, metaKey, altKey, defaultPrevented, target }: KeyboardEvent): boolean {
  if (key.length === 1 && !useSingleKeys.getState().areOn) return false;
  const owners = key.startsWith('Arrow') ? OWNS_ARROWS : OWNS_KEYS;
  return !(ctrlKey || metaKey || altKey || defaultPrevented || (target instanceof Element && target.closest(owners)));
}
