import { fileIn, MAIN } from '../store/files';
import '../store/follow-edits';
import { defer } from '../store/frames';
import { type SourceDocument, usePage } from '../store/store';
import { stopRunning } from '../store/transport';
import { newOpening } from './documents';

const EDIT_DELAY_MS = 200;

type Changes = Partial<
  Pick<SourceDocument, 'source' | 'project' | 'setup' | 'machine' | 'checks' | 'fileName' | 'edited'>
>;

export function editDocument(changes: Changes, shownFile = usePage.getState().shownFile): void {
  newOpening();
  stopRunning();
  const document = { ...usePage.getState().document, assembly: undefined, edited: true, ...changes };
  usePage.setState({ document, shownFile: fileIn(document, shownFile) ? shownFile : MAIN });
  const { source, project, setup, machine, checks } = document;
  defer({ type: 'edit', source, project, setup, machine, checks }, EDIT_DELAY_MS);
}

/** Replaces the main file's text. */
export function edit(
  source: string,
  machine = usePage.getState().document.machine,
  checks = usePage.getState().document.checks,
): void {
  editDocument({ source, machine, checks });
}

export function editFile(key: string, text: string): void {
  if (key === MAIN) return edit(text);
  const project = usePage.getState().document.project!;
  const files = project.files.map((file) => (file.name === key ? { ...file, text } : file));
  editDocument({ project: { ...project, files } });
}
