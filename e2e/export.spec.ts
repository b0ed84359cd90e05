import AxeBuilder from '@axe-core/playwright';
import { createHash } from 'node:crypto';
import { COMMAND, outputOf } from '../src/testing/processes';
import { button, card, expect, openFile, openSource, position, register, saved, showMachine, take, test } from './page';

const MARKUP = '<script>alert(1)</script>&amp;';

const PROGRAM = `# <b>Title</b> & "more"
#
# <img src=x onerror=alert(1)> and \`<i>code</i>\`
.data
größe: .word 7
text: .asciiz "${MARKUP}\\n]]> \\x01"
.text
.core 0
  la $a0, text
  li $v0, 4
  syscall
  sw $v0, größe
  halt
.core 1
  lw $t0, größe
  halt
`;

/** Reads a picture as a strict XML parser does. */
function inspect(text) {
  const all = [...new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('*')];
  const named = (name) => all.filter(({ localName }) => localName === name);
  return {
    tags: [...new Set(all.map(({ localName }) => localName))],
    attributes: [...new Set(all.flatMap((element) => element.getAttributeNames()))],
    paints: [
      ...new Set(all.flatMap((element) => ['fill', 'stroke'].flatMap((name) => element.getAttribute(name) ?? []))),
    ],
    title: named('title')[0].textContent,
    words: named('text').map(({ textContent }) => textContent),
    wires: named('rect').filter((rect) => rect.getAttribute('width') === '2').length,
  };
}

const PLAIN_TAGS = 'svg title defs clipPath g rect path line circle ellipse polygon polyline text'.split(' ');

test("users' text stays text, in the page and in its pictures", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openSource(page, PROGRAM, 'core0*6 sb0');
  await take(page, 'Core 1');
  await expect(page.getByRole('log')).toContainText(MARKUP);
  await expect(page.getByRole('region', { name: 'About this program' })).toContainText('<img src=x onerror=alert(1)>');
  await expect(page.locator('#root :is(script, img[src=x], b, i):not(.monaco-editor *)')).toHaveCount(0);
  const diagramBefore = await page.locator('.diagram').boundingBox();

  await button(page, 'Share').click();
  await expect(page.getByRole('textbox', { name: 'Embed code' })).toHaveValue(/^<iframe title="[^<>"]*" width/);
  expect((await new AxeBuilder({ page }).include('.share').analyze()).violations).toEqual([]);
  const picture = async (name) => {
    const file = await saved(page, () => button(page, `${name} as SVG`).click());
    expect(file.name).toMatch(new RegExp(`-${name.toLowerCase()}-\\d+\\.svg$`));
    const found = await page.evaluate(inspect, file.text);
    expect(found.tags.filter((tag) => !PLAIN_TAGS.includes(tag))).toEqual([]);
    expect(found.attributes.filter((name) => /^(on|class|style|href)/.test(name))).toEqual([]);
    expect(found.paints.filter((paint) => !/^(none|#[\da-f]{6})$/.test(paint))).toEqual([]);
    expect(found.title).toContain('<b>Title</b> & "more"');
    return found;
  };
  const diagram = await picture('Diagram');
  expect(diagram.words).toEqual(
    expect.arrayContaining(['Core 0', 'Core 1', 'größe', MARKUP, expect.stringContaining(']]>')]),
  );
  expect(diagram.wires).toBeGreaterThanOrEqual(7);
  expect(await page.locator('.diagram').boundingBox()).toEqual(diagramBefore);
  // At this height the timeline starts folded.
  expect((await picture('Timeline')).words).toEqual(
    expect.arrayContaining(['core 0', 'buffer 0', expect.stringContaining('größe')]),
  );
});

test('the command writes an embed, and a scenario file that it reads again', () => {
  const mips86 = (...words) => outputOf('node', [COMMAND, ...words]);
  const made = ['link', 'public/examples/store-buffering.litmus', '--machine', 'sb=2', '--schedule', 'core0*2'];
  const file = test.info().outputPath('run.mips86');
  expect(mips86(...made, '--save', file)).toBe('');
  const [, fragment] = mips86(...made)
    .trim()
    .split('#');
  expect(mips86('link', file, '--embed', '--base', 'https://example.org/m/?week=1')).toMatch(
    new RegExp(
      `^<iframe title="SB in MIPS-86" .* src="https://example.org/m/\\?week=1&#38;embed#${fragment}"></iframe>\n$`,
    ),
  );
});

test('the policy lets no script run but those of the page', async ({ context, baseURL }) => {
  const page = await context.newPage();
  await page.goto(baseURL);
  const refused = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
        window.ran = () => resolve('it ran');
        document.head.append(Object.assign(document.createElement('script'), { textContent: 'ran()' }));
      }),
  );
  expect(refused).toBe('script-src-elem');
});

test('a run too large for a link goes into a file that the page and the command open', async ({ page }) => {
  // Hashes do not deflate, and comments of them make no work for the machine.
  const noise = (line) => createHash('shake256', { outputLength: 6000 }).update(`${line}`).digest('base64');
  const source = `li $t0, 5\nli $t1, 6\nhalt\n${Array.from({ length: 280 }, (_, line) => `# ${noise(line)}\n`).join('')}`;
  await openSource(page, 'nop');
  await openFile(page, 'large.s', source);
  await showMachine(page);
  await take(page, 'sets $t0');
  await button(page, 'Share').click();
  await expect(page.getByRole('dialog')).toContainText('too large for a link');
  const file = await saved(page, () => button(page, 'Scenario file').click());
  expect(file.name).toBe('large.mips86');
  await page.keyboard.press('Escape');

  const result = JSON.parse(outputOf('node', [COMMAND, 'run', file.path, '--json']));
  expect(result.schedule).toMatch(/^core0 fair1/);
  expect(result.cores[0].gpr.slice(8, 10)).toEqual([5, 6]);

  await openFile(page, 'cut.mips86', file.text.slice(0, 90));
  await expect(page.getByRole('alert').filter({ hasText: /cut.mips86, line 4:\d+: .* damaged/ })).toBeVisible();
  await openFile(page, 'other.s', '.core 1\nhalt');
  await expect(card(page, 'Core 1')).toBeVisible();
  await openFile(page, file.name, file.text);
  await expect(position(page)).toHaveText('1');
  await expect(register(page, 0, '$t0')).toHaveText('$t0 5');
});
