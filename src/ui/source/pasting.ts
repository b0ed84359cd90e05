// A whole program that is pasted into the editor gets its platform as one that is opened does.
import { freshScenario } from '../../debugger';
import { isLesson } from '../../lessons';
import { open } from '../documents/documents';
import { editDocument } from '../documents/edit';
import { withPlatform } from '../documents/new-platform';
import { keyOf } from '../editor/file-models';
import { monaco } from '../editor/monaco';
import { currentScenario } from '../store/current-scenario';
import { MAIN } from '../store/files';
import { isAtLesson, notify, usePage } from '../store/store';

type Model = monaco.editor.ITextModel;

const HAS_CODE = /^[ \t]*[^\s#]/m;

function isWholeProgram(
  model: Model,
  { startLineNumber, startColumn, endLineNumber, endColumn }: monaco.Range,
): boolean {
  const end = model.getFullModelRange().getEndPosition();
  const before = model.getValueInRange(new monaco.Range(1, 1, startLineNumber, startColumn));
  const after = model.getValueInRange(new monaco.Range(endLineNumber, endColumn, end.lineNumber, end.column));
  return endLineNumber > startLineNumber && !HAS_CODE.test(`${before}\n${after}`);
}

/** The text may be the student's answer, so the lesson stays unless they say otherwise. */
function offerToLeaveLesson(): void {
  const perform = (): void => void withPlatform(freshScenario(usePage.getState().document.source)).then(open);
  const text = 'What you have pasted is taken as your answer to this lesson.';
  notify({ tone: 'info', text, action: { label: 'Open it as a program of its own', perform } });
}

/** Undoing the paste brings the former settings back, and redoing it the new ones. */
async function choosePlatform(model: Model): Promise<void> {
  const pasted = model.getAlternativeVersionId();
  const { id, machine: former } = usePage.getState().document;
  const { machine } = await withPlatform(currentScenario());
  if (usePage.getState().document.id !== id || machine.join() === former.join()) return;
  editDocument({ machine });
  let isUndone = false;
  const listener = model.onDidChangeContent(({ isUndoing, isRedoing }) => {
    const isBeforePaste = model.getAlternativeVersionId() < pasted;
    if (usePage.getState().document.id !== id || (isUndone && !isUndoing && !isRedoing)) return listener.dispose();
    if (isBeforePaste !== isUndone) editDocument({ machine: isBeforePaste ? former : machine });
    isUndone = isBeforePaste;
  });
}

export function watchPasting(editor: monaco.editor.ICodeEditor): void {
  editor.onDidPaste(({ range }) => {
    const model = editor.getModel()!;
    if (keyOf(model) !== MAIN || !isWholeProgram(model, range)) return;
    if (!isAtLesson(usePage.getState())) void choosePlatform(model);
    else if (!isLesson(model.getValue())) offerToLeaveLesson();
  });
}
