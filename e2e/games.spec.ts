import { readFileSync } from 'node:fs';
import { button, card, expect, lastStep, linkTo, position, saved, share, test } from './page';

const COLOURS = {
  '16,24,32': '.',
  '74,90,120': '#',
  '63,185,80': 'o',
  '182,245,160': '@',
  '248,81,73': 'A',
  '255,211,61': 'X',
};

/** The display as rows of text. */
async function picture(page) {
  const { width, data } = await page.getByRole('img', { name: /^Bitmap display/ }).evaluate((canvas) => ({
    width: canvas.width,
    data: [...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data],
  }));
  const units = Array.from({ length: data.length / 4 }, (_, i) => COLOURS[data.slice(4 * i, 4 * i + 3).join()] ?? ' ');
  return units.join('').match(new RegExp(`.{${width}}`, 'g'));
}

const row = (page, number) => expect.poll(async () => (await picture(page))[number], { intervals: [50] });
const output = (page) => page.getByRole('log', { name: 'Output' });

test('a game is played by keyboard, run backwards, played differently, and replayed from its link', async ({
  page,
}) => {
  await page.goto('./');
  await page.getByRole('button', { name: /^Examples and programs/ }).click();
  await page.getByRole('menuitem', { name: 'Lessons and examples…' }).click();
  await button(page.getByRole('dialog'), 'Snake').click();
  await expect(page.locator('.view-lines')).toContainText('draw_field');
  await expect(card(page, 'Display')).toBeHidden();

  await button(page, 'Run').click();
  const keyboard = page.getByRole('application', { name: "The program's keyboard" });
  await expect(keyboard).toBeFocused();
  await expect(keyboard).toContainText('Keys go to the program');
  await row(page, 8).toBe('#...oo@.........A......#');

  // Its sixteen sleeps on the way to the wall add up to more than two seconds, and no computer makes them shorter.
  const started = Date.now();
  await page.keyboard.press('d');
  await expect(output(page)).toContainText('Game over. Apples: 1');
  expect(Date.now() - started).toBeGreaterThan(2000);
  await row(page, 8).toMatch(/ooo@X$/);

  await button(page, 'Rewind').click();
  // The apple is back, or the rewinding has already gone as far as the empty display.
  await row(page, 8).toMatch(/^.{16}[A ]/);
  await page.keyboard.press('Escape');
  await expect(button(page, 'Run')).toBeVisible();
  await expect(output(page)).not.toContainText('Game over');

  await keyboard.press('w');
  await expect(lastStep(page)).toContainText('You press "w"');
  await button(page, 'Run').click();
  await expect(output(page)).toContainText('Game over. Apples: 0');
  await row(page, 0).toMatch(/^#+X#+$/);
  await expect(button(page, 'Rerun')).toBeVisible();
  const [last, steps] = [await picture(page), await position(page).textContent()];

  await button(page, 'Display settings').click();
  await page.getByLabel('Display height').fill('0');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('must be a number from 1 to 2048');
  await page.getByLabel('Display height').fill('160');
  await page.keyboard.press('Enter');
  await expect.poll(() => picture(page)).toEqual(last.slice(0, 10));
  await page.keyboard.press('Escape');
  await expect(position(page)).toHaveText(steps);

  const link = await share(page);
  await page.goto('about:blank');
  await page.goto(link);
  await expect.poll(() => picture(page)).toEqual(last.slice(0, 10));
  await expect(position(page)).toHaveText(steps);
});

test('a written file can be read and downloaded, going back undoes it, and a sleep takes keys and ends at Stop', async ({
  page,
}) => {
  const source = `.machine platform=mars display-base=0x10008000
.data
name: .asciiz "note.txt"
text: .byte 'c', 'a', 'f', 0xe9, 0
.text
  la $a0, name
  li $a1, 1
  li $v0, 13
  syscall
  move $a0, $v0
  la $a1, text
  li $a2, 4
  li $v0, 15
  syscall
  move $a0, $a1
  li $v0, 4
  syscall
  sw $a0, 0($gp)
  li $a0, 3600000
  li $v0, 32
  syscall
  lw $t0, 0xffff0004
  li $v0, 10
  syscall`;
  await page.goto(`./${linkTo(source, '', 'code')}`);
  await button(page, 'Run').click();
  await expect(output(page)).toHaveText('café');
  // The program has yet to look for a key, and b would otherwise run back.
  await expect(page.getByRole('application', { name: "The program's keyboard" })).toBeFocused();
  await page.keyboard.press('b');
  await button(page, 'Stop').click();
  await expect(lastStep(page)).toContainText('You press "b"');

  await button(page, 'note.txt 4 bytes').click();
  await expect(page.getByLabel('Contents')).toHaveText('café');
  const file = await saved(page, () => button(page, 'Download').click());
  expect([file.name, readFileSync(file.path, 'latin1')]).toEqual(['note.txt', 'café']);
  await page.keyboard.press('Escape');
  await button(page, 'Reset').click();
  await expect(card(page, 'Written files')).toBeHidden();
});
