// A lesson, the student's changes and the help that was used, through links, files and reloads.
import { readFileSync, writeFileSync } from 'node:fs';
import { runBuiltCommand } from '../src/testing/processes';
import { decodeLink } from '../src/debugger/sharing/permalink';
import {
  button,
  editorText,
  exampleSource,
  expect,
  linkTo,
  moving,
  nextSteps,
  openFile,
  openSource,
  pickExample,
  position,
  saved,
  share,
  take,
  test,
} from './page';

const RELEASED = JSON.parse(readFileSync('e2e/released-storage.json', 'utf8'));

const COUNTING = `# Counting
# Both cores add 1.
.machine memory=sc caches=off
.data
count: .word 0
.text
.core 0, 1
lw $t0, count
addiu $t0, $t0, 1
sw $t0, count
halt
# @lesson 1
# @goal Get count to 1.
# @when count = 1`;
const OWN_FENCES = exampleSource('fences.s')
  .replace('# Fences', '# Homework')
  .replaceAll('y:  .word 0', 'y: .word 0, 0');

const panel = (page) => page.getByRole('region', { name: 'Lesson', exact: true });
const goal = (page) => page.getByRole('status', { name: 'Goal' });
const verify = (...words) => runBuiltCommand(['verify', ...words]).stdout;

async function elsewhere(browser, link) {
  const page = await (await browser.newContext({ serviceWorkers: 'block' })).newPage();
  await page.goto(link);
  await expect(goal(page)).toBeVisible();
  return page;
}

async function typeAt(page, key, text) {
  await editorText(page).click();
  await page.keyboard.press(key);
  await page.keyboard.insertText(text);
}

/** The panel is there before the editor, and keys that come too early are lost. */
async function goToMarkedLines(page) {
  await expect(editorText(page)).toContainText('@edit');
  await button(page, 'Edit').click();
  await expect(page.locator('.monaco-editor.focused')).toBeVisible();
}

const replaceText = (page, text) => typeAt(page, 'Control+A', text);

async function markOf(page, title) {
  await button(page, 'All lessons').click();
  const mark = await button(page.getByRole('dialog'), title).getAttribute('title');
  await page.keyboard.press('Escape');
  return mark.split('.')[0];
}

async function winOneCore(page) {
  await pickExample(page, 'One core');
  await button(page, 'Run').click();
  await expect(goal(page)).toContainText('Yes!');
}

test('a mistake in an opened lesson clears when it is corrected', async ({ page }) => {
  await openSource(page, COUNTING.replace('count = 1', 'cuont = 1'));
  await expect(panel(page)).toContainText("'cuont' is not defined");
  await expect(panel(page)).toContainText('Both cores add 1.');
  await replaceText(page, COUNTING);
  await expect(goal(page)).toContainText('Get count to 1');
  await page.reload();
  await button(page, 'Run').click();
  await expect(goal(page)).toContainText('Yes!');

  await openFile(page, 'typo.s', OWN_FENCES.replace('lw   $t1, y', 'mfnce'));
  await expect(goal(page)).toContainText('First mend the errors');
  await replaceText(page, OWN_FENCES);
  await expect(goal(page)).toContainText('A run can still');
});

test('a link and a saved file carry the lesson beside the changes', async ({ page, browser }) => {
  await openSource(page, OWN_FENCES);
  await goToMarkedLines(page);
  await page.keyboard.insertText('mfence # misplaced\n');
  await expect(editorText(page)).toContainText('misplaced');
  const file = await saved(page, () => page.keyboard.press('Control+S'));
  const other = await elsewhere(browser, await share(page));
  for (const source of ['link', 'file']) {
    if (source === 'file') await openFile(other, file.name, file.text);
    await expect(editorText(other)).toContainText('misplaced');
    await goToMarkedLines(other);
    for (const key of ['Shift+End', 'Delete']) await other.keyboard.press(key);
    await expect(editorText(other)).not.toContainText('misplaced');
    await expect(goal(other)).toContainText('A run can still');
  }
  await other.goto(`./${RELEASED.misplacedFenceLink}`);
  await expect(panel(other)).toContainText('Memory models');
  await expect(editorText(other)).toContainText(/@edit\s*mfence/);
  await button(other, 'Start again').click();
  await expect(editorText(other)).toContainText(/@edit\s*sw/);
});

