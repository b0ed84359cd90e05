// Lights a line of C together with its assembly, for the pointer or else the cursor in either editor.
import { monaco } from '../monaco';
import type { LineLinks } from './assembly-lines';

type CodeEditor = monaco.editor.ICodeEditor;

const lit = (line: number): monaco.editor.IModelDeltaDecoration => ({
  range: new monaco.Range(line, 1, line, 1),
  options: { isWholeLine: true, className: 'c-linked' },
});

/** Returns what undoes it. */
export function linkEditors(source: CodeEditor, assembly: CodeEditor, { assemblyOf, sourceOf }: LineLinks): () => void {
  const [inSource, inAssembly] = [source.createDecorationsCollection(), assembly.createDecorationsCollection()];
  let chosen: number | undefined;
  const light = (line = chosen): void => {
    const lines = assemblyOf.get(line ?? 0) ?? [];
    inSource.set(lines.length > 0 ? [lit(line!)] : []);
    inAssembly.set(lines.map(lit));
  };
  const lineUnder = ({ target }: monaco.editor.IEditorMouseEvent): number => target.position?.lineNumber ?? 0;
  const listeners = [
    source.onMouseMove((event) => light(lineUnder(event))),
    assembly.onMouseMove((event) => light(sourceOf.get(lineUnder(event)))),
    source.onMouseLeave(() => light()),
    assembly.onMouseLeave(() => light()),
    source.onDidChangeCursorPosition(({ position }) => {
      light((chosen = position.lineNumber));
      const lines = assemblyOf.get(chosen);
      if (lines)
        assembly.revealLinesInCenterIfOutsideViewport(
          lines[0]!,
          lines.findLast((line, i) => line === lines[0]! + i)!,
        );
    }),
    assembly.onDidChangeCursorPosition(({ position, reason }) => {
      if (reason !== monaco.editor.CursorChangeReason.Explicit) return;
      light((chosen = sourceOf.get(position.lineNumber)));
      if (chosen) source.revealLineInCenterIfOutsideViewport(chosen);
    }),
  ];
  return () => {
    listeners.forEach((listener) => listener.dispose());
    inSource.clear();
    inAssembly.clear();
  };
}
