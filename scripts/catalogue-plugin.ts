import { createHash } from 'node:crypto';
import { type Dirent, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Plugin, runnerImport } from 'vite';

const [CATALOGUE, COURSE] = ['\0virtual:catalogue', '\0virtual:course'];
const FOLDER = 'public/examples';

/** Not what an editor or a file manager leaves beside them, such as `.DS_Store` or `lock.s~`. */
const isExample = (entry: Dirent): boolean => !entry.isDirectory() && !/^[.#]|~$/.test(entry.name);

export const readExamples = (folder = FOLDER): (readonly [file: string, source: string])[] =>
  readdirSync(folder, { withFileTypes: true })
    .filter(isExample)
    .map(({ name }) => [name, readFileSync(join(folder, name), 'utf8')]);

/** Named by its contents, like every other asset, so that no cache can give a page another release's lesson. */
const assetFolder = (): string =>
  `assets/examples-${createHash('sha256').update(JSON.stringify(readExamples())).digest('hex').slice(0, 8)}`;

/** Lists the files in public/examples, so that adding one takes no other edit. */
export const catalogue: Plugin = {
  name: 'catalogue',
  config: (_, { command }) => ({
    define: { 'import.meta.env.EXAMPLES_FOLDER': JSON.stringify(command === 'build' ? assetFolder() : 'examples') },
  }),
  generateBundle() {
    const folder = assetFolder();
    for (const [file, source] of readExamples())
      this.emitFile({ type: 'asset', fileName: `${folder}/${file}`, source });
  },
  resolveId: (id) => [CATALOGUE, COURSE].find((name) => name === `\0${id}`),
  async load(id) {
    if (id !== CATALOGUE && id !== COURSE) return undefined;
    // Node cannot import the page's modules, whose imports have no extensions.
    const { module } = await runnerImport<typeof import('../src/lessons/format/catalogue')>(
      resolve('src/lessons/format/catalogue.ts'),
    );
    const entries = module.catalogueOf(readExamples());
    return `export default ${JSON.stringify(id === COURSE ? module.courseOf(entries) : entries)};`;
  },
};
