// Projects, as the API's callers give and see them.
import type { Scenario } from '../debugger';
import {
  bytesOf,
  hintIn,
  isC,
  normalPath,
  type Program,
  type Project,
  type ProjectFile,
  projectFile,
  projectOf,
  splitLines,
} from '../toolchain';
import { InputError, text, texts } from './input-error';
import type * as Api from './mips86';

function filesIn(files: unknown = {}): ProjectFile[] {
  if (typeof files !== 'object' || files === null || Symbol.iterator in files)
    throw new InputError('files must be an object from names to contents');
  return Object.entries(files).map(([path, contents]: [string, unknown]) => {
    const name = normalPath(path);
    if (typeof contents === 'string') return { name, text: contents };
    if (contents instanceof Uint8Array) return projectFile(name, contents);
    throw new InputError(`The file ${path} must be a string or a Uint8Array, not ${typeof contents}`);
  });
}

export function projectIn(source: string, options: Api.AssembleOptions): Pick<Scenario, 'project' | 'language'> {
  const files = filesIn(options.files);
  const name = options.name === undefined ? undefined : normalPath(text('name', options.name));
  const main = name ?? (isC(splitLines(source)) ? 'main.c' : 'main.s');
  if (files.some((file) => file.name === main))
    throw new InputError(
      `files has ${main}, which is the name of the source itself; leave it out, or give another name`,
    );
  const project = projectOf(main, files, {
    includeFolders: texts('includeFolders', options.includeFolders).map(normalPath),
    defines: texts('defines', options.defines),
    args: texts('args', options.args),
  });
  return { project, language: name === undefined ? undefined : hintIn(name) };
}

export const filesOf = (project: Project | undefined): Api.Program['files'] =>
  Object.fromEntries((project?.files ?? []).map((file) => [file.name, file.text ?? bytesOf(file)]));

export function addressesIn({ labels, mainFile }: Program): Record<string, number> {
  const files = new Map<string, Set<string>>();
  for (const { name, file } of labels) files.set(name, (files.get(name) ?? new Set<string>()).add(file));
  const mainLast = labels.toSorted((a, b) => +(a.file === mainFile) - +(b.file === mainFile));
  return Object.fromEntries(
    mainLast.flatMap(({ name, file, address }) =>
      [name, ...(files.get(name)!.size > 1 ? [`${file}:${name}`] : [])].map((key) => [key, address >>> 0]),
    ),
  );
}
