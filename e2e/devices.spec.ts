import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { button, card, exampleSource, expect, lastStep, moving, nextSteps } from './page';
import { openSource, position, register, share, take, test } from './page';

const openExample = (page, file, schedule = '') => openSource(page, exampleSource(file), schedule);
const openView = (page, name) => button(page, `${name}: open the full view`).click();
const press = (page, where, name) => moving(page, () => button(card(page, where), name).click());
const screen = (page) => page.locator('.xterm-rows');
const keyboard = (page) => page.getByRole('textbox', { name: /^Terminal input/ });
const waitingForKey = (page) => page.getByText('Waiting for a key.');
const standings = (page) => card(page, 'Where each interrupt stands');
const registerRow = (page, name) =>
  page.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });

async function runUntilItWaits(page) {
  await button(page, 'Run').click();
  await expect(waitingForKey(page)).toBeVisible();
}

async function runToTheEnd(page) {
  await moving(page, () => button(page, 'Run').click());
  await expect(page.getByText('the run is over')).toBeVisible();
}

/** Prints `text` once. */
const printing = (text) => `
.data
text: .asciiz "${text}"
.text
main: li $t0, 3
      sw $t0, UART.LCR
      la $s0, text
next: lbu $a0, 0($s0)
      beqz $a0, done
wait: lw $t0, UART.LSR
      andi $t0, $t0, 0x20
      beqz $t0, wait
      sw $a0, UART.THR
      mfence
      addiu $s0, $s0, 1
      j next
done: halt`;

const POLLING_ECHO = `
main: li $t0, 3
      sw $t0, UART.LCR
wait: lw $t0, UART.LSR
      andi $t0, $t0, 1
      beqz $t0, wait
      lw $t1, UART.RBR
      sw $t1, UART.THR
      mfence
      j wait`;

test.describe('the terminal', () => {
  test('echoes by interrupt, undoes past the input, redoes it, and replays from its link', async ({ page }) => {
    await openExample(page, 'uart-echo.s');
    await runUntilItWaits(page);
    const beforeTyping = await position(page).textContent();
    // "r" and "1" are also shortcuts of the page.
    await keyboard(page).pressSequentially('r1');
    await expect(screen(page)).toHaveText('r1');
    await expect(waitingForKey(page)).toBeVisible();
    await button(page, 'Stop').click();
    const end = await position(page).textContent();

    while ((await position(page).textContent()) !== beforeTyping)
      await moving(page, () => button(page, 'Back').click());
    await expect(screen(page)).toHaveText('');
    await moving(page, () => button(page, 'Step').click());
    await expect(lastStep(page)).toContainText('"r"');
    while ((await position(page).textContent()) !== end) await moving(page, () => page.keyboard.press('ArrowRight'));
    await expect(screen(page)).toHaveText('r1');

    const link = await share(page);
    await page.goto('about:blank');
    await page.goto(link);
    await expect(position(page)).toHaveText(end);
    await expect(screen(page)).toHaveText('r1');
  });

  test('takes a paste as one step, and lets Tab leave', async ({ page }) => {
    await openExample(page, 'uart-echo.s');
    await keyboard(page).evaluate((field) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', '<b>é</b>\nok');
      field.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    });
    await expect(position(page)).toHaveText('1');
    await keyboard(page).press('Tab');
    await expect(button(page, 'Run on')).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(screen(page).locator('> div')).toContainText(['<b>é</b>', 'ok']);
  });

  test('rests a run that only polls, and goes on when a key is pressed', async ({ page }) => {
    await openSource(page, POLLING_ECHO);
    await runUntilItWaits(page);
    await keyboard(page).press('x');
    await expect(screen(page)).toHaveText('x');
    await expect(waitingForKey(page)).toBeVisible();
    await expect(button(page, 'Stop')).toBeVisible();
  });

  test('does not answer escape sequences, which would type by itself', async ({ page }) => {
    await openSource(page, printing('\\x1b[6n\\x1b[c\\x1b[?25l\\x1b[31mred'));
    await runToTheEnd(page);
    await expect(screen(page)).toHaveText('red');
    await expect(page.getByRole('log', { name: 'Terminal output' })).toHaveText('red');
    await keyboard(page).press('k');
    await expect(lastStep(page)).toContainText('"k"');
    await expect(page.getByText('1 typed byte not received yet.')).toBeVisible();
    // What is pasted is typed, whatever it starts with.
    await keyboard(page).evaluate((field) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', '\x1b[A');
      field.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    });
    await expect(page.getByText('4 typed bytes not received yet.')).toBeVisible();

    // The program has hidden the cursor, and going back undoes that too.
    await expect(page.locator('.xterm-cursor')).toHaveCount(0);
    await button(page, 'Reset').click();
    await expect(page.locator('.xterm-cursor')).toHaveCount(1);
  });

  test('stops endless output, and keeps only its end', async ({ page }) => {
    await openSource(page, printing('on and on\\n').replace('done: halt', 'done: j main'));
    await button(page, 'Run').click();
    await expect(page.getByText('The last 64 KiB.')).toBeVisible();
    await button(page, 'Stop').click();
    await expect(button(page, 'Run')).toBeVisible();
    await expect(nextSteps(page).first()).toBeVisible();
    await expect(screen(page)).toContainText('on and on');
  });
});

