import { useEffect, useMemo, useRef } from 'react';
import { create } from 'zustand';
import type { Situation } from '../../debugger';
import { useMachine } from '../connection/use-machine';
import { markedRanges } from './lesson-marks';
import { fileIn, fileKey, isBuilt, MAIN } from '../store/files';
import { frameListeners } from '../store/frames';
import { hasErrors, isUsersMove, type PageState, usePage } from '../store/store';
import { useMover } from './editor-parts';
import { monaco } from './monaco';
import { type PcMarkers, readPcPlaces } from './pc-markers';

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
  const holds = [
    editor.onDidLayoutChange(revealSoon),
    editor.onDidChangeHiddenAreas(revealSoon),
    editor.onDidChangeModel(() => release()),
  ];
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

/** Whether the editor has yet to turn to the file that the run is in. Until the user's next move, they choose the file. */
let followsRun = usePage.getState().shownFile === MAIN;

frameListeners.add((_, command) => {
  if (command.type === 'open') followsRun = usePage.getState().shownFile === MAIN;
  else if (command.type === 'edit') followsRun = false;
  else if (isUsersMove(command)) followsRun = true;
});

const useTurns = create(() => ({ turns: 0 }));

/** A run at full speed would only flicker through the files. */
const restingSituation = ({ situation, running, pace }: PageState): Situation | undefined =>
  situation?.busy || (running && pace === 'full' && situation?.options.length !== 0) ? undefined : situation;

/** Turns to the file that the run is in, and counts how often it has. */
function useTurnsTo(file: string | undefined): number {
  const situation = usePage((state) => state.document.project && restingSituation(state));
  const turns = useTurns((state) => state.turns);
  useEffect(() => {
    const state = usePage.getState();
    if (!followsRun || situation === undefined || !isBuilt(state)) return;
    followsRun = false;
    if (file === undefined || file === state.shownFile || !fileIn(state.document, file)) return;
    usePage.setState({ shownFile: file });
    useTurns.setState((before) => ({ turns: before.turns + 1 }));
  }, [situation, file]);
  return turns;
}

/** Marks each core's line, and keeps that of the one that moved last in view. */
export function usePcMarkers(editor: CodeEditor | undefined, markers: PcMarkers | undefined): void {
  const places = useMachine(readPcPlaces);
  const shownFile = usePage((state) => state.shownFile);
  const pcLines = useMemo(
    () => places?.map((place) => (place && fileKey(place.file) === shownFile ? place.line : undefined)),
    [places, shownFile],
  );
  const current = usePage(isBuilt);
  const broken = usePage(hasErrors);
  const mover = useMover();
  const { file, line } = places?.[mover] ?? {};
  const turns = useTurnsTo(line === undefined ? undefined : fileKey(file));
  useEffect(() => {
    // While the text is ahead of the machine, Monaco moves the markers with it.
    if (broken || current) markers?.show(broken ? [] : (pcLines ?? []));
  }, [markers, pcLines, current, broken]);
  const built = usePage((state) => state.loaded?.document.id);
  const isOpened = usePage((state) => state.document.id === built);
  const isAtStart = usePage((state) => !state.situation?.canGoBack);
  const revealedTurns = useRef(turns);
  // A file that the user turns to stays as they left it, so the one on show is no dependency.
  useEffect(() => {
    if (editor === undefined || !isOpened || fileKey(file) !== usePage.getState().shownFile) return undefined;
    // Stepping by key leaves the focus in the editor, where `holdInView` keeps out of the way.
    if (line && turns !== revealedTurns.current) editor.revealLineInCenterIfOutsideViewport(line);
    revealedTurns.current = turns;
    return holdInView(editor, line, isAtStart);
  }, [editor, file, line, turns, built, isOpened, isAtStart]);
}
