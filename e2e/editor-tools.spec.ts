import AxeBuilder from '@axe-core/playwright';
import {
  button,
  card,
  editorText,
  exampleSource,
  expect,
  openFile,
  openSource,
  position,
  saved,
  share,
  test,
} from './page';

const PROGRAM = `.data
größe: .word 5   # note: one
.text            // aside: two
main: /* block: three */ lw $t0, größe
  j done
${'  nop\n'.repeat(400)}done: li $t1, 0x12345678
  j main
`;

const word = (page, text) => editorText(page).getByText(text).first();
const problems = (page) => page.getByRole('list', { name: 'Problems in the source' });

test('the editor colours, explains and completes, goes to labels, and shows machine code', async ({ page }) => {
  await openSource(page, PROGRAM);
  // A colon in a comment makes no label.
  await expect(editorText(page).locator('.mtkb')).toHaveText(['größe', 'main']);

  await word(page, /^\s*lw\s*$/).hover();
  const hover = page.locator('.monaco-hover:visible');
  await expect(hover).toContainText('lw rt, imm(rs)');
  await expect(hover).toContainText(/00400000\s+3c011001\s+lui\s\$at,\s0x1001/);

  await button(page, 'Machine code').click();
  const row = (text) => page.locator('.code-row', { hasText: text });
  await expect(row('8c280000')).toContainText('lw $t0, 0($at)');
  await expect(row('3c011001')).toHaveCSS('font-weight', '700');
  await expect(row('8c280000')).toHaveCSS('font-weight', '400');
  expect(await row('nop').count()).toBeLessThan(200);

  // With Control held, the editor redraws the word as a link, so the mouse aims at a point and not at an element.
  await word(page, /done/).hover({ position: { x: 45, y: 8 } });
  await page.keyboard.down('Control');
  await page.mouse.down();
  await page.mouse.up();
  await page.keyboard.up('Control');
  await expect(word(page, '0x12345678')).toBeInViewport();
  await expect(row('35295678')).toContainText('ori $t1, $t1, 0x5678');
  for (const key of ['ArrowDown', 'End', 'F12']) await page.keyboard.press(key);
  await expect(word(page, 'main')).toBeInViewport();
  await expect(word(page, '0x12345678')).toBeHidden();

  await page.keyboard.press('Control+Shift+O');
  await expect(page.getByRole('option', { name: /größe/ })).toBeVisible();
  expect((await new AxeBuilder({ page }).include('.source-pane').analyze()).violations).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('option')).toHaveCount(0);
  await page.keyboard.press('Control+Shift+O');
  await page.keyboard.type('done');
  await expect(page.getByRole('option')).toHaveCount(1);
  await page.keyboard.press('Enter');
  await expect(word(page, '0x12345678')).toBeInViewport();

  await page.keyboard.press('Control+End');
  await page.keyboard.type('l');
  await expect(page.locator('.suggest-widget')).toContainText('lbu');
  await page.keyboard.type('a');
  await expect(page.locator('.suggest-widget')).toBeHidden();
  await page.keyboard.press('Tab');
  await page.keyboard.type('$t2, grö');
  await expect(page.locator('.suggest-widget')).toContainText('größe');
  await page.keyboard.press('Tab');
  await expect(row('lui $t2, 0x1001')).toBeVisible();
  await button(page, 'Machine code').click();
  await expect(page.locator('.code-row')).toHaveCount(0);

  // A link opens at the pc, also once the opening comment has been folded, and a long line is wrapped.
  await openSource(
    page,
    `# Far\n#\n# Down.\n${'nop\n'.repeat(300)}halt # ${'and so on '.repeat(20)}finis`,
    'core0*300',
  );
  await expect(position(page)).toHaveText('300');
  // Monaco waits before it folds.
  await page.waitForTimeout(600);
  await expect(word(page, 'finis')).toBeInViewport({ ratio: 1 });
  const kept = page.getByRole('alert').filter({ hasText: 'Your edits to “Untitled program” are kept' });
  await expect(kept).toBeVisible();
  await button(page, 'Back').click();
  await expect(kept).toBeHidden();
});

