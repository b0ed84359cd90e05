import { create } from 'zustand';
import { usePage } from '../store/store';

/** Apart from the editor, so that its buttons work before Monaco has loaded. */
export const useEditorOptions = create(() => ({ showsMachineCode: false, wantsAssembly: false }));

/** Whether C has its generated assembly beside it. */
export function useShowsAssembly(): boolean {
  const isCompiled = usePage((state) => state.loaded?.names.program.c !== undefined);
  return useEditorOptions((options) => options.wantsAssembly) && isCompiled;
}
