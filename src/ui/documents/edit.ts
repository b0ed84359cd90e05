import { fileIn, MAIN } from '../store/files';
import '../store/follow-edits';
import { defer } from '../store/frames';
import { type SourceDocument, usePage } from '../store/store';
import { stopRunning } from '../store/transport';
import { newOpening } from './documents';

const EDIT_DELAY_MS = 200;

type Changes = Partial<Pick<SourceDocument, 'source' | 'project' | 'machine' | 'checks' | 'fileName'>>;

export function editDocument(changes: Changes, shownFile = usePage.getState().shownFile): void {
  newOpening();
  stopRunning();
  const document = { ...usePage.getState().document, ...changes, assembly: undefined, edited: true };
  usePage.setState({ document, shownFile: fileIn(document, shownFile) ? shownFile : MAIN });
  const { source, project, machine, checks } = document;
  defer({ type: 'edit', source, project, machine, checks }, EDIT_DELAY_MS);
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
