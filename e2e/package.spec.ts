// The package, installed outside the checkout: from the tarball, or under `npm run test:git-install` from a git URL.
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listingsOf } from '../src/testing/manual';
import { outputOf, startProcess } from '../src/testing/processes';
import { expect, lastStep, position, take, test as base } from './page';

const FROM_GIT = process.env.npm_lifecycle_event === 'test:git-install';
const EXAMPLES = 'node_modules/mips86/dist/page/examples';

/** npm's own variables would lead an npm that `npm test` starts back to the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);
const runIn = (cwd, command, ...words) => outputOf(command, words, { cwd, env, timeout: 600_000 });

function install(folder) {
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const npmInstall = (...words) => runIn(folder, 'npm', 'install', '--no-audit', '--no-fund', ...words);
  if (FROM_GIT) return npmInstall(`git+${pathToFileURL('.')}`);
  // The other tests are using this build, so `prepare` must not replace it.
  const tarball = runIn('.', 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder).trim();
  npmInstall('--offline', `./${tarball}`);
}

const test = base.extend({
  folder: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, provide) => {
      const folder = mkdtempSync(join(tmpdir(), 'mips86-package-'));
      try {
        install(folder);
        await provide(folder);
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
    { timeout: 600_000 },
  ],
  baseURL: async ({ folder }, provide) => {
    const server = startProcess('node_modules/.bin/mips86', ['--port', '0'], {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    await provide(String(await once(server.stdout, 'data')).trim());
    server.kill();
  },
});

test('the installed package runs, explores, links, serves and can be imported', async ({
  folder,
  page,
  baseURL,
  request,
}) => {
  const mips86 = (...words) => runIn(folder, 'node_modules/.bin/mips86', ...words);
  const within = (path) => readdirSync(join(folder, path)).filter((name) => !name.startsWith('.'));

  await test.step('it brings nothing else', () => {
    expect(within('node_modules')).toEqual(['mips86']);
    expect(within('node_modules/mips86')).toEqual(['LICENSE', 'README.md', 'dist', 'docs', 'package.json']);
  });

  await test.step('the command', () => {
    expect(mips86('run', `${EXAMPLES}/store-buffering.s`, '--json')).toContain('"stop":"final"');
    expect(JSON.parse(mips86('explore', `${EXAMPLES}/store-buffering.c`, '--json')).outcomes).toHaveLength(4);
  });

  await test.step('the page, on a link to C', async () => {
    await page.goto(mips86('link', `${EXAMPLES}/store-buffering.c`, '--schedule', 'core0', '--base', baseURL).trim());
    await expect(position(page)).toHaveText('1');
    await take(page, 'Core 1');
    await expect(lastStep(page)).toContainText('Core 1');
  });

  await test.step('the server gives out only the page', async () => {
    for (const path of ['package.json', '..%2fapi%2fmips86.js', '..%2f..%2fpackage.json', 'assets/', '%', '%00'])
      expect((await request.get(baseURL + path)).status(), path).toBe(404);
    expect(await (await request.get(`${baseURL}licences/page.md`)).text()).toContain('monaco-editor');
  });

  await test.step("the manual's grader compiles, with no other types at hand, and prints what its comments say", () => {
    const [{ file, text }] = listingsOf('docs/api.md');
    writeFileSync(join(folder, file), text);
    writeFileSync(join(folder, 'console.d.ts'), 'declare const console: { log(...values: unknown[]): void };');
    const flags = ['--strict', '--module', 'nodenext', '--lib', 'es2022'];
    runIn(folder, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...flags, file, 'console.d.ts');
    const printed = runIn(folder, process.execPath, file.replace(/ts$/, 'js')).replace(/\p{Cc}\[\d+m/gu, '');
    expect(printed.trim().split('\n')).toEqual(text.match(/(?<=; \/\/ ).*/g));
  });

  await test.step('it exports what it declares', () => {
    const declared = readFileSync(join(folder, 'node_modules/mips86/dist/api/mips86.d.ts'), 'utf8');
    const exported = runIn(
      folder,
      process.execPath,
      '-e',
      "import('mips86').then((api) => console.log(Object.keys(api).join()))",
    );
    expect(exported.trim().split(',')).toEqual(declared.match(/(?<=^export (function|class) )\w+/gm).sort());
  });
});
