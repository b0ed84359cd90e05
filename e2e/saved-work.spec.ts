// Whatever the user has done is there after a reload, or the page has said that it will not be.
import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { formatSchedule } from '../src/debugger/schedule/schedule';
import { button, editorText, expect, linkTo, openFile, openSource, pickExample, position, take, test } from './page';

const RELEASED = JSON.parse(readFileSync('e2e/released-storage.json', 'utf8'));

const alert = (page, text) => page.getByRole('alert').filter({ hasText: text });
const stepsOf = async (page) => Number((await position(page).textContent()).replace(/\D/g, ''));

async function fromMenu(page, name) {
  await page.getByRole('button', { name: /^Examples and programs/ }).click();
  await page.getByRole('menuitem', { name }).click();
}

async function append(page, text) {
  await editorText(page).click();
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText(text);
}

const isStored = (page, text) =>
  expect
    .poll(async () => JSON.stringify((await page.context().storageState({ indexedDB: true })).origins[0]?.indexedDB))
    .toContain(text);

const LOOP = 'loop: addiu $t0, $t0, 1\nj loop';

test('a reload during a long run comes back to it', async ({ page }) => {
  await openSource(page, LOOP);
  await button(page, 'Run').click();
  await isStored(page, 'fair1');
  await page.reload();
  await expect(button(page, 'Run')).toBeVisible();
  await expect.poll(() => stepsOf(page)).toBeGreaterThan(1000);
});

test('a run outlasts any number of links, and the choice of numbers a reload', async ({ page }) => {
  await pickExample(page, 'Lost update');
  await take(page, 'Core 1 loads');
  const steps = await position(page).textContent();
  await page.getByRole('button', { name: /^Numbers/ }).click();
  await page.getByRole('menuitemradio', { name: 'Hexadecimal' }).click();
  await openSource(page, '# A\nnop\nnop', 'core0');
  await expect(page).toHaveTitle(/^A /);
  await page.goto('about:blank');
  await openSource(page, '# B\nnop\nnop', 'core0');
  await page.getByRole('button', { name: /^Examples and programs/ }).click();
  await expect(page.getByRole('group', { name: 'Your work' }).getByRole('menuitem')).toHaveText([
    /^Lost update/,
    /^See all/,
  ]);
  await page.getByRole('menuitem', { name: /^Lost update/ }).click();
  await expect(position(page)).toHaveText(steps);
  await expect(button(page, 'Numbers: Hexadecimal')).toBeVisible();
});

test('drafts are told apart and deleted one by one, but not from under another tab', async ({ page, context }) => {
  await openSource(page, 'nop');
  for (const note of ['first', 'second', 'third']) {
    await button(page, 'New program').click();
    await expect(editorText(page)).toHaveText(/halt$/);
    await append(page, `# ${note}`);
  }
  await isStored(page, 'third');
  const other = await context.newPage();
  await other.goto(`./${linkTo('nop')}`);
  await fromMenu(other, /^See all/);
  const rows = other.getByRole('list', { name: 'Your work' }).getByRole('listitem');
  await expect(rows).toHaveText([
    /^Scratch program \(3\).*Open in another tab$/,
    /^Scratch program \(2\)/,
    /^Scratch program edited/,
  ]);
  expect((await new AxeBuilder({ page: other }).include('.saved-work').analyze()).violations).toEqual([]);
  other.once('dialog', (dialog) => dialog.accept());
  await button(other, 'Delete Scratch program').click();
  await expect(rows).toHaveCount(2);
  await rows.last().getByRole('button').first().click();
  await expect(editorText(other)).toContainText('second');
});

test('two tabs that edit one program keep both versions, and each reloads its own', async ({ page, context }) => {
  await openSource(page, '# Shared\nnop\n');
  await append(page, '# both');
  await isStored(page, 'both');
  const other = await context.newPage();
  await other.goto('./');
  await append(other, ' two');
  await isStored(page, 'both two');
  await append(page, ' one');
  for (const [tab, text] of [
    [page, /both\sone$/],
    [other, /both\stwo$/],
  ]) {
    await tab.reload();
    await expect(editorText(tab)).toHaveText(text);
  }
  await fromMenu(page, /^See all/);
  await expect(page.getByRole('list', { name: 'Your work' }).getByRole('listitem')).toHaveCount(2);
});

