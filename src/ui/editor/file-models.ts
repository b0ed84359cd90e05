// Each file has a model of its own, so that undo never crosses from one file or program to another.
import { bytesOf, type ProjectFile } from '../../toolchain';
import { editFile } from '../documents/edit';
import { renamingListeners } from '../documents/project-files';
import { fileIn } from '../store/files';
import { usePage } from '../store/store';
import { hexDump } from './hex-dump';
import { monaco } from './monaco';

type Model = monaco.editor.ITextModel;

interface OpenFile {
  readonly model: Model;
  /** What the model holds: the text, or the bytes in base64. */
  known: string;
  /** The cursor, the scrolling and the folds, from when it was last shown. */
  view?: monaco.editor.ICodeEditorViewState | null;
}

let openFiles = new Map<string, OpenFile>();
let applying = false;

const contentsOf = ({ text = '', base64 }: ProjectFile): string => base64 ?? text;
const shownTextOf = (file: ProjectFile): string =>
  file.base64 === undefined ? contentsOf(file) : hexDump(bytesOf(file));

/** Undefined for a model that is none of the program's files. */
export const keyOf = (model: Model | null): string | undefined =>
  [...openFiles].find(([, file]) => file.model === model)?.[0];

export function openFileOf(key: string): OpenFile {
  const found = openFiles.get(key);
  if (found) return found;
  const file = fileIn(usePage.getState().document, key)!;
  const model = monaco.editor.createModel(shownTextOf(file), 'plaintext');
  const opened = { model, known: contentsOf(file) };
  model.onDidChangeContent(() => applying || editFile(keyOf(model)!, (opened.known = model.getValue())));
  openFiles.set(key, opened);
  return opened;
}

/** Replaces only the middle part that differs, so that the cursor and the folds stay. */
function changeTo(model: Model, source: string): monaco.editor.IIdentifiedSingleEditOperation {
  const old = model.getValue();
  const text = source.replace(/\r\n|\r|\n/g, model.getEOL());
  let start = 0;
  let tail = 0;
  while (start < old.length && old[start] === text[start]) start++;
  while (tail < Math.min(old.length, text.length) - start && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const range = monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(old.length - tail));
  return { range, text: text.slice(start, text.length - tail) };
}

/** A change that the page makes, such as a suggested fence, can be undone like typing. */
function catchUp(opened: OpenFile, file: ProjectFile): void {
  const { model } = opened;
  opened.known = contentsOf(file);
  applying = true;
  model.pushStackElement();
  model.pushEditOperations([], [changeTo(model, shownTextOf(file))], () => null);
  model.pushStackElement();
  applying = false;
}

usePage.subscribe(({ document }, before) => {
  // Other changes to the store may come between a key and its edit, while the editor is ahead.
  if (document === before.document) return;
  for (const [key, opened] of openFiles) {
    const file = document.workId === before.document.workId ? fileIn(document, key) : undefined;
    if (file === undefined) {
      openFiles.delete(key);
      opened.model.dispose();
    } else if (contentsOf(file) !== opened.known) catchUp(opened, file);
  }
});

renamingListeners.add((renaming) => (openFiles = new Map([...openFiles].map(([key, file]) => [renaming(key), file]))));
