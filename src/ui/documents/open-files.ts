// Opens what the user has picked or dropped, or adds it to the open program.
import { freshScenario } from '../../debugger';
import {
  baseNameOf,
  folded,
  isHiddenPath,
  mainCandidates,
  plural,
  type ProjectFile,
  sizeOf,
  textOf,
} from '../../toolchain';
import {
  isZip,
  pick,
  type Picked,
  pickedEntries,
  pickedFile,
  readAll,
  readFolder,
  Refusal,
  unzipped,
} from '../files/picked';
import { contentsOf } from '../files/read';
import { fileKey } from '../store/files';
import { inTurn } from '../store/frames';
import { isAtLesson, type Notice, notify, usePage } from '../store/store';
import { newOpening, open } from './documents';
import { programsAmong, withOwnParts } from './file-roles';
import { askFor } from './file-task';
import { withPlatform } from './new-platform';
import { addFiles, currentProject, namesIn } from './project-files';

const MOST_NAMED = 3;
const PATIENCE_MS = 400;
const READING: Notice = { tone: 'info', text: 'Reading the files…' };

/** A large folder takes seconds, so the page says that it is at work. */
async function reporting(work: () => Promise<void>): Promise<void> {
  const timer = setTimeout(() => notify(READING), PATIENCE_MS);
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notify({ tone: 'error', text: error.message });
  } finally {
    clearTimeout(timer);
    if (usePage.getState().notice === READING) notify(undefined);
  }
}

async function openOne(file: Picked, isLatest: () => boolean): Promise<void> {
  const { scenario, isSource, savedAs = file.name } = await contentsOf(file);
  const opened = isSource ? await withPlatform(scenario) : scenario;
  if (isLatest()) open(opened, { fileName: isSource ? savedAs : undefined });
}

function remarkOn(main: string, programs: number, leftOut: readonly string[]): string {
  const more = leftOut.length > MOST_NAMED ? ` and ${plural(leftOut.length - MOST_NAMED, 'other file')}` : '';
  return [
    programs > 1 && `There are ${programs} programs here. Run starts ${main}, until you choose another.`,
    leftOut.length > 0 && `Left out, since no source names them: ${leftOut.slice(0, MOST_NAMED).join(', ')}${more}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Of equals, the longest is more likely the work, and the others its samples and tests. */
function likeliestMain(files: readonly ProjectFile[]): ProjectFile | undefined {
  const candidates = mainCandidates(files).map(({ file }) => file);
  const named = candidates.find(({ name }) => /^main\./i.test(baseNameOf(name)));
  return named ?? candidates.sort((a, b) => sizeOf(b) - sizeOf(a))[0];
}

async function openFolder(picked: readonly Picked[], isLatest: () => boolean): Promise<void> {
  const { files, leftOut } = await readFolder(picked);
  const main = likeliestMain(files);
  const visible = picked.filter(({ name }) => !isHiddenPath(name));
  if (main === undefined && visible.length === 1) return openOne(visible[0]!, isLatest);
  if (main === undefined)
    throw new Refusal('There is no source file among these. Its name would end in .s, .asm, .mips or .c.');
  const decoded = textOf(main);
  if ('error' in decoded) throw new Refusal(`${main.name}: ${decoded.error}`);
  const source = decoded.text;
  const others = files.filter((file) => file !== main);
  const project = others.length > 0 ? withOwnParts(source, { main: main.name, files: others }) : undefined;
  const scenario = await withPlatform({ ...freshScenario(source), project, encoding: decoded.encoding });
  if (!isLatest()) return;
  open(scenario, { fileName: main.name });
  const programs = programsAmong(files).length;
  // Opening dismisses a plain notice.
  inTurn(() => {
    const { notice } = usePage.getState();
    const text = [remarkOn(main.name, programs, leftOut), notice?.text].join(' ').trim();
    const action = programs > 1 ? { label: 'Choose a program', perform: () => askFor('list') } : undefined;
    if (text !== '') notify({ tone: 'info', action, ...notice, text, isFleeting: true });
  });
}

/** A file for an include that was not found gets the path that the include gives. */
function named(file: ProjectFile): ProjectFile {
  const missing = usePage.getState().diagnostics.flatMap(({ missing }) => missing ?? []);
  return { ...file, name: missing.find((path) => folded(baseNameOf(path)) === folded(file.name)) ?? file.name };
}

async function add(given: readonly Picked[], path?: string): Promise<void> {
  const { workId } = usePage.getState().document;
  const picked = given.length === 1 && isZip(given[0]!) ? await unzipped(given[0]!) : given;
  const isFolder = picked.some(({ name }) => name.includes('/'));
  const files = isFolder ? (await readFolder(picked, true)).files : await readAll(picked);
  if (usePage.getState().document.workId !== workId || files.length === 0) return;
  const added = path !== undefined && files.length === 1 ? [{ ...files[0]!, name: path }] : files.map(named);
  const isAwaited = usePage.getState().diagnostics.some(({ missing }) => missing !== undefined);
  addFiles(added, isAwaited || added.length > 1 ? undefined : fileKey(added[0]!.name));
}

/** Whether the open program lacks this file, and names it in an include or a string. */
function isWanted({ name }: Picked): boolean {
  const state = usePage.getState();
  const project = currentProject();
  if (isAtLesson(state) || namesIn(project).some((each) => baseNameOf(each) === name)) return false;
  const texts = [state.document.source, ...project.files.map(({ text = '' }) => text)];
  const isNamedIn = (text: string): boolean => text.includes(`"${name}"`) || text.includes(`/${name}"`);
  return (
    texts.some(isNamedIn) || state.diagnostics.some(({ missing = '' }) => folded(baseNameOf(missing)) === folded(name))
  );
}

async function openPicked(picked: readonly Picked[], isLatest: () => boolean): Promise<void> {
  const [first] = picked;
  if (picked.length !== 1 || first!.name.includes('/')) return openFolder(picked, isLatest);
  return isZip(first!) ? openFolder(await unzipped(first!), isLatest) : openOne(first!, isLatest);
}

const pickedFiles = (files: readonly File[]): Picked[] => files.map((file) => pickedFile(file));

export const openFiles = (files: readonly File[]): Promise<void> =>
  reporting(() => openPicked(pickedFiles(files), newOpening()));

export interface Drop {
  readonly files: readonly File[];
  /** Only these lead into folders. */
  readonly entries: readonly FileSystemEntry[];
  readonly isOnTabs: boolean;
}

export function takeDrop({ files, entries, isOnTabs }: Drop): Promise<void> {
  const isLatest = newOpening();
  return reporting(async () => {
    const hasFolder = entries.some(({ isDirectory }) => isDirectory);
    const picked = hasFolder ? await pickedEntries(entries) : pickedFiles(files);
    return isOnTabs || (!hasFolder && picked.every(isWanted)) ? add(picked) : openPicked(picked, isLatest);
  });
}

export const pickFolder = (): void => pick('folder', (files) => void openFiles(files));

/** A single file gets the name `path`, if that is given. */
export const pickToAdd = (path?: string): void =>
  pick('files', (files) => void reporting(() => add(pickedFiles(files), path)));
