import { button, card, expect, openSource, test } from './page';

const LETTER_THEN_NUMBER =
  'li $v0, 12\nsyscall\nli $v0, 5\nsyscall\nmove $a0, $v0\nli $v0, 1\nsyscall\nli $v0, 5\nsyscall';

test('a newline that answers the next prompt gets a warning in view, which goes with its step', async ({ page }) => {
  await openSource(page, LETTER_THEN_NUMBER);
  await button(page, 'Run').click();
  await expect(card(page, 'Console')).toContainText('waits for input');
  await page.getByRole('textbox', { name: 'Console input' }).fill('y');
  await page.keyboard.press('Enter');
  const warning = page.getByText('reads an integer on line 4, but finds only the newline');
  await expect(warning).toBeInViewport();
  await page.reload();
  await expect(warning).toBeVisible();
  await button(page, 'Reset').click();
  await expect(warning).toBeHidden();
});
