import { aboutOf } from '../../lessons';
import { languageOf } from './language-of';
import type { PageState } from './store';

const EXTENSIONS = { assembly: 's', litmus: 'litmus', c: 'c' };

/** The name of the file that was opened, or else one made from the program's title. */
export function fileNameOf({ document: { project, fileName, source } }: PageState): string {
  const given = project?.main ?? fileName;
  if (given !== undefined) return given;
  const words = aboutOf(source)
    .title.toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['program'];
  return `${words.join('-')}.${EXTENSIONS[languageOf(source)]}`;
}
