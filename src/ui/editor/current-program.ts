import type { Program } from '../../toolchain/program';
import { type PageState, usePage } from '../store/store';

/** The program, unless the editor's text is ahead of it, when its line numbers may be wrong. */
export function currentProgram({ loaded, document }: PageState = usePage.getState()): Program | undefined {
  return loaded?.document.source === document.source ? loaded.names.program : undefined;
}
