// The page's verdicts and views agree with the run on show.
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
  take,
  test,
} from './page';

const region = (page, name) => page.getByRole('region', { name, exact: true });
const outcomes = (page) => region(page, 'Outcomes');
const verdict = (page) => outcomes(page).getByRole('status', { name: 'Verdict' });
const allRuns = (page, name) => card(page, `Check ${name}`).locator('dt:text-is("All runs") + dd');
const openView = (page, name) => button(page, `${name}: open the full view`).click();
const back = (page) => moving(page, () => button(page, 'Back').click());

async function ask(page, question, about) {
  await button(outcomes(page), question).click();
  await page.getByRole('menuitem', { name: about }).click();
  await expect(page.getByRole('menu')).toBeHidden();
}

async function runToTheEnd(page) {
  await button(page, 'Run').click();
  await expect(page.getByText('the run is over')).toBeVisible();
}

/** Takes the marked steps until the guide has something else to say. */
async function followGuide(page) {
  const leading = nextSteps(page).filter({ hasText: 'Leads there' });
  const end = card(page, 'Guide').getByText(/You are there|cannot be reached|It has happened/);
  for (;;) {
    await expect(leading.or(end)).toBeVisible();
    if (await end.isVisible()) return;
    await take(page, 'Leads there');
  }
}

/** Each core enters unless it sees the other's flag. Only store buffers let both in. */
const flags = (header, inside) => `${header}
.data
a: .word 0
b: .word 0
sum: .word 0
.text
${[
  [0, 'a', 'b'],
  [1, 'b', 'a'],
]
  .map(([core, own, other]) => `.core ${core}\nla $s0, ${own}\nla $s1, ${other}\nj enter`)
  .join('\n')}
enter: .volatile
  sw $s0, 0($s0)
  .volatile
  lw $t0, 0($s1)
  bnez $t0, out
${inside}
out: halt`;

test.describe("a check's finding", () => {
  test('is led to by the guide, explained, and fixed', async ({ page }) => {
    const inside = '.ghost n = n + 1\n.assert n = 1\nlw $t1, sum\naddiu $t1, $t1, 1\n.ghost n = n - 1\nsw $t1, sum';
    await openSource(page, flags('.ghost int n', inside));
    await expect(outcomes(page).getByRole('listitem')).toHaveText([/core \d.*TSO only/, /core \d.*TSO only/]);
    await ask(page, 'Guide me there', 'core 1');
    await followGuide(page);
    await expect(card(page, 'Guide')).toContainText('You are there');
    await expect(lastStep(page)).toContainText('automatic step');
    await take(page, 'Core 1 stores sum');
    await moving(page, () =>
      card(page, 'Guide')
        .getByRole('button', { name: /^Go to step/ })
        .click(),
    );
    await expect(card(page, 'Guide')).toContainText('You are there');
    await button(page, 'Stop guiding').click();

    await ask(page, 'Why?', 'core 0');
    await expect(region(page, 'Why?')).toContainText(/Core 0 finds n = 1 false.*was still in its buffer/);
    await button(outcomes(page), 'Fix it').click();
    await expect(region(page, 'Fix it')).toContainText('1 fence removes the assertions violation of line 21. A');
    await button(page, 'Add 1 fence').click();
    await expect(verdict(page)).toContainText('Verified. No run fails a check.');
  });

  test('is reached where the assertion sits on a step that only computes', async ({ page }) => {
    await openSource(page, flags('.ghost int n', '.ghost n = n + 1\n.assert n = 1\nnop\n.ghost n = n - 1\nnop'));
    await ask(page, 'Guide me there', 'core 0');
    await followGuide(page);
    await expect(card(page, 'Guide')).toContainText('You are there');
  });

  test('may be a race, or a missing fence', async ({ page }) => {
    await openSource(page, exampleSource('race-early-unlock.s'));
    await ask(page, 'Guide me there', 'Data race');
    await followGuide(page);
    await expect(card(page, 'Guide')).toContainText('You are there');
    await ask(page, 'Why?', 'Data race');
    await expect(region(page, 'Why?')).toContainText('nothing orders that with');

    await openSource(page, '.check ownership\n.data\nx: .word 0\ny: .word 0\n.text\nsw $t0, x\nlw $t1, y\nhalt');
    await button(outcomes(page), 'Fix it').click();
    await button(page, 'Add 1 fence').click();
    await expect(allRuns(page, 'ownership')).toHaveText('holds');
  });
});

