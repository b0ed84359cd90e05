// The built command, run as a user would run it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runBuiltCommand as mips86 } from '../src/testing/processes';
import { expect, lastStep, position, share, take, test } from './page';

const SB = 'public/examples/store-buffering.s';
const BOTH_ZERO = 'core0*5 core1*5';

const json = (...args) => JSON.parse(mips86(['run', ...args, '--json']).stdout);

let folder;
test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'mips86-'))));
test.afterEach(() => rmSync(folder, { recursive: true }));

function file(contents) {
  writeFileSync(join(folder, 'program.s'), contents);
  return join(folder, 'program.s');
}

test('run follows a schedule, and its own schedule repeats the run', () => {
  expect(json(SB, '--schedule', BOTH_ZERO)).toMatchObject({
    stop: 'final',
    steps: 12,
    values: { '0:$t1': 0, '1:$t1': 0 },
  });
  expect(json(SB, '--schedule', BOTH_ZERO, '--machine', 'memory=sc').values).toEqual({ '0:$t1': 0, '1:$t1': 1 });
  const random = json('public/examples/spin-lock.s', '--seed', '5');
  expect(json('public/examples/spin-lock.s', '--schedule', random.schedule)).toEqual(random);
});

test('run connects the console, and traces on standard error', () => {
  const { stdout, stderr, status } = mips86(['run', 'public/examples/console.s', '--trace'], '3\r\n');
  expect([stdout, status]).toEqual(['Sum up to? \nThe sum is 6', 0]);
  expect(stderr).toContain('Core 0 prints "6"');
});

test('run prints cache counters', () => {
  expect(mips86(['run', SB, '--cache-counters']).stdout).toMatch(/^Cold misses +4 +4 +4 +4$/m);
  expect(json('public/examples/false-sharing.s', '--cache-counters').caches['moesi-update'].falseSharingMisses).toBe(0);
});

for (const [name, source, flags, status, message] of [
  ['a fault', 'nop\nlw $t0, 1($0)', [], 1, 'program.s:2:1: fault: Core 0 stops on line 2'],
  ['a false .forall', 'nop\n.forall 0:$t0 = 1', [], 1, 'does not satisfy .forall'],
  ['a .never on the way', 'li $t0, 1\nli $t0, 2\n.never 0:$t0 = 1', ['--schedule', 'core0*2'], 1, 'must never happen'],
  ['an exit code', 'li $a0, 7\nli $v0, 17\nsyscall', [], 0, 'exited with code 7'],
  ['a step limit', 'loop: nop\nj loop', ['--max-steps', '1000'], 3, 'limit of 1000 steps'],
  [
    'the memory limit',
    'loop: addiu $t0, $t0, 4096\nsw $t0, 4($t0)\nj loop\n.init 0:$t0 = 0x20000000',
    [],
    3,
    '256 MiB',
  ],
  ['source errors', 'addd $t0\nj nowhere', [], 2, 'program.s:2:3: '],
  ['a step that is not enabled', 'nop', ['--schedule', 'sb0'], 2, 'not enabled'],
  ['a bad setting', 'nop', ['--machine', 'sb=0'], 2, 'sb'],
  ['a bad flag', 'nop', ['--max-steps', 'many'], 2, 'whole number'],
]) {
  test(`run reports ${name}`, () => {
    const result = mips86(['run', file(source), ...flags]);
    expect([result.status, result.stdout, result.stderr]).toEqual([status, '', expect.stringContaining(message)]);
  });
}

test('a missing file and an unknown command are bad usage', () => {
  expect(mips86(['asm', 'nothing.s'])).toMatchObject({ status: 2, stderr: 'nothing.s: there is no such file\n' });
  expect(mips86(['rnu', SB])).toMatchObject({ status: 2, stderr: expect.stringContaining('"rnu" is not a command') });
});

test('asm prints words, from UTF-16 too', () => {
  expect(mips86(['asm', file(Buffer.from('\ufeffmfence\r\nhalt', 'utf16le')), '--hex']).stdout).toBe(
    '0000003e\n10000000\n',
  );
});

test('links pass between the command and the page', async ({ page, baseURL }) => {
  await page.goto(mips86(['link', SB, '--schedule', 'core0*5 core1*4', '--base', baseURL]).stdout.trim());
  await expect(position(page)).toHaveText('9');
  await expect(lastStep(page)).toContainText('Core 1 stores y');
  await take(page, 'Core 1 loads x');
  expect(json(await share(page)).values).toEqual({ '0:$t1': 0, '1:$t1': 0 });
});

test('serve sends the isolation headers, and only the page', async ({ request }) => {
  expect((await request.get('./')).headers()).toMatchObject({
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
  for (const path of ['package.json', '..%2fcli%2fmips86.js'])
    expect((await request.get(`./${path}`)).status()).toBe(404);
});
