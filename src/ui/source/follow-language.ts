import { failureNotice } from '../store/load-failure';
import { notify, usePage } from '../store/store';
import { C_LANGUAGE, LANGUAGE, monaco } from '../editor/monaco';
import { languageOf } from '../store/language-of';

export const editorLanguageOf = (source: string): string => (languageOf(source) === 'c' ? C_LANGUAGE : LANGUAGE);

/** A file is C by its content, so typing can change its language. What C needs is loaded when it first appears. */
export function followLanguage(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  let support: Promise<(() => void) | void> | undefined;
  const follow = (): void => {
    const model = editor.getModel();
    const language = editorLanguageOf(usePage.getState().document.source);
    if (model && model.getLanguageId() !== language) monaco.editor.setModelLanguage(model, language);
    if (language !== C_LANGUAGE) return;
    support ??= import('../editor/c/support').then(
      ({ underlineStatements }) => underlineStatements(editor),
      (error) => notify(failureNotice("The editor's help for C", error)),
    );
  };
  editor.onDidChangeModel(follow);
  editor.onDidChangeModelContent(() => queueMicrotask(follow));
  return () => void support?.then((undo) => undo?.());
}
