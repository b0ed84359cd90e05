import { isC, isLitmus } from '../../toolchain';
import { usePage } from './store';

type SourceLanguage = 'assembly' | 'litmus' | 'c';

/** Only the start of a file is examined, because this runs at every keystroke. */
const HEAD_CHARACTERS = 20_000;

/** `source` is a version of the open program, whose language hint is used. */
export function languageOf(source: string): SourceLanguage {
  const lines = source.slice(0, HEAD_CHARACTERS).split(/\r\n|\r|\n/);
  return isLitmus(lines) ? 'litmus' : isC(lines, usePage.getState().document.language) ? 'c' : 'assembly';
}
