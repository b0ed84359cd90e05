// Monaco has one table of keys for all its editors, and no way to take a key out of it. So they are bound once, here.
import { COMMANDS } from '../stops/commands';
import { showNeighbour } from '../tabs/tab-list';
import { monaco } from './monaco';

const { KeyCode, KeyMod } = monaco;

const leave = (): void => document.getElementById('machine')?.focus();
const NOTHING_TO_CLOSE =
  'editorTextFocus && !suggestWidgetVisible && !findWidgetVisible && !markersNavigationVisible && !editorHasMultipleSelections';

const KEYS: readonly [keybinding: number, perform: () => void, when?: string][] = [
  [KeyCode.Escape, leave, NOTHING_TO_CLOSE],
  [KeyCode.F9, COMMANDS.breakpoint.perform],
  [KeyMod.Shift | KeyCode.F9, COMMANDS.condition.perform],
  [KeyCode.F10, COMMANDS.over.perform],
  [KeyCode.F11, COMMANDS.into.perform],
  [KeyMod.Shift | KeyCode.F11, COMMANDS.out.perform],
  [KeyMod.CtrlCmd | KeyCode.F10, COMMANDS.toCursor.perform],
  [KeyMod.Alt | KeyCode.PageDown, () => showNeighbour(1)],
  [KeyMod.Alt | KeyCode.PageUp, () => showNeighbour(-1)],
];

for (const [keybinding, perform, when] of KEYS) {
  const command = `mips86.key.${keybinding}`;
  monaco.editor.registerCommand(command, () => perform());
  monaco.editor.addKeybindingRule({ keybinding, command, when });
}

/** If the focus came by Tab, the next Tab moves it on. Tab indents only after another key, or a click. */
let isTabbingThrough = false;

function onKeyDown(event: KeyboardEvent): void {
  const isInEditor = event.target instanceof Element && event.target.closest('.monaco-editor') !== null;
  if (event.key === 'Shift') return;
  if (event.key !== 'Tab') isTabbingThrough = false;
  else if (!isInEditor) isTabbingThrough = true;
  // Unseen by Monaco, the key does what the browser makes of it.
  else if (isTabbingThrough) event.stopPropagation();
}

addEventListener('keydown', onKeyDown, true);
addEventListener('pointerdown', () => (isTabbingThrough = false), true);
