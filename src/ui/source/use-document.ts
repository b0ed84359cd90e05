import { useEffect } from 'react';
import { edit } from '../documents/edit';
import { languageOf } from '../store/language-of';
import { usePage } from '../store/store';
import { editorLanguageOf } from './follow-language';
import { monaco } from '../editor/monaco';

/** Wrapping measures every line, at each change of width. */
const MOST_LINES_WRAPPED = 10_000;
/** In pixels. Assembly is lined up for tabs of 8 columns, as in MARS, but in less room those leave none for comments. */
const ROOM_FOR_WIDE_TABS = 600;

/** Chooses how the open program's lines wrap and how wide its tabs are. Call it before the editor takes the model. */
function fitText(editor: monaco.editor.IStandaloneCodeEditor, model: monaco.editor.ITextModel): () => void {
  const { source } = usePage.getState().document;
  const language = languageOf(source);
  // A litmus test is a table.
  const mayWrap = language !== 'litmus' && model.getLineCount() <= MOST_LINES_WRAPPED;
  const wrap = (): void =>
    editor.updateOptions({ wordWrap: mayWrap && usePage.getState().layout !== 'code' ? 'on' : 'off' });
  wrap();
  const unsubscribe = usePage.subscribe(({ layout }, before) => layout !== before.layout && wrap());
  if (language !== 'assembly' || !source.includes('\t')) return unsubscribe;
  const fitTabs = (): void =>
    model.updateOptions({ tabSize: editor.getLayoutInfo().width >= ROOM_FOR_WIDE_TABS ? 8 : 4 });
  fitTabs();
  const listener = editor.onDidLayoutChange(fitTabs);
  return () => {
    unsubscribe();
    listener.dispose();
  };
}

/** Each program gets a model of its own, so that undo never crosses from one to another. */
export function useDocument(editor: monaco.editor.IStandaloneCodeEditor | undefined): void {
  const id = usePage((state) => state.document.id);
  useEffect(() => {
    if (editor === undefined) return;
    let known = usePage.getState().document.source;
    const model = monaco.editor.createModel(known, editorLanguageOf(known));
    const stopFitting = fitText(editor, model);
    editor.setModel(model);
    let applying = false;
    model.onDidChangeContent(() => applying || edit((known = model.getValue())));
    // A change that the page makes, such as a suggested fence, can be undone like typing.
    const unsubscribe = usePage.subscribe(({ document }, before) => {
      // Other changes to the store may come between a key and its edit, while the editor is ahead.
      if (document === before.document || document.id !== id || document.source === known) return;
      known = document.source;
      applying = true;
      model.pushStackElement();
      model.pushEditOperations([], [changeTo(model, known)], () => null);
      model.pushStackElement();
      applying = false;
    });
    return () => {
      unsubscribe();
      stopFitting();
      model.dispose();
    };
  }, [editor, id]);
}

/** Replaces only the middle part that differs, so that the cursor and the folds stay. */
function changeTo(model: monaco.editor.ITextModel, source: string): monaco.editor.IIdentifiedSingleEditOperation {
  const old = model.getValue();
  const text = source.replace(/\r\n|\r|\n/g, model.getEOL());
  let start = 0;
  let tail = 0;
  while (start < old.length && old[start] === text[start]) start++;
  while (tail < Math.min(old.length, text.length) - start && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const range = monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(old.length - tail));
  return { range, text: text.slice(start, text.length - tail) };
}
