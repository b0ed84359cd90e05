import { insertLitmusFences, mainFileOf, type Project, type ProjectFile, textOf } from '../../toolchain';
import type { Fence } from './fix-result';

const LABELS = /^\s*(?:[\w.$\p{L}\p{M}]+\s*:\s*)*/u;
/** After its labels, a line that has only a directive about the next instruction. */
const ANNOTATION = /^\.(volatile|acquire|release|assert|ghost(?!\s+(int|map)\s))\b[^;]*$/i;

const labelsOf = (text: string): string => LABELS.exec(text)![0];

/** The line on which an instruction's annotations begin. A fence must not come between them and the instruction. */
function firstLineOf(lines: readonly string[], instruction: number): number {
  let first = instruction;
  for (let line = instruction - 1; line >= 1 && !labelsOf(lines[first - 1]!).includes(':'); line--) {
    const text = lines[line - 1]!.replace(/(#|\/\/).*/, '');
    if (ANNOTATION.test(text.slice(labelsOf(text).length))) first = line;
    else if (text.trim() !== '') break;
  }
  return first;
}

/** The source with these fences. Each gets a line of its own, indented like the instruction beside it. */
export function insertFences(source: string, fences: readonly Fence[], isLitmus: boolean): string {
  if (isLitmus)
    return insertLitmusFences(
      source,
      fences.map(({ core = 0, line }) => ({ core, line })),
    );

  const lines = source.split(/\r\n|\r|\n/);
  const endings = source.match(/\r\n|\r|\n/g) ?? [];
  const linesWith = (side: Fence['side']): number[] =>
    fences.filter((fence) => fence.side === side).map(({ line }) => line);
  const before = new Set(linesWith('before').map((line) => firstLineOf(lines, line)));
  const after = new Set(linesWith('after'));

  function fenced(text: string, line: number): string {
    if (!before.has(line) && !after.has(line)) return text;
    const labels = labelsOf(text);
    const indentation = labels.replace(/\ufeff/g, '').replace(/[^\t]/g, ' ');
    const statements = [before.has(line) ? 'mfence' : [], text.slice(labels.length), after.has(line) ? 'mfence' : []];
    return labels + statements.flat().join((endings[line - 1] ?? endings[0] ?? '\n') + indentation);
  }
  return lines.map((text, index) => fenced(text, index + 1) + (endings[index] ?? '')).join('');
}

export interface Fenced {
  readonly source: string;
  /** The other files of a project that have changed. */
  readonly files?: readonly ProjectFile[];
}

/** `insert` writes the fences of one file into its text. */
export function fenceFiles(
  source: string,
  project: Project | undefined,
  fences: readonly Fence[],
  insert: (text: string, fences: readonly Fence[]) => string,
): Fenced {
  const fencesIn = (name: string): Fence[] => fences.filter(({ file = '' }) => file === name);
  const files = (project?.files ?? []).flatMap((file) => {
    const own = fencesIn(file.name);
    const decoded = own.length > 0 && textOf(file);
    return decoded && 'text' in decoded ? { ...file, base64: undefined, text: insert(decoded.text, own) } : [];
  });
  return { source: insert(source, fencesIn(mainFileOf(project))), ...(files.length > 0 && { files }) };
}