/** A scenario file whose run begins by loading an image of so many bytes. */
function withImage(bytes) {
  const image = Uint8Array.from({ length: bytes }, (_, index) => (index % 251) + 1);
  const schedule = formatSchedule([{ kind: 'disk-image', bytes: image, count: 1 }]);
  const source = `.machine sectors=16384\n${LOOP}`;
  return JSON.stringify({ format: 'mips86-scenario', version: 1, source, schedule, position: 1 });
}

test('a run with a disk image larger than localStorage outlasts a reload', async ({ page }) => {
  await openSource(page, 'nop');
  await openFile(page, 'disk.mips86', withImage(6 * 2 ** 20));
  await expect(position(page)).toHaveText('1');
  await take(page, 'Core 0');
  const steps = await position(page).textContent();
  // Until it is stored, the browser asks before it leaves.
  const asksFirst = () => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  await expect.poll(asksFirst).toBe(false);
  await page.reload();
  await expect(position(page)).toHaveText(steps);
});

test('without IndexedDB small work is still kept, and the page says at once what is not', async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await openSource(page, 'nop\n');
  await append(page, '# small');
  await page.reload();
  await expect(editorText(page)).toContainText('small');
  await openFile(page, 'disk.mips86', withImage(6 * 2 ** 20));
  await expect(position(page)).toHaveText('1');
  await take(page, 'Core 0');
  await expect(alert(page, 'this run will be lost').getByRole('button', { name: 'Save to a file' })).toBeVisible();
});

test('all that format 1 kept in localStorage opens, and is moved out of there', async ({ page }) => {
  await page.goto('./icon.svg');
  await page.evaluate((released) => {
    Object.assign(localStorage, released.localStorage);
    Object.assign(sessionStorage, released.sessionStorage);
  }, RELEASED);
  await page.goto('./');
  await expect(page).toHaveTitle(/^Lost update/);
  await expect(page.getByRole('button', { name: /^Branch/ })).toBeVisible();
  await button(page, 'Share').click();
  await expect(page.getByText('the page showed you the answer')).toBeVisible();
  expect(
    await page.evaluate(() => Object.keys(localStorage).filter((key) => /draft|current|lesson|branches/.test(key))),
  ).toEqual([]);

  await page.reload();
  await fromMenu(page, /^Scratch program/);
  await expect(editorText(page)).toContainText('old notes');
  await fromMenu(page, /^Two cores/);
  await expect(page.getByRole('status', { name: 'Last step' })).toContainText('Core 0 stores');
  await fromMenu(page, /^Fences/);
  await expect(editorText(page)).toContainText(/@edit\s*mfence/);
  await button(page, 'Start again').click();
  await expect(editorText(page)).toContainText(/@edit\s*sw/);
  await button(page, 'All lessons').click();
  await expect(button(page.getByRole('dialog'), 'One core')).toHaveAccessibleDescription(/^Lesson, won/);
});

test('every win that format 1 kept by its title is still ticked', async ({ page }) => {
  const won = RELEASED.lessonTitles;
  await page.goto('./icon.svg');
  await page.evaluate(
    (text) => localStorage.setItem('mips86.progress', text),
    JSON.stringify({ version: 1, won, shown: [], pointerDismissed: true }),
  );
  await page.goto('./');
  await button(page, 'All lessons').click();
  await expect(page.locator('.catalogue-foot')).toContainText(`${won.length} of`);
});

test('a link opens even if the address bar has been cleared before the page hears of it', async ({ page }) => {
  await openSource(page, 'nop');
  await page.evaluate((hash) => {
    location.hash = hash;
    history.replaceState(null, '', location.pathname);
  }, linkTo('# Second\nnop'));
  await expect(page).toHaveTitle(/^Second/);
});
