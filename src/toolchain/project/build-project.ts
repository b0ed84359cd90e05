// Builds a program that has more than the text of one file.
import { hintIn, isC } from '../c/detect';
import { type Diagnostic, diagnostic, type DiagnosticCode, fileStart } from '../diagnostics';
import { foreignSource } from '../foreign-source';
import { MAX_PROJECT_BYTES, MAX_PROJECT_FILES } from '../limits';
import { isLitmus } from '../litmus/detect';
import type { BuildResult, Overrides } from '../program';
import { splitLines } from '../syntax/lexer';
import { quote } from '../wording';
import { bytesOf, normalPath, sizeOf } from './files';
import { DEFINITION } from './link-assembly';
import { argvOf, mainFileOf, type Project } from './project';
import { ProjectSources } from './sources';

const isBase64 = (text: string): boolean => text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text);

/** A link, a scenario file or the API's caller may have put anything in it. */
function problemWith(source: string, { main, files, defines = [] }: Project): [DiagnosticCode, string] | undefined {
  const all = [{ name: main, text: source }, ...files];
  if (all.length > MAX_PROJECT_FILES)
    return ['limit', `This project has ${all.length} files; the limit is ${MAX_PROJECT_FILES}.`];
  if (all.reduce((sum, file) => sum + sizeOf(file), 0) > MAX_PROJECT_BYTES)
    return ['limit', `This project's files have more than ${MAX_PROJECT_BYTES / 2 ** 20} MiB, which is the limit.`];
  const names = new Set<string>();
  for (const { name } of all) {
    if (name === '' || name !== normalPath(name) || /\p{Cc}/u.test(name))
      return ['syntax', `${quote(name)} is no name for a file. Write a path such as lib/util.s.`];
    if (names.has(name)) return ['duplicate', `This project has two files named ${quote(name)}.`];
    names.add(name);
  }
  const damaged = files.find(({ base64 }) => base64 !== undefined && !isBase64(base64));
  if (damaged) return ['literal', `The bytes of ${quote(damaged.name)} are damaged: they are not base64.`];
  const macro = defines.find((define) => !/^[A-Za-z_]\w*(\([\w, .]*\))?(=.*)?$/.test(define));
  return macro === undefined ? macro : ['syntax', `A macro is given as NAME or NAME=VALUE, not as ${quote(macro)}.`];
}

/** The overrides as the front ends need them. */
export function withSources(source: string, overrides: Overrides): Overrides {
  const { project, language } = overrides;
  if (!project) return overrides;
  const sources = new ProjectSources(source, project, isC(splitLines(source), language ?? hintIn(mainFileOf(project))));
  return { ...overrides, fileName: mainFileOf(project), sources };
}

/** A source for another machine gets one message, and a mistake in a `-D` a place that exists. */
function explained(diagnostics: readonly Diagnostic[], { fileName, sources }: Overrides): Diagnostic[] {
  const hasErrors = (name: string): boolean =>
    diagnostics.some(({ file, severity, code }) => file === name && severity === 'error' && code !== 'foreign');
  const foreign = sources!.built.flatMap(
    ({ name, isC }) => (!isC && hasErrors(name) && foreignSource(sources!.linesOf(name), name)) || [],
  );
  if (foreign.length > 0) return foreign;
  return diagnostics.map((each) =>
    each.file.startsWith(DEFINITION)
      ? { ...each, ...fileStart(fileName), message: `In ${each.file}: ${each.message}` }
      : each,
  );
}

export function buildProject(
  source: string,
  project: Project,
  overrides: Overrides,
  buildText: (overrides: Overrides) => BuildResult,
): BuildResult {
  const mainFile = mainFileOf(project);
  const refuse = (code: DiagnosticCode, message: string): BuildResult => ({
    diagnostics: [diagnostic('error', code, fileStart(mainFile), message)],
  });
  const problem = problemWith(source, project);
  if (problem) return refuse(...problem);
  const given = withSources(source, overrides);
  const other = given.sources!.built[1];
  const standsAlone = isLitmus(splitLines(source));
  if (standsAlone && other)
    return refuse('misplaced', `A litmus test stands alone, so ${quote(other.name)} cannot be built with it.`);

  const built = buildText(standsAlone ? { ...given, sources: undefined } : given);
  const result = { ...built, diagnostics: explained(built.diagnostics, given) };
  const { program } = result;
  if (!program) return result;
  const image = { ...program.image, argv: argvOf(project) };
  if (!mainFile) return { ...result, program: { ...program, image } };
  const files = [{ name: mainFile, text: source }, ...project.files].map((file) => ({
    name: file.name,
    bytes: bytesOf(file),
  }));
  return { ...result, program: { ...program, mainFile, image: { ...image, files } } };
}