test.describe('interrupts', () => {
  test('an INIT and a startup IPI boot a second core', async ({ page }) => {
    await openExample(page, 'boot-second-core.s');
    await expect(card(page, 'Core 1')).toContainText('not started');
    const drainUpTo = async (name) => {
      while (!(await button(card(page, 'APIC 0'), name).isVisible())) {
        const canDrain = await button(card(page, 'Store buffer 0'), 'Drain').isVisible();
        await (canDrain ? press(page, 'Store buffer 0', 'Drain') : press(page, 'Core 0', 'Execute'));
      }
    };
    await drainUpTo('Send INIT');
    await press(page, 'APIC 0', 'Send INIT');
    await press(page, 'APIC 1', 'Reset core');
    await drainUpTo('Send startup');
    await press(page, 'APIC 0', 'Send startup');
    await expect(card(page, 'APIC 1')).toContainText('startup 0x01');
    await press(page, 'APIC 1', 'Start core');
    await expect(card(page, 'Core 1')).toContainText('APIC.ID');
    await runToTheEnd(page);
    await expect(register(page, 1, '$t1')).toContainText('42');
  });

  test('the path carries a byte from the line to the EOI', async ({ page }) => {
    await openExample(page, 'uart-echo.s');
    await runUntilItWaits(page);
    await button(page, 'Stop').click();
    await openView(page, 'I/O APIC');
    await press(page, 'UART', 'type an "a"');
    await press(page, 'UART', 'Receive');
    await press(page, 'Redirect entry 1', 'Sample');
    await press(page, 'Redirect entry 1', 'Deliver');
    await expect(card(page, 'IRR 0')).toContainText('0x21');
    await press(page, 'Core 0', 'Interrupt');
    await expect(card(page, 'IRR 0')).toContainText('empty');
    await expect(card(page, 'ISR 0')).toContainText('0x21');
    while (await button(page, 'Send EOI').isDisabled()) await moving(page, () => button(page, 'Step').click());
    await expect(card(page, 'Redirect entry 1')).toContainText('awaits EOI');
    await press(page, 'ISR 0', 'Send EOI');
    await expect(standings(page)).toContainText('None is on its way');
    await page.getByLabel('as text').check();
    await expect(card(page, 'The path as text')).toContainText('Its entry gives vector 0x21 to core 0');
  });

  test('a delivery travels along the wires of the diagram and of the path', async ({ page }) => {
    await openExample(page, 'uart-echo.s', 'fair1*17 input:a uart:rx ioapic');
    // A flight is gone within a second, so its text is noted as it appears.
    await page.evaluate(() => {
      const note = () => (document.title = document.querySelector('.flight')?.textContent ?? document.title);
      new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
    });
    await press(page, 'I/O APIC', 'Deliver');
    await expect(page).toHaveTitle('vector 0x21');
    await moving(page, () => button(page, 'Back').click());
    await openView(page, 'APIC 0');
    await press(page, 'Redirect entry 1', 'Deliver');
    await expect(page).toHaveTitle('0x21');
  });

  test('the path says where an interrupt is masked', async ({ page }) => {
    const source = `
      li $t0, 1
      sw $t0, TIMER.CTRL
      li $t0, 2
      sw $t0, IOAPIC.IOREGSEL
      li $t0, 0x20
      sw $t0, IOAPIC.IOWIN
      halt`;
    await openSource(page, source, 'core0*6 sb0*2 timer:tick');
    await openView(page, 'APIC 0');
    await expect(standings(page)).toContainText('masked at the I/O APIC');
    await press(page, 'Core 0', 'Drain');
    await press(page, 'Redirect entry 2', 'Sample');
    await press(page, 'Redirect entry 2', 'Deliver');
    await expect(standings(page)).toContainText('masked in core 0: bit 1 of sr is clear');
    await expect(page.getByText('masked by sr')).toBeVisible();
  });

  test('the path says what outranks an interrupt', async ({ page }) => {
    const toSelf = (vector) => `li $t0, ${0x41000 + vector}\nsw $t0, APIC.ICR_LOW\n`;
    await openSource(page, `${toSelf(0x30)}${toSelf(0x20)}halt`, 'core0*6 sb0 apic0 sb0 apic0');
    await openView(page, 'APIC 0');
    await expect(standings(page)).toContainText('Vector 0x30 is requested at core 0. It is outranked by vector 0x20');
  });
});

