// What is on show follows the state, and keeps nothing of the states before.
import { button, card, expect, openSource, test } from './page';

test("going back undoes the terminal's newline mode and blinking cursor", async ({ page }) => {
  await openSource(
    page,
    `.data
text: .asciiz "a\\nb\\n\\x1b[20l\\x1b[?12hc\\nd."
.text
la $s0, text
li $s1, UART.THR
li $s2, UART.LSR
next: lw $t1, 0($s2)
andi $t1, $t1, 0x20
beqz $t1, next
lbu $t0, 0($s0)
sw $t0, 0($s1)
addiu $s0, $s0, 1
bne $t0, '.', next`,
  );
  const rows = () =>
    page.locator('.xterm-rows > div').evaluateAll((all) => all.map((row) => row.textContent.trimEnd()));
  const expectOutput = () =>
    expect.poll(async () => (await rows()).slice(0, 4).join('|').replaceAll('\u00a0', ' ')).toBe('a|b|c| d.');
  await button(page, 'Run').click();
  await expectOutput();
  await button(page, 'Reset').click();
  await page.getByRole('textbox', { name: /^Terminal input/ }).focus();
  await expect(page.locator('.xterm-cursor')).not.toHaveClass(/blink/);
  await button(page, 'Run').click();
  await expectOutput();
});

test("a full buffer's card shrinks again once its stores have drained", async ({ page }) => {
  const stores = Array.from({ length: 14 }, (_, index) => `sw $gp, ${4 * index}($gp)`);
  await openSource(page, stores.join('\n'), 'core0*14');
  const buffer = card(page, 'Store buffer 0');
  const height = async () => (await buffer.boundingBox()).height;
  await expect(page.locator('.flight-layer')).toBeAttached();
  const full = await height();
  await button(page, 'Run').click();
  await expect(button(buffer, 'Empty')).toBeVisible();
  await expect.poll(height).toBeLessThan(full / 1.5);
});
