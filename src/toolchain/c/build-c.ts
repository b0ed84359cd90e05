// Builds a C file by compiling it and assembling the result.
import { assemble } from '../assembler/assemble';
import { readCheckData } from '../assembler/check-data';
import { diagnostic, Diagnostics, lineOf, type SourceMap, fileStart } from '../diagnostics';
import type { BuildResult, Label, Overrides, Program } from '../program';
import { splitLines } from '../syntax/lexer';
import { type Compilation, compile, textOf } from './compile';
import { gatherDebugInfo } from './gather-debug-info';
import { GENERATED, isGenerated, type Line, type SourceText } from './generate/lines';
import { inCTerms } from './in-c-terms';
import { recoverDebugInfo, recoverLines } from './recover-debug-info';

export interface CompiledProgram extends BuildResult {
  readonly compilation?: Compilation;
  /** As the assembly has them. */
  readonly labels: readonly Label[];
}

interface Translation {
  readonly compilation: Compilation;
  readonly printed: readonly Line[];
  /** In the assembly's terms. */
  readonly program: Program | undefined;
  readonly sourceMap: SourceMap;
}

const forAssembler = (overrides: Overrides): Overrides => ({ ...overrides, fileName: overrides.fileName && GENERATED });

function translate(
  source: readonly string[],
  overrides: Overrides,
  diagnostics: Diagnostics,
  isShared: boolean,
): Translation | undefined {
  const compilation = compile(source, overrides, diagnostics, isShared);
  if (!compilation) return undefined;
  const printed = compilation.lines.filter(({ text }) => text !== undefined);
  const sourceMap: SourceMap = (line) => lineOf(printed[line - 1]?.at ?? diagnostics.start);
  const texts = printed.map(({ text }) => text!);
  const { program, diagnostics: found } = assemble(texts, forAssembler(overrides), {
    readChecks: readCheckData,
    sourceMap,
  });
  for (const each of found.filter((each) => !isGenerated(each))) diagnostics.report(each);
  for (const each of found.filter(isGenerated)) {
    const { at = diagnostics.start, isWritten = false } = printed[each.line - 1] ?? {};
    if (!isWritten && each.code === 'branch')
      diagnostics.error('branch', at, 'This jumps over too much code. Split the function.');
    else if (isWritten || each.severity === 'error') diagnostics.report(each, at);
  }
  return { compilation, printed, program, sourceMap };
}

/** The cores that never run. A kernel, or any code that uses an APIC, could start them all. */
function idleCores({ compilation, printed }: Translation, { image }: Program): number[] {
  if (!compilation.startsInC || printed.some(({ text }) => text!.includes('APIC.'))) return [];
  return image.cores.flatMap(({ running }, core) => (running ? [] : core));
}

function warnOfIdleCores(idle: readonly number[], { unit }: Compilation, diagnostics: Diagnostics): void {
  const setting = unit.items.findLast((item) => item.kind === 'directive' && item.pragma.text === 'machine');
  const at = setting?.kind === 'directive' ? setting.text.at : (unit.globals.get('main')?.at ?? diagnostics.start);
  const list = idle.join(', ');
  const [subject, object] = idle.length > 1 ? [`Cores ${list} have`, 'them'] : [`Core ${list} has`, 'it'];
  diagnostics.warn(
    'core',
    at,
    `${subject} nothing to run. To start ${object} in a function, put #pragma mips86 core ${list} on the line before that function.`,
  );
}

/** Also gives the C-IL, which the interpreter runs. */
export function compileAndAssemble(source: readonly string[], overrides: Overrides): CompiledProgram {
  let translation: Translation | undefined;
  const result = new Diagnostics(overrides.fileName).collect((diagnostics) => {
    translation = translate(source, overrides, diagnostics, false);
    if (!translation?.program) return undefined;
    // Only the assembler knows how many cores there are.
    const idle = idleCores(translation, translation.program);
    if (idle.length > 0) warnOfIdleCores(idle, translation.compilation, diagnostics);
    if (translation.program.image.cores.length - idle.length > 1 && translation.compilation.hasDivisibleCalls)
      translation = translate(source, overrides, diagnostics, true);
    if (!translation?.program) return undefined;
    const { compilation, printed, program, sourceMap } = translation;
    return {
      ...inCTerms(program, sourceMap, compilation.unit.locationNames),
      c: gatherDebugInfo(compilation, textOf(source, overrides), printed, program),
    };
  });
  return { ...result, compilation: translation?.compilation, labels: translation?.program?.labels ?? [] };
}

/** The assembly that a link carries, described in terms of the C text. */
function assembleCarried(
  assembly: string,
  source: SourceText,
  overrides: Overrides,
  fresh: CompiledProgram,
): Program | undefined {
  const { program } = assemble(splitLines(assembly), forAssembler(overrides), { readChecks: readCheckData });
  if (!program) return undefined;
  const { fileName: file = '' } = overrides;
  const c = recoverDebugInfo(assembly, program, fresh, source);
  const places = recoverLines(c, fresh, file);
  const sourceMap: SourceMap = (index) => {
    const place = places[index - 1] ?? { file, line: 1 };
    return { ...place, line: Math.min(place.line, source(place.file).length) };
  };
  const names = new Map(fresh.compilation?.unit.locationNames);
  return { ...inCTerms(program, sourceMap, names), c };
}

const withoutComments = (assembly: string): string => assembly.replace(/^\s*#.*\n|^([^"#\n]*?)\s+#.*/gm, '$1');

export function buildC(source: readonly string[], overrides: Overrides): BuildResult {
  const fresh = compileAndAssemble(source, overrides);
  const { program, diagnostics } = fresh;
  const { assembly } = overrides;
  const isCurrent =
    assembly === undefined || (program && withoutComments(program.c!.assembly) === withoutComments(assembly));
  const carried = isCurrent ? undefined : assembleCarried(assembly, textOf(source, overrides), overrides, fresh);
  if (!carried) return program ? { program, diagnostics } : { diagnostics };
  const message =
    'This runs the assembly that the link carries, which is not what this compiler makes of the C text. ' +
    `${program ? '' : 'Variables cannot be shown. '}Any edit compiles it afresh.`;
  return { program: carried, diagnostics: [diagnostic('warning', 'compiler', fileStart(overrides.fileName), message)] };
}
