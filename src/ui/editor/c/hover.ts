import { REFUSED_KEYWORDS } from '../../../toolchain';
import { mirror } from '../../connection/mirror';
import { usePage } from '../../store/store';
import { currentProgram } from '../editor-parts';
import { assemblyHover, escaped } from '../language';
import { C_LANGUAGE, monaco } from '../monaco';
import { contextAfter } from './text-context';
import { helpForName } from './variable-help';
import { INTRINSICS, KEYWORD_HELP, LIBRARY, PRAGMAS } from './vocabulary';

/** A string in it may hold backticks, but no line break. */
const block = (language: string, lines: readonly string[]): string => [`\`\`\`${language}`, ...lines, '```'].join('\n');

function helpFor(word: string, line: number, before: string): string[] {
  const isPragma = /^\s*#\s*pragma\s+mips86\s+$/.test(before);
  if (/(\.|->)\s*$|^\s*#\s*(include.*)?$/.test(before)) return [];
  const program = currentProgram();
  const own =
    !isPragma &&
    program?.c &&
    mirror.read((machine) =>
      helpForName(machine, program, word, { file: usePage.getState().shownFile || program.mainFile, line }),
    )?.value;
  if (own)
    return [block(C_LANGUAGE, [own.declaration]), ...(own.values.length > 0 ? [block('plaintext', own.values)] : [])];
  const entry = isPragma ? PRAGMAS.get(word) : (INTRINSICS.get(word) ?? KEYWORD_HELP.get(word) ?? LIBRARY.get(word));
  if (entry) return [block(C_LANGUAGE, [entry.syntax]), escaped(entry.help)];
  const refusal = REFUSED_KEYWORDS.get(word);
  return refusal ? [escaped(refusal)] : [];
}

monaco.languages.registerHoverProvider(C_LANGUAGE, {
  provideHover(model, position) {
    const { lineNumber } = position;
    const word = model.getWordAtPosition(position);
    if (word === null) return undefined;
    const before = model.getValueInRange(new monaco.Range(1, 1, lineNumber, word.startColumn));
    const context = contextAfter(before);
    if (context !== 'code') return context === 'assembly' ? assemblyHover(model, position) : undefined;
    const onLine = model.getLineContent(lineNumber).slice(0, word.startColumn - 1);
    return { contents: helpFor(word.word, lineNumber, onLine).map((value) => ({ value })) };
  },
});
