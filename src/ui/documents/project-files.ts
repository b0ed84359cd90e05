// Adding, renaming and deleting the open program's files, and choosing the main one.
import { freshScenario, type Stops } from '../../debugger';
import { hintIn, normalPath, type Project, type ProjectFile, sizeOf } from '../../toolchain';
import { byName, excessOf } from '../files/picked';
import { fileNameOf } from '../store/file-name';
import { fileIn, MAIN } from '../store/files';
import { byPlace } from '../store/saved-stops';
import { changeStops, followers, useStops } from '../store/stops';
import { notify, usePage } from '../store/store';
import { open } from './documents';
import { editDocument } from './edit';
import { withOwnParts } from './file-roles';
import { withPlatform } from './new-platform';

/** From what the page called a file to what it calls it now. */
export type Renaming = (key: string) => string;

/** Told just before files change their names. */
export const renamingListeners = new Set<(renaming: Renaming) => void>();

/** A program of one file is a project too, once the user asks for more. */
export function currentProject(): Project {
  const state = usePage.getState();
  return state.document.project ?? { main: fileNameOf(state), files: [] };
}

export const namesIn = ({ main, files }: Project): string[] => [main, ...files.map(({ name }) => name)];

/** A project with nothing but its main file is a plain program, whose link any release opens. */
function unlessPlain(project: Project): Project | undefined {
  const { files, args, defines, includeFolders } = project;
  return [files, args, defines, includeFolders].some((list) => list?.length) ? project : undefined;
}

export function changeProject(changes: Partial<Project>, shownFile?: string): void {
  const project = { ...currentProject(), ...changes };
  editDocument({ project: unlessPlain(project), fileName: project.main }, shownFile);
}

/** Why a file cannot have this name. `former` is the one that it has now. */
export function nameProblem(typed: string, former?: string): string | undefined {
  const name = normalPath(typed.trim());
  if (name === '' || /[\\/]\s*$/.test(typed)) return 'Type a name, such as util.s.';
  if (/^(\/|\.\.(\/|$))/.test(name))
    return 'A name cannot lead out of the project: leave out the / or the .. at its start.';
  if (/[<>:"|?*\p{Cc}]/u.test(name)) return 'A name cannot hold any of < > : " | ? *';
  // Windows and macOS would take two such names for one when the project is saved.
  const lower = name.toLowerCase();
  const taken = namesIn(currentProject()).find((other) => other !== former && other.toLowerCase() === lower);
  return taken && `There is a file ${taken} already.`;
}

/** A file of the same name is replaced, if the user agrees. Returns whether they were added. */
export function addFiles(added: readonly ProjectFile[], shownFile?: string): boolean {
  const { document } = usePage.getState();
  const project = currentProject();
  const isReplaced = ({ name, text, base64 }: ProjectFile): boolean =>
    added.some((file) => file.name === name && (file.text !== text || file.base64 !== base64));
  const replaced = [{ name: project.main, text: document.source }, ...project.files].filter(isReplaced);
  const names = replaced.map(({ name }) => name).join(', ');
  if (replaced.length > 0 && !confirm(`The project has ${names} already. Replace what is there?`)) return false;
  const merged = new Map(project.files.map((file) => [file.name, file]));
  for (const file of added) merged.set(file.name, { ...file, built: merged.get(file.name)?.built ?? file.built });
  const source = merged.get(project.main)?.text ?? document.source;
  merged.delete(project.main);
  const changed = { ...project, files: [...merged.values()] };
  const problem = excessOf([source.length, ...changed.files.map(sizeOf)]);
  if (problem) notify({ tone: 'error', text: problem });
  else editDocument({ source, project: unlessPlain(changed), fileName: project.main }, shownFile);
  return problem === undefined;
}

/** Tells the listeners, and gives the stops as they are afterwards. */
function announce(renaming: Renaming): Stops {
  renamingListeners.forEach((listener) => listener(renaming));
  followers.clear();
  const { stops } = useStops.getState();
  const moved = stops.breakpoints.map((stop) => ({ ...stop, file: renaming(stop.file ?? MAIN) || undefined }));
  return { ...stops, breakpoints: moved.sort(byPlace) };
}

/** The run is of no use to another program, or to the same text in another language. */
async function startAfresh({ text = '', encoding }: ProjectFile, project: Project, renaming: Renaming): Promise<void> {
  const { document, layout } = usePage.getState();
  const { machine, checks } = document;
  const scenario = await withPlatform({ ...freshScenario(text), project, encoding, machine, checks, layout });
  if (usePage.getState().document !== document) return;
  const stops = announce(renaming);
  open({ ...scenario, project: unlessPlain(project), stops }, { fileName: project.main, isSameWork: true });
}

export function renameFile(key: string, name: string): void {
  const project = currentProject();
  if (key !== MAIN) {
    const stops = announce((each) => (each === key ? name : each));
    changeProject({ files: project.files.map((file) => (file.name === key ? { ...file, name } : file)) }, name);
    return changeStops(stops);
  }
  changeProject({ main: name });
  const changesLanguage = (hintIn(name) === 'c') !== (hintIn(project.main) === 'c');
  if (changesLanguage) void startAfresh(fileIn(usePage.getState().document, MAIN)!, currentProject(), (each) => each);
}

export function deleteFile(key: string): void {
  const { document } = usePage.getState();
  const file = fileIn(document, key)!;
  const isEmpty = !file.base64 && !file.text?.trim();
  if (!isEmpty && !confirm(`Delete ${key} from the project?`)) return;
  const own = useStops.getState().stops.breakpoints.filter((stop) => stop.file === key);
  changeProject({ files: currentProject().files.filter(({ name }) => name !== key) });
  const perform = (): void => {
    notify(undefined);
    if (usePage.getState().document.workId !== document.workId || !addFiles([file], key)) return;
    changeStops({ breakpoints: [...useStops.getState().stops.breakpoints, ...own].sort(byPlace) });
  };
  if (!isEmpty) notify({ tone: 'info', text: `${key} has been deleted.`, action: { label: 'Bring it back', perform } });
}

export function setBuilt(key: string, built: boolean): void {
  changeProject({ files: currentProject().files.map((file) => (file.name === key ? { ...file, built } : file)) });
}

/** The former main file stays in the project. */
export function makeMain(key: string): void {
  const { document } = usePage.getState();
  const { main, files, ...options } = currentProject();
  const file = fileIn(document, key)!;
  const others = [{ ...fileIn(document, MAIN), name: main }, ...files.filter((other) => other !== file)].sort(byName);
  const project = withOwnParts(file.text!, { ...options, main: key, files: others });
  void startAfresh(file, project, (each) => (each === key ? MAIN : each === MAIN ? main : each));
}
