import AxeBuilder from '@axe-core/playwright';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { button, editorText, expect, openFile, position, saved, share, test } from './page';

const MAIN = `.include "lib/macros.asm"
.globl main
main:
  li   $a0, 20
  jal  twice
  print($v0)
  li   $v0, 10
  syscall
`;
const TWICE = `.globl twice
twice:
  add  $v0, $a0, $a0
  jr   $ra
`;
const MACROS = `.macro print(%value)
  move $a0, %value
  li   $v0, 1
  syscall
.end_macro
`;
const COUNT = '# Counts its arguments\nli $v0, 1\nsyscall\n';

const ZIP = zipSync({
  'lab/main.asm': strToU8(MAIN),
  'lab/twice.asm': strToU8(TWICE),
  'lab/count.asm': strToU8(COUNT),
  'lab/table.bin': Uint8Array.of(0, 1, 0xfe, 0x41),
  'lab/sheet.pdf': strToU8('%PDF-1.4'),
  '__MACOSX/lab/._main.asm': Uint8Array.of(0),
});

const tab = (page, name) => page.getByRole('tab', { name });
const shownTab = (page) => page.getByRole('tab', { selected: true });
const output = (page) => page.getByRole('log', { name: 'Output' });
const stops = (page) => page.getByRole('region', { name: 'Breakpoints and watchpoints' });
const word = (page, text) => editorText(page).getByText(text).first();

async function fromMenu(page, menu, item) {
  await page.getByRole('button', { name: menu }).click();
  await page
    .getByRole('menuitem', { name: item })
    .or(page.getByRole('menuitemradio', { name: item }))
    .click();
}

/** Gives the page time to build each text, since Run is ignored while the last one has errors. */
async function runs(page, printed) {
  await expect(page.getByRole('tab', { name: /has errors/ })).toHaveCount(0);
  await page.getByRole('button', { name: /^(Run|Rerun)$/ }).click();
  await expect(output(page)).toHaveText(printed);
}

test('a zipped lab is opened, mended, debugged across its files, saved and shared', async ({ page }) => {
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto('./');
  await expect(editorText(page)).toBeVisible();
  await expect(page.getByRole('tablist')).toBeHidden();
  await openFile(page, 'lab.zip', ZIP);
  await expect(page.getByRole('tab')).toHaveText(['main.asm', 'twice.asm', 'count.asm', 'table.bin']);
  await expect(page.locator('.notice-info')).toContainText(/There are 2 programs here.*Left out.*sheet\.pdf/);
  await expect(button(page, 'Platform: MARS')).toBeVisible();
  await expect(shownTab(page)).toHaveAccessibleName('main.asm has errors');

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Add lib/macros.asm…').click()]);
  await chooser.setFiles({ name: 'macros (1).asm', mimeType: 'text/plain', buffer: Buffer.from(MACROS) });
  await expect(tab(page, 'macros.asm')).toHaveAttribute('title', 'lib/macros.asm: included');
  await expect(shownTab(page)).toHaveAccessibleName('main.asm');

  // F12 leads into the other file, and the run comes back to a breakpoint there.
  await word(page, /twice/).click({ position: { x: 70, y: 8 } });
  await page.keyboard.press('F12');
  await expect(shownTab(page)).toHaveText('twice.asm');
  await page.keyboard.press('F9');
  await expect(page.locator('.breakpoint-glyph.is-set')).toHaveCount(1);
  await page.keyboard.press('Alt+PageUp');
  await expect(shownTab(page)).toHaveText('main.asm');
  await expect(page.locator('.breakpoint-glyph.is-set')).toHaveCount(0);
  await button(page, 'Run').click();
  await expect(shownTab(page)).toHaveText('twice.asm');
  await expect(page.getByRole('img', { name: 'Core 0 at line 3' })).toBeVisible();
  await button(page, 'Back').click();
  await expect(page.getByRole('img', { name: 'Core 0 at line 5' })).toBeVisible();
  await expect(shownTab(page)).toHaveText('main.asm');

  // A file keeps its undo and its breakpoints, also under a new name.
  await tab(page, 'twice.asm').click();
  await word(page, '.globl').click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.insertText('oops\n');
  await expect(shownTab(page)).toHaveAccessibleName('twice.asm has errors');
  await shownTab(page).press('F2');
  await page.keyboard.insertText('COUNT');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('form')).toContainText('There is a file count.asm already.');
  expect((await new AxeBuilder({ page }).include('.source-pane').analyze()).violations).toEqual([]);
  await page.getByRole('textbox', { name: 'Name' }).fill('double.asm');
  await page.keyboard.press('Enter');
  await expect(shownTab(page)).toBeFocused();
  await page.keyboard.press('End');
  await expect(editorText(page)).toHaveText(/^0000\s+00\s01\sfe\s41\s+\.\.\.A$/);
  await page.keyboard.press('Delete');
  await expect(tab(page, 'table.bin')).toBeHidden();
  await button(page, 'Bring it back').click();
  await page.getByRole('button', { name: /^Error, double.asm, line 1:1/ }).click();
  await expect(word(page, 'oops')).toBeVisible();
  for (const key of ['Control+Z', 'Control+Z']) await page.keyboard.press(key);
  await expect(shownTab(page)).toHaveAccessibleName('double.asm');

  await page.reload();
  await expect(shownTab(page)).toHaveText('double.asm');
  await expect(page.locator('.breakpoint-glyph.is-set')).toHaveCount(1);
  await button(page, 'List of 1 stop').click();
  await expect(stops(page)).toContainText('Line 3 of double.asm');
  await button(page, 'remove all').click();
  await runs(page, '40');

  const zip = await saved(page, () => page.keyboard.press('Control+S'));
  const files = unzipSync(readFileSync(zip.path));
  expect(Object.keys(files).sort()).toEqual(['count.asm', 'double.asm', 'lib/macros.asm', 'main.asm', 'table.bin']);
  expect([strFromU8(files['main.asm']), strFromU8(files['double.asm'])]).toEqual([MAIN, TWICE]);
  expect([...files['table.bin']]).toEqual([0, 1, 0xfe, 0x41]);

  await tab(page, 'count.asm').click();
  await button(page, 'Run this file instead').click();
  await expect(shownTab(page)).toHaveAttribute('title', 'count.asm: the main file');
  await fromMenu(page, 'File menu', 'Arguments and macros…');
  await page.getByRole('textbox', { name: 'Arguments' }).fill('one "two words" three');
  await page.keyboard.press('Enter');
  await runs(page, '3');

  await page.goto((await share(page)).replace('#', '?embed#'));
  await expect(page.getByRole('tab')).toHaveCount(5);
  await expect(button(page, '$a0 3')).toBeVisible();
});

