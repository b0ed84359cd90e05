import AxeBuilder from '@axe-core/playwright';
import {
  button,
  card,
  exampleSource,
  expect,
  lastStep,
  moving,
  nextSteps,
  openSource,
  position,
  saved,
  share,
  take,
  showMachine,
  test,
} from './page';

const region = (page, name) => page.getByRole('region', { name, exact: true });
const source = (page) => page.locator('.editor:not(.c-assembly)');
const assembly = (page) => card(page, 'Generated assembly');
const globalRow = (page, name) =>
  page.getByRole('table', { name: 'Variables', exact: true }).getByRole('row', { name: new RegExp(`^${name} `) });
const outcome = (page, name) => page.getByRole('row').filter({ has: page.getByRole('button', { name }) });

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test('two cores in C: statements, buffers, assembly, outcomes, fences and links', async ({ page }) => {
  await openSource(page, exampleSource('lost-update.c'));
  await expect(card(page, 'Outcomes by whole statements')).toContainText(/count = 2.*1 outcome arises only once/);
  await expect(outcome(page, 'Replay: count = 1')).toContainText('compiled only');
  await expect(outcome(page, 'Replay: count = 2')).toContainText('SC and TSO');

  await button(card(page, 'Core 0'), 'Execute').click();
  await expect(lastStep(page)).toContainText('Core 0 runs count = count + 1. It reads count = 0.');
  await expect(globalRow(page, 'count').getByRole('cell')).toHaveText([/^\s*0/, '1 buffered', '0']);
  await button(page, 'Back').click();
  await expect(position(page)).toHaveText('0');

  // The update is lost in the middle of a statement.
  await button(page, 'Assembly').click();
  await expect(assembly(page).getByRole('img', { name: /^Core 0, Core 1 at/ })).toBeVisible();
  await source(page).getByText('count = count +').hover();
  await expect(assembly(page).locator('.c-linked')).toHaveCount(4);
  await button(page, 'Instruction').click();
  await take(page, 'Core 0 loads count');
  await expect(assembly(page).getByRole('img', { name: /^Core 0 at/ })).toBeVisible();
  await expect(source(page).getByRole('img', { name: 'Core 0, Core 1 at line 12' })).toBeVisible();
  await button(page, 'Statement').click();
  await expect(nextSteps(page)).toHaveText([/^Core 0 finishes count/, /^Core 1 runs count/]);
  await expectAccessible(page);

  const link = await share(page);
  await openSource(page, exampleSource('store-buffering.c'));
  await button(region(page, 'Outcomes'), 'Fix it').click();
  await button(page, 'Add 2 fences').click();
  await expect(source(page)).toContainText('mfence();');
  await expect(region(page, 'Outcomes')).toContainText(/Verified.*Compiling adds no outcome/);

  await page.goto(link);
  await expect(card(page, 'Core 0')).toContainText('increment, line 12, begun');
  await button(page, 'Choose checks').click();
  await page.getByRole('menuitemcheckbox', { name: /^races / }).press('Enter');
  await page.keyboard.press('Escape');
  await take(page, 'Core 0 finishes');
  await take(page, 'Core 1 runs');
  await expect(region(page, 'Checks')).toContainText(/Core 1 .*count/);
});

test('one core in C: writing it, a condition on an argument, frames and typed values', async ({ page }) => {
  await openSource(page, 'halt');
  await page.getByRole('button', { name: /^Examples and programs/ }).click();
  await page.getByRole('menuitem', { name: 'New C program' }).click();
  await showMachine(page);
  await expect(card(page, 'Core 0')).toContainText('main, line');
  await source(page).getByText('x = x +').click();
  await page.keyboard.press('End');
  await page.keyboard.type(' mfe');
  await expect(
    page.getByRole('option', { name: /^mfence/ }).or(page.getByRole('listitem', { name: /^mfence/ })),
  ).toBeVisible();
  await page.keyboard.press('Tab');
  await page.keyboard.type('();');
  await button(page, 'Run').click();
  await expect(card(page, 'Console')).toContainText('x is 1');
  const file = await saved(page, () => button(page, 'Save').click());
  expect(file.name).toMatch(/\.c$/);
  expect(file.text).toContain('x = x + 1; mfence();\n');

  await openSource(page, exampleSource('search-tree.c'));
  await expect(globalRow(page, 'keys')).toContainText('int[5]');
  await expect(globalRow(page, 'keys')).toContainText('{42, 7, 86, 19, 3}');
  await source(page).getByText('tree = malloc').click();
  await page.keyboard.press('Shift+F9');
  const condition = page.getByRole('textbox', { name: 'Only if' });
  await condition.fill('kee == 19');
  await condition.press('Enter');
  await expect(page.getByRole('alert').filter({ hasText: 'There is no variable kee here.' })).toBeVisible();
  await condition.fill('key == keys[3] && root->left');
  await condition.press('Enter');
  await button(page, 'Run').click();
  const calls = card(page, 'Calls of core 0');
  await expect(calls.getByRole('listitem')).toHaveText([
    /^insert.*line 19.*NULL.*19/,
    /key = 19\)line 24/,
    /key = 19\)line 22/,
    /^main/,
  ]);
  await button(calls, 'main()').click();
  await expect(page.getByRole('table', { name: 'Variables of main' }).getByRole('row')).toHaveText([
    /count.*5/,
    /i.*3/,
  ]);
  await button(page, 'root').click();
  await button(page, 'root->left').click();
  await expect(globalRow(page, 'key').getByRole('cell').first()).toContainText('42');
  await expect(globalRow(page, 'key').last()).toContainText('7');
  await expectAccessible(page);

  await source(page)
    .getByText('tree = malloc')
    .click({ position: { x: 70, y: 8 } });
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.press('ControlOrMeta+i');
  await expect(page.locator('.monaco-hover:visible')).toContainText(/struct.node.\*tree.*core.0:.NULL/);

  const before = await position(page).textContent();
  await moving(page, () => button(page, 'Step out, core 0').click());
  await expect(calls.getByRole('listitem')).toHaveCount(3);
  await button(page, 'Back').click();
  await expect(position(page)).toHaveText(before);
});

test('an assembly program loads nothing for C', async ({ page }) => {
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  await openSource(page, 'halt');
  await expect(source(page)).toContainText('halt');
  const ofC = () => fetched.filter((url) => /StatementCard|GlobalsCard|CallFrames|editor-support|build-c/.test(url));
  expect(ofC()).toEqual([]);
  await openSource(page, 'int main(void) { return 0; }');
  await expect.poll(() => ofC().length).toBeGreaterThanOrEqual(4);
});

test('atomics: pointers and the heap have names, and a result says which mapping it holds for', async ({ page }) => {
  await openSource(
    page,
    `#include <stdatomic.h>
#include <stdlib.h>
struct node { struct node *next; } last, *_Atomic top = &last;
#pragma mips86 core 0, 1
void push(void) {
  struct node *n = malloc(sizeof *n);
  n->next = atomic_load_explicit(&top, memory_order_relaxed);
  while (!atomic_compare_exchange_weak(&top, &n->next, n));
}
#pragma mips86 observe top`,
  );
  await expect(outcome(page, 'Replay: top = &heap[4]')).toContainText('&heap[4]');
  await expect(region(page, 'Outcomes')).toContainText('Atomics are compiled as for x86');
  for (const step of ['enters push', 'runs struct node', 'runs n->next']) await take(page, `Core 0 ${step}`);
  await expect(card(page, 'Store buffer 0')).toContainText('heap[4].next ← &last');
  await expect(nextSteps(page).first()).toContainText('It swaps in top ← &heap[4].');
});
