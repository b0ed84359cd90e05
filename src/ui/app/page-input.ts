import { saveSource } from '../files/save';
import { commandForKey } from '../stops/commands';
import { focusLesson } from '../lessons/controls';
import { togglePresenting } from '../present/presenting';
import { withOpener } from '../documents/opener';
import { isShortcut } from '../store/single-keys';
import { EMBEDDED } from '../store/embedding';
import { hasErrors, showDetail, usePage } from '../store/store';
import { back, run, step, stop, takeListed } from '../store/transport';

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const { key, code } = event;
  const { running, detail } = usePage.getState();
  // By position too, for keyboards on which digits need Shift.
  const digit = /^[1-9]$/.test(key) ? key : /^Digit([1-9])$/.exec(code)?.[1];
  if (digit) return () => takeListed(Number(digit) - 1);
  if (key === 'ArrowLeft') return back;
  if (key === 'ArrowRight') return step;
  if (key.toLowerCase() === 'r') return running ? stop : run;
  if (key.toLowerCase() === 'g') return focusLesson;
  if (key.toLowerCase() === 'p' && !EMBEDDED) return togglePresenting;
  if (key === 'Escape') return running || detail === undefined ? stop : () => showDetail(undefined);
  return commandForKey(event);
}

export function listenForKeys(): void {
  addEventListener('keydown', (event) => {
    const action = isShortcut(event) && !hasErrors(usePage.getState()) ? actionFor(event) : undefined;
    if (action === undefined) return;
    event.preventDefault();
    action();
  });
}

/** Ctrl+S works everywhere, also in the editor and while the program has errors. */
export function listenForSave(): void {
  const onKey = (event: KeyboardEvent): void => {
    // By position too, for alphabets without an S.
    const isS = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === 's' : event.code === 'KeyS';
    if (!isS || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    event.preventDefault();
    if (!event.repeat) saveSource();
  };
  addEventListener('keydown', onKey, true);
}

export function listenForDroppedFiles(): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    const files = [...event.dataTransfer.files];
    if (files.length === 0) return;
    // The browser empties both lists once this event is over.
    const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    const isOnTabs = event.target instanceof Element && event.target.closest('.file-tabs') !== null;
    void withOpener(({ takeDrop }) => takeDrop({ files, entries, isOnTabs }));
  };
  addEventListener('dragover', onDrag, true);
  addEventListener('drop', onDrag, true);
}