test.describe('a verdict', () => {
  test('is withdrawn by a disk image or an injected fault, and returns on Back', async ({ page }) => {
    await openSource(page, exampleSource('disk-driver.s'));
    await expect(verdict(page)).toContainText(/^Verified\..*but nothing done by hand/);
    await openView(page, 'Disk');
    const chooser = page.waitForEvent('filechooser');
    await button(page, 'Load an image').click();
    await (await chooser).setFiles({ name: 'a.img', mimeType: 'application/octet-stream', buffer: Buffer.from('a') });
    await expect(verdict(page)).toContainText(
      'Verdict withdrawn. The search did not try the disk image loaded in step 1',
    );
    await back(page);
    await expect(verdict(page)).toContainText('Verified.');
    await button(page, 'Step').click();
    await runToTheEnd(page);
    await page.reload();
    await expect(verdict(page)).toContainText('Verdict withdrawn.');

    await openSource(page, `${exampleSource('disk-driver.s')}\n`, 'core0*7 sb0*3 core0');
    await openView(page, 'Disk');
    await expect(verdict(page)).toContainText('Verified.');
    await button(page, 'Make this read fail').click();
    await runToTheEnd(page);
    await expect(verdict(page)).toContainText('did not try the fault or signal injected in step 12');
    await button(page, 'Go to before step 12').click();
    await expect(verdict(page)).toContainText('Verified.');
  });

  test("is withdrawn by an edit, typed input or an eviction, and so is a check's", async ({ page }) => {
    const source = 'lw $t0, 0($gp)\n.assert $t0 = 0\nnop\nhalt';
    for (const [move, deed] of [
      ['set:0:t0=1', 'the edit by hand'],
      ['input:a', 'the input typed'],
      ['cache0:evict', 'the eviction'],
    ]) {
      await openSource(page, source, `core0 ${move}`);
      await expect(verdict(page)).toContainText(`did not try ${deed} in step 2`);
      await expect(allRuns(page, 'assertions')).toHaveText('verdict withdrawn');
      await back(page);
      await expect(verdict(page)).toContainText('Verified.');
      await expect(allRuns(page, 'assertions')).toHaveText('holds');
    }
  });

  test('that was found without store buffers says so, and yields to a run that breaks it', async ({ page }) => {
    await openSource(page, flags('.check races', 'sw $s0, sum'));
    await expect(verdict(page)).toContainText('The races check was searched without store buffers.');
    await openSource(page, flags('.check races', 'sw $s0, sum'), 'core0*10 core1*10');
    await expect(verdict(page)).toContainText('with them this run breaks it in step 20');
    await expect(allRuns(page, 'races')).toHaveText('verdict withdrawn');
  });

  test('under SC survives Cancel', async ({ page }) => {
    await openSource(
      page,
      '.core 0, 1, 2\na: lw $t0, 0($gp)\naddiu $t0, $t0, 1\nsw $t0, 0($gp)\nb a\n.machine ends=no\n.never 0:$t0 = 2',
    );
    await expect(outcomes(page)).toContainText('SC and TSO');
    await button(outcomes(page), 'Explore all').click();
    await button(card(page, 'Every order of steps'), 'Cancel').click();
    await expect(outcomes(page)).toContainText('it was cancelled');
    await expect(outcomes(page)).toContainText('SC and TSO');
  });
});