test('the page and verify agree on changed code, on comments, and on a setting put back', async ({
  page,
  browser,
}, info) => {
  const teachers = info.outputPath('counting.s');
  writeFileSync(teachers, `${COUNTING}\n# @hint Load first.\n# @solution core0*5\n`);
  await openSource(page, COUNTING);
  await replaceText(page, COUNTING.replace('.word 0', '.word 1'));
  await expect(goal(page)).toContainText('has been changed');
  const changed = await share(page);
  await expect(goal(await elsewhere(browser, changed))).toContainText('has been changed');

  await replaceText(page, `# Name: A. Student\n${COUNTING}`);
  for (const model of [/^TSO/, /^SC/]) {
    await page.getByRole('button', { name: /^Memory model/ }).click();
    await page.getByRole('menuitemradio', { name: model }).click();
    await expect(goal(page)).toContainText(model.test('TSO') ? 'has memory=sc' : /^Goal: Get count to 1.$/);
  }
  await button(page, 'Run').click();
  await expect(goal(page)).toContainText('Yes!');
  await expect(panel(page).getByRole('heading')).toHaveText('Counting');
  expect(verify(teachers, changed, await share(page))).toMatch(/^link 1: fail: .*changed.*\nlink 2: pass\n/);
});

test('a teacher who has won a repair hands out the unsolved lesson', async ({ page, browser }) => {
  const unsolved = OWN_FENCES.replace(/# @fix[^]*/, '');
  await openSource(page, 'nop');
  for (const fences of [0, 1, 2]) {
    let left = fences;
    await replaceText(
      page,
      unsolved.replace(/^ +lw/gm, (load) => (left-- > 0 ? `mfence\n${load}` : load)),
    );
    await expect(goal(page)).toContainText(fences < 2 ? 'A run can still' : 'Yes!');
  }
  await page.reload();
  await button(page, 'Open as a student').click();
  await expect(goal(page)).toContainText('A run can still');
  const student = await elsewhere(browser, await share(page));
  await expect(editorText(student)).toContainText('@edit');
  await expect(editorText(student)).not.toContainText('mfence');

  await page.getByRole('button', { name: /^Examples and programs/ }).click();
  await page.getByRole('menuitem', { name: /^Homework/ }).click();
  await button(page, 'Keep my repair as the solution').click();
  await expect(goal(page)).toContainText('A run can still');
  await button(page, 'Open as a student').click();
  await expect(goal(page)).toContainText('A run can still');
  await button(page, 'Show me').click();
  await expect(goal(page)).toContainText('Yes!');
});

test('help stays with its attempt, in the browser and in the link', async ({ page, browser }) => {
  for (const title of ['Fences', 'Mend false sharing']) {
    await pickExample(page, title);
    await expect(goal(page)).toContainText('A run can still');
    await button(page, 'Hint').click();
    await button(page, 'Show me').click();
    await expect(goal(page)).toContainText('You were shown the way');
  }
  await page.getByRole('button', { name: /^Examples and programs/ }).click();
  await page.getByRole('menuitem', { name: /^Fences/ }).click();
  await expect(panel(page).getByRole('heading')).toHaveText('Fences');
  await expect(goal(page)).toContainText('You were shown the way');
  expect(await markOf(page, 'Fences')).toBe('Lesson, solution seen');
  const link = await share(page);
  expect(verify('public/examples/fences.s', link)).toBe('link 1: pass: The page showed the answer.\n');
  await expect(goal(await elsewhere(browser, link))).toContainText('won before you opened it. The page had shown');
});

test('only a win of your own, in the very lesson of the course, is ticked', async ({ page, browser }) => {
  await openSource(page, COUNTING.replace('# Counting', '# Spin lock'));
  await button(page, 'Run').click();
  await expect(goal(page)).toContainText('Yes!');
  expect(await markOf(page, 'Spin lock')).toBe('Lesson');

  await winOneCore(page);
  const won = await share(page);
  await moving(page, () => button(page, 'Reset').click());
  const reset = await share(page);

  const follower = await elsewhere(browser, reset);
  for (let presses = 0; presses < 5; presses++) await follower.keyboard.press('ArrowRight');
  await expect(goal(follower)).toContainText('You were shown the way');
  const onlooker = await elsewhere(browser, won);
  await expect(goal(onlooker)).toContainText('won before you opened it');
  for (const each of [follower, onlooker]) expect(await markOf(each, 'One core')).toBe('Lesson, solution seen');

  await onlooker.goto(reset);
  await expect(goal(onlooker)).toContainText('Goal 1');
  while (await nextSteps(onlooker).count()) await take(onlooker, /./);
  await expect(goal(onlooker)).toContainText('Yes!');
  expect(await markOf(onlooker, 'One core')).toBe('Lesson, won');
});

test('forgotten progress stays forgotten', async ({ page }) => {
  await winOneCore(page);
  await button(page, 'All lessons').click();
  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Forget my progress').click();
  await page.reload();
  await expect(goal(page)).toContainText('Yes!');
  expect(await markOf(page, 'One core')).toBe('Lesson');
});

test('the goal and its buttons stay in view on a projector and on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openSource(
    page,
    `${COUNTING}\n${`# @hint ${'Think about the order. '.repeat(8)}\n`.repeat(3)}# @takeaway ${'Well. '.repeat(99)}`,
  );
  await button(page, 'Present').click();
  for (let hints = 0; hints < 3; hints++) await button(page, 'Hint').click();
  for (const part of [goal(page), button(page, 'Hint')]) await expect(part).toBeInViewport({ ratio: 0.99 });
  await button(page, 'Run').click();
  await expect(goal(page)).toContainText('Yes!');
  for (const part of [goal(page), button(page, 'Choose a lesson')]) await expect(part).toBeInViewport({ ratio: 0.99 });

  await button(page, 'Present').click();
  await page.setViewportSize({ width: 1024, height: 720 });
  await pickExample(page, 'A timer interrupt');
  expect((await page.locator('.lesson-place').boundingBox()).height).toBeLessThan(30);

  await page.setViewportSize({ width: 390, height: 780 });
  await take(page, 'Core 0');
  await expect(page.locator('.pinned-goal')).toBeInViewport({ ratio: 1 });
  await expect(page.locator('.pinned-goal')).toHaveText(await goal(page).textContent());
});

