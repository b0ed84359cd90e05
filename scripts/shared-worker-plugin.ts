// Vite bundles each Worker apart, so the page and the machine's Worker would each download the machine. This makes that
// Worker a second entry of the page's bundle. Both import the chunk `machine`, and the Worker's other code is in `debugger`.
import { minifySync, type Plugin, type Rolldown } from 'vite';

const WORKER_URL = /new URL\('([./]+\/workers\/machine\.worker\.ts)', import\.meta\.url\)/;
const PAGE_ENTRY = /\/index-[\w-]+\.js$/;
const SOON_NEEDED = /\/(Editor|LessonPanel)-/;

function reachable(start: string, next: (name: string) => readonly string[]): Set<string> {
  const names = new Set([start]);
  for (const name of names) for (const other of next(name)) names.add(other);
  return names;
}

const chunksOf = (bundle: Rolldown.OutputBundle): Rolldown.OutputChunk[] =>
  Object.values(bundle).filter((file) => file.type === 'chunk');

export function sharedWorker(): Plugin {
  let workerId = '';
  let pageModules = new Set<string>();
  let workerModules = new Set<string>();
  /** With those that it loads later. */
  let allWorkerModules = new Set<string>();
  let workerChunks = new Set<string>();

  function chunkOf(id: string): string | null {
    // The entry starts to listen for messages, and the page imports some of the rest.
    if (id === workerId) return null;
    if (pageModules.has(id) && allWorkerModules.has(id)) return 'machine';
    return workerModules.has(id) ? 'debugger' : null;
  }

  return {
    name: 'shared-worker',
    apply: 'build',
    enforce: 'pre',
    config: () => ({
      build: {
        modulePreload: {
          polyfill: false,
          // Preloading needs a document, which the Worker lacks. In the first download the files' names cost too much.
          resolveDependencies: (file, files, { hostId }) =>
            workerChunks.has(hostId) || (PAGE_ENTRY.test(hostId) && !SOON_NEEDED.test(file)) ? [] : files,
        },
        rolldownOptions: {
          output: {
            topLevelVar: false,
            minify: false,
            codeSplitting: {
              includeDependenciesRecursively: false,
              groups: [{ name: chunkOf }, { name: 'page', tags: ['$initial'], test: (id) => !workerModules.has(id) }],
            },
          },
        },
      },
    }),
    transform: {
      filter: { code: WORKER_URL },
      async handler(code, id) {
        workerId = (await this.resolve(WORKER_URL.exec(code)![1]!, id))!.id;
        const file = this.emitFile({ type: 'chunk', id: workerId });
        return code.replace(WORKER_URL, `import.meta.ROLLUP_FILE_URL_${file}`);
      },
    },
    buildEnd(error) {
      if (error) return;
      const importsOf = (id: string): readonly string[] => this.getModuleInfo(id)?.importedIds ?? [];
      pageModules = reachable(
        [...this.getModuleIds()].find((id) => id.endsWith('/index.html'))!,
        importsOf,
      );
      workerModules = reachable(workerId, importsOf);
      allWorkerModules = reachable(workerId, (id) => [
        ...importsOf(id),
        ...this.getModuleInfo(id)!.dynamicallyImportedIds,
      ]);
    },
    renderChunk: {
      order: 'post',
      // V8 folds top-level constants only if they stay `const`, which doubles the machine's speed.
      handler: (code, { fileName, name }) =>
        minifySync(fileName, code, { module: true, compress: name !== 'machine' && name !== 'debugger' }).code,
    },
    generateBundle(_, bundle) {
      const chunks = new Map(chunksOf(bundle).map((chunk) => [chunk.fileName, chunk]));
      const entry = chunksOf(bundle).find(({ facadeModuleId }) => facadeModuleId === workerId)!;
      workerChunks = reachable(entry.fileName, (name) => [
        ...chunks.get(name)!.imports,
        ...chunks.get(name)!.dynamicImports,
      ]);
      for (const name of workerChunks) {
        const stray = chunks.get(name)!.moduleIds.find((id) => id.includes('/src/ui/'));
        if (stray) this.error(`The machine's Worker would load ${name}, which holds ${stray} and so needs a document.`);
      }
    },
    // The Worker's code is then downloaded beside the page's, not after it.
    transformIndexHtml(_, { bundle }) {
      const { fileName } = chunksOf(bundle!).find(({ name }) => name === 'debugger')!;
      return [
        { tag: 'link', attrs: { rel: 'modulepreload', crossorigin: true, href: `./${fileName}` }, injectTo: 'head' },
      ];
    },
  };
}
