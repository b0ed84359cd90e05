// Preprocesses and parses each C file of a program by itself, and joins them.
import { type Diagnostics, FatalError } from '../../diagnostics';
import type { Overrides } from '../../program';
import { Labels } from '../labels';
import { MAX_PROJECT_TOKENS } from '../limits';
import { parse } from '../parse/parse';
import { preprocessFile } from '../preprocess/preprocess';
import type { Token } from '../preprocess/token';
import type { TranslationUnit } from '../syntax-tree';
import type { AssemblyFiles } from './assembly-files';
import { linkagesOf, mergeUnits } from './merge-units';

export interface ReadProgram {
  readonly unit: TranslationUnit;
  readonly tokens: readonly Token[];
}

/** Undefined after an error. */
export function readUnits(
  source: readonly string[],
  { fileName = '', sources }: Overrides,
  assembly: AssemblyFiles | undefined,
  labels: Labels,
  diagnostics: Diagnostics,
): ReadProgram | undefined {
  const names = sources?.built.filter(({ isC }) => isC).map(({ name }) => name) ?? [fileName];
  let count = 0;
  const files = names.map((name) => {
    const tokens = preprocessFile(name, sources?.linesOf(name) ?? source, diagnostics, sources);
    if ((count += tokens.length) > MAX_PROJECT_TOKENS)
      throw new FatalError('limit', tokens[0]!, `A project may have ${MAX_PROJECT_TOKENS} tokens of C.`);
    return tokens;
  });
  const isAlone = files.length === 1 && !assembly;
  const drafts = files.map((tokens) => parse(tokens, isAlone ? labels : new Labels(), diagnostics));
  if (diagnostics.errorCount > 0) return undefined;
  if (isAlone) return { unit: drafts[0]!, tokens: files[0]! };
  // Directives get their labels while they are parsed, and a static name's label depends on the other files.
  const linkages = linkagesOf(drafts, assembly, labels);
  const units = files.map((tokens, index) => parse(tokens, labels, diagnostics, linkages[index]));
  const unit = mergeUnits(units, diagnostics);
  return diagnostics.errorCount > 0 ? undefined : { unit, tokens: files.flat() };
}