test('a pasted program gets MARS and its help, and the header changes that', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('./');
  await expect(position(page)).toBeVisible();
  await button(page, 'New program').click();
  await expect(button(page, 'Platform: MIPS-86')).toBeVisible();
  await word(page, 'halt').click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), 'neg.s $f12, $f0\nli $v0, 2\nsyscall\n');
  await page.keyboard.press('Control+A');
  await page.keyboard.press('Control+V');
  await expect(button(page, 'Platform: MARS')).toBeVisible();
  await page.keyboard.press('Control+Z');
  await expect(button(page, 'Platform: MIPS-86')).toBeVisible();
  await page.keyboard.press('Control+Y');

  await expect(button(page, 'Platform: MARS')).toBeVisible();
  await word(page, 'syscall').hover();
  await expect(page.locator('.monaco-hover:visible')).toContainText('Service 2: print float. It reads $f12.');
  await runs(page, '-0.0');
  await word(page, 'syscall').click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), 'li $v0, exi');
  for (const key of ['Control+End', 'Control+V']) await page.keyboard.press(key);
  await page.keyboard.press('Control+Space');
  await expect(page.getByRole('option', { name: /^10 exit/ })).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(editorText(page)).toContainText(/li\s\$v0,\s10$/);

  await fromMenu(page, 'Platform: MARS', /^On/);
  await fromMenu(page, 'Platform: MARS', /^MIPS-86/);
  await expect(page.getByRole('list', { name: 'Problems in the source' })).toContainText('neg.s');
  await expect(page.getByRole('list', { name: 'Problems in the source' })).not.toContainText('delay-slots');
  await fromMenu(page, 'Platform: MIPS-86', /^SPIM/);
  await expect(button(page, 'Platform: SPIM')).toBeVisible();
  const link = await share(page);
  await fromMenu(page, /^Examples and programs/, 'New MARS program');
  await expect(button(page, 'Platform: MARS')).toBeVisible();
  await runs(page, 'Hello, world!');
  await page.goto(link);
  await expect(button(page, 'Platform: SPIM')).toBeVisible();
  await expect(editorText(page)).not.toContainText('machine');
});
