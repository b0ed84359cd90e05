import { failureNotice } from '../store/load-failure';
import { notify, usePage } from '../store/store';
import { C_LANGUAGE, LANGUAGE, monaco } from '../editor/monaco';
import { fileLanguageOf } from '../documents/file-roles';
import { keyOf } from '../editor/file-models';

const EDITOR_LANGUAGES = { assembly: LANGUAGE, litmus: LANGUAGE, c: C_LANGUAGE, text: 'plaintext' };

/** A file is C by its content, so typing can change its language. What C needs is loaded when it first appears. */
export function followLanguage(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  let support: Promise<(() => void) | void> | undefined;
  const follow = (): void => {
    const model = editor.getModel();
    const key = keyOf(model);
    if (model === null || key === undefined) return;
    const language = EDITOR_LANGUAGES[fileLanguageOf(key)];
    if (model.getLanguageId() !== language) monaco.editor.setModelLanguage(model, language);
    if (language !== C_LANGUAGE) return;
    support ??= import('../editor/c/support').then(
      ({ underlineStatements }) => underlineStatements(editor),
      (error) => notify(failureNotice("The editor's help for C", error)),
    );
  };
  editor.onDidChangeModel(follow);
  editor.onDidChangeModelContent(() => queueMicrotask(follow));
  // So can a new name, or an include that is added to another file.
  const unsubscribe = usePage.subscribe(({ diagnostics }, before) => diagnostics !== before.diagnostics && follow());
  return () => {
    unsubscribe();
    void support?.then((undo) => undo?.());
  };
}
