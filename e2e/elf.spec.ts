import { elfFile, HALVING } from '../src/testing/elf-files';
import { button, editorText, expect, openFile, position, share, test } from './page';

const output = (page) => page.getByRole('log', { name: 'Output' });

test('an ELF file is stepped through as its disassembly, after a reload and from a link too', async ({
  page,
  browser,
}) => {
  const file = elfFile(HALVING);
  await page.goto('./');
  await expect(position(page)).toBeVisible();
  await openFile(page, 'cut', file.subarray(0, 100));
  await expect(
    page.getByRole('alert').filter({ hasText: 'cut: This ELF file is truncated: it ends at offset 100' }),
  ).toBeVisible();

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], 'halving'));
      return transfer;
    },
    [...file],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(editorText(page)).toContainText('jal serve');
  await expect(page.getByRole('tab', { name: 'halving.s' })).toBeVisible();
  await expect(page.locator('[aria-busy=false] .code-view')).toBeVisible();
  for (let step = 1; step <= 5; step++) {
    await button(page, 'Step').click();
    await expect(position(page)).toHaveText(String(step));
  }
  await expect(output(page)).toHaveText('half');
  const link = await share(page);

  const elsewhere = await browser.newPage();
  await elsewhere.goto(link);
  await page.reload();
  for (const each of [page, elsewhere]) {
    await expect(position(each)).toHaveText('5');
    await button(each, 'Run').click();
    await expect(output(each)).toHaveText('half 1.5');
  }
  await elsewhere.close();
});
