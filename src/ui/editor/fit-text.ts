import { usePage } from '../store/store';
import { languageOf } from '../store/language-of';
import type { monaco } from './monaco';

/** Wrapping measures every line, at each change of width. */
const MOST_LINES_WRAPPED = 10_000;
/** In pixels. Assembly is lined up for tabs of 8 columns, as in MARS, but in less room those leave none for comments. */
const ROOM_FOR_WIDE_TABS = 600;

/** Chooses how the open program's lines wrap and how wide its tabs are. Call it before the editor takes the model. */
export function fitText(editor: monaco.editor.IStandaloneCodeEditor, model: monaco.editor.ITextModel): () => void {
  const { source } = usePage.getState().document;
  const language = languageOf(source);
  // A litmus test is a table.
  const wraps = language !== 'litmus' && model.getLineCount() <= MOST_LINES_WRAPPED;
  editor.updateOptions({ wordWrap: wraps ? 'on' : 'off' });
  if (language !== 'assembly' || !source.includes('\t')) return () => undefined;
  const fitTabs = (): void =>
    model.updateOptions({ tabSize: editor.getLayoutInfo().width >= ROOM_FOR_WIDE_TABS ? 8 : 4 });
  fitTabs();
  const listener = editor.onDidLayoutChange(fitTabs);
  return () => listener.dispose();
}