test.describe('the MMU view', () => {
  const paged = (tables, kernel, user) => `.machine caches=off
.pagetable root
code: .map main, main, xua
${tables}
.init 0:mode = 1, 0:pto = root
.data
x: .word 1
.ktext
${kernel}
.text
.core 0
main: ${user}
halt`;

  test('explains a fault as it was, however far the handler has got', async ({ page }) => {
    const handler = `movs2g epc, $k0\naddiu $k0, $k0, 4\nmovg2s epc, $k0
      lw $k0, entry\nori $k0, $k0, PTE_W\nsw $k0, entry\nli $k0, 3000\nwait: addiu $k0, $k0, -1\nbnez $k0, wait\nhalt`;
    const source = paged('entry: .map 0x5000, x, ua', handler, 'sw $t0, 0x5000($zero)\nlw $t0, 0($zero)');
    await openSource(page, source, 'mmu0*5 core0*4');
    await openView(page, 'MMU 0');
    const record = 'Recorded in step 6: the store at 0x00005000 faults, because table entry 5 lacks the write right.';
    await expect(page.getByRole('button', { name: /^Faulted store/ })).toBeVisible();
    await expect(card(page, 'Page walk')).toContainText(record);
    await runToTheEnd(page);
    await expect(card(page, 'Page walk')).toContainText(`${record}Now the tables map 0x00005000`);
    await moving(page, () => button(page, 'Reset').click());
    await expect(page.getByRole('button', { name: /^Faulted/ })).toBeHidden();
  });

  test('tells of stale walks that fault, and of those that fetch', async ({ page }) => {
    const tables = '.map 0x5000, x, ua\n.pagetable fresh\n.map main, main, xua\n.map 0x5000, x, uwad';
    const handler = 'bnez $k0, end\nla $k0, fresh\nmovg2s pto, $k0\neret\nend: halt';
    await openSource(
      page,
      paged(tables, handler, 'lw $t0, 0x5000($zero)\nsyscall\nsw $t0, 0x5000($zero)'),
      'mmu0*6 core0*7',
    );
    await openView(page, 'MMU 0');
    await take(page, 'interrupted by a page fault');
    for (const place of [lastStep(page), card(page, 'Page walk')])
      await expect(place).toContainText(
        /a stale, incomplete walk leads to the old table at \w+, where table entry 5 lacks the write right/,
      );

    await openSource(page, paged('', 'halt', 'li $t0, 1\nnop'), 'mmu0*3 set:0:pto=0');
    await openView(page, 'MMU 0');
    await take(page, 'Core 0 sets $t0 to 1, fetched through a stale walk');
    await expect(card(page, 'Page walk')).toContainText('step 5: the fetch at 0x00400000 goes through a stale walk');
  });
});

test.describe('the cache view', () => {
  test('shows the last transaction of the line that is looked up', async ({ page }) => {
    const source = `.data\nx: .word 1\nbeside: .word 2\n.align 4\ny: .word 3\n.align 4\nz: .word 4\n.text
      sw $t0, x\nmfence\nlw $t0, y\nli $t1, 3000\nwait: addiu $t1, $t1, -1\nbnez $t1, wait\nhalt`;
    await openSource(page, source, 'core0*2 sb0 core0*3');
    await openView(page, 'Cache 0');
    const lookUp = async (name, story) => {
      await page.getByRole('textbox', { name: 'Physical address' }).fill(name);
      await page.keyboard.press('Enter');
      await expect(card(page, 'Bus')).toContainText(story);
    };
    await expect(card(page, 'Bus')).toContainText('Step 6: Core 0 loads y.');
    await lookUp('x', /Step 3: Buffer 0 drains x.*read-exclusive/);
    await expect(page.locator('.protocol-edge.lit')).toHaveAttribute('data-edge', 'IM');
    await lookUp('beside', 'x shares its line with beside');
    await lookUp('z', 'No step has used the line of z');
    await runToTheEnd(page);
    await expect(card(page, 'Bus')).toContainText('Step 6: Core 0 loads y.');
    await lookUp('x', 'Step 3: Buffer 0 drains x');
  });

  test("keeps the labels of every protocol's diagrams apart", async ({ page }) => {
    const collisions = (svg) => {
      // A lit label is bold, and so at its widest.
      for (const edge of svg.querySelectorAll('.protocol-edge')) edge.classList.add('lit');
      const boxes = [...svg.querySelectorAll('.protocol-edge text, .protocol-state')].map((part) => ({
        name: part.lastChild.textContent,
        ...part.getBoundingClientRect().toJSON(),
      }));
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return boxes.flatMap((a, i) => boxes.slice(i + 1).flatMap((b) => (meet(a, b) ? `${a.name} / ${b.name}` : [])));
    };
    for (const caches of ['msi', 'mesi', 'moesi', 'moesi-update']) {
      await openSource(page, `.machine caches=${caches}\nlw $t0, 0($gp)\nhalt`, 'core0');
      await page.reload();
      await openView(page, 'Cache 0');
      await expect(card(page, 'Protocol')).toContainText(`${caches.toUpperCase()};`);
      const diagrams = page.locator('.protocol-diagram svg');
      await expect(diagrams.first()).toBeVisible();
      for (const svg of await diagrams.all()) expect.soft(await svg.evaluate(collisions), caches).toEqual([]);
    }
  });
});

test('the first screen is the start, although automatic steps have been taken', async ({ page }) => {
  await page.goto('./');
  const heading = region(page, 'Timeline').getByRole('heading');
  await expect(position(page)).not.toHaveText('0');
  await expect(heading).toHaveText(/^Start/);
  await moving(page, () => nextSteps(page).first().click());
  await expect(heading).toHaveText(/^Step \d/);
  await back(page);
  await expect(heading).toHaveText(/^Start/);
});
