// The course, as a student plays it and a teacher adds to it.
import AxeBuilder from '@axe-core/playwright';
import { resolve } from 'node:path';
import { runnerImport } from 'vite';
import { isRepair, readLesson, solvingSchedule } from '../src/lessons/format/lesson';
import { linesIn } from '../src/lessons/format/regions';
import { LESSONS } from '../src/testing/lessons';
import { runBuiltCommand } from '../src/testing/processes';
import {
  button,
  card,
  editorText,
  expect,
  nextSteps,
  openSource,
  pickExample,
  position,
  share,
  take,
  test,
} from './page';

let clickFinder;

/** Through Vite, since the C compiler imports its library as text. */
async function clicksOf(source, schedule) {
  clickFinder ??= await runnerImport(resolve('src/testing/lesson-clicks.ts'));
  return clickFinder.module.clicksOf(source, schedule);
}

const KEYBOARD_TRACK = 'First steps';
const TRACKS = [...new Set(LESSONS.map(({ topic }) => topic))];

const panel = (page) => page.getByRole('region', { name: 'Lesson', exact: true });
const goal = (page) => page.getByRole('status', { name: 'Goal' });
const heading = (page, title) => panel(page).getByRole('heading', { name: title, exact: true });
const pointer = (page) => page.getByRole('note', { name: 'Getting started' });
const expectAt = (page, step) => expect(position(page)).toHaveText(step.toLocaleString('en'));

async function expectClean(page) {
  const { violations } = await new AxeBuilder({ page }).include('.lesson').include('.catalogue').analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
}

const MOUSE = {
  press: (page, name) => button(page, name).click(),
  choose: (page, index) => nextSteps(page).nth(index).click(),
};

const KEYBOARD = {
  async press(page, name) {
    const target = button(panel(page), name);
    await target.waitFor();
    if (await page.locator('.monaco-editor.focused').isVisible()) await page.keyboard.press('Escape');
    await page.keyboard.press('g');
    const isFocused = () => target.evaluate((it) => it === document.activeElement);
    for (let tabs = 0; !(await isFocused()); tabs++) {
      expect(tabs).toBeLessThan(5);
      await page.keyboard.press(name === 'All lessons' ? 'Shift+Tab' : 'Tab');
    }
    await page.keyboard.press('Enter');
  },
  choose: (page, index) => page.keyboard.press(String(index + 1)),
};

async function schedule(page, source, lesson, hands) {
  const { clicks, openedAt } = await clicksOf(source, solvingSchedule(lesson));
  await expectAt(page, openedAt);
  for (const { name, index, position } of clicks) {
    if (name === 'run') await hands.press(page, 'Run');
    else if (name === 'uart:overrun') {
      await hands.press(page, 'UART: open the full view');
      await hands.press(page, 'Overrun');
    } else await hands.choose(page, index);
    if (name !== 'run') await expectAt(page, position);
  }
}

/** Types the solved lines over the marked ones. */
async function repair(page, { lines, regions, fixes, cases }, hands) {
  await expect(goal(page)).toContainText(cases.length > 0 ? / of \d cases pass/ : 'A run can still');
  await expect(editorText(page)).toContainText('@edit');
  await hands.press(page, 'Edit');
  await expect(page.locator('.monaco-editor.focused')).toBeVisible();
  // The cursor is on the first empty one of the marked lines, if there is one.
  const empty = linesIn(lines, regions[0]).indexOf('');
  for (let up = 0; up < empty; up++) await page.keyboard.press('ArrowUp');
  if (empty < 0) await page.keyboard.press('Home');
  for (const [index, { start, end }] of regions.entries()) {
    for (let line = regions[index - 1]?.end ?? start + 1; line <= start; line++) await page.keyboard.press('ArrowDown');
    for (let line = start + 1; line < end; line++) await page.keyboard.press('Shift+ArrowDown');
    await page.keyboard.insertText(`${fixes[index].map((text) => text.trim()).join('\n')}\n`);
  }
}

for (const track of TRACKS) {
  const byKeyboard = track === KEYBOARD_TRACK;
  test(`every lesson of ${track} is won${byKeyboard ? ', by keyboard alone' : ''}`, async ({ page }) => {
    test.slow();

    await page.emulateMedia({ reducedMotion: 'reduce' });
    const lessons = LESSONS.filter(({ topic }) => topic === track);
    const hands = byKeyboard ? KEYBOARD : MOUSE;
    await (byKeyboard ? page.goto('./') : pickExample(page, lessons[0].title));
    for (const { title, source } of lessons) {
      await test.step(title, async () => {
        const { lesson } = readLesson(source);
        await expect(heading(page, title)).toBeVisible();
        await expect(goal(page)).toContainText(/^Goal/);
        await (isRepair(lesson) ? repair(page, lesson, hands) : schedule(page, source, lesson, hands));
        await expect(goal(page)).toContainText('Yes!');
        await expect(panel(page)).toContainText('Take away');
        if (title !== lessons.at(-1).title) await hands.press(page, 'Next lesson');
      });
    }
    await hands.press(page, 'All lessons');
    await expect(page.getByRole('heading', { name: track })).toContainText(
      `${lessons.length} of ${lessons.length} won`,
    );
  });
}

