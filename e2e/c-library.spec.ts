import { readFileSync } from 'node:fs';
import { button, card, expect, openSource, showMachine, test } from './page';

test('a second core for a new C program comes with a hint, which goes once it has work', async ({ page }) => {
  await openSource(page, 'halt');
  await page.getByRole('button', { name: /^Examples and programs/ }).click();
  await page.getByRole('menuitem', { name: 'New C program' }).click();
  await showMachine(page);
  await expect(card(page, 'Core 0')).toContainText('main, line');
  await page.getByRole('button', { name: /^Machine settings/ }).click();
  const cores = page.getByLabel('cores', { exact: true });
  await cores.fill('2');
  await cores.press('Enter');
  await page.keyboard.press('Escape');
  const hint = page.getByText(/Core 1 has nothing to run.*#pragma mips86 core 1/).first();
  await expect(hint).toBeVisible();

  await page.locator('.view-lines').getByText('int x = 0;').click();
  await page.keyboard.press('End');
  await page.keyboard.insertText('\n#pragma mips86 core 1\nvoid other(void) { printf("core %d is here\\n", 1); }');
  await expect(hint).toBeHidden();
  await button(page, 'Run').click();
  await expect(card(page, 'Console')).toContainText('x is 1');
  await expect(card(page, 'Console')).toContainText('core 1 is here');
});

test('a link from an earlier compiler opens at its step, with its variables', async ({ page }) => {
  await page.goto(`./${readFileSync('src/testing/c-programs/released-link.txt', 'utf8').trim()}`);
  await expect(card(page, 'Console')).toContainText('core core 01 has');
  await expect(card(page, 'Core 0')).toContainText('report, line 10');
  await expect(card(page, 'Core 1')).toContainText(/total.*41/);
});
