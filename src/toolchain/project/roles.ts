// Decides from their names and texts which files of a project are built, and which is the main one.
import { hintIn, isC } from '../c/detect';
import { placeOf, type TextPosition } from '../decode-text';
import { splitLines } from '../syntax/lexer';
import { baseNameOf, folderOf, textOf } from './files';
import { FileNames, inclusionsIn } from './includes';
import type { Project, ProjectFile } from './project';

export const isSourceName = (name: string): boolean => /\.(s|asm|mips|c)$/i.test(name);
export const isCFile = (name: string, text: string): boolean => isC(splitLines(text), hintIn(name));

export function plainTextOf(file: ProjectFile): string {
  const decoded = textOf(file);
  return 'text' in decoded ? decoded.text : '';
}

/** The files that one of `roots` includes, directly or not. */
export function includedBy(
  roots: readonly ProjectFile[],
  files: readonly ProjectFile[],
  folders?: readonly string[],
): Set<string> {
  const byName = new Map(files.map((file) => [file.name, file]));
  const names = new FileNames([...byName.keys()], folders);
  const included = new Set<string>();
  const pending = roots.map((file) => ({ file, inC: isCFile(file.name, plainTextOf(file)) }));
  for (const { file, inC } of pending) {
    for (const inclusion of inclusionsIn(plainTextOf(file), inC)) {
      const name = names.find(inclusion, file.name);
      if (name === undefined || included.has(name)) continue;
      included.add(name);
      pending.push({ file: byName.get(name)!, inC });
    }
  }
  return included;
}

const blanked = (text: string): string => text.replace(/[^\r\n]/g, ' ');
const C_COMMENT_OR_STRING = /\/\*[^]*?(\*\/|$)|\/\/.*|"(\\.|[^"\\\n])*"/g;
const C_MARK = /^[ \t]*#[ \t]*(if|endif)|\bmain\s*\([^(){};]*\)\s*\{/gm;

/** A `main` inside an `#if` is mostly a library's own test. */
function cMainIn(text: string): number {
  let depth = 0;
  for (const { 1: directive, index } of text.replace(C_COMMENT_OR_STRING, blanked).matchAll(C_MARK)) {
    if (directive) depth += directive === 'if' ? 1 : -1;
    else if (depth === 0) return index;
  }
  return -1;
}

/** The names after each `.globl` of an assembly text. */
export const globalNamesIn = (text: string): string[] =>
  [...text.matchAll(/^[^#"\r\n]{0,200}?\.globa?l\b([^#;\r\n]*)/gim)].flatMap(
    ([, names]) => names!.match(/[^\s,]+/g) ?? [],
  );

/** Where a file defines `main`, unless that is the private one of a file that others may use. */
export function mainIn(file: ProjectFile): TextPosition | undefined {
  const text = plainTextOf(file);
  const inC = isCFile(file.name, text);
  const index = inC ? cMainIn(text) : text.search(/^[ \t]*(\.text[ \t]+)?main[ \t]*:/m);
  const globals = inC || index < 0 ? [] : globalNamesIn(text);
  return index >= 0 && (globals.length === 0 || globals.includes('main')) ? placeOf(text, index) : undefined;
}

/** The other files that are built along with the main one: every source that is not included or a program of its own. */
export function sourcesOf(source: string, { main, files, includeFolders }: Project): ProjectFile[] {
  const first = { name: main, text: source };
  const sources = files.filter(({ name, built }) => built ?? isSourceName(name));
  if (sources.every(({ built }) => built)) return sources;
  const all = [first, ...files];
  const own = includedBy([first], all, includeFolders);
  const hasMain = all.some((file) => (file === first || own.has(file.name)) && mainIn(file));
  const names = new FileNames(
    all.map(({ name }) => name),
    includeFolders,
  );
  const includesMain = (file: ProjectFile): boolean =>
    [true, false].some((inC) =>
      inclusionsIn(plainTextOf(file), inC).some((each) => names.find(each, file.name) === main),
    );
  const parts = sources.filter((file) => file.built ?? !((hasMain && mainIn(file)) || includesMain(file)));
  const included = includedBy([first, ...parts], all, includeFolders);
  return parts.filter(({ name, built }) => built ?? !included.has(name));
}

/** The sources that no other includes. Of some that include each other in a circle, all are given. */
export function outermostOf(files: readonly ProjectFile[], all = files, folders?: readonly string[]): ProjectFile[] {
  const sources = files.filter(({ name, built }) => built ?? isSourceName(name));
  const included = includedBy(sources, all, folders);
  const outermost = sources.filter(({ name }) => !included.has(name));
  return outermost.length > 0 ? outermost : sources;
}

export interface Candidate extends TextPosition {
  readonly file: ProjectFile;
  /** It defines `main`, at the position. */
  readonly hasMain: boolean;
}

/** The files of a folder that could be its main one, the likeliest first. There are none if it has no source. */
export function mainCandidates(files: readonly ProjectFile[], folders?: readonly string[]): Candidate[] {
  const isNamedMain = ({ name }: ProjectFile): boolean => /^main\.\w+$/i.test(baseNameOf(name));
  const depthOf = ({ name }: ProjectFile): number => name.split('/').length;
  const sources = outermostOf(files, files, folders).sort(
    (a, b) => +isNamedMain(b) - +isNamedMain(a) || depthOf(a) - depthOf(b),
  );
  const tiers = [
    sources.filter(mainIn),
    sources.filter(isNamedMain),
    // Nothing can call into a file that has no global label, so it is meant to be started.
    sources.filter((file) => globalNamesIn(plainTextOf(file)).length === 0),
    sources,
  ];
  const best = tiers.find((tier) => tier.length > 0) ?? [];
  // A program in another folder, such as a test, is no rival to a file that is named main.
  const isRival = ({ name }: ProjectFile): boolean =>
    isNamedMain(best[0]!) ? folderOf(name) === folderOf(best[0]!.name) : depthOf({ name }) === depthOf(best[0]!);
  return best
    .filter((file) => isRival(file) || (isNamedMain(file) && depthOf(file) === depthOf(best[0]!)))
    .map((file) => ({ file, hasMain: best === tiers[0], ...(mainIn(file) ?? { line: 1, column: 1 }) }));
}

const NOT_DATA =
  /\.(jar|class|exe|dll|so|o|obj|a|out|zip|rar|7z|gz|tgz|tar|pdf|docx?|pptx?|xlsx?|odt|rtf|png|jpe?g|gif|svg|mp[34]|mov|mips86)$|~$/i;

/** What a folder holds for its owner's tools, and no project needs. */
export const isHiddenPath = (path: string): boolean =>
  /(^|\/)(\.[^./][^/]*|node_modules|__MACOSX|Thumbs\.db|desktop\.ini)(\/|$)/.test(path);

const MAX_UNNAMED_BYTES = 2 ** 20;

/** A document, picture, archive, compiled or large file in a folder belongs to the project only if one of its `texts` names it. */
export const isBystander = (name: string, texts: readonly string[], bytes = 0): boolean =>
  (bytes > MAX_UNNAMED_BYTES || NOT_DATA.test(name)) && !texts.some((text) => text.includes(baseNameOf(name)));
