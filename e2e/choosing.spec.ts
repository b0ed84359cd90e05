import { button, editorText, expect, linkTo, test } from './page';

const FLOATS = '.data\nx: .float 1.5\n.text\nl.s $f12, x\nadd.s $f12, $f12, $f12\nli $v0, 2\nsyscall\n';
const NULL_POINTER = 'lw $a0, 4($t0)\nli $v0, 1\nsyscall\n';

test('a link that names no platform gets mars only if it needs it, and otherwise a warning', async ({ page }) => {
  const output = page.getByRole('log', { name: 'Output' });
  await page.goto(linkTo(FLOATS, '', 'code'));
  await expect(page.getByRole('list', { name: 'Problems in the source' })).toContainText(
    /Note.*it runs with platform=mars/,
  );
  await expect(editorText(page)).toContainText('add.s');
  await button(page, 'Run').click();
  await expect(output).toContainText('3.0');

  await page.goto('about:blank');
  await page.goto(linkTo(NULL_POINTER, '', 'code'));
  await expect(editorText(page)).toContainText('4($t0)');
  await button(page, 'Run').click();
  await expect(output).toContainText('0');
  await expect(page.getByText(/0x00000004 on line 1, which MARS refuses/).first()).toBeVisible();
});
