// The page in Chromium: what it loads, how fast it runs, and how soon a click is painted.
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fragmentFor, withBrowser } from '../lib/browser.js';
import { STEP_BUTTONS, weighUntilFirstStep } from '../lib/first-step.js';
import { median, middleOf, MIPS86, ratio, show } from '../lib/measure.js';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const FOUR_CORES = beside('../history/lock.s');
const LINKED = ['store-buffering.s', 'store-buffering.litmus', 'store-buffering.c'];
const POSITION = '[data-testid=position]';
const CLICKS = 200;
const RUNS = 5;
/** The exit status of a run that reaches `--max-steps`. */
const AT_LIMIT = 3;

async function bytesBeforeFirstStep(open) {
  const links = LINKED.map((name) => [`a link to ${name}`, fragmentFor(beside(`../../public/examples/${name}`))]);
  const rows = {};
  for (const [name, fragment] of [['a first visit', ''], ...links]) {
    let downloads;
    const page = await open(fragment, async (page) => (downloads = await weighUntilFirstStep(page)));
    await page.locator(STEP_BUTTONS).first().waitFor();
    rows[name] = { files: Object.keys(downloads.bytes).length, KB: Math.round(downloads.total() / 1000) };
    await page.context().unrouteAll({ behavior: 'ignoreErrors' });
    await page.close();
  }
  show('Downloaded before a step can be clicked, gzipped, without fonts.', rows);
}

/** Waits for the editor, and gives the rest of the page time to load. */
async function settled(open, fragment) {
  const page = await open(fragment);
  await page.locator(POSITION).waitFor();
  await page.locator('.view-lines').waitFor();
  await page.waitForTimeout(3000);
  return page;
}

/** Each run has a page of its own, because each run of the command compiles its code afresh too. */
async function runInPage(open, fragment) {
  const page = await settled(open, fragment);
  const milliseconds = await page.evaluate(async () => {
    const button = document.querySelector('.run-button');
    const start = performance.now();
    await new Promise((resolve) => {
      const resolveIfOver = () => button.classList.contains('stop-button') || resolve();
      new MutationObserver(resolveIfOver).observe(button, { attributeFilter: ['class'] });
      button.click();
    });
    return performance.now() - start;
  });
  const steps = Number((await page.locator(POSITION).textContent()).replaceAll(',', ''));
  await page.close();
  return steps / milliseconds / 1000;
}

/**
 * Millions of steps a second. The page's clock starts with the program assembled, so the command's start-up is taken off.
 * The two take turns, since a shared computer's speed drifts.
 */
async function compareRates(open, file) {
  const fragment = fragmentFor(file);
  const startUp = median([...MIPS86, 'run', '--max-steps', '1', file], { statuses: [AT_LIMIT] }).wall;
  const pairs = [];
  while (pairs.length < RUNS) {
    const page = await runInPage(open, fragment);
    const { wall, output } = median([...MIPS86, 'run', '--json', file]);
    pairs.push({ page, command: JSON.parse(output).steps / 1e6 / (wall - startUp) });
  }
  const { page, command } = middleOf(pairs, ({ page, command }) => page / command);
  return { page: ratio(page, 1), command: ratio(command, 1), "share of the command's rate": ratio(page, command) };
}

async function clickToPaint(open) {
  const page = await settled(open, fragmentFor(FOUR_CORES, '--schedule', 'random1*1000000'));
  const times = await page.evaluate(
    async ([buttonsSelector, positionSelector, clicks]) => {
      const times = [];
      let onShown;
      const everything = { childList: true, characterData: true, subtree: true };
      new MutationObserver(() => onShown()).observe(document.querySelector(positionSelector), everything);
      for (let click = 0; click < clicks; click++) {
        const buttons = document.querySelectorAll(buttonsSelector);
        const shown = new Promise((resolve) => (onShown = resolve));
        const start = performance.now();
        buttons[click % buttons.length].click();
        await shown;
        // A task that is posted from an animation frame runs once the page has painted that frame.
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        times.push(performance.now() - start);
        // Clicks must come at every moment between two frames.
        await new Promise((resolve) => setTimeout(resolve, 100 + (click % 17)));
      }
      return times.sort((a, b) => a - b);
    },
    [STEP_BUTTONS, POSITION, CLICKS],
  );
  await page.close();
  const at = (share) => Math.round(times[Math.ceil(share * CLICKS) - 1]);
  show('From a click to the painted state, with 4 cores after a million steps, in wall time.', {
    milliseconds: { median: at(0.5), '95th percentile': at(0.95), worst: at(1) },
  });
}

export default function page({ programs }) {
  return withBrowser(async (open) => {
    await bytesBeforeFirstStep(open);
    await clickToPaint(open);
    const rows = {};
    for (const file of programs) rows[basename(file)] = await compareRates(open, file);
    show('Running in the page while it updates, in millions of steps per second of wall time.', rows);
  });
}
