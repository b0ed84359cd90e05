import { useEffect } from 'react';
import { fileLanguageOf } from '../documents/file-roles';
import { openFileOf } from '../editor/file-models';
import type { monaco } from '../editor/monaco';
import { fileIn } from '../store/files';
import { isAtLesson, type PageState, usePage } from '../store/store';

/** Wrapping measures every line, at each change of width. */
const MOST_LINES_WRAPPED = 10_000;
/** In pixels. Assembly is lined up for tabs of 8 columns, as in MARS, but in less room those leave none for comments. */
const ROOM_FOR_WIDE_TABS = 600;

/** Beside a lesson's task the editor is narrow in either layout. */
const hasWideEditor = (state: PageState): boolean => state.layout === 'code' && !isAtLesson(state);

/** Chooses how a file's lines wrap and how wide its tabs are. Call it before the editor takes the model. */
function fitText(
  editor: monaco.editor.IStandaloneCodeEditor,
  model: monaco.editor.ITextModel,
  key: string,
): () => void {
  const language = fileLanguageOf(key);
  // A litmus test is a table, and so is much data.
  const mayWrap = language !== 'litmus' && language !== 'text' && model.getLineCount() <= MOST_LINES_WRAPPED;
  const wrap = (): void =>
    editor.updateOptions({ wordWrap: mayWrap && !hasWideEditor(usePage.getState()) ? 'on' : 'off' });
  wrap();
  const unsubscribe = usePage.subscribe((state, before) => hasWideEditor(state) !== hasWideEditor(before) && wrap());
  if (language !== 'assembly' || !model.getValue().includes('\t')) return unsubscribe;
  const fitTabs = (): void =>
    model.updateOptions({ tabSize: editor.getLayoutInfo().width >= ROOM_FOR_WIDE_TABS ? 8 : 4 });
  fitTabs();
  // Opening another program disposes of the model, and may resize the editor before this is undone.
  const listener = editor.onDidLayoutChange(() => model.isDisposed() || fitTabs());
  return () => {
    unsubscribe();
    listener.dispose();
  };
}

/** Keeps the file that the page asks for in the editor, as it was left. */
export function useShownFile(editor: monaco.editor.IStandaloneCodeEditor | undefined): void {
  const id = usePage((state) => state.document.id);
  const key = usePage((state) => state.shownFile);
  const isBinary = usePage(({ document }) => fileIn(document, key)?.base64 !== undefined);
  useEffect(() => {
    if (editor === undefined) return;
    const opened = openFileOf(key);
    const stopFitting = fitText(editor, opened.model, key);
    const hadFocus = editor.hasTextFocus();
    editor.updateOptions({ readOnly: isBinary });
    editor.setModel(opened.model);
    if (opened.view) editor.restoreViewState(opened.view);
    if (hadFocus) editor.focus();
    return () => {
      stopFitting();
      if (editor.getModel() === opened.model) opened.view = editor.saveViewState();
    };
  }, [editor, id, key, isBinary]);
}