test.describe('devices', () => {
  test('a line error shows in the FIFO and in LSR, and looking does not clear it', async ({ page }) => {
    await openExample(page, 'uart-echo.s');
    await runUntilItWaits(page);
    await openView(page, 'UART');
    await expect(button(page, 'Parity error')).toBeDisabled();
    await expect(page.getByText('A parity error needs parity on')).toBeVisible();
    await button(page, 'Framing error').click();
    await expect(page.getByRole('list', { name: 'Bytes received' })).toHaveText('?FE');
    await button(page, 'Machine').click();
    await openView(page, 'UART');
    await expect(registerRow(page, 'LSR')).toContainText('framing error');
    await moving(page, () => button(page, 'Back').click());
    await expect(registerRow(page, 'LSR')).not.toContainText('framing error');
  });

  test('a disk fault reaches the driver', async ({ page }) => {
    await openExample(page, 'disk-driver.s');
    while (!(await button(page, 'Make this read fail').isVisible()))
      await moving(page, () => button(page, 'Step').click());
    await press(page, 'Disk', 'Make this read fail');
    await runToTheEnd(page);
    await expect(register(page, 0, '$v1')).toContainText('64');
    await openView(page, 'Disk');
    await expect(registerRow(page, 'ERROR')).toContainText('UNC');
  });

  test('a disk image is loaded as a step, and downloaded with what the driver wrote', async ({ page }) => {
    await openExample(page, 'disk-driver.s');
    await openView(page, 'Disk');
    const load = async (text) => {
      const chooser = page.waitForEvent('filechooser');
      await button(page, 'Load an image').click();
      await (
        await chooser
      ).setFiles({ name: 'mine.img', mimeType: 'application/octet-stream', buffer: Buffer.from(text) });
    };
    await load('x'.repeat(33));
    await expect(page.getByRole('region', { name: 'Disk' }).getByRole('alert')).toContainText(
      'mine.img does not fit: it has 33 bytes, and the disk holds 32',
    );
    await expect(position(page)).toHaveText('0');
    await load('sector 0sector 1');
    await expect(position(page)).toHaveText('1');
    await expect(page.getByText('does not fit')).toBeHidden();
    await runToTheEnd(page);
    await page.getByLabel('as text').check();
    await expect(card(page, 'Words of sector 2')).toContainText('sector 1');

    const download = page.waitForEvent('download');
    await button(page, 'Download the image').click();
    expect(readFileSync(await (await download).path(), 'latin1')).toBe(`sector 0sector 1sector 1${'\0'.repeat(8)}`);
  });

  test('DMA shows its progress word by word', async ({ page }) => {
    await openExample(page, 'dma-race.s');
    while (!(await button(page, 'Read').isVisible())) await moving(page, () => button(page, 'Step').click());
    await expect(card(page, 'DMA 0')).toContainText('0 of 2 words');
    await press(page, 'DMA 0', 'Read');
    await press(page, 'DMA 0', 'Write');
    await expect(page.getByRole('progressbar', { name: 'Words copied' })).toHaveJSProperty('position', 0.5);
    await openView(page, 'DMA 0');
    await expect(card(page, 'The copy').getByRole('row')).toContainText(['from', /to0 0\s*copied/, /to1 9\s*next/]);
    await press(page, 'DMA 0', 'Read');
    await press(page, 'DMA 0', 'Write');
    await expect(card(page, 'DMA 0')).toContainText('The copy is done.');
  });

  test('a misuse warning names its rule and its line', async ({ page }) => {
    await openSource(page, 'main:\n  nop\n  lw $t0, UART.RBR\n  halt', 'core0');
    await take(page, 'UART.RBR');
    const checks = page.getByRole('region', { name: 'Checks' });
    await expect(checks).toContainText('SC1');
    await expect(button(checks, 'Show line 3')).toBeVisible();
  });

  test('unused devices are folded away, and xterm.js loads only with the terminal', async ({ page }) => {
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await openExample(page, 'store-buffering.s');
    await expect(card(page, 'UART')).toBeHidden();
    expect(requests.filter((url) => url.includes('XtermBox'))).toEqual([]);
    await button(page, 'Show the unused UART').click();
    await expect(keyboard(page)).toBeAttached();
    expect(requests.filter((url) => url.includes('XtermBox'))).not.toEqual([]);
  });
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in the device views, in the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await openExample(page, 'uart-echo.s', 'fair1*17 input:ab uart:parity-error ioapic ioapic');
    await expect(card(page, 'APIC 0')).toContainText('0x21');
    for (const part of ['Disk', 'Timer', 'DMA 0']) await button(page, `Show the unused ${part}`).click();
    const findings = async () => (await new AxeBuilder({ page }).include('.stage').analyze()).violations;
    await expect(keyboard(page)).toBeAttached();
    expect(await findings()).toEqual([]);
    for (const part of ['APIC 0', 'UART', 'Disk', 'Timer', 'DMA 0']) {
      await expect(card(page, 'Memory')).toBeVisible();
      if (await card(page, part).isHidden()) await button(page, `Show the unused ${part}`).click();
      await openView(page, part);
      await expect(button(page, 'Machine')).toBeVisible();
      expect(await findings(), part).toEqual([]);
      await button(page, 'Machine').click();
    }
  });
}
