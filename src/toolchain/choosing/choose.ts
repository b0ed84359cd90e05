// Chooses the platform of an assembly source, and assembles for it. docs/platforms.md has the rules.
import { assemble, type Options } from '../assembler/assemble';
import { formsOf } from '../assembler/instructions/forms';
import { type Diagnostic, diagnostic, fileStart, isSameLine, type Span } from '../diagnostics';
import type { Mips32Dialect } from '../mips32/dialect';
import type { BuildResult, Overrides } from '../program';
import type { Project } from '../project/project';
import { splitLines } from '../syntax/lexer';
import type { Token, Tokens } from '../syntax/token';
import { notLoaded, quote } from '../wording';
import { withComparison } from './differences';
import { platformIn, Survey, surveyOf } from './survey';

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';
const overridden = ({ machine = [] }: Overrides): Survey['named'] => platformIn(machine.join(' '));

/** Before a project is built, any of its files of code may count. */
function roughSurveyOf(source: string, project: Project | undefined): Survey {
  const others = (project?.files ?? []).filter(({ name }) => !/\.(txt|md|dat|in|out|csv|[ch])$/i.test(name));
  return new Survey(
    [{ name: '', text: source }, ...others].map(({ name, text = '' }) => ({ file: name, lines: splitLines(text) })),
  );
}

const mayNeedMars = ({ doubtful, includes, compiled, sectionLabels }: Survey): boolean =>
  doubtful.length + includes.length + compiled.size + sectionLabels.length > 0;

/** Whether `assembleForPlatform` may want the dialect of MIPS32. */
export function mayWantMips32(source: string, overrides: Overrides): boolean {
  const named = overridden(overrides);
  if (named) return named !== 'mips86';
  const survey = roughSurveyOf(source, overrides.project);
  // Of a project's files, the one that uses MIPS-86 may not be built.
  if (overrides.project?.files.length) return survey.named !== undefined || mayNeedMars(survey);
  return survey.named ? survey.named !== 'mips86' : !survey.usesMips86 && mayNeedMars(survey);
}

/** `ll $t0, 5` is a slip for `li`, and `pause` a label that lacks its colon. */
function isNeed(statement: Tokens, dialect: Mips32Dialect): boolean {
  const name = statement[0]!.text.toLowerCase();
  if (/^\.(float|double|single|ktext|text)$/.test(name)) return true;
  const isSlip = name === 'pause' || (/^(ll|sc|[ls]w[lr])$/.test(name) && statement.at(-1)!.kind === 'number');
  return dialect.isMnemonic(name) && !formsOf(name) && !isSlip;
}

interface Need {
  readonly at: Span;
  readonly what: string;
}

/** What MIPS-86 has refused, or would have before it had `.include`, although it is no mistake. */
function needsIn(survey: Survey, { diagnostics }: BuildResult, dialect: Mips32Dialect): Need[] {
  const refused = diagnostics.filter(isError);
  const named = (at: Token): Need => ({
    at,
    what: /^\.k?text$/i.test(at.text) ? 'a handler of MIPS32' : quote(at.text),
  });
  return [
    ...survey.doubtful
      .filter((each) => isNeed(each, dialect) && refused.some((at) => isSameLine(at, each[0])))
      .map(([head]) => named(head!)),
    ...survey.includes.map(named),
    ...refused
      .filter(({ code, file }) => (code === 'unsupported' || code === 'undefined') && survey.compiled.has(file))
      .map((at) => ({ at, what: at.code === 'undefined' ? 'a routine that GCC takes for granted' : 'delay slots' })),
  ];
}

function withNote(result: BuildResult, { at, what }: Need, { lateMain }: Survey): BuildResult {
  const note = diagnostic('note', 'setting', at, `This program needs ${what}, so it runs with platform=mars.`);
  const advice = 'main is not global, so the run starts at the top, as in MARS. To start here, add .globl main.';
  const start =
    lateMain && !/^[jb]$/i.test(lateMain.top[0]!.text)
      ? [diagnostic('warning', 'setting', lateMain.label, advice)]
      : [];
  return { ...result, platform: 'mars', diagnostics: [note, ...start, ...result.diagnostics] };
}

/** A misspelt word is better mended than ignored. */
function withHint(result: BuildResult): BuildResult {
  const first = result.diagnostics.find(isError);
  const hinted = (each: Diagnostic): Diagnostic =>
    each === first && !each.message.endsWith('?')
      ? { ...each, message: `${each.message} With .machine platform=mars the program assembles as it is.` }
      : each;
  return { ...result, diagnostics: result.diagnostics.map(hinted) };
}

function choose(
  survey: Survey,
  lines: readonly string[],
  overrides: Overrides,
  options: Options,
  Mips32?: typeof Mips32Dialect,
): BuildResult {
  const named = overridden(overrides) ?? survey.named;
  const files = [{ name: overrides.fileName ?? '', encoding: overrides.encoding }, ...(overrides.project?.files ?? [])];
  const inWindows1252 = new Set(files.filter(({ encoding }) => encoding).map(({ name }) => name));
  const facts = { compiled: survey.compiled, inWindows1252 };
  const unloaded = {
    diagnostics: [diagnostic('error', 'compiler', fileStart(overrides.fileName), notLoaded("MARS's assembler"))],
  };
  if (named && named !== 'mips86')
    return Mips32
      ? { ...assemble(lines, overrides, { ...options, dialect: new Mips32(named, facts) }), platform: named }
      : unloaded;

  const plain = assemble(lines, overrides, options);
  if (named || survey.usesMips86) return plain;
  if (plain.program && survey.includes.length === 0) return withComparison(plain, plain.program, survey, inWindows1252);
  if (!mayNeedMars(survey)) return plain;
  if (!Mips32) return unloaded;
  const dialect = new Mips32('mars', facts);
  const mars = assemble(lines, overrides, { ...options, dialect });
  const mistakes = mars.diagnostics.filter(isError);
  const need = needsIn(survey, plain, dialect).find(({ at }) => !mistakes.some((mistake) => isSameLine(mistake, at)));
  if (need) return withNote(mars, need, survey);
  return mars.program && !plain.program ? withHint(plain) : plain;
}

/** `Mips32` must be given if `mayWantMips32`. */
export function assembleForPlatform(
  lines: readonly string[],
  overrides: Overrides,
  options: Options,
  Mips32?: typeof Mips32Dialect,
): BuildResult {
  const survey = surveyOf(lines, overrides);
  const result = choose(survey, lines, overrides, options, Mips32);
  const { program } = result;
  // Code in a `.segment` of its own is the disassembly of an ELF file.
  const isDisassembly = program?.image.hosting?.regions?.some(({ executable }) => executable);
  const compiled = isDisassembly ? new Set(program!.code.map(({ file }) => file)) : survey.compiled;
  return program && compiled.size > 0 ? { ...result, program: { ...program, compiledFiles: [...compiled] } } : result;
}
