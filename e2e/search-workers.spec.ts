// One search on several threads, in the command and in the page.
import { writeFileSync } from 'node:fs';
import { runBuiltCommand } from '../src/testing/processes';
import { button, card, expect, openSource, test } from './page';

/** Each core adds an amount of its own to x, modulo 4, without a lock. */
const counters = (rounds) => `.machine memory=sc
.data
x: .word 0
.text
.core 0, 1, 2
  li $s0, ${rounds}
again: lw $t0, x
  addu $t0, $t0, $a0
  andi $t0, $t0, 3
  sw $t0, x
  addiu $s0, $s0, -1
  bnez $s0, again
  halt
.observe x`;

test('the command finds the same with two workers', () => {
  const file = test.info().outputPath('counters.s');
  writeFileSync(file, counters(9));
  const [alone, helped] = ['1', '2'].map((workers) => {
    const { stdout, stderr } = runBuiltCommand(['explore', file, '--json', '--workers', workers]);
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  });
  expect(alone.states).toBeGreaterThan(150_000);
  expect(helped.complete).toBe(true);
  expect(helped.outcomes.map(({ values }) => values)).toEqual(alone.outcomes.map(({ values }) => values));
});

test('a large search in the page gets a helper, and ends it', async ({ page }) => {
  await openSource(page, counters(14));
  const outcomes = page.getByRole('region', { name: 'Outcomes', exact: true });
  await expect(outcomes).toContainText('Search incomplete');
  const helperEnds = page
    .waitForEvent('worker', (worker) => worker.url().includes('search-helper'))
    .then((helper) => helper.waitForEvent('close'));
  await button(outcomes, 'Explore all').click();
  await helperEnds;
  await expect(card(page, 'Every order of steps')).toContainText(/complete/i);
  await expect(card(page, 'Every order of steps')).not.toContainText(/incomplete/i);
  await expect(card(page, 'Every order of steps').locator('tbody tr')).toHaveCount(4);
});
