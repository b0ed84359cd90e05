// Layers import each other through an index, and to a bundler an index depends on all of its layer. That would put lazy
// code into the first download. So this points each imported name straight at the file that has it.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import type { Plugin } from 'vite';

const NAMES_FROM = /^(import|export) (type )?\{([^}]*)\} from '(\.[^']*)';/gm;

const valuesAmong = (names: string): string[] =>
  names
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name !== '' && !name.startsWith('type '));

/** By exported name, the file that the index takes it from. */
function homesIn(index: string): Map<string, string> {
  const statements = [...readFileSync(index, 'utf8').matchAll(NAMES_FROM)];
  return new Map(statements.flatMap(([, , , names, file]) => valuesAmong(names!).map((name) => [name, file!])));
}

export const directImports = (): Plugin => ({
  name: 'direct-imports',
  enforce: 'pre',
  transform: {
    filter: { id: /\/src\/.*\.tsx?$/ },
    handler(code, id) {
      return code.replace(NAMES_FROM, (statement, verb: string, isType: unknown, names: string, folder: string) => {
        const index = join(dirname(id), folder, 'index.ts');
        if (isType || !existsSync(index)) return statement;
        const homes = homesIn(index);
        const direct = valuesAmong(names).map((name) => {
          const home = homes.get(name.split(' as ')[0]!) ?? this.error(`${index} does not export ${name}.`);
          return `${verb} { ${name} } from '${folder}/${posix.normalize(home)}';`;
        });
        // The lines keep their numbers.
        return direct.join(' ') + statement.replace(/[^\n]/g, '');
      });
    },
  },
});
