// A student opens their homework, and debugs it with the registers, the data and the stack.
import AxeBuilder from '@axe-core/playwright';
import { button, card, editorText, expect, moving, openFile, position, share, test } from './page';

const SOURCE = `.data
ask:    .asciiz "n? "
result: .word 0
half:   .float 0.5
table:  .space 400000
.text
main:   la $a0, ask             # This comment is long enough to be wrapped in a narrow editor, which would make the code hard to read.
        li $v0, 4
        syscall
        li $v0, 5
        syscall
        move $a0, $v0
        li $s0, 77
        jal fact
        sw $v0, result
        sw $v0, table+200000
        l.s $f2, half
        add.s $f4, $f2, $f2
        move $a0, $v0
        li $v0, 1
        syscall
        lw $t0, 0($zero)
fact:   addiu $sp, $sp, -8
        sw $ra, 4($sp)
        sw $s0, 0($sp)
        move $s0, $a0
        bgtz $a0, more
        li $v0, 1
        j done
more:   addiu $a0, $a0, -1
        jal fact
        mul $v0, $v0, $s0
done:   lw $ra, 4($sp)
        lw $s0, 0($sp)
        addiu $sp, $sp, 8
        jr $ra
`;

const pane = (page, name) => page.getByRole('region', { name, exact: true });
const value = (page, name) => page.locator(`.cell[data-name="${name}"]`);
const frames = (page) => page.getByRole('listitem', { name: /^Frame of/ });
const standing = (page) => page.getByRole('status', { name: 'The run' });
const expectLayout = (page, name) => expect(button(page, `${name} layout`)).toHaveAttribute('aria-pressed', 'true');

async function setTo(page, text) {
  await page.keyboard.press('F2');
  await page.getByRole('dialog').getByRole('textbox').fill(text);
  await moving(page, () => page.keyboard.press('Enter'));
}

test('homework is run, stopped in its recursion, changed by hand and taken back, and keeps its layout', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1440, height: 1100 });
  await page.goto('./');
  await expect(card(page, 'Core 0')).toBeVisible();
  await expect(page.getByRole('group', { name: 'Layout' })).toBeHidden();
  await openFile(page, 'fact.asm', SOURCE);
  await expectLayout(page, 'Code');
  await expect(editorText(page).locator('.view-line', { hasText: 'main:' })).toContainText('hard to read');

  await editorText(page).getByText('bgtz').click();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('F9');
  await expect(button(page, 'List of 1 stop')).toBeVisible();
  await button(page, 'Run').click();
  await expect(standing(page)).toHaveText('Input needed');
  await expect(page.getByRole('log').getByRole('textbox')).toBeFocused();
  await page.keyboard.type('2');
  await page.keyboard.press('Enter');
  await expect(frames(page)).toHaveText([
    /^main\s*line 14$/,
    /^fact\s*line 31.*saved \$ra line 15.*saved \$s0 77$/,
    /^fact\s*line 31.*saved \$ra line 32.*saved \$s0 2$/,
    /^fact\s*line 28.*saved \$ra line 32.*\$sp\s*saved \$s0 1$/,
  ]);

  // Step out changes several registers, and Back marks what it restores.
  await button(page, 'Step out').click();
  await expect(frames(page)).toHaveCount(3);
  await expect(pane(page, 'Registers').locator('.moved')).toHaveText(['$v0 1', '$s0 1', '$sp 0x7fffefec']);
  await moving(page, () => button(page, 'Back').click());
  await moving(page, () => button(page, 'Back').click());
  await expect(pane(page, 'Registers').locator('.moved')).toHaveText(['$sp 0x7fffefe4']);
  await expect(pane(page, 'Registers').locator('.changed')).toHaveText(['$s0 1']);
  await expect(frames(page)).toHaveCount(4);

  await page.getByRole('group', { name: 'Values of the registers' }).focus();
  await page.keyboard.press('ArrowDown');
  await expect(value(page, '$v0')).toBeFocused();
  await setTo(page, '50');
  await button(page, 'Run').click();
  await expect(standing(page)).toHaveText('Fault');
  await expect(pane(page, 'Machine').getByRole('alert')).toContainText('line 22');
  await expect(page.getByRole('log')).toHaveText(/^n\? 2\s+100$/);
  await expect(value(page, 'result')).toHaveClass(/moved/);
  await expect(value(page, '$f4')).toHaveText('$f4 1.0');
  await value(page, 'half').focus();
  await setTo(page, '2.25');
  await expect(value(page, 'half')).toContainText('2.25');

  await page.getByRole('textbox', { name: 'Address to look at' }).fill('table+200000');
  await page.keyboard.press('Enter');
  await button(page, 'Char').click();
  await expect(value(page, 'table+200000')).toContainText("'d'");
  await button(page, 'All of table').click();
  await page.getByRole('group', { name: 'Values in memory' }).evaluate((rows) => rows.scrollTo(0, rows.scrollHeight));
  await expect(value(page, 'table[99999]')).toBeInViewport();
  expect(
    (await new AxeBuilder({ page }).include('.code-view').include('.console-pane').include('.layout-switch').analyze())
      .violations,
  ).toEqual([]);

  await button(page, 'Run back').click();
  await expect(frames(page)).toHaveCount(4);
  const steps = await position(page).textContent();
  await button(page, 'Machine layout').click();
  await expect(card(page, 'Core 0')).toBeVisible();
  await page.reload();
  await expectLayout(page, 'Machine');
  await button(page, 'Code layout').click();
  const link = await share(page);
  await page.goto(link.replace('#', '?embed#'));
  await expect(frames(page)).toHaveCount(4);
  await expect(position(page)).toHaveText(steps);
});

test('typing a second core keeps the layout, and the core on show is chosen', async ({ page }) => {
  await page.goto('./');
  await button(page, 'New program').click();
  await expectLayout(page, 'Code');
  await expect(pane(page, 'Data')).toBeVisible();
  await expect(pane(page, 'Stack')).toBeHidden();
  await expect(card(page, 'Console')).toBeHidden();
  await editorText(page).getByText('halt').click();
  await page.keyboard.press('End');
  await page.keyboard.insertText('\n.core 1\nli $t0, 5\nsw $t0, x\nhalt');
  await expect(button(page, 'Core 0: choose another')).toBeVisible();
  await button(page, 'Run').click();
  await expect(standing(page)).toHaveText('Finished');
  await page.getByRole('button', { name: /^Core \d: choose another/ }).click();
  await page.getByRole('menuitemradio', { name: 'Core 1' }).click();
  await expect(value(page, '$t0')).toHaveText('$t0 5');
  await expectLayout(page, 'Code');
});
