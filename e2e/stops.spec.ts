import AxeBuilder from '@axe-core/playwright';
import { button, card, expect, lastStep, openSource, position, register, share, test } from './page';

const SOURCE = `.data
total: .word 0
.text
main: li $s0, 0
loop: addiu $s0, $s0, 1
    jal add
    blt $s0, 30000, loop
    halt
add: lw $t0, total
    addu $t0, $t0, $s0
    sw $t0, total
    jr $ra`;

const list = (page) => page.getByRole('region', { name: 'Breakpoints and watchpoints' });
const notice = (page) => page.locator('.notice');

async function clickMargin(page, line, options = {}) {
  const number = await page.locator('.line-numbers', { hasText: new RegExp(`^${line}$`) }).boundingBox();
  await page.mouse.click(number.x - 8, number.y + 10, options);
}

const expectAccessible = async (page, part) =>
  expect((await new AxeBuilder({ page }).include(part).analyze()).violations).toEqual([]);

test('breakpoints and watchpoints, in both directions, through an edit, a reload and a link', async ({ page }) => {
  await openSource(page, SOURCE);
  await clickMargin(page, 10);
  await button(page, 'Run').click();
  await expect(notice(page)).toHaveText('Breakpoint: core 0 has reached line 10.');
  await expect(card(page, 'Calls of core 0').getByRole('listitem')).toHaveText(['add line 10', 'main line 6']);
  await page.keyboard.press('o');
  await expect(card(page, 'Core 0')).toContainText('blt $s0');

  await clickMargin(page, 10, { button: 'right' });
  await page.getByLabel('Only if').fill('totl = 3');
  await page.keyboard.press('Enter');
  await expect(list(page).getByRole('alert')).toContainText("Did you mean 'total'?");
  await expectAccessible(page, '.side-pane');
  await page.getByLabel('Only if').fill('$s0 = 3');
  await page.keyboard.press('Enter');
  await page.getByRole('checkbox', { name: 'Stop at the breakpoint on line 10' }).uncheck();
  await button(page, 'Run').click();
  await expect(card(page, 'Core 0')).toContainText('Halted');
  await page.getByRole('checkbox', { name: 'Stop at the breakpoint on line 10' }).check();
  await button(page, 'Run back').click();
  await expect(notice(page)).toContainText('line 10, with $s0 = 3.');
  await expect(register(page, 0, '$s0')).toHaveText('$s0 3');

  await page.keyboard.press('w');
  await list(page).getByLabel('Address').fill('total');
  await page.keyboard.press('Enter');
  await expect(list(page)).toBeFocused();
  await page.keyboard.press('f');
  await expect(notice(page)).toContainText('Watchpoint on total: core 0 wrote 6 to total on line 11');

  // A row of the call stack leads to its line, where the editor's keys take over.
  await button(page, 'main line 6').click();
  await page.keyboard.press('F9');
  await page.keyboard.press('Enter');
  const rows = [/^Line 7/, /^Line 11 if \$s0 = 3/, /^total writes/];
  await expect(list(page).getByRole('listitem')).toHaveText(rows);
  await page.reload();
  await expect(list(page).getByRole('listitem')).toHaveText(rows);
  await expect(page.locator('.breakpoint-glyph.is-set')).toHaveCount(2);
  await expect(card(page, 'Calls of core 0').getByRole('listitem')).toHaveText(['add line 13', 'main line 7']);
  await button(page, 'Run').click();
  await expect(notice(page)).toHaveText('Breakpoint: core 0 has reached line 7.');

  const link = await share(page);
  await button(page, 'remove all').click();
  await expect(list(page)).toBeHidden();
  await page.goto(link);
  await expect(list(page).getByRole('listitem')).toHaveText(rows);
});

const PAGED = `.pagetable root
.map 0x5000, frame, uw
.data
.align 12
frame: .word 0x11223344
.text
.core 0
main: lw $t0, frame
    addu $t1, $t0, $t0
    halt
.init 0:pto = root`;

test('values are edited as steps, in the cards and the hex view', async ({ page }) => {
  const set = async (name, text) => {
    await page
      .getByRole('dialog', { name: `Edit ${name}` })
      .getByRole('textbox')
      .fill(text);
    await page.keyboard.press('Enter');
  };
  await openSource(page, PAGED, 'core0*2');
  await register(page, 0, '$t0').click({ button: 'right' });
  await set('$t0 of core 0', '0x100000000');
  await expect(page.getByRole('dialog')).toContainText('does not fit in 32 bits');
  await set('$t0 of core 0', '20 + 1');
  await expect(lastStep(page)).toContainText('You set $t0 of core 0 to 21');
  await expect(button(page, 'Edit $t0 of core 0')).toBeFocused();
  await page.keyboard.press('n');
  await expect(register(page, 0, '$t1')).toHaveText('$t1 42');

  await page.getByRole('button', { name: /hex view/ }).click();
  await button(page, 'Addresses: Physical').click();
  await page.getByRole('menuitemradio', { name: "Core 0's page tables" }).click();
  const words = card(page, 'Words of memory');
  await expect(words).toContainText('not mapped');
  await page.getByRole('textbox', { name: 'Address' }).fill('0x5000');
  await page.keyboard.press('Enter');
  await words.getByText('11223344').hover();
  await button(page, 'Edit frame').click();
  await set('frame', "'A'");
  await expect(words.getByRole('row').nth(1)).toContainText('0x0000500000000041');
  await expectAccessible(page, '.detail-head, .hex-table tr:first-child');
  await words.evaluate((element) => element.scrollBy(0, 28 * 256));
  await expect(words.getByRole('row').nth(1)).toHaveText('0x00006000not mapped');
  expect(await words.getByRole('row').count()).toBeLessThan(40);

  const link = await share(page);
  await page.goto('about:blank');
  await page.goto(link);
  await expect(position(page)).toHaveText('5');
  await expect(card(page, 'Memory')).toContainText('65');
  await button(page, 'Back').click();
  await expect(card(page, 'Memory')).toContainText('0x11223344');
});
