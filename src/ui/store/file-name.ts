import { aboutOf } from '../../lessons';
import { languageOf } from './language-of';
import type { PageState } from './store';

const EXTENSIONS = { assembly: 's', litmus: 'litmus', c: 'c' };

/** The name of the file that was opened, or else one made from the program's title. */
export function fileNameOf({ document: { fileName, source } }: PageState): string {
  if (fileName !== undefined) return fileName;
  const words = aboutOf(source)
    .title.toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['program'];
  return `${words.join('-')}.${EXTENSIONS[languageOf(source)]}`;
}
