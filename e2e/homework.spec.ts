import AxeBuilder from '@axe-core/playwright';
import { writeFileSync } from 'node:fs';
import { runBuiltCommand } from '../src/testing/processes';
import { button, editorText, expect, linkTo, pickExample, position, saved, share, test } from './page';

const goal = (page) => page.getByRole('status', { name: 'Goal' });
const cases = (page) => page.getByRole('list', { name: 'Cases' }).getByRole('listitem');
const openCase = (page) => page.getByRole('status', { name: 'Open case' });

test('a student debugs a case, mends the function, and hands it in', async ({ page }, info) => {
  await pickExample(page, 'Recursion');
  await expect(goal(page)).toContainText('1 of 4 cases pass');
  await expect(cases(page).nth(2).getByRole('cell')).toHaveText(['15', '5']);
  const { violations } = await new AxeBuilder({ page }).include('.lesson').analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  await test.step('a case opens at its start, with its data', async () => {
    await cases(page)
      .getByRole('button', { name: /Fails: Two children/ })
      .click();
    await expect(openCase(page)).toContainText('Two children');
    await expect(page.locator('.code-view')).toContainText(/\$a0\s*&top/);
  });

  await test.step('a case that breaks the convention opens where it does, and outlasts a reload', async () => {
    await expect(editorText(page)).toContainText('@edit');
    await button(page, 'Edit').click();
    await expect(page.locator('.monaco-editor.focused')).toBeVisible();
    await page.keyboard.insertText('move $s0, $v0');
    await expect(cases(page).first()).toContainText('$s0 = 7, but it was 1000');
    await cases(page)
      .getByRole('button', { name: /One node/ })
      .click();
    await expect(position(page)).toHaveText('3');
    const link = await share(page);
    await page.goto('about:blank');
    await page.goto(link);
    await expect(openCase(page)).toContainText('One node');
    await expect(page.getByRole('alert').filter({ hasText: 'A register is not restored' })).toBeVisible();
  });

  await test.step('the whole program runs again, and the saved file passes the same judge', async () => {
    await button(page, 'Show me').click();
    await expect(goal(page)).toContainText('Yes!');
    await button(page, 'Back to the whole program').click();
    await expect(openCase(page)).toBeHidden();
    await button(page, 'Run').click();
    await expect(page.locator('.console-screen')).toContainText('15');
    const handIn = info.outputPath('mine.s');
    writeFileSync(handIn, (await saved(page, () => button(page, 'Save').click())).text);
    const { stdout } = runBuiltCommand(['verify', 'public/examples/write-recursion.s', handIn]);
    expect(stdout).toMatch(/mine\.s +pass +4\/4 .*The page showed the answer/);
  });

  await test.step("an answer with nothing of the lesson in it still runs on the lesson's platform", async () => {
    await editorText(page).click();
    await page.keyboard.press('ControlOrMeta+a');
    const main = 'main: la $a0, root\njal total\nmove $a0, $v0\nli $v0, 1\nsyscall\nli $v0, 10\nsyscall';
    const data = 'root: .word 5, small, large\nsmall: .word 2, 0, 0\nlarge: .word 8, 0, 0';
    await page.keyboard.insertText(`.data\n${data}\n.text\n${main}\ntotal: lw $v0, 0($zero)`);
    await expect(goal(page)).toContainText('0 of 4 cases pass');
    await expect(page.getByRole('group', { name: 'Check convention' })).toBeVisible();
    await button(page, 'Reset').click();
    await expect(position(page)).toHaveText('0');
    await button(page, 'Run').click();
    await expect(page.getByRole('alert').filter({ hasText: 'where there is no memory' })).toBeVisible();
  });
});

test('the check convention is one choice away in any program', async ({ page }) => {
  const source = 'main: addi $s0, $s0, 1\njal f\nli $v0, 10\nsyscall\nf: li $s0, 99\njr $ra';
  await page.goto(linkTo(source, '', 'code'));
  await button(page, 'Choose checks').click();
  await page.getByRole('menuitemcheckbox', { name: /^convention/ }).click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('group', { name: 'Check convention' })).toBeVisible();
  await button(page, 'Run').click();
  const finding = page.getByRole('alert').filter({ hasText: '$s0 = 99, but it was 1' });
  await expect(finding).toBeVisible();
  await expect(page.getByText('reads $s0 before anything has written it')).toBeVisible();
  await button(page, 'The write: step 3').click();
  await expect(position(page)).toHaveText('3');
  await expect(finding).toBeHidden();
});

test('a program that is pasted over homework has none of its lines folded away', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const task = '# Seven\n#\n# Print 7.\n.machine platform=mars\n# @edit\nnop\n# @end\n\n';
  await page.goto(linkTo(`${task}# @lesson 1\n# @goal Print it.\n# @case One\n# @expect output has "7"\n`, '', 'code'));
  await expect(editorText(page)).toContainText('@edit');
  const answer = Array.from({ length: 14 }, (_, line) => `li $t0, ${line}`);
  await page.evaluate((text) => navigator.clipboard.writeText(text), answer.join('\n'));
  await editorText(page).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+v');
  await expect(editorText(page)).toContainText(/li.\$t0,.13/);
  await expect(page.locator('.view-line')).toHaveCount(answer.length);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(editorText(page)).toContainText('@lesson');
  await expect(editorText(page)).not.toContainText('@expect');
});

test('homework opens without an error after a program that is indented with tabs', async ({ page }) => {
  await page.goto(linkTo(`main:\n${'\taddi $t0, $t0, 1\n'.repeat(150)}`, '', 'code'));
  await expect(editorText(page)).toContainText('addi');
  await pickExample(page, 'A first loop');
  await expect(editorText(page)).toContainText('@edit');
  await expect(goal(page)).toContainText('1 of 4 cases pass');
});
