// What has to be known about the whole file before any of it is generated.
import type { Diagnostics } from '../diagnostics';
import type { Overrides } from '../program';
import { argvOf } from '../project/project';
import { codeOf } from './generate/registers';
import { spell, type Token } from './preprocess/token';
import type { AssemblyText, FunctionDefinition, TranslationUnit } from './syntax-tree';
import { type AssemblyFiles, LABEL } from './units/assembly-files';

export interface Survey {
  readonly hasKernel: boolean;
  readonly isStrict: boolean;
  /** Every core starts in a C function. */
  readonly startsInC: boolean;
  /** The words of the file's assembly and directives, which may use or define any name. */
  readonly writtenWords: ReadonlySet<string>;
  /** Those of its assembly alone. */
  readonly calledWords: ReadonlySet<string>;
  /** The labels that its assembly defines. */
  readonly writtenLabels: ReadonlySet<string>;
  readonly assemblyFiles?: AssemblyFiles;
  readonly argv: readonly string[];
  readonly asksCoreNumber: boolean;
  /** The functions that cores start in, with the directives that say so. */
  readonly entries: ReadonlyMap<FunctionDefinition, readonly AssemblyText[]>;
}

const KERNEL = /\.ktext\b[ \t]*(0x0+|0)?[ \t]*(;|$)/im;
const WORD = /[\w$\p{L}]+/gu;
const textOf = ({ parts }: AssemblyText): string => parts.filter((part) => typeof part === 'string').join('');

export function survey(
  { items, asms }: TranslationUnit,
  tokens: readonly Token[],
  assemblyFiles: AssemblyFiles | undefined,
  { machine = [], project }: Overrides,
  diagnostics: Diagnostics,
): Survey {
  const directives = tokens.flatMap(({ words }) => (words ? `.${spell(words)}` : []));
  const inline = asms.map(codeOf).join('\n');
  const assembly = assemblyFiles ? `${inline}\n${assemblyFiles.code}` : inline;
  const written = [assembly, ...directives].join('\n');
  const hasKernel = KERNEL.test(written);
  const settings = [...(written.match(/\.machine\b.*/gi) ?? []), ...machine].join(' ');

  const definitions = items.flatMap((item) => (item.kind === 'function' ? item.definition : []));
  const entries = new Map(definitions.filter(({ starts }) => starts.length > 0).map((each) => [each, each.starts]));
  const main = definitions.find(({ global }) => global.name === 'main');
  if (main && !hasKernel && !entries.has(main) && !/\.core\b/i.test(assembly)) {
    const isTaken = [...entries.values()].flat().some((start) => /[ ,]0+\b/.test(textOf(start)));
    if (!isTaken) entries.set(main, entries.size > 0 ? [{ at: main.global.at, parts: ['.core 0'] }] : []);
    else if (!main.global.firstUse)
      diagnostics.warn('core', main.global.at, 'main never runs, since core 0 starts elsewhere.');
  }
  const startsInAssembly = assemblyFiles !== undefined && (entries.size === 0 || /\.core\b/i.test(assemblyFiles.code));
  const hasOwnCode = startsInAssembly || items.some(({ kind }) => kind === 'asm');
  if (!main && entries.size === 0 && !hasKernel && !hasOwnCode)
    diagnostics.error(
      'missing',
      diagnostics.start,
      'Nothing starts this program. Write main, or put #pragma mips86 core 0 before a function.',
    );
  return {
    hasKernel,
    isStrict: [...settings.matchAll(/\bisa\s*=\s*(\w+)/gi)].at(-1)?.[1]?.toLowerCase() === 'strict',
    startsInC: !hasKernel && !hasOwnCode,
    writtenWords: new Set(written.match(WORD)),
    calledWords: new Set([...(inline.match(WORD) ?? []), ...(assemblyFiles?.wanted ?? [])]),
    writtenLabels: new Set([...(inline.match(LABEL) ?? []), ...(assemblyFiles?.defined ?? [])]),
    assemblyFiles,
    argv: argvOf(project),
    asksCoreNumber: tokens.some(({ text }) => text.endsWith('core_id')),
    entries,
  };
}