test('an embedded lesson can be started again, and leads to no other', async ({ page }) => {
  await winOneCore(page);
  await page.goto((await share(page)).replace('#', '?embed#'));
  await expect(goal(page)).toContainText('Yes!');
  await expect(button(page, 'Next lesson')).toBeHidden();
  await button(page, 'Start again').click();
  await expect(goal(page)).toContainText('Goal 1');
});

test('a lesson says which step keeps a run of halted cores from ending', async ({ page }) => {
  await openSource(page, exampleSource('lost-wake-up.s'), 'core0 core1*2 core0*3 core1*4 apic1:send-ipi core0*6');
  await expect(position(page)).toHaveText('17');
  await expect(goal(page)).toContainText('the run has not ended. Next: APIC 0 sends the EOI');
});

test('Help answers a question in plain words', async ({ page }) => {
  await openSource(page, 'nop');
  await button(page, 'Help').click();
  for (const question of ['write a lesson', 'How do I write lessons?']) {
    await page.getByRole('searchbox').fill(question);
    await expect(page.getByRole('navigation', { name: 'Search results' }).getByRole('button').first()).toHaveText(
      /^Writing/,
    );
  }
});

test('a win in an embed is still your own in the full page', async ({ page }) => {
  await page.goto(`./?embed${linkTo(exampleSource('one-core.s'))}`);
  await button(page, 'Run').click();
  await expect(goal(page)).toContainText('Yes!');
  const [full] = await Promise.all([
    page.waitForEvent('popup'),
    page.getByRole('link', { name: 'Open in full' }).click(),
  ]);
  await expect(goal(full)).toContainText('Yes!');
  expect(await markOf(full, 'One core')).toBe('Lesson, won');
});

test('an answer that the teacher has deleted is in no link', async ({ page }) => {
  await openSource(page, `${COUNTING}\n# @solution core0*5`);
  await replaceText(page, `${COUNTING}\n# @hint New.`);
  await expect(panel(page)).toContainText('count once you edit it as the teacher');
  expect(decodeLink(await share(page)).attempt.lesson).toBe(COUNTING);
});

test('a look at other runs after a win spoils nothing, and a saved source says that it lacks the steps', async ({
  page,
}) => {
  await pickExample(page, 'Lost update');
  await button(page, 'Run').click();
  await expect(goal(page)).toContainText('Yes!');
  await page.keyboard.press('Control+S');
  await expect(page.getByRole('alert').filter({ hasText: 'lacks your steps' })).toBeVisible();
  await page.getByRole('table', { name: 'Outcomes' }).getByRole('row').last().click();
  await expect(goal(page)).not.toContainText('Yes!');
  expect(decodeLink(await share(page)).attempt).toEqual({});
});

test('Show me offers the student’s own lines back, and counts in a lesson that had to be mended', async ({ page }) => {
  await pickExample(page, 'Fences');
  await goToMarkedLines(page);
  await page.keyboard.insertText('mfence # mine\n');
  await button(page, 'Show me').click();
  await button(page, 'Bring them back').click();
  await expect(editorText(page)).toContainText('mine');

  await button(page, 'Show me').click();
  await expect(editorText(page)).not.toContainText('mine');
  await button(page, 'Start again').first().click();
  await page.getByRole('button', { name: /^Examples and programs/ }).click();
  await page
    .getByRole('menuitem', { name: /before Show me/ })
    .first()
    .click();
  await expect(editorText(page)).toContainText('mine');

  const solved = `${COUNTING}\n# @solution core0*5`;
  await openSource(page, solved.replace('count = 1', 'cuont = 1'));
  await expect(panel(page)).toContainText('is not defined');
  await replaceText(page, solved);
  await button(page, 'Show me').click();
  expect(decodeLink(await share(page)).attempt).toEqual({ helped: true });
});
