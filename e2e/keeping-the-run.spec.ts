// What becomes of a run after an edit, a Reset and a reload.
import {
  button,
  card,
  editorText,
  expect,
  lastStep,
  moving,
  nextSteps,
  openSource,
  position,
  register,
  saved,
  test,
} from './page';

const notice = (page) => page.locator('.notice');
const output = (page) => page.getByRole('log', { name: 'Output' });
const stepsShown = async (page) => Number((await position(page).textContent()).replaceAll(',', ''));

async function addAtTop(page, text) {
  await editorText(page).click();
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.insertText(text);
}

const print = (label) => `la $a0, ${label}\nli $v0, 4\nsyscall\n`;
const READ = 'li $v0, 5\nsyscall\naddu $s0, $s0, $v0\n';
const PRINT_SUM = 'move $a0, $s0\nli $v0, 1\nsyscall\n';
const SUM = `${print('one')}${READ}${print('two')}${READ}${PRINT_SUM}.data\none: .asciiz "a? "\ntwo: .asciiz "b? "`;

test('typed input stays beside its prompt after an edit, and the run reaches its end', async ({ page }) => {
  await openSource(page, SUM);
  await button(page, 'Run').click();
  for (const [prompt, answer] of [
    ['a?', '30'],
    ['b?', '12'],
  ]) {
    await expect(output(page)).toContainText(prompt);
    await page.getByRole('textbox', { name: 'Console input' }).fill(answer);
    await page.keyboard.press('Enter');
  }
  await expect(output(page)).toHaveText('a? 30\nb? 12\n42');
  const steps = await stepsShown(page);
  await addAtTop(page, "li $a0, '>'\nli $v0, 11\nsyscall\n");
  await expect(output(page)).toHaveText('>a? 30\nb? 12\n42');
  expect(await stepsShown(page)).toBe(steps + 3);
  await expect(button(page, 'Rerun')).toBeVisible();

  await button(page, 'Back').click();
  await expect(output(page)).toHaveText('>a? 30\nb? 12\n');
});

test('an edit by hand is not replayed without a word, and Rerun says that it is left out', async ({ page }) => {
  await openSource(page, `li $s0, 1\n${PRINT_SUM}`, 'core0');
  await register(page, 0, '$s0').press('F2');
  await page.locator('input:focus').fill('42');
  await page.keyboard.press('Enter');
  await expect(register(page, 0, '$s0')).toHaveText('$s0 42');
  await button(page, 'Run').click();
  await expect(output(page)).toHaveText('42');

  await button(page, 'Rerun').click();
  await expect(output(page)).toHaveText('1');
  await expect(notice(page)).toContainText('This run leaves out your edit of $s0.');
  await button(page, 'Back to the earlier run').click();
  await expect(output(page)).toHaveText('42');

  await addAtTop(page, '# My sum\n');
  await expect(notice(page)).toContainText('The run was replayed with your edit of $s0.');
  await button(page, 'Replay without it').click();
  await expect(output(page)).toHaveText('1');
  await expect(notice(page)).toBeHidden();
});

test('a loaded disk image stays through Rerun, Reset and an edit', async ({ page }) => {
  const image = 'My own disk'.padEnd(32, '\0');
  await openSource(page, 'li $t0, DISK.STATUS\nlw $t1, 0($t0)');
  await button(page, 'Run').click();
  await card(page, 'Disk').getByRole('button', { name: /^Disk/ }).first().click();
  await page
    .getByRole('region', { name: 'Disk' })
    .locator('input[type=file]')
    .setInputFiles({ name: 'mine.img', mimeType: 'application/octet-stream', buffer: Buffer.from(image) });
  await expect(lastStep(page)).toContainText('The disk gets an image');
  // Its last zeros are not kept, so a count of its bytes would be wrong.
  await expect(lastStep(page)).not.toContainText(/\d+ bytes/);
  const steps = await stepsShown(page);
  const expectImage = async () => {
    const { text } = await saved(page, () => button(page, 'Download the image').click());
    expect(text.slice(0, 32)).toBe(image);
  };

  await button(page, 'Rerun').click();
  await expect(notice(page)).toContainText('now starts with the disk image');
  await expect(button(page, 'Rerun')).toBeVisible();
  await expectImage();

  await button(page, 'Reset').click();
  await expect(position(page)).toHaveText('1');
  await expectImage();
  await button(page, 'Run').click();
  await expect(position(page)).toHaveText(String(steps));
  await addAtTop(page, 'nop\n');
  await expect(position(page)).toHaveText(String(steps + 1));
  await expectImage();
});

const ENDLESS = 'loop: addiu $t0, $t0, 1\nj loop';

test('a reload during a long run comes back to about where it was', async ({ page }) => {
  await openSource(page, ENDLESS);
  await button(page, 'Run').click();
  await moving(page, () => undefined);
  const reached = await stepsShown(page);
  // Enough frames for the run to have been told to the page, and stored.
  for (let frames = 0; frames < 8; frames++) await moving(page, () => undefined);
  await page.reload();
  await expect(button(page, 'Run')).toBeVisible();
  await expect.poll(() => stepsShown(page)).toBeGreaterThanOrEqual(reached);
});

test('a run of many billions of steps keeps its position while it is replayed', async ({ page }) => {
  const steps = 900_000_000_000;
  const expectReplay = () => expect(lastStep(page)).toHaveText('Replaying the run up to step 900,000,000,000…');
  await openSource(page, ENDLESS, `fair1*${steps}`);
  await expectReplay();
  await addAtTop(page, 'li $s3, 7\n');
  await expect(register(page, 0, '$s3')).toHaveText('$s3 7');
  await expectReplay();
  await page.reload();
  await expectReplay();
  await button(page, 'Stop').click();
  await expect(page.getByRole('heading', { name: /of 900,000,000,000$/ })).toBeVisible();
  await expect(button(page, 'Run')).toBeVisible();
});

test('a step that is clicked just after an edit is taken once the run has been replayed', async ({ page }) => {
  await openSource(page, '.core 0, 1\na: lw $t0, 0($gp)\naddiu $t0, $t0, 1\nsw $t0, 0($gp)\nb a\n', 'fair1*1000000');
  await expect(nextSteps(page).first()).toBeVisible();
  await page.getByLabel('Take register-only steps for me').uncheck();
  await editorText(page).click();
  await page.keyboard.press('ControlOrMeta+End');
  const before = await stepsShown(page);
  // The click comes with the key, so the edit has not yet been sent.
  await nextSteps(page)
    .first()
    .evaluate((step) => addEventListener('keyup', () => step.click(), { once: true }));
  await page.keyboard.press('#');
  await expect(position(page)).toHaveText((before + 1).toLocaleString('en'));
});
