// Helpers that drive the page as a person would.
import { test as base, expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { lengthOf, parseSchedule } from '../src/debugger/schedule/schedule';
import { encodeLink } from '../src/debugger/sharing/permalink';

export { expect };

/** Collects what the page throws, logs as an error, or asks of any address but the allowed ones. */
export function problemsOf(page, ...allowed) {
  const problems = [];
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => {
    if (![...allowed, 'data:'].some((start) => request.url().startsWith(start))) problems.push(request.url());
  });
  return problems;
}

/** Every test fails if the page throws, logs an error, or asks another origin for anything. */
export const test = base.extend({
  page: async ({ page, baseURL }, provide) => {
    const problems = problemsOf(page, baseURL);
    await provide(page);
    expect(problems).toEqual([]);
  },
});

export const exampleSource = (file) => readFileSync(`public/examples/${file}`, 'utf8');

/** It asks for the machine's picture, which most tests are about. writing-code.spec.ts has the other layout. */
export const linkTo = (source, schedule = '', layout = 'machine') =>
  encodeLink({ source, schedule, machine: [], checks: [], position: lengthOf(parseSchedule(schedule)), layout });

export const card = (page, name) => page.getByRole('group', { name, exact: true });
export const nextSteps = (page) => page.getByRole('list', { name: 'What can happen next' }).getByRole('button');
export const position = (page) => page.getByTestId('position');
export const lastStep = (page) => page.getByRole('status', { name: 'Last step' });
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const editorText = (page) => page.locator('.view-lines');

export const register = (page, core, name) =>
  card(page, `Core ${core}`).locator('.chip', { has: page.getByText(name, { exact: true }) });

export async function openSource(page, source, schedule = '') {
  await page.goto(`./${linkTo(source, schedule)}`);
  await expect(position(page)).toBeVisible();
}

/** For a program that has opened in the layout for writing code. */
export async function showMachine(page) {
  await expect(button(page, 'Code layout')).toHaveAttribute('aria-pressed', 'true');
  await button(page, 'Machine layout').click();
  await expect(page.locator('.diagram')).toBeVisible();
}

export async function pickExample(page, title) {
  if (page.url() === 'about:blank') await page.goto('./');
  await expect(position(page)).toBeVisible();
  await page.getByRole('button', { name: /^Examples and programs/ }).click();
  await page.getByRole('menuitem', { name: 'Lessons and examples…' }).click();
  await button(page.getByRole('dialog'), title).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(button(page, `Examples and programs: ${title}`)).toBeVisible();
  // The layout for writing code leaves the introduction to the editor.
  const shown = page
    .getByRole('heading', { name: title, exact: true })
    .or(page.locator('[aria-busy=false] .code-view'));
  await expect(shown.first()).toBeVisible();
}

/** Does something that moves the machine, and waits until the page shows it. */
export async function moving(page, action) {
  const before = await position(page).textContent();
  await action();
  await expect(position(page)).not.toHaveText(before);
}

/** Takes the first listed step whose sentence matches. */
export async function take(page, sentence) {
  const step = nextSteps(page).filter({ hasText: sentence }).first();
  // Until it is listed, the position may be that of the program before an edit.
  await expect(step).toBeVisible();
  await moving(page, () => step.click());
}

export async function share(page) {
  await button(page, 'Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  return link;
}

export const openFile = (page, name, contents) =>
  page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) });

/** Does something that saves a file, and gives the file. */
export async function saved(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, text: readFileSync(path, 'utf8') };
}

/** Runs `death` in a Worker, which may be gone before it can answer. */
export const kill = (worker, death = () => self.close()) =>
  worker.evaluate(death).catch((error) => {
    if (!/closed|destroyed/.test(error.message)) throw error;
  });
