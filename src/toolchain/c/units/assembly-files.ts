// What the compiler needs to know of a project's assembly files, which are read only after it has finished.
import { inclusionsIn } from '../../project/includes';
import type { Sources } from '../../project/project';
import { globalNamesIn } from '../../project/roles';

export interface AssemblyFiles {
  /** All of them, without comments and strings. */
  readonly code: string;
  /** The global labels that they define. */
  readonly defined: ReadonlySet<string>;
  /** The names in their operands that none of them defines. */
  readonly wanted: ReadonlySet<string>;
}

const COMMENT_OR_STRING = /"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])'|#.*|\/\/.*|\/\*[^]*?(\*\/|$)/g;
export const LABEL = /(?<![\w$.])[\w$]+(?=[ \t]*:)/g;
const LABELS_AND_MNEMONIC = /^[ \t]*([\w$.]+[ \t]*:[ \t]*)*[\w$.]*/gm;

/** With all that it includes. */
function codeOf(source: string, sources: Sources): string {
  const texts = new Map([[source, '']]);
  for (const name of texts.keys()) {
    const text = sources.linesOf(name).join('\n');
    texts.set(name, text.replace(COMMENT_OR_STRING, ''));
    for (const inclusion of inclusionsIn(text, false)) {
      const found = sources.find(inclusion, name);
      if (found !== undefined && !texts.has(found)) texts.set(found, '');
    }
  }
  return [...texts.values()].join('\n');
}

export function assemblyFilesOf(sources: Sources | undefined): AssemblyFiles | undefined {
  const codes = sources?.built.filter(({ isC }) => !isC).map(({ name }) => codeOf(name, sources)) ?? [];
  if (codes.length === 0) return undefined;
  const [defined, wanted] = [new Set<string>(), new Set<string>()];
  for (const code of codes) {
    const labels = new Set(code.match(LABEL));
    for (const name of globalNamesIn(code)) if (labels.has(name)) defined.add(name);
    for (const [, name] of code.matchAll(/\.comm[ \t]+([\w$]+)/g)) defined.add(name!);
    for (const name of code.replace(LABELS_AND_MNEMONIC, '').match(/(?<![\w$.%])[A-Za-z_]\w*/g) ?? [])
      if (!labels.has(name)) wanted.add(name);
  }
  return { code: codes.join('\n'), defined, wanted: new Set([...wanted].filter((name) => !defined.has(name))) };
}
