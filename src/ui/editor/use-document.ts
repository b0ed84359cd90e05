import { useEffect } from 'react';
import { edit } from '../documents/documents';
import { usePage } from '../store/store';
import { fitText } from './fit-text';
import { editorLanguageOf } from './follow-language';
import { monaco } from './monaco';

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
