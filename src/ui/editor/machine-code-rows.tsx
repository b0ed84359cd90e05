// Each line's machine words, in rows of their own below it.
import type { ReactElement } from 'react';
import type { Machine } from '../../machine';
import { hexDigits, type Program } from '../../toolchain';
import { useMachine } from '../connection/use-machine';
import { fetchAddressOf } from '../core/read-core';
import { hasErrors, usePage } from '../store/store';
import { currentProgram } from './editor-parts';
import { useEditorOptions } from './editor-options';
import { keyOf } from './file-models';
import { codeOfLine, type LineCode } from './machine-code';
import type { monaco } from './monaco';

/** As in editor.css. */
const ROW_HEIGHT = 17;
const WIDTH_WITH_ADDRESSES = 370;
/** Rows are made as their lines come this near to the view, so that a long program costs no more than a short one. */
const LINES_AHEAD = 60;

function element(className: string, ...content: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement('div'), { className });
  made.append(...content);
  return made;
}

function zoneOf(line: number, { words, omitted }: LineCode): monaco.editor.IViewZone {
  const rows = words.map(({ address, word, text }) =>
    element(
      `code-row code-at-${hexDigits(address)}`,
      element('code-word', hexDigits(word)),
      element('code-text', text),
      element('code-address', `at ${hexDigits(address)}`),
    ),
  );
  if (omitted > 0) rows.push(element('code-row', `and ${omitted.toLocaleString('en')} more words`));
  return { afterLineNumber: line, heightInPx: rows.length * ROW_HEIGHT + 3, domNode: element('code-rows', ...rows) };
}

/** The line that keeps its place as rows are added: the cursor's if it shows, else the middle one, where jumps land. */
function anchorIn(view: readonly monaco.Range[], { lineNumber }: monaco.Position): number {
  const [top, bottom] = [view[0]!.startLineNumber, view.at(-1)!.endLineNumber];
  if (top <= lineNumber && lineNumber <= bottom) return lineNumber;
  return top === 1 ? top : (top + bottom) >> 1;
}

export function showMachineCode(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  let shown: Program | undefined;
  /** By line; undefined for one that has no code. */
  const zones = new Map<number, string | undefined>();
  let drawing = false;

  const draw = (): void => {
    const state = usePage.getState();
    const wanted = useEditorOptions.getState().showsMachineCode;
    const program = wanted ? currentProgram(state) : undefined;
    const view = editor.getVisibleRanges();
    // While the text is ahead of the machine Monaco moves the rows with it, so typing does not make them jump.
    if (drawing || view.length === 0 || (wanted ? program === undefined : shown === undefined)) return;
    const key = keyOf(editor.getModel())!;
    const top = view[0]!.startLineNumber;
    const last = Math.min(view.at(-1)!.endLineNumber + LINES_AHEAD, editor.getModel()!.getLineCount());
    const anchor = anchorIn(view, editor.getPosition()!);
    const offset = editor.getScrollTop() - editor.getTopForLineNumber(anchor);
    drawing = true;
    editor.changeViewZones((change) => {
      if (program !== shown) {
        zones.forEach((zone) => zone && change.removeZone(zone));
        zones.clear();
        shown = program;
      }
      for (let line = Math.max(top - LINES_AHEAD, 1); program && line <= last; line++) {
        const code = zones.has(line) ? null : codeOfLine(program, key, line);
        if (code !== null) zones.set(line, code && change.addZone(zoneOf(line, code)));
      }
    });
    const scrollTop = editor.getTopForLineNumber(anchor) + offset;
    if (scrollTop !== editor.getScrollTop()) editor.setScrollTop(scrollTop);
    drawing = false;
  };

  editor.onDidScrollChange(draw);
  editor.onDidLayoutChange(({ contentWidth }) => {
    editor.getContainerDomNode().classList.toggle('code-has-room', contentWidth >= WIDTH_WITH_ADDRESSES);
    draw();
  });
  editor.onDidChangeModel(() => {
    zones.clear();
    draw();
  });
  const subscriptions = [
    useEditorOptions.subscribe(draw),
    usePage.subscribe((state, before) => {
      if (state.loaded !== before.loaded) draw();
      editor.getContainerDomNode().classList.toggle('code-is-stale', hasErrors(state));
    }),
  ];
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}

function readPcRows({ cores }: Machine): string {
  const addresses = cores.flatMap((core) => (core.isRunning ? fetchAddressOf(core) : undefined) ?? []);
  return addresses.map((address) => `.code-row.code-at-${hexDigits(address >>> 0)}`).join();
}

function Marks(): ReactElement | null {
  const rows = useMachine(readPcRows);
  return rows ? (
    <style>{`${rows} { border-color: var(--text); background: var(--pill); font-weight: 700 }`}</style>
  ) : null;
}

/** Marks the word that each core is at. A rule does it, because Monaco adds and removes the rows as they scroll by. */
export function PcRows(): ReactElement | null {
  return useEditorOptions((options) => options.showsMachineCode) ? <Marks /> : null;
}
