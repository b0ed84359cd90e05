// MIPS32 in the machine's picture, where each Worker has to load the platform for itself.
import { button, card, expect, lastStep, moving, openSource, register, take, test } from './page';

const COUNTER = `.machine platform=mars delay-slots=on
        .data
count:  .word 0
        .text
.core 0, 1
retry:  ll    $t0, 0($s0)
        addiu $t0, $t0, 1
        sc    $t0, 0($s0)
        beqz  $t0, retry
        mtc1  $t0, $f2
        halt
.init 0:$s0 = count, 1:$s0 = count
.forall count = 2
`;

test('two cores race for a reservation, and the search and the counters follow', async ({ page }) => {
  await openSource(page, COUNTER);
  await expect(page.getByRole('button', { name: /^Show the unused/ })).toHaveText(['Console']);
  await take(page, 'Core 0 loads and reserves count');
  await take(page, 'Core 1 loads and reserves count');
  for (const core of [0, 1]) await take(page, `Core ${core} sets $t0 to 1`);
  await take(page, 'Core 1 stores count ← 1');
  await take(page, 'Core 0 fails to store count');
  await take(page, 'Core 0 will branch to retry after the next instruction');
  await take(page, /Core 0 .*\$f2/);
  await expect(lastStep(page)).toContainText('That was a delay slot, so the core is now at retry.');
  await page.screenshot({ path: '/tmp/core/a.png' });
  await expect(page.getByRole('region', { name: 'Outcomes' }).locator('tbody tr')).toHaveCount(1);
});

test('scratch', async ({ page }) => {
  await openSource(
    page,
    `.machine platform=mars
.data
d: .double 2.5
.text
 l.d $f2, d
 add.d $f4, $f2, $f2
 lw $t0, 4($t1)
 li $t1, 0xffff0000
 lw $t2, ($t1)
 li $ra, 8
 jr $ra
.ktext 0x80000180
 mfc0 $k0, $13
 mfc0 $k0, $14
 addiu $k0, $k0, 4
 mtc0 $k0, $14
 eret
`,
  );
  for (let i = 0; i < 4; i++) await take(page, /Core/);
  await page.screenshot({ path: '/tmp/core/b.png' });
  await page.getByRole('button', { name: /^Run/ }).first().click();
  await expect(page.getByText(/it jumps to/i).first()).toBeVisible();
  await page.screenshot({ path: '/tmp/core/c.png' });
});
