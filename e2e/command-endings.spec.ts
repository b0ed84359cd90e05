// How the built command ends when its surroundings fail or it is interrupted.
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { COMMAND, runProcess, startProcess } from '../src/testing/processes';

const PRINTS_FOR_EVER = "li $v0, 11\nli $a0, 'a'\nagain: syscall\nb again";
const WRITES_THE_DISK = `.machine sectors=1 sector-words=1
  li $t0, 1; sw $t0, DISK.COUNT; li $t0, 0x30; sw $t0, DISK.CMD; li $t0, 0x656e6f64; sw $t0, DISK.DATA; mfence
  busy: lw $t0, DISK.STATUS; andi $t0, $t0, 0x80; bnez $t0, busy
  li $v0, 11; li $a0, '!'; syscall`;

let folder;
test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'mips86-'))));
test.afterEach(() => rmSync(folder, { recursive: true }));

const write = (name, contents) => writeFileSync(join(folder, name), contents);
const read = (name) => readFileSync(join(folder, name), 'latin1');

function shell(line) {
  const script = `set -o pipefail; mips86() { "${process.execPath}" "${COMMAND}" "$@"; }; ${line}`;
  return runProcess('bash', ['-c', script], { cwd: folder });
}

test('a closed pipe is no success, and the files that are left are named', () => {
  write('fine.s', 'nop');
  write('wrong.s', 'li $t0, 1\n.never 0:$t0 = 1');
  write('endless.s', PRINTS_FOR_EVER);
  const many = (name) => `${name} `.repeat(3000);
  expect(shell(`mips86 explore ${many('wrong.s')} | head -1`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^mips86: standard output was closed early, with \d+ of 3000 files not explored/),
  });
  for (const words of [`explore ${many('fine.s')}`, 'run endless.s', 'run endless.s --trace 2>&1', 'generate'])
    expect(shell(`mips86 ${words} | head -c 1`).status, words.slice(0, 30)).toBe(3);
});

test('output that cannot be written gives one line and status 2', () => {
  write('p.s', PRINTS_FOR_EVER);
  for (const words of ['run p.s', 'explore p.s', 'asm p.s', 'link p.s', 'generate', '--help']) {
    // Past a limit on file size, writing fails as it does on a full disk.
    expect(shell(`ulimit -f 0; mips86 ${words} > out`), words).toMatchObject({
      status: 2,
      stderr: 'mips86: standard output could not be written (file too large)\n',
    });
  }
  expect(shell('ulimit -f 0; mips86 run p.s --trace 2> out').status).toBe(2);
  write('long.s', 'nop\n'.repeat(100));
  expect(shell('ulimit -f 1; mips86 asm long.s > out').status).toBe(2);
});

test('a save that fails midway leaves the old file, and nothing else', () => {
  write('p.s', 'nop');
  write('disk.img', 'precious');
  expect(shell('ulimit -f 1; mips86 run p.s --save-disk disk.img').status).toBe(2);
  expect([read('disk.img'), readdirSync(folder)]).toEqual(['precious', ['disk.img', 'p.s']]);
});

test('no output overwrites an input, but an image can be updated', () => {
  write('p.s', WRITES_THE_DISK);
  write('typed', 'text');
  symlinkSync('p.s', join(folder, 'alias'));
  for (const words of ['run p.s --save-disk alias', 'link p.s --save ./p.s', 'run p.s --save-disk typed < typed'])
    expect(shell(`mips86 ${words}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('overwritten'),
    });
  expect([read('p.s'), read('typed')]).toEqual([WRITES_THE_DISK, 'text']);
  symlinkSync('typed', join(folder, 'image'));
  expect(shell('mips86 run p.s --disk image --save-disk image').status).toBe(0);
  expect(read('typed')).toBe('done');
});

for (const [doing, rest, signal] of [
  ['computing', 'again: addiu $t0, $t0, 1; b again', 'SIGINT'],
  ['waiting for input', 'li $v0, 5; syscall', 'SIGTERM'],
] as const) {
  test(`${signal} saves the disk of a run that is ${doing}`, async () => {
    write('p.s', `${WRITES_THE_DISK}\n${rest}`);
    const child = startProcess(process.execPath, [COMMAND, 'run', 'p.s', '--save-disk', 'disk.img'], { cwd: folder });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    await once(child.stdout, 'data');
    child.kill(signal);
    expect(await once(child, 'close')).toEqual([null, signal]);
    expect([read('disk.img'), stderr.trim()]).toEqual(['done', 'The run was interrupted.']);
  });
}

test('input that is endless or unreadable is refused by name', () => {
  write('p.s', 'li $v0, 5\nsyscall');
  expect(shell('mips86 run p.s < /dev/zero')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the input has a line of more than 16 MiB'),
  });
  expect(shell('mips86 run p.s < .')).toMatchObject({ status: 2, stderr: expect.stringContaining('it is a folder') });
});

test('saved bytecode is not used once it or the bundle has changed', () => {
  cpSync(dirname(COMMAND), folder, { recursive: true });
  const help = () => runProcess(process.execPath, [join(folder, 'mips86.js'), '--help']).stdout;
  const bundle = readFileSync(join(folder, 'bundle.js'), 'utf8');
  write('bundle.js', bundle.replace('A debugger for', 'A DEBUGGER for'));
  expect(help()).toContain('A DEBUGGER for');
  write('bundle.js', bundle);
  const name = readdirSync(folder).find((each) => each.endsWith('.bytecode'))!;
  write(name, readFileSync(join(folder, name)).fill(0xff, 1000, 50_000));
  expect(help()).toContain('A debugger for');
});
