// A student looks for a store that goes too far, on one core and with no thought of its store buffer.
import AxeBuilder from '@axe-core/playwright';
import { button, card, expect, moving, openSource, position, register, share, test } from './page';

const SOURCE = `.data
cells: .space 8
guard: .word 55
.text
main: la $a0, cells
    li $a1, 2
    jal paint
    jal work
    halt
work: addiu $sp, $sp, -12
    sw $ra, 8($sp)
    move $a0, $sp
    jal paint
    lw $ra, 8($sp)
    addiu $sp, $sp, 12
    jr $ra
paint: li $t0, 0
next: sll $t1, $t0, 2
    addu $t1, $t1, $a0
    sw $a1, 0($t1)
    addiu $t0, $t0, 1
    ble $t0, $a1, next
    jr $ra`;

const list = (page) => page.getByRole('region', { name: 'Breakpoints and watchpoints' });
const rows = (page) => list(page).getByRole('listitem');
const notice = (page) => page.locator('.notice');
const lineNumber = (page, line) => page.locator('.line-numbers', { hasText: new RegExp(`^${line}$`) });

async function breakAt(page, line, condition = '') {
  const { x, y } = await lineNumber(page, line).boundingBox();
  await page.mouse.click(x - 8, y + 10, { button: 'right' });
  await page.getByLabel('Only if').fill(condition);
  await page.keyboard.press('Enter');
  await expect(list(page)).toBeFocused();
}

async function watch(page, place) {
  await page.keyboard.press('w');
  await list(page).getByLabel('Address').fill(place);
  await page.keyboard.press('Enter');
  await expect(list(page)).toBeFocused();
}

async function runTo(page, sentence) {
  await button(page, 'Run').click();
  await expect(notice(page)).toContainText(sentence);
}

test('a first line stops Run, and a watched store is named with its calls in both directions', async ({ page }) => {
  await openSource(page, SOURCE);
  await breakAt(page, 5);
  await runTo(page, 'Breakpoint: core 0 has reached line 5.');
  await expect(position(page)).toHaveText('0');

  await watch(page, 'guard');
  for (let i = 0; i < 3; i++) await moving(page, () => page.keyboard.press('n'));
  const told = 'wrote 2 to guard on line 20 (sw $a1, 0($t1)). That is in paint, called from main on line 7.';
  await expect(notice(page)).toContainText(told);
  await moving(page, () => page.keyboard.press('o'));
  await page.keyboard.press('b');
  await expect(notice(page)).toContainText(told);
  await page.keyboard.press('b');
  await expect(notice(page)).toContainText('Breakpoint: core 0 has reached line 5.');
});

test('conditions take registers and memory through them', async ({ page }) => {
  await openSource(page, SOURCE);
  await breakAt(page, 20, '[$t1] = 55');
  await breakAt(page, 22, '$t0 == $a1 && $a0 == $sp');
  await runTo(page, 'line 20, with [$t1] = 55.');
  await expect(register(page, 0, '$t0')).toHaveText('$t0 2');
  await runTo(page, 'line 22, with $t0 == $a1');
  await breakAt(page, 21, '$t0 > guard');
  await expect(list(page)).toContainText('Write [guard] for its value');
  await watch(page, '$t1');
  await expect(list(page)).toContainText('the memory that $t1 points to, not the register');
});

test('the stack shows buffered words and $sp, and a slot of it is watched through a reload and a link', async ({
  page,
}) => {
  await openSource(page, SOURCE);
  await breakAt(page, 10);
  await runTo(page, 'line 10');
  for (let i = 0; i < 2; i++) await moving(page, () => page.keyboard.press('n'));
  await watch(page, '8($sp)');
  const watched = /^8\(\$sp\) at 0x7fffeff8, writes/;
  await expect(rows(page).last()).toHaveText(watched);

  await page.getByRole('button', { name: /hex view/ }).click();
  await page.getByRole('textbox', { name: 'Address' }).fill('$sp');
  await page.keyboard.press('Enter');
  const top = card(page, 'Words of memory').getByRole('row').nth(1);
  await expect(top).toContainText('0x7fffeff0');
  await expect(top.locator('.hex-top')).toHaveText('00000000');
  await expect(top.locator('.is-buffered')).toHaveText('00400014');
  await expect(top).toContainText('$sp, buffered');
  expect((await new AxeBuilder({ page }).include('.hex-table tr:first-child').analyze()).violations).toEqual([]);
  await top.locator('.is-buffered').click();
  await expect(page.locator('.origins')).toContainText('line 11');

  await page.reload();
  await expect(rows(page).last()).toHaveText(watched);
  const link = await share(page);
  await button(page, 'remove all').click();
  await page.goto('about:blank');
  await page.goto(link);
  await expect(rows(page).last()).toHaveText(watched);
  await runTo(page, 'on line 20 (sw $a1, 0($t1)). That is in paint, called from work on line 13, from main on line 8.');
});

test('a local of C is watched', async ({ page }) => {
  const source = `int twice(int n) { int sum = n + n; return sum; }
int main(void) {
  int sum = 0;
  for (int i = 1; i < 3; i++)
    sum += twice(i);
  return sum;
}`;
  await openSource(page, source);
  await breakAt(page, 5, 'i == 1');
  await runTo(page, 'line 5, with i == 1.');
  await watch(page, 'sum');
  await runTo(page, 'Watchpoint on main.sum: core 0 wrote 2 to main.sum on line 5.');
  await runTo(page, 'wrote 6');
});

test('a breakpoint and its condition come back with their line', async ({ page }) => {
  await openSource(page, SOURCE);
  await breakAt(page, 6, '$t0 = 1');
  await lineNumber(page, 6).click();
  await page.keyboard.press('Control+x');
  await expect(list(page)).toBeHidden();
  await page.keyboard.press('Control+z');
  await expect(rows(page)).toHaveText([/^Line 6 if \$t0 = 1/]);

  await lineNumber(page, 6).click();
  await page.keyboard.press('Control+x');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Control+v');
  await expect(rows(page)).toHaveText([/^Line 7 if \$t0 = 1/]);

  await page.keyboard.press('Control+a');
  await page.keyboard.type('0');
  await page.keyboard.press('Control+z');
  await expect(rows(page)).toHaveText([/^Line 7 if \$t0 = 1/]);
});
