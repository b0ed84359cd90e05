// In the editor a repair's marked lines are tinted.
import { regionsIn } from '../../lessons/format/regions';
import { monaco } from './monaco';
import { foldComments, tagsOf } from './lesson-folds';

export function markedRanges(editor: monaco.editor.ICodeEditor): monaco.Range[] {
  const model = editor.getModel();
  return regionsIn(model ? tagsOf(model) : []).map(({ start, end }) => new monaco.Range(start, 1, end, 1));
}

export function markLessons(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  const folding = foldComments(editor);
  const marks = editor.createDecorationsCollection();
  const options = { isWholeLine: true, className: 'editable-line' };
  const draw = (): void => void marks.set(markedRanges(editor).map((range) => ({ range, options })));
  // Text that arrives all at once is an event for each character. Drawing within those would nest them without end.
  editor.onDidChangeModelContent(() => queueMicrotask(draw));
  editor.onDidChangeModel(draw);
  return () => folding.dispose();
}
