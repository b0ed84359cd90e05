import { useEffect } from 'react';
import { useMachine } from '../connection/use-machine';
import { markedRanges } from './lesson-marks';
import { hasErrors, usePage } from '../store/store';
import { useMover } from './editor-parts';
import { monaco } from './monaco';
import { type PcMarkers, readPcLines } from './pc-markers';

type CodeEditor = monaco.editor.IStandaloneCodeEditor;

/** A lesson's text, a new width or a fold may come later and push the line out, so it is held until the user takes over. */
function holdInView(editor: CodeEditor, line: number | undefined, isAtStart: boolean): () => void {
  const reveal = (): void => {
    if (editor.hasTextFocus()) return;
    const { Immediate } = monaco.editor.ScrollType;
    // Until the first step, the lines that a repair asks to change matter more.
    const marked = isAtStart ? markedRanges(editor) : [];
    if (marked.length > 0) editor.revealLines(marked[0]!.startLineNumber, marked.at(-1)!.endLineNumber, Immediate);
    else if (line) editor.revealLineInCenterIfOutsideViewport(line, Immediate);
  };
  const listening = new AbortController();
  // Monaco announces a new width before it has wrapped the lines for it.
  const revealSoon = (): void => queueMicrotask(() => listening.signal.aborted || reveal());
  const holds = [editor.onDidLayoutChange(revealSoon), editor.onDidChangeHiddenAreas(revealSoon)];
  const release = (): void => {
    holds.forEach((hold) => hold.dispose());
    listening.abort();
  };
  for (const type of ['wheel', 'pointerdown', 'focusin'])
    editor
      .getContainerDomNode()
      .addEventListener(type, release, { capture: true, passive: true, signal: listening.signal });
  reveal();
  return release;
}

/** Marks each core's line, and keeps that of the one that moved last in view. */
export function usePcMarkers(editor: CodeEditor | undefined, markers: PcMarkers | undefined): void {
  const pcLines = useMachine(readPcLines);
  const current = usePage((state) => state.loaded?.document.source === state.document.source);
  const broken = usePage(hasErrors);
  const mover = useMover();
  const followed = pcLines?.[mover];
  useEffect(() => {
    // While the text is ahead of the machine, Monaco moves the markers with it.
    if (broken || current) markers?.show(broken ? [] : (pcLines ?? []));
  }, [markers, pcLines, current, broken]);
  const built = usePage((state) => state.loaded?.document.id);
  const isOpened = usePage((state) => state.document.id === built);
  const isAtStart = usePage((state) => !state.situation?.canGoBack);
  useEffect(
    () => (editor && isOpened ? holdInView(editor, followed, isAtStart) : undefined),
    [editor, followed, built, isOpened, isAtStart],
  );
}
