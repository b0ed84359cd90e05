// C to lines of assembly: preprocess, parse, then lower to C-IL, generate and link.
import { type Diagnostics, FatalError } from '../diagnostics';
import type { Overrides } from '../program';
import type { GeneratedFunction } from './generate/function';
import { type Line, type SourceText, withFileComments } from './generate/lines';
import { arrange } from './generate/sections';
import { Labels } from './labels';
import { Linker } from './link';
import { survey } from './survey';
import type { TranslationUnit } from './syntax-tree';
import { assemblyFilesOf } from './units/assembly-files';
import { readUnits } from './units/read-units';

export interface Compilation {
  readonly unit: TranslationUnit;
  readonly lines: readonly Line[];
  readonly functions: readonly GeneratedFunction[];
  readonly hasKernel: boolean;
  readonly startsInC: boolean;
  readonly hasAssemblyFiles: boolean;
  /** On several cores, the library would need its locks. */
  readonly hasDivisibleCalls: boolean;
}

export const textOf =
  (source: readonly string[], { sources }: Overrides): SourceText =>
  (file) =>
    sources?.linesOf(file) ?? source;

function compileWithinLimits(
  source: readonly string[],
  overrides: Overrides,
  diagnostics: Diagnostics,
  isShared: boolean,
): Compilation | undefined {
  const labels = new Labels();
  const assemblyFiles = assemblyFilesOf(overrides.sources);
  const read = readUnits(source, overrides, assemblyFiles, labels, diagnostics);
  if (!read) return undefined;
  const { unit, tokens } = read;
  const facts = survey(unit, tokens, assemblyFiles, overrides, diagnostics);
  const linker = new Linker(textOf(source, overrides), unit, facts, labels, diagnostics, isShared);
  const lines = withFileComments(arrange(linker.link(), diagnostics.start));
  if (diagnostics.errorCount > 0) return undefined;
  const { functions, hasDivisibleCalls } = linker;
  const { hasKernel, startsInC } = facts;
  return { unit, lines, functions, hasKernel, startsInC, hasAssemblyFiles: !!assemblyFiles, hasDivisibleCalls };
}

/** Undefined after an error. With `isShared`, several cores can use the library at once. */
export function compile(
  source: readonly string[],
  overrides: Overrides,
  diagnostics: Diagnostics,
  isShared: boolean,
): Compilation | undefined {
  try {
    return compileWithinLimits(source, overrides, diagnostics, isShared);
  } catch (problem) {
    // Several kinds of nesting at once, each within its limit, can still use up a browser's stack.
    if (!(problem instanceof Error) || !/call stack|too much recursion/.test(problem.message)) throw problem;
    throw new FatalError(
      'limit',
      diagnostics.start,
      'Something in this file is nested too deeply to compile. Split its deepest expression.',
    );
  }
}
