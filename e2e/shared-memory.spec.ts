import {
  button,
  card,
  expect,
  moving,
  openSource,
  pickExample,
  position,
  register,
  showMachine,
  take,
  test,
} from './page';

const ENDLESS =
  '.data\ntext: .asciiz "again "\n.text\nla $a0, text\nli $v0, 4\nloop: syscall\naddiu $t0, $t0, 1\nj loop';

/** Notes the arrays that the page hands its Workers, and whether a Worker ever posts pages of storage back. */
function spyOnWorkers() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    const shared = message.argumentList?.[0]?.value;
    if (shared?.storage) window.shared = shared;
    this.onmessage = ({ data }) => (window.gotCopies ||= data.value?.update !== undefined);
    return post.call(this, message, ...rest);
  };
}

async function expectStopToAnswer(page) {
  await button(page, 'Run').click();
  await expect(position(page)).toHaveText(/^\d{3},\d{3}|,.*,/);
  await button(page, 'Stop').click();
  await expect(page.getByRole('list', { name: 'What can happen next' }).getByRole('button')).toHaveCount(1);
  const stopped = Number((await position(page).textContent()).replaceAll(',', ''));
  await expect(card(page, 'Console')).toContainText('again again');
  await button(page, 'Back').click();
  await expect(position(page)).toHaveText((stopped - 1).toLocaleString('en'));
}

test("the Worker's memory really is shared with the page", async ({ page }) => {
  await page.addInitScript(spyOnWorkers);
  await openSource(page, 'lui $t0, 0x5eed\nori $t0, $t0, 0x1234\nmove $t1, $t0');
  expect(
    await page.evaluate(() => crossOriginIsolated && window.shared.storage.buffer instanceof SharedArrayBuffer),
  ).toBe(true);
  const find = () => page.evaluate(() => window.shared.storage.subarray(0, 2_000_000).indexOf(0x5eed1234));
  expect(await find()).toBe(-1);

  // What the Worker writes, the page sees without a copy being posted.
  await take(page, 'sets $t0');
  await take(page, 'sets $t0');
  const index = await find();
  expect(index).toBeGreaterThan(0);

  // And what is written here, the Worker computes with.
  await page.evaluate((at) => (window.shared.storage[at] = 77), index);
  await take(page, 'sets $t1');
  await expect(register(page, 0, '$t1')).toHaveText('$t1 77');
  expect(await page.evaluate(() => window.gotCopies)).toBe(false);
});

test('Stop ends a run that prints for ever, and Back then works', async ({ page }) => {
  await openSource(page, ENDLESS);
  await expectStopToAnswer(page);
});

test('without isolation headers, and under a sub-path, the same page runs on posted copies', async ({
  page,
  context,
}) => {
  await context.route('**/course/week1/**', async (route) => {
    const response = await route.fetch({ url: route.request().url().replace('course/week1/', '') });
    await route.fulfill({ body: await response.body(), contentType: response.headers()['content-type'] });
  });
  await page.goto('./course/week1/');
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  await pickExample(page, 'Lost update');
  await take(page, 'Core 1 loads count');
  await expect(register(page, 1, '$t0')).toHaveText('$t0 1');
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles({ name: 'a.s', mimeType: 'text/plain', buffer: Buffer.from(ENDLESS) });
  await showMachine(page);
  await expect(card(page, 'Console')).toBeVisible();
  await expectStopToAnswer(page);
});

/** Makes the page's own requests fail as they do on a small device. `limits` are in MiB. */
function refuseMemory(limits) {
  const guard = (owner, name, limitOf, bytesOf) =>
    (owner[name] = new Proxy(owner[name], {
      construct(made, [request]) {
        if (bytesOf(request) > limitOf(request) * 2 ** 20) throw new RangeError('Out of memory');
        return new made(request);
      },
    }));
  guard(
    WebAssembly,
    'Memory',
    ({ shared }) => (shared ? limits.shared : limits.plain),
    ({ initial }) => initial * 65536,
  );
  guard(window, 'SharedArrayBuffer', () => limits.shared, Number);
  guard(window, 'ArrayBuffer', () => limits.plain, Number);
}

for (const [what, limits] of [
  ['much shared memory', { shared: 30, plain: 1000 }],
  ['all shared memory, and much of any', { shared: 0, plain: 30 }],
])
  test(`a browser that refuses ${what} runs programs in less, and names the limit`, async ({ page }) => {
    await page.addInitScript(refuseMemory, limits);
    await openSource(page, 'fill: sw $gp, 0($gp)\naddiu $gp, $gp, 4096\nj fill');
    await take(page, 'Core 0 stores');
    await button(page, 'Run').click();
    await expect(page.getByRole('alert').filter({ hasText: 'than the limit of 16 MiB' })).toBeVisible();
    await moving(page, () => button(page, 'Back').click());
  });
