// A source that is run alone often needs a file beside it, as it would get one from MARS's "assemble all files".
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { decodeText, type Diagnostic, isSourceName, MAX_PROJECT_FILES } from '../toolchain';
import { readBytes } from './files';
import type { Opened } from './open';

const UNDEFINED = /^'(\w+)' is (not defined|declared but never defined)/;
const MAX_BYTES = 1024 * 1024;

function defines(path: string, name: string): boolean {
  const stats = statSync(path);
  const decoded = stats.isFile() && stats.size <= MAX_BYTES && decodeText(readBytes(path));
  const definition = /\.c$/i.test(path)
    ? `^(?!static|extern)\\w.*\\b${name}\\s*(\\([^;]*$|[=;[])`
    : `^[ \\t]*\\.globa?l\\b.*\\b${name}\\b`;
  return decoded && 'text' in decoded && new RegExp(definition, 'm').test(decoded.text);
}

/** Advice, if a source that was left out defines the first name that is undefined. */
export function adviceOnNeighbours({ folder, inputs }: Opened, diagnostics: readonly Diagnostic[]): string[] {
  const name = diagnostics.map(({ message }) => UNDEFINED.exec(message)?.[1]).find(Boolean);
  if (name === undefined || folder === '') return [];
  try {
    const used = new Set(inputs.map((path) => resolve(path)));
    const paths = readdirSync(folder)
      .filter(isSourceName)
      .slice(0, MAX_PROJECT_FILES)
      .map((each) => join(folder, each));
    const found = paths.find((path) => !used.has(resolve(path)) && defines(path, name));
    return found ? [`mips86: note: ${found} defines '${name}'. Name that file too, or the folder.`] : [];
  } catch {
    return [];
  }
}
