import { isC } from '../../toolchain/c/detect';
import { isLitmus } from '../../toolchain/litmus/lexer';
import { usePage } from './store';

type SourceLanguage = 'assembly' | 'litmus' | 'c';

/** Both tests go by how a file starts, and this is asked at every key. */
const HEAD_CHARACTERS = 20_000;

/** Of a text of the open program. */
export function languageOf(source: string): SourceLanguage {
  const lines = source.slice(0, HEAD_CHARACTERS).split(/\r\n|\r|\n/);
  return isLitmus(lines) ? 'litmus' : isC(lines, usePage.getState().document.language) ? 'c' : 'assembly';
}
