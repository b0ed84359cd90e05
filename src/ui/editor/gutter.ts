// Breakpoints in the editor's margin.
import type { Breakpoint } from '../../debugger';
import { fileKey, MAIN } from '../store/files';
import { keyOf } from './file-models';
import { monaco } from './monaco';
import '../stops/stops.css';
import { breakpointAt, editBreakpoint, shownPlace, toggleBreakpoint, useStops } from '../store/stops';

const glyph = (line: number, kind: string): monaco.editor.IModelDeltaDecoration => ({
  range: new monaco.Range(line, 1, line, 1),
  options: { glyphMarginClassName: `breakpoint-glyph ${kind}` },
});

const kindOf = ({ enabled, core, condition }: Breakpoint): string =>
  `${enabled ? 'is-set' : 'is-off'} ${core !== undefined || condition.trim() !== '' ? 'is-conditional' : ''}`;

const marginLine = ({ target }: monaco.editor.IEditorMouseEvent): number | undefined =>
  target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN && !target.detail.isAfterLines
    ? target.position.lineNumber
    : undefined;

export function showBreakpoints(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  const glyphs = editor.createDecorationsCollection();
  let hovered: number | undefined;
  const draw = (): void => {
    const key = keyOf(editor.getModel());
    const set = useStops
      .getState()
      .stops.breakpoints.filter(({ file = MAIN }) => file === key)
      .map((breakpoint) => glyph(breakpoint.line, kindOf(breakpoint)));
    glyphs.set(hovered && !breakpointAt(shownPlace(hovered)) ? [...set, glyph(hovered, 'is-offered')] : set);
  };
  const hover = (line: number | undefined): void => {
    if (line === hovered) return;
    hovered = line;
    draw();
  };
  editor.updateOptions({ glyphMargin: true, lineNumbersMinChars: 2 });
  const noteCursor = (): void => useStops.setState({ cursorLine: editor.getPosition()?.lineNumber ?? 1 });
  editor.onDidChangeModel(() => (draw(), noteCursor()));
  // Monaco moves decorations by its own rules, but the store has the last word.
  editor.onDidChangeModelContent(() => queueMicrotask(draw));
  editor.onMouseMove((event) => hover(marginLine(event)));
  editor.onMouseLeave(() => hover(undefined));
  editor.onMouseDown((event) => {
    const line = marginLine(event);
    if (line && event.event.leftButton) toggleBreakpoint(line);
  });
  editor.onContextMenu((event) => {
    const line = marginLine(event);
    if (line === undefined) return;
    event.event.preventDefault();
    editBreakpoint(line);
  });
  editor.onDidChangeCursorPosition(noteCursor);
  return useStops.subscribe(({ stops, halt }, before) => {
    if (stops !== before.stops) draw();
    if (halt !== before.halt && halt?.line && fileKey(halt.file) === keyOf(editor.getModel()))
      editor.revealLineInCenterIfOutsideViewport(halt.line);
  });
}