test('a file is opened, given settings by the form, and saved under its name', async ({ page }) => {
  await openSource(page, 'nop');
  const source = '# Größe\r\n.core 1\r\nSW $T0, 0($SP)\r\nhalt';
  await openFile(page, 'Übung 3.asm', Buffer.from(`\ufeff${source}`, 'utf16le'));
  await expect(card(page, 'Core 1')).toBeVisible();

  await page.getByRole('button', { name: /^Machine settings/ }).click();
  const form = page.getByRole('dialog', { name: 'Machine settings' });
  const set = async (name, value) => {
    await form.getByLabel(name, { exact: true }).fill(value);
    await page.keyboard.press('Enter');
  };
  await set('sets', '3');
  await expect(form).toContainText('sets must be a power of two');
  expect((await new AxeBuilder({ page }).include('.settings').analyze()).violations).toEqual([]);
  await set('sets', '8');
  await form.getByLabel('memory').selectOption('sc');
  await set('cores', '1');
  await expect(form.getByRole('status')).toContainText('There is no core 1');
  await form.getByLabel('cores', { exact: true }).fill('3');
  await page.getByRole('heading', { name: 'MIPS-86' }).click();
  await expect(card(page, 'Core 2')).toBeVisible();
  await expect(problems(page)).toBeHidden();

  await page.reload();
  await editorText(page).click();
  expect(await saved(page, () => page.keyboard.press('Control+S'))).toMatchObject({
    name: 'Übung 3.asm',
    text: source.replace('.core', '.machine sets=8 memory=sc cores=3\r\n.core'),
  });

  await openFile(page, 'a.out', '\x7fELF\x01\x01\x01\0');
  await expect(page.getByRole('alert').filter({ hasText: 'a.out: This ELF file is truncated' })).toBeVisible();
  await expect(card(page, 'Core 2')).toBeVisible();

  const litmus = exampleSource('store-buffering.litmus');
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text.replaceAll('\n', '\r')], 'sb.txt'));
    return transfer;
  }, litmus);
  await editorText(page).dispatchEvent('drop', { dataTransfer });
  await expect(card(page, 'Store buffer 0')).toBeVisible();
  await page.getByRole('button', { name: /^Machine settings/ }).click();
  await set('sb', '2');
  await page.keyboard.press('Escape');
  const kept = await saved(page, () => button(page, 'Save').click());
  expect([kept.name, kept.text]).toEqual(['sb.txt', litmus.replaceAll('\n', '\r')]);
  await expect(page.getByRole('alert').filter({ hasText: 'lacks what is set outside it: sb=2' })).toBeVisible();

  // Typed C has no name to keep.
  const c = '// Count up\nint count;\nint main(void) { count++; }\n';
  await openSource(page, c);
  await page.getByRole('button', { name: /^Memory model: TSO/ }).click();
  await page.getByRole('menuitemradio', { name: /^SC/ }).click();
  await expect(page.getByRole('button', { name: /^Memory model: SC/ })).toBeVisible();
  expect(await saved(page, () => page.keyboard.press('Control+S'))).toMatchObject({
    name: 'count-up.c',
    text: c.replace('int count', '#pragma mips86 machine memory=sc\nint count'),
  });
});

test('what is typed, and an empty editor, are shared as they are', async ({ page }) => {
  const TEXT = 'nop # Größe Ж 中 🙂 100% a+b <img src=x>';
  await openSource(page, 'halt');
  await editorText(page).click();
  await page.keyboard.press('Control+A');
  await page.keyboard.press('Delete');
  const empty = await share(page);
  await editorText(page).click();
  await page.keyboard.insertText(TEXT);
  const typed = await share(page);

  const visit = async (link) => {
    await page.goto('about:blank');
    await page.goto(link);
    await expect(position(page)).toBeVisible();
  };
  // With nothing else to show, a link that is cut in half falls back on the saved work.
  await visit(typed.slice(0, -Math.floor(typed.split('#')[1].length / 2)));
  await expect(page.getByRole('alert').filter({ hasText: 'This link is damaged' })).toBeVisible();
  await expect(editorText(page)).toHaveText(TEXT);
  await visit(empty);
  await expect(editorText(page)).toHaveText('');
  await page.goto(typed);
  await expect(editorText(page)).toHaveText(TEXT);
});

test("a file's extension settles its language, also after a reload and in a link", async ({ page }) => {
  await openSource(page, 'nop');
  await openFile(page, 'list.c', 'Node *head;\n');
  const problem = page.getByRole('button', { name: /line 1.*Node/ });
  await expect(problem).toContainText(/type|declared/);
  const [said, link] = [await problem.textContent(), await share(page)];
  await page.reload();
  await expect(problem).toHaveText(said);
  await page.goto('about:blank');
  await page.goto(link);
  await expect(problem).toHaveText(said);
});
