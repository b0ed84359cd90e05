import { markLessons } from './lesson-marks';
import { showBreakpoints } from './gutter';
import { followLanguage } from './follow-language';
import { mendLabelList } from './label-list';
import { showMachineCode } from './machine-code-rows';
import type { monaco } from './monaco';

/** Called once, before the editor has a model. It may return what undoes it. */
type EditorExtension = (editor: monaco.editor.IStandaloneCodeEditor) => (() => void) | void;

export const EDITOR_EXTENSIONS: readonly EditorExtension[] = [
  showBreakpoints,
  showMachineCode,
  markLessons,
  followLanguage,
  mendLabelList,
];
