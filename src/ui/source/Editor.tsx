import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { Diagnostic } from '../../toolchain';
import { showBreakpoints } from '../editor/gutter';
import { mendLabelList } from '../editor/navigation';
import { markLessons } from '../editor/lesson-marks';
import { PcRows, showMachineCode } from '../editor/machine-code-rows';
import { fileKey } from '../store/files';
import { usePage } from '../store/store';
import { useTheme } from '../store/theme';
import '../editor/keys';
import { OPTIONS, useSourceEditor } from '../editor/editor-parts';
import '../editor/themes';
import '../editor/line-hover';
import '../editor/language';
import { LANGUAGE, monaco } from '../editor/monaco';
import { PcMarkers } from '../editor/pc-markers';
import './editor.css';
import { followLanguage } from './follow-language';
import { watchPasting } from './pasting';
import { useShownFile } from './use-shown-file';
import { usePcMarkers } from '../editor/use-pc-markers';

/** Called once, before the editor has a model. It may return what undoes it. */
type EditorExtension = (editor: monaco.editor.IStandaloneCodeEditor) => (() => void) | void;

const EDITOR_EXTENSIONS: readonly EditorExtension[] = [
  showBreakpoints,
  showMachineCode,
  markLessons,
  followLanguage,
  mendLabelList,
  watchPasting,
];

type CodeEditor = monaco.editor.IStandaloneCodeEditor;

const { MarkerSeverity } = monaco;
const SEVERITIES = { error: MarkerSeverity.Error, warning: MarkerSeverity.Warning, note: MarkerSeverity.Info };

function markerOf({ line, column, length, severity, message }: Diagnostic): monaco.editor.IMarkerData {
  return {
    message,
    severity: SEVERITIES[severity],
    startLineNumber: line,
    endLineNumber: line,
    startColumn: column,
    endColumn: column + Math.max(length, 1),
  };
}

export default function Editor(): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [{ editor, markers }, setParts] = useState<{ editor?: CodeEditor; markers?: PcMarkers }>({});
  const theme = useTheme((state) => state.theme);
  const diagnostics = usePage((state) => state.diagnostics);
  const shownFile = usePage((state) => state.shownFile);
  const reveal = usePage((state) => state.reveal);

  useEffect(() => {
    const editor = monaco.editor.create(container.current!, { ...OPTIONS, theme: useTheme.getState().theme });
    // The list of problems takes its room from the editor, and must not cover the line that is being typed.
    editor.onDidLayoutChange(() => editor.hasTextFocus() && editor.revealPosition(editor.getPosition()!));
    void document.fonts.load(`13px ${OPTIONS.fontFamily}`).then(() => monaco.editor.remeasureFonts());
    setParts({ editor, markers: new PcMarkers(editor) });
    useSourceEditor.setState({ editor });
    const cleanups = EDITOR_EXTENSIONS.map((extend) => extend(editor));
    return () => {
      cleanups.forEach((cleanUp) => cleanUp?.());
      useSourceEditor.setState({ editor: undefined });
      editor.dispose();
    };
  }, []);
  useShownFile(editor);
  usePcMarkers(editor, markers);
  useEffect(() => monaco.editor.setTheme(theme), [theme]);
  useEffect(() => {
    const model = editor?.getModel();
    const own = diagnostics.filter(({ file }) => fileKey(file) === shownFile);
    if (model) monaco.editor.setModelMarkers(model, LANGUAGE, own.map(markerOf));
  }, [editor, diagnostics, shownFile]);
  useEffect(() => {
    if (editor === undefined || reveal === undefined) return;
    editor.setPosition({ lineNumber: reveal.line, column: reveal.column });
    editor.revealLineInCenter(reveal.line);
    editor.focus();
  }, [editor, reveal]);

  return (
    <>
      <div className="editor" ref={container} />
      <PcRows />
    </>
  );
}
