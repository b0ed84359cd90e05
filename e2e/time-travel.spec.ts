import AxeBuilder from '@axe-core/playwright';
import {
  button,
  card,
  editorText,
  expect,
  lastStep,
  nextSteps,
  openSource,
  position,
  register,
  take,
  test,
  kill,
} from './page';

test.use({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });

const STORE_BUFFERING = `
.data
x: .word 0
.align 4
y: .word 0
.text
.core 0
li $t0, 1; sw $t0, 0($s0); lw $t1, 0($s1); halt
.core 1
li $t0, 1; sw $t0, 0($s1); lw $t1, 0($s0); halt
.init 0:$s0 = x, 0:$s1 = y, 1:$s0 = x, 1:$s1 = y`;

const COUNTING = `
.data
once: .word 0
.text
      li $t1, 77; sw $t1, once
loop: addiu $t0, $t0, 1; sw $t0, 0($gp); j loop`;

const timeline = (page) => page.getByRole('region', { name: 'Timeline' });
const inView = (page) => page.getByRole('list', { name: 'Steps in view' });
const slider = (page) => page.getByRole('slider', { name: 'Position in the run' });
const origins = (page) => page.getByRole('region', { name: 'Where it came from' }).getByRole('listitem');
const block = (page, number) => timeline(page).locator(`[data-step="${number}"]`);
const workerNamed = (page, name) => page.workers().findLast((worker) => worker.url().includes(`${name}.worker`));

async function expectAccessible(page, ...parts) {
  const axe = parts.reduce((builder, part) => builder.include(part), new AxeBuilder({ page }));
  expect((await axe.analyze()).violations).toEqual([]);
}

