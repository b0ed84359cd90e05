// The service worker, on a static host under a sub-path that goes away and gets new releases.
import AxeBuilder from '@axe-core/playwright';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { DIST } from '../src/testing/processes';
import { button, editorText, expect, pickExample, position, take, test as base } from './page';

const PAGE = `${DIST}/page`;
const SUB_PATH = '/~course/mips86/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

const built = () =>
  new Map(
    readdirSync(PAGE, { recursive: true })
      .filter((name) => extname(name) !== '')
      .map((name) => [name, readFileSync(join(PAGE, name))]),
  );

/** Stands in for a second build: a marked page, another title in every lesson, and another name for every asset. */
function nextRelease(files) {
  const hash = (bytes) => createHash('sha256').update(bytes).digest('base64');
  const moved = (text) => text.replaceAll('assets/', 'assets/next/');
  const edits = {
    '.html': (text) => moved(text).replace('<title>', '<meta name="next"><title>'),
    '.js': (text) => text.replaceAll('assets/examples-', moved),
    '.s': (text) => text.replace(/^# /, '# New: '),
  };
  const next = new Map();
  let worker = files
    .get('service-worker.js')
    .toString()
    .replace(/url:.assets\//g, moved);
  for (const [name, bytes] of files) {
    const contents = edits[extname(name)]?.(bytes.toString()) ?? bytes;
    next.set(moved(name), contents);
    worker = worker.replaceAll(hash(bytes), hash(contents));
  }
  return next.set('service-worker.js', worker);
}

const test = base.extend({
  serviceWorkers: 'allow',
  actionTimeout: 30_000,
  // eslint-disable-next-line no-empty-pattern
  host: async ({}, provide) => {
    const host = { files: built(), isDown: false, asked: [] };
    const server = createServer((request, response) => {
      if (host.isDown) return request.socket.destroy();
      const name = request.url.slice(SUB_PATH.length).replace(/\?.*/, '') || 'index.html';
      host.asked.push(name);
      const contents = request.url.startsWith(SUB_PATH) && host.files.get(name);
      // The page is cached as on GitHub Pages. Nothing else is, so only the worker can supply it offline.
      const caching = name === 'index.html' ? 'max-age=600' : 'no-store';
      response.writeHead(contents ? 200 : 404, {
        'content-type': TYPES[extname(name)] ?? 'text/plain',
        'cache-control': caching,
      });
      response.end(contents || '');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await provide(Object.assign(host, { address: `http://127.0.0.1:${server.address().port}${SUB_PATH}` }));
    server.closeAllConnections();
    server.close();
  },
  baseURL: ({ host }, provide) => provide(host.address),
});

const isNext = (page) => page.evaluate(() => document.querySelector('meta[name=next]') !== null);
const workers = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.getRegistration();
    return ['installing', 'waiting', 'active']
      .filter((role) => registration?.[role])
      .map((role) => registration[role].state);
  });
const expectWorkers = (page, states) => expect.poll(() => workers(page), { timeout: 60_000 }).toEqual(states);

async function useHelp(page) {
  await button(page, 'Help').click();
  const manual = page.getByRole('dialog', { name: 'Manual' });
  const heading = (name) => manual.getByRole('heading', { name, exact: true });
  await manual.getByRole('link', { name: 'branch', exact: true }).click();
  await expect(heading('Branches')).toBeFocused();
  await expect(heading('Branches')).toBeInViewport();
  await button(manual, 'Previous place').click();
  await expect(heading('The page')).toBeVisible();
  await manual.getByRole('searchbox').fill('departures thesis');
  await page.keyboard.press('Enter');
  await expect(heading('Departures from the thesis')).toBeInViewport();
  expect((await new AxeBuilder({ page }).include('.manual').analyze()).violations).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(button(page, 'Help')).toBeFocused();
}

test('after one visit all of the page works offline, and a new release replaces it whole', async ({
  page,
  host,
  context,
}) => {
  test.slow();
  await page.goto('./');
  await expectWorkers(page, ['activated']);
  expect([...host.files.keys()].filter((name) => name.startsWith('assets/') && !host.asked.includes(name))).toEqual([]);

  await test.step('offline', async () => {
    host.isDown = true;
    await useHelp(page);
    await page.reload();
    await pickExample(page, 'Store buffering in C');
    await expect(editorText(page)).toContainText('#pragma');
    await expect(page.getByText('TSO only').first()).toBeVisible();
    await take(page, 'Core 0');
  });

  const newer = await context.newPage();
  await test.step('a new tab gets the new release at once, and the old tab keeps its own', async () => {
    Object.assign(host, { isDown: false, files: nextRelease(host.files) });
    await newer.goto(host.address);
    expect(await isNext(newer)).toBe(true);
    await expectWorkers(newer, ['installed', 'activated']);
    host.isDown = true;
    await pickExample(page, 'Lost update');
    await newer.getByRole('button', { name: /^Examples and programs/ }).click();
    await newer.getByRole('menuitem', { name: 'Lessons and examples…' }).click();
    await button(newer.getByRole('dialog'), 'Lost update').click();
    await expect(newer.getByRole('heading', { name: 'New: Lost update' })).toBeVisible();
  });

  await test.step('once the old tab has gone, only the new release is kept', async () => {
    await page.goto('about:blank');
    host.isDown = false;
    await newer.reload();
    await expectWorkers(newer, ['activated']);
    host.isDown = true;
    await newer.reload();
    await expect(position(newer)).toBeVisible();
    expect(await isNext(newer)).toBe(true);
    const kept = await newer.evaluate(async () => {
      const requests = await (await caches.open((await caches.keys())[0])).keys();
      return requests.map(({ url }) => url);
    });
    expect(kept.filter((url) => !url.includes('assets/next/'))).toHaveLength(['index.html', 'icon.svg'].length);
  });
});

test('a release that is half uploaded is not kept', async ({ page, host }) => {
  host.files.set('index.html', '<!doctype html><link rel="icon" href="data:,"><title>Another release</title>');
  await page.goto('./');
  const state = await page.evaluate(async () => {
    const { installing } = await navigator.serviceWorker.register('service-worker.js');
    return new Promise((resolve) => (installing.onstatechange = () => resolve(installing.state)));
  });
  expect(state).toBe('redundant');
});