test('the first visit: a pointer, hints, "Show me", and progress that outlasts a reload', async ({ page }) => {
  await page.addInitScript(() => {
    // Any frame in which the editor shows a lesson's parts fails the test.
    const look = () => {
      if (/@(hint|solution|when)/.test(document.querySelector('.view-lines')?.textContent ?? ''))
        console.error('The parts of the lesson are unfolded.');
      requestAnimationFrame(look);
    };
    look();
  });
  await page.goto('./');
  await expect(pointer(page)).toContainText('1 of 3');
  await expectClean(page);
  for (const name of ['Hint', 'Show me']) await button(page, name).click({ trial: true });
  await button(page, 'hex view').click();
  await expect(card(page, 'Core 0')).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(card(page, 'Core 0')).toBeVisible();
  await button(pointer(page), 'Next').click();
  await card(page, 'Core 0').getByRole('button', { name: 'Execute' }).click();
  await expect(pointer(page)).toContainText('Back undoes');
  await button(page, 'Got it').click();
  await take(page, 'Core 0 stores');
  await expect(goal(page)).toContainText('Goal 2 of 2');
  await expect(goal(page)).toContainText('Click Drain');
  await take(page, 'drains');
  await button(page, 'Next lesson').click();

  await expect(heading(page, 'Two cores')).toBeVisible();
  for (const step of ['Core 0 stores', 'Core 0 loads']) await take(page, step);
  await expect(goal(page)).toContainText('No order of the listed steps reaches it');
  await button(page, 'Back').click();
  await expect(goal(page)).not.toContainText('No order');
  for (const step of ['Core 0 loads', 'Core 1 stores', 'Core 1 loads']) await take(page, step);
  await expect(goal(page)).toContainText('This run has ended without it');
  await pickExample(page, 'Lost update');
  await button(page, 'Hint').click();
  await expect(panel(page)).toContainText('Hint 1: Let both cores load');
  await button(page, 'Show me').click();
  await expect(goal(page)).toContainText('Press Step');
  for (let step = 0; step < 6; step++) await page.keyboard.press('ArrowRight');
  await expect(goal(page)).toContainText('Yes!');
  await expect(page.getByRole('table', { name: 'Outcomes' })).toBeVisible();
  await page.reload();
  await expect(goal(page)).toContainText('You were shown the way');

  await pickExample(page, 'One core');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.reload();
  await expect(goal(page)).toContainText('Goal 1 of 2');
  await expect(pointer(page)).toBeHidden();
  await button(page, 'All lessons').click();
  const entry = (title) => button(page.getByRole('dialog'), title);
  await expect(entry('One core')).toHaveAccessibleDescription(/^Lesson, won/);
  await expect(entry('Lost update')).toHaveAccessibleDescription(/^Lesson, solution seen/);
  await expectClean(page);
  await page.keyboard.type('iriw');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText(['Who was first?']);
  await page.keyboard.press('Escape');
  await button(page, 'New program').click();
  await expect(editorText(page)).toContainText('Scratch program');
});

test('a repair keeps its rules across a reload, and its link passes the command', async ({ page }) => {
  await pickExample(page, 'Fences');
  await button(page, 'See that run').click();
  await expect(page.getByText('the run is over')).toBeVisible();
  await page.getByRole('button', { name: /^Memory model/ }).click();
  await page.getByRole('menuitemradio', { name: /^SC/ }).click();
  await expect(goal(page)).toContainText('this one has memory=sc');
  const cheating = await share(page);
  await page.reload();
  await expect(goal(page)).toContainText('this one has memory=sc');
  await button(page, 'Start again').click();
  await expect(goal(page)).toContainText("A run can still end in a state where core 0's $t1 is 0");
  await button(page, 'Show me').click();
  await expect(goal(page)).toContainText('Yes!');
  const words = ['verify', 'public/examples/fences.s', await share(page), cheating];
  expect(runBuiltCommand(words).stdout).toMatch(/^link 1: pass: The page showed the answer.\nlink 2: fail/);
});

test('a teacher writes a lesson in the editor, and a student wins it from the link', async ({ page, browser }) => {
  await openSource(page, '# Mine\n#\n# About it.\n.machine memory=sc\n.data\nx: .word 0\n.text\nsw $sp, x\nhalt\n');
  await expect(editorText(page)).toContainText('halt');
  await expect(editorText(page)).not.toContainText('About');
  await editorText(page).click();
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText('# @lesson 1\n# @goal Change <b>x</b>.\n# @when x != y');
  await expect(panel(page).getByRole('list', { name: 'Mistakes in the lesson' })).toHaveText(
    /line 12:14 'y' is not defined/,
  );
  await page.keyboard.press('Backspace');
  await page.keyboard.type('0');
  await expect(goal(page)).toHaveText('Goal: Change <b>x</b>.');
  await button(page, 'Run').click();
  await button(page, 'Keep my steps as the solution').click();
  await button(page, 'Test the lesson').click();
  await expect(panel(page)).toContainText('It passes');
  await button(page, 'Open as a student').click();
  await expect(goal(page)).toContainText('Goal:');

  const student = await (await browser.newContext()).newPage();
  await student.goto(await share(page));
  await expect(goal(student)).toContainText('Goal:');
  await expect(button(student, 'Test the lesson')).toBeHidden();
  await expectAt(student, 0);
  await button(student, 'Run').click();
  await expect(goal(student)).toContainText('Yes!');
});
