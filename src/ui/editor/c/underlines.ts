// Underlines each core's next statement where its line alone does not tell it, as among the clauses of a `for`.
import type { Names } from '../../../debugger';
import type { Machine } from '../../../machine';
import { coreTint } from '../../common/tint';
import { mirror } from '../../connection/mirror';
import { currentProgram } from '../editor-parts';
import { monaco } from '../monaco';
import { fileKey } from '../../store/files';
import { usePage } from '../../store/store';
import '../../c/c.css';
import { ownFrameOf } from '../../c/read-frames';

function readUnderlines({ cores }: Machine, { program }: Names): monaco.editor.IModelDeltaDecoration[] {
  return cores.flatMap((core) => {
    const frame = program.c && ownFrameOf(program, core).frame;
    const own = frame?.statement;
    if (!program.c || !own || fileKey(frame.file) !== usePage.getState().shownFile) return [];
    const { line, column, endLine, endColumn } = own;
    if (endLine === line && !program.c.statements.some((other) => other.line === line && other.column !== column))
      return [];
    return {
      range: new monaco.Range(line, column, endLine, endColumn),
      options: { className: `c-next ${coreTint(core.unit)}` },
    };
  });
}

export function underlineStatements(editor: monaco.editor.ICodeEditor): () => void {
  const underlines = editor.createDecorationsCollection();
  const draw = (): void => void underlines.set((currentProgram()?.c && mirror.read(readUnderlines)?.value) ?? []);
  draw();
  editor.onDidChangeModel(draw);
  return usePage.subscribe((state, before) => {
    if (state.situation !== before.situation || state.document !== before.document) draw();
  });
}
