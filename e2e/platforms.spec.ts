// MIPS32 in the machine's picture, where each Worker has to load the platform for itself.
import { button, card, expect, openSource, register, take, test } from './page';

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
  await take(page, 'Core 1 stores count ← 1');
  await take(page, 'Core 0 fails to store count');
  await expect(register(page, 1, '$f2')).toHaveText('$f2 the integer 1');
  await expect(page.getByRole('region', { name: 'Outcomes', exact: true }).locator('tbody tr')).toHaveCount(1);

  await button(page, 'All registers of core 0').click();
  await expect(register(page, 0, 'Status')).toHaveText('Status 0x0000ff11');
  await expect(card(page, 'Core 0')).not.toContainText(/asid|reservation/);

  await button(page, 'Cache 0: open the full view').click();
  await expect(page.getByRole('row', { name: /^Lines written back/ }).getByRole('cell')).toHaveCount(4);
});
