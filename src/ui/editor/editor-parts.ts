// What the source's editor shares with the one for generated assembly.
import { create } from 'zustand';
import type { Program } from '../../toolchain';
import { isBuilt } from '../store/files';
import { type PageState, usePage } from '../store/store';
import type { monaco } from './monaco';

export const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  ariaLabel: 'Source code. Escape leaves the editor.',
  automaticLayout: true,
  fontFamily: "'JetBrains Mono Variable', monospace",
  fontSize: 13,
  lineHeight: 21,
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 22,
  showFoldingControls: 'mouseover',
  // Its feature is not loaded, but its option would still keep five lines above whatever is revealed.
  stickyScroll: { enabled: false },
  minimap: { enabled: false },
  guides: { indentation: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderLineHighlight: 'none',
  wrappingIndent: 'indent',
  renderFinalNewline: 'on',
  scrollBeyondLastLine: false,
  scrollbar: {
    alwaysConsumeMouseWheel: false,
    verticalScrollbarSize: 10,
    horizontalScrollbarSize: 10,
    useShadows: false,
  },
  padding: { top: 8, bottom: 8 },
  fixedOverflowWidgets: true,
  // Enter must start a new line, even after a word that something else begins with.
  acceptSuggestionOnEnter: 'off',
  wordBasedSuggestions: 'off',
  unusualLineTerminators: 'off',
};

export const useSourceEditor = create<{ readonly editor?: monaco.editor.ICodeEditor }>(() => ({}));

/** The core that moved last, which is the one to keep in view. */
export const useMover = (): number =>
  usePage((state) => state.situation?.recent.findLast((step) => step.kind === 'core' && !step.automatic)?.unit ?? 0);

/** The program, unless the editor's text is ahead of it, when its line numbers may be wrong. */
export function currentProgram(state: PageState = usePage.getState()): Program | undefined {
  return isBuilt(state) ? state.loaded!.names.program : undefined;
}
