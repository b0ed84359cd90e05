import '../store/follow-edits';
import { defer } from '../store/frames';
import { usePage } from '../store/store';
import { stopRunning } from '../store/transport';
import { cancelOpening } from './documents';

const EDIT_DELAY_MS = 200;

export function edit(
  source: string,
  machine = usePage.getState().document.machine,
  checks = usePage.getState().document.checks,
): void {
  cancelOpening();
  stopRunning();
  usePage.setState(({ document }) => ({
    document: { ...document, source, machine, checks, assembly: undefined, edited: true },
  }));
  defer({ type: 'edit', source, machine, checks }, EDIT_DELAY_MS);
}
