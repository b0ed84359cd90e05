// C to lines of assembly: preprocess, parse, then lower to C-IL, generate and link.
import { type Diagnostics, FatalError } from '../diagnostics';
import type { Overrides } from '../program';
import type { GeneratedFunction } from './generate/function';
import type { Line } from './generate/lines';
import { arrange } from './generate/sections';
import { Labels } from './labels';
import { Linker } from './link';
import { parse } from './parse/parse';
import { tokenize } from './preprocess/lexer';
import { preprocess } from './preprocess/preprocess';
import { survey } from './survey';
import type { TranslationUnit } from './syntax-tree';

export interface Compilation {
  readonly unit: TranslationUnit;
  readonly lines: readonly Line[];
  readonly functions: readonly GeneratedFunction[];
  readonly hasKernel: boolean;
  readonly startsInC: boolean;
  /** On several cores, the library would need its locks. */
  readonly hasDivisibleCalls: boolean;
}

function compileWithinLimits(
  source: readonly string[],
  overrides: Overrides,
  diagnostics: Diagnostics,
  isShared: boolean,
): Compilation | undefined {
  const labels = new Labels();
  const tokens = preprocess(tokenize(source, overrides.fileName), diagnostics);
  const unit = parse(tokens, labels, diagnostics);
  if (diagnostics.errorCount > 0) return undefined;
  const facts = survey(unit, tokens, overrides, diagnostics);
  const linker = new Linker(source, unit, facts, labels, diagnostics, isShared);
  const lines = arrange(linker.link(), diagnostics.start);
  if (diagnostics.errorCount > 0) return undefined;
  const { functions, hasDivisibleCalls } = linker;
  return { unit, lines, functions, hasKernel: facts.hasKernel, startsInC: facts.startsInC, hasDivisibleCalls };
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
