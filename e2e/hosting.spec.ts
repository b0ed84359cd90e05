// The built page on a plain static host: under a sub-path, without isolation headers, and inside another site's page.
import AxeBuilder from '@axe-core/playwright';
import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { DIST } from '../src/testing/processes';
import {
  button,
  card,
  editorText,
  expect,
  moving,
  pickExample,
  position,
  problemsOf,
  register,
  share,
  take,
  test as base,
} from './page';

const SUB_PATH = '/~course/week-1';

async function serving(handle, use) {
  const server = createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await use(server.address().port);
  server.closeAllConnections();
  server.close();
}

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  baseURL: async ({}, provide) => {
    const files = sirv(`${DIST}/page`);
    const handle = (request, response) => {
      if (request.url === '/favicon.ico') return response.writeHead(204).end();
      if (!request.url.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
      request.url = request.url.slice(SUB_PATH.length);
      files(request, response);
    };
    await serving(handle, (port) => provide(`http://127.0.0.1:${port}${SUB_PATH}/`));
  },
});

/** To the browser `localhost` and `127.0.0.1` are different sites. */
async function inCoursePage(page, baseURL, body, use) {
  const html = `<!doctype html><html lang="en"><title>Week 1</title><link rel="icon" href="data:,"><main style="width: 800px"><h1>Week 1</h1>${body}</main>`;
  const handle = (_, response) => response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html);
  await serving(handle, async (port) => {
    const course = await page.context().newPage();
    const problems = problemsOf(course, baseURL, `http://localhost:${port}/`);
    await use(course, `http://localhost:${port}/`);
    expect(problems).toEqual([]);
    await course.close();
  });
}

const storageOf = async (page) => JSON.stringify(await page.context().storageState({ indexedDB: true }));

function denyStorage() {
  for (const name of ['localStorage', 'sessionStorage', 'indexedDB']) {
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException('Access is denied for this document.', 'SecurityError');
      },
    });
  }
}

test('a lecturer makes an embed under a sub-path, and a student uses it in a course page', async ({
  page,
  baseURL,
}) => {
  await pickExample(page, 'Lost update');
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  await take(page, 'Core 1 loads count');
  const steps = await position(page).textContent();
  await button(page, 'Share').click();
  const snippet = await page.getByRole('textbox', { name: 'Embed code' }).inputValue();
  expect(snippet).toContain(`src="${baseURL}?embed#v1=`);
  await page.keyboard.press('Escape');

  await editorText(page).click();
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText('# my own work');
  await share(page);

  // On the page's own origin the embed form could reach the saved work.
  await page.goto('./icon.svg');
  const before = await storageOf(page);
  expect(before).toContain('my own work');
  await page.goto(/src="(.*?)"/.exec(snippet)[1]);
  await take(page, 'Core 0 loads count');
  await button(page, 'Source').click();
  await editorText(page).click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.insertText('# a change\n');
  await expect(editorText(page)).toContainText('a change');
  await page.goto('./icon.svg');
  expect(await storageOf(page)).toBe(before);

  await inCoursePage(page, baseURL, snippet, async (course, address) => {
    await course.addInitScript(denyStorage);
    await course.goto(address);
    const frame = course.frameLocator('iframe');
    await expect(position(frame)).toHaveText(steps);
    await expect(register(frame, 1, '$t0')).toHaveText('$t0 1');
    expect(await course.frames()[1].evaluate(() => [crossOriginIsolated, origin])).toEqual([
      false,
      new URL(baseURL).origin,
    ]);
    // The search has a Worker of its own.
    await button(frame, 'Show now').click();
    await expect(frame.getByText('Search complete')).toBeVisible();
    await expect(editorText(frame)).toHaveCount(0);
    expect((await new AxeBuilder({ page: course }).disableRules(['landmark-unique']).analyze()).violations).toEqual([]);

    await moving(frame, () => button(frame, 'Run').click());
    await expect(card(frame, 'Core 1')).toContainText('Halted');
    const end = await position(frame).textContent();
    const [full] = await Promise.all([
      course.waitForEvent('popup'),
      frame.getByRole('link', { name: 'Open in full' }).click(),
    ]);
    await expect(position(full)).toHaveText(end);
    expect(full.url()).toContain(`${baseURL}#v1=`);
    await full.getByRole('button', { name: /^Examples and programs/ }).click();
    await expect(full.getByRole('group', { name: 'Your work' })).toContainText('Lost update');
  });
});

test('the full page works in a cross-origin iframe that is denied storage', async ({ page, baseURL }) => {
  await inCoursePage(
    page,
    baseURL,
    `<iframe width="1300" height="700" src="${baseURL}"></iframe>`,
    async (course, address) => {
      await course.addInitScript(denyStorage);
      await course.goto(address);
      const frame = course.frameLocator('iframe');
      await frame.getByRole('button', { name: /^Switch to the dark/ }).click();
      await editorText(frame).click();
      await course.keyboard.press('Control+A');
      await course.keyboard.insertText('li $t3, 42');
      await expect(frame.getByRole('alert').filter({ hasText: 'will be lost when this tab closes' })).toBeVisible();
      await take(frame, 'sets $t3');
      await expect(register(frame, 0, '$t3')).toHaveText('$t3 42');
      // Over plain HTTP there is no clipboard API either.
      await course.frames()[1].evaluate(() => delete Navigator.prototype.clipboard);
      await button(frame, 'Share').click();
      await expect(frame.getByText('The link is copied')).toBeVisible();
    },
  );
});

test('a page whose Worker and manual cannot be downloaded says so, shares, and recovers', async ({ context }) => {
  const page = await context.newPage();
  await context.route(/\/(machine\.worker|Manual)-/, (route) => route.abort());
  await page.goto('./');
  await expect(button(page, 'Start it again')).toBeVisible();
  await button(page, 'Help').click();
  await expect(page.getByRole('alert').filter({ hasText: 'could not be downloaded' })).toBeVisible();
  expect(await share(page)).toContain('#v1=');
  await context.unrouteAll();
  await button(page, 'Start it again').click();
  await take(page, 'Core 0');
});