test('a value is traced, its steps are swapped, and the two runs are compared', async ({ page }) => {
  await openSource(page, STORE_BUFFERING, 'core0*3 core1*2 sb0 core1');
  await button(page, 'timeline').click();
  await expect(inView(page)).toContainText('Step 2: Core 0 stores x ← 1. It drains at step 6.');
  await expect(inView(page)).toContainText('Step 7: Core 1 loads x. It reads from step 6.');
  await expect(timeline(page).locator('.reads-from')).toHaveCount(1);
  await expect(timeline(page).locator('.wait')).toHaveCount(2);

  await register(page, 1, '$t1').press('Enter');
  for (const [index, step] of ['7', '6', '2', '1'].entries()) {
    await expect(origins(page)).toHaveCount(index + 1);
    await expect(position(page)).toHaveText(step);
    await page.keyboard.press('Enter');
  }
  await expect(origins(page)).toContainText([
    'Core 1 loads x',
    'Buffer 0 drains',
    'Core 0 stores',
    'chain starts here',
  ]);
  await expect(lastStep(page)).toContainText('Core 0 sets $t0 to 1');
  await expect(inView(page)).toContainText('Step 7, ahead');
  await expectAccessible(page, '.timeline', '.past-panel');
  await button(page, 'Return to step 7').click();
  await expect(position(page)).toHaveText('7');
  await card(page, 'Memory').getByRole('row', { name: /^y/ }).locator('.chip').click();
  await expect(origins(page)).toHaveText([/y = 0The initial value.A store to it has not reached memory yet/]);

  await block(page, 6).click();
  await button(page, 'what it read and wrote').click();
  await expect(card(page, 'read')).toContainText('x in buffer 0 = 1');
  await expect(card(page, 'wrote')).toContainText('x = 1');
  await expect(card(page, 'The step after')).toContainText('Conflict on x, which step 6 changes and step 7 reads');
  await expect(card(page, 'The step before')).toContainText('Independent');
  await button(page, 'Swap them').click();
  await expect(inView(page)).toContainText('Step 5: Buffer 0 drains');
  await expect(card(page, 'The step after')).toContainText('Core 1 stores y');
  await button(card(page, 'The step after'), 'Swap them').click();
  await expect(inView(page)).toContainText('Step 6: Buffer 0 drains');
  const branches = page.getByRole('button', { name: /^Branch \d/ });
  await expect(branches).toBeHidden();

  await button(page, 'Try the other order').click();
  await expect(register(page, 1, '$t1')).toHaveText('$t1 0');
  await branches.click();
  await page.getByRole('menuitem', { name: 'Compare side by side' }).click();
  await expect(page.getByText('They part after step 5.')).toBeVisible();
  await expect(card(page, 'Differences').getByRole('row')).toHaveText([/branch 1branch 2/, /core 1's \$t1\s*10/]);
  await expectAccessible(page, '.detail', '.past-panel');
  await button(card(page, 'Left branch'), 'Switch').click();
  await expect(branches).toHaveText('Branch 1');
  await button(page, 'Machine').click();

  // A different choice in the past is a branch too, and branches outlast a reload.
  await block(page, 4).click();
  await expect(position(page)).toHaveText('4');
  await take(page, 'Buffer 0 drains');
  await expect(branches).toHaveAccessibleName('Branch 3, one of 3');
  await page.reload();
  await branches.click();
  await page.getByRole('menuitemradio', { name: 'Branch 1: 7 steps' }).click();
  await expect(register(page, 1, '$t1')).toHaveText('$t1 1');
});

test('millions of steps are scrubbed, zoomed and searched', async ({ page }) => {
  await openSource(page, COUNTING, 'fair1*2000000');
  await expect(position(page)).toHaveText('2,000,000');
  await button(page, 'timeline').click();
  await slider(page).press('ArrowLeft');
  await expect(inView(page)).toContainText('Step 2,000,000, ahead');
  await slider(page).press('-');
  await expect(inView(page).getByRole('listitem').first()).toContainText('Step 1,999,96');

  await button(page, 'whole run').click();
  await expect(inView(page).getByRole('listitem').last()).toContainText(
    '2,000,000: core 0 takes 75% and buffer 0 takes 25%',
  );
  const { x, y, width } = await page.locator('.timeline-picture').boundingBox();
  await page.mouse.move(x + width - 20, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 0.55 * width, y + 10, { steps: 10 });
  await page.mouse.up();
  await expect(position(page)).toHaveText(/^(9\d\d|1,0\d\d),\d\d\d$/);

  await card(page, 'Memory').getByRole('row', { name: /^once/ }).locator('.chip').click();
  await expect(origins(page)).toContainText(['Buffer 0 drains once ← 77']);
  await expect(position(page)).toHaveText('4');
  await slider(page).press('End');
  await expect(position(page)).toHaveText('2,000,000');
});

test('Workers that die are restarted with the work intact, but not for ever', async ({ page }) => {
  const alert = page.locator('#machine').getByRole('alert');
  const replace = (name, death) => Promise.all([page.waitForEvent('worker'), kill(workerNamed(page, name), death)]);
  await openSource(page, STORE_BUFFERING, 'core0 core1');
  await take(page, 'Core 0 stores');
  await take(page, 'Core 1 stores');
  const steps = await position(page).textContent();

  await replace('machine');
  await expect(alert).toContainText(`has been restarted at step ${steps}`);
  await take(page, 'Buffer 0 drains');
  await expect(card(page, 'Store buffer 1')).toContainText('y ← 1');
  await expect(card(page, 'Store buffer 0')).not.toContainText('x ← 1');
  const length = await position(page).textContent();

  await page.getByRole('button', { name: 'Cache 0: open the full view' }).click();
  const counters = page.getByRole('group', { name: 'Counters', exact: true });
  await expect(counters).toContainText(`the same ${length} steps`);
  await kill(workerNamed(page, 'counters'));
  await button(page, 'Back').click();
  await expect(counters).toContainText(`the same ${steps} steps`);
  await button(page, 'Machine').click();

  let started = 0;
  await page.route('**/machine.worker*', (route) => {
    started++;
    return route.fulfill({
      contentType: 'text/javascript',
      body: 'throw new Error("broken")',
      headers: { 'Cross-Origin-Embedder-Policy': 'require-corp' },
    });
  });
  await kill(workerNamed(page, 'machine'));
  await expect(alert).toContainText('keeps failing');
  expect(started).toBe(2);
  await page.unroute('**/machine.worker*');
  await button(page, 'Start it again').click();
  await expect(timeline(page)).toContainText(`Step 0 of ${length}`);
  await slider(page).press('End');
  await expect(nextSteps(page).first()).toBeVisible();
  await expect(card(page, 'Store buffer 1')).toContainText('y ← 1');
  await expect(editorText(page)).toContainText('.init');
});
