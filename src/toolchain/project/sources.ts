import type { Unit } from '../assembler/unit';
import { FatalError, fileStart, missingFile, type Span } from '../diagnostics';
import { didYouMean } from '../suggest';
import { splitLines } from '../syntax/lexer';
import { quote } from '../wording';
import { baseNameOf, normalPath, textOf } from './files';
import { candidatesFor, FileNames, folded } from './includes';
import { linkAssembly } from './link-assembly';
import { type Inclusion, mainFileOf, type Project, type ProjectFile, type Sources } from './project';
import { isCFile, plainTextOf, sourcesOf } from './roles';

export class ProjectSources implements Sources {
  readonly built: Sources['built'];
  readonly macros: Sources['macros'];
  private readonly main: string;
  private readonly files: ReadonlyMap<string, ProjectFile>;
  private readonly names: FileNames;
  private readonly lines = new Map<string, readonly string[]>();

  constructor(
    source: string,
    readonly project: Project,
    isMainC: boolean,
  ) {
    this.main = mainFileOf(project);
    this.files = new Map([{ name: this.main, text: source }, ...project.files].map((file) => [file.name, file]));
    this.names = new FileNames([project.main, ...project.files.map(({ name }) => name)], project.includeFolders);
    this.built = [
      { name: this.main, isC: isMainC },
      ...sourcesOf(source, project).map((file) => ({ name: file.name, isC: isCFile(file.name, plainTextOf(file)) })),
    ];
    this.macros = (project.defines ?? []).map((define) => {
      const equals = define.indexOf('=');
      return equals < 0 ? [define, '1'] : [define.slice(0, equals), define.slice(equals + 1)];
    });
  }

  linesOf(name: string, at: Span = fileStart(name)): readonly string[] {
    const known = this.lines.get(name);
    if (known) return known;
    const decoded = textOf(this.files.get(name) ?? { name });
    if ('error' in decoded) throw new FatalError('foreign', at, `${quote(name)} cannot be read. ${decoded.error}`);
    this.lines.set(name, splitLines(decoded.text));
    return this.linesOf(name);
  }

  find(inclusion: Inclusion, from: string): string | undefined {
    const name = this.names.find(inclusion, from || this.project.main);
    return name === this.project.main ? this.main : name;
  }

  hasNamesake(path: string): boolean {
    return this.namesakeOf(path) !== undefined;
  }

  private namesakeOf(path: string): string | undefined {
    const base = folded(baseNameOf(normalPath(path)));
    return this.project.files.find(({ name }) => folded(baseNameOf(name)) === base)?.name;
  }

  readInto(unit: Unit, generated: readonly string[]): void {
    linkAssembly(unit, this, generated);
  }

  /** What it would have defined is missing too, so every later message would mislead. */
  notFound({ path, isAngled }: Inclusion, at: Span): FatalError {
    const { files, includeFolders = [] } = this.project;
    const names = files.map(({ name }) => name);
    const base = baseNameOf(normalPath(path));
    const elsewhere = this.namesakeOf(path);
    const places = [
      ...(isAngled ? [] : ['beside this one']),
      ...includeFolders.map((each) => `in ${quote(each || '.')}`),
    ];
    const advice = elsewhere
      ? ` There is ${quote(elsewhere)}: write the path to it in quotes, or make its folder an include folder (-I).`
      : didYouMean(base, names.map(baseNameOf));
    const where = places.length > 0 ? ` ${places.join(' or ')}` : '';
    return missingFile(
      at,
      candidatesFor({ path }, at.file).at(-1)!,
      `There is no file ${quote(path)}${where}.${advice}`,
    );
  }
}
