import { loadSourceLevel } from '../debugger/stops/source-level';
import { loadLitmusTranslator, prepareToBuild } from '../toolchain/build-on-demand';
import { isC, type LanguageHint } from '../toolchain/c/detect';
import { MAX_SOURCE_CHARACTERS } from '../toolchain/limits';
import { isLitmus } from '../toolchain/litmus/lexer';
import { splitLines } from '../toolchain/syntax/lexer';

/** Loads what only litmus files or C need. If stepping by statement cannot be loaded, the program is stepped by line. */
export async function prepareToDebug(source: string, language?: LanguageHint): Promise<void> {
  if (source.length > MAX_SOURCE_CHARACTERS) return;
  const lines = splitLines(source);
  if (isLitmus(lines)) await loadLitmusTranslator().catch(() => undefined);
  else if (isC(lines, language))
    await Promise.all([prepareToBuild(source, { language }), loadSourceLevel().catch(() => undefined)]);
}
