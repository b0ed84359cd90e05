// The editor tints the lines that a lesson asks the student to repair. It folds the opening comment, which is shown
// above it, and the lesson's tags, which give the answer away.
import { aboutOf, isLesson, lastLineOf, regionsIn, type Tag, tagsIn } from '../../lessons';
import { MAIN } from '../store/files';
import { keyOf } from './file-models';
import { monaco } from './monaco';

const tagsOf = (model: monaco.editor.ITextModel): Tag[] =>
  keyOf(model) === MAIN && isLesson(model.getValue()) ? tagsIn(model.getLinesContent()) : [];

/** The opening comment, and each run of parts on neighbouring lines. */
function foldsOf(model: monaco.editor.ITextModel): monaco.languages.FoldingRange[] {
  const folds: monaco.languages.FoldingRange[] = [];
  for (const tag of tagsOf(model)) {
    if (tag.name === 'edit' || tag.name === 'end') continue;
    const last = folds.at(-1);
    if (last?.end === tag.line - 1) last.end = lastLineOf(tag);
    else folds.push({ start: tag.line, end: lastLineOf(tag) });
  }
  const { lines } = aboutOf(model.getValue());
  if (lines > 2 && keyOf(model) === MAIN) folds.unshift({ start: 1, end: lines });
  return folds.filter(({ start, end }) => end > start);
}

/** Monaco asks for folds only after a delay, in which the answer could be read. A view state is applied at once. */
function foldAtOnce(editor: monaco.editor.ICodeEditor): void {
  const [model, state] = [editor.getModel(), editor.saveViewState()];
  if (model === null || state === null) return;
  const collapsedRegions = foldsOf(model).map(({ start, end }) => ({ startLineNumber: start, endLineNumber: end }));
  editor.restoreViewState({ ...state, contributionsState: { 'editor.contrib.folding': { collapsedRegions } } });
}

function foldComments(editor: monaco.editor.ICodeEditor): monaco.IDisposable {
  editor.onDidChangeModel(() => foldAtOnce(editor));
  // Monaco keeps a fold when the whole text is replaced, where it would hide whatever is on those lines now.
  editor.onDidChangeModelContent(({ changes: [change], isUndoing }) => {
    const isAllNew =
      change !== undefined && change.rangeLength > 0 && change.text.length === editor.getModel()?.getValueLength();
    if (isAllNew && isUndoing) queueMicrotask(() => foldAtOnce(editor));
    else if (isAllNew) editor.trigger('paste', 'editor.unfoldAll', undefined);
  });
  return monaco.languages.registerFoldingRangeProvider('*', { provideFoldingRanges: foldsOf });
}

export function markedRanges(editor: monaco.editor.ICodeEditor): monaco.Range[] {
  const model = editor.getModel();
  return regionsIn(model ? tagsOf(model) : []).map(({ start, end }) => new monaco.Range(start, 1, end, 1));
}

export function markLessons(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  const folding = foldComments(editor);
  const marks = editor.createDecorationsCollection();
  const options = { isWholeLine: true, className: 'editable-line' };
  const draw = (): void => void marks.set(markedRanges(editor).map((range) => ({ range, options })));
  // Inserted text can fire an event per character, and drawing inside those events would recurse.
  editor.onDidChangeModelContent(() => queueMicrotask(draw));
  editor.onDidChangeModel(draw);
  return () => folding.dispose();
}
