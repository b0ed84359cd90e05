// The open program's files. The page calls the main file '', whatever its name, and the others by their names.
import type { ProjectFile } from '../../toolchain';
import { type PageState, type SourceDocument, usePage } from './store';

export const MAIN = '';

/** A line of one of the files. Without a file, it is in the main one. */
export interface Place {
  readonly file?: string;
  readonly line: number;
  readonly column?: number;
}

/** What the page calls the file that a place of the program names. */
export const fileKey = (file = MAIN): string => (file === usePage.getState().document.project?.main ? MAIN : file);

export const fileIn = ({ source, project, encoding }: SourceDocument, key: string): ProjectFile | undefined =>
  key === MAIN
    ? { name: project?.main ?? MAIN, text: source, encoding }
    : project?.files.find(({ name }) => name === key);

/** Whether the machine runs the very text that is in the editor. */
export const isBuilt = ({ loaded, document }: PageState): boolean =>
  loaded?.document.source === document.source && loaded.document.project === document.project;

export function revealPlace({ file, line, column = 1 }: Place): void {
  const key = fileKey(file);
  if (fileIn(usePage.getState().document, key)) usePage.setState({ shownFile: key, reveal: { line, column } });
}
