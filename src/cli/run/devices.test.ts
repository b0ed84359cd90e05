import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { outputOf, runProcess, startProcess } from '../../testing/processes';

const folder = mkdtempSync(join(tmpdir(), 'mips86-devices-'));
const command = [join(folder, 'mips86.js'), 'run'];
const ECHO = 'public/examples/uart-echo.s';
const DISK_DRIVER = 'public/examples/disk-driver.s';

function file(name: string, contents: string | Uint8Array): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

/** It echoes by polling until it has seen a q. */
const POLLER = file(
  'poller.s',
  `li $t0, 3; sw $t0, UART.LCR; li $t0, '>'
  send: sw $t0, UART.THR; mfence
  poll: lw $t0, UART.LSR; andi $t0, $t0, 0x21; bne $t0, 0x21, poll
  lw $t0, UART.RBR; bne $t0, 'q', send`,
);

beforeAll(() => {
  file('package.json', '{"type": "module"}');
  const build = ['build', '--config', 'vite.command.config.ts', '--outDir', folder, '--no-emptyOutDir'];
  outputOf(process.execPath, ['node_modules/vite/bin/vite.js', ...build]);
});
afterAll(() => rmSync(folder, { recursive: true }));

const run = (args: string[], input = '') => runProcess(process.execPath, [...command, ...args], { input });

/** Its standard input stays open until the test ends it. */
function converse(path: string) {
  const child = startProcess(process.execPath, [...command, path]);
  const closed = once(child, 'close');
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  return {
    stdin: child.stdin,
    hears: async (text: string) => {
      while (output !== text) await once(child.stdout, 'data');
    },
    result: async () => [(await closed)[0], output],
  };
}

describe('the UART', () => {
  it('echoes a pipe, and the schedule reproduces that without it', () => {
    const first = JSON.parse(run([ECHO, '--json'], 'one\ntwo').stdout);
    expect([first.stop, first.output]).toEqual(['final', 'one\ntwo']);
    expect(JSON.parse(run([ECHO, '--json', '--schedule', first.schedule]).stdout)).toEqual(first);
  });

  it('reads a file', () => {
    const text = 'line\n'.repeat(500);
    const input = openSync(file('input.txt', `${text}q`), 'r');
    const { status, stdout } = runProcess(process.execPath, [...command, POLLER], { stdio: [input] });
    closeSync(input);
    expect([status, stdout]).toEqual([0, `>${text}`]);
  });

  it('keeps a halted program waiting while input is open, and passes on part of a line', async () => {
    const { stdin, hears, result } = converse(ECHO);
    stdin.write('a');
    await hears('a');
    stdin.end('b');
    expect(await result()).toEqual([0, 'ab']);
  });

  it('feeds a polling program, which ends without the end of input', async () => {
    const { stdin, hears, result } = converse(POLLER);
    await hears('>');
    stdin.write('a');
    await hears('>a');
    stdin.write('q');
    expect(await result()).toEqual([0, '>a']);
  });

  it('does not wait for input on behalf of a program that only prints', async () => {
    expect(await converse('public/examples/uart-polling.s').result()).toEqual([0, 'Hi!\n']);
  });
});

describe('the disk', () => {
  it('comes from a file and goes to one', () => {
    const saved = join(folder, 'saved.img');
    const image = file('in.img', 'aaaabbbbccccdddd');
    const { schedule } = JSON.parse(run([DISK_DRIVER, '--disk', image, '--save-disk', saved, '--json']).stdout);
    expect(readFileSync(saved, 'latin1')).toBe(`aaaabbbbccccddddccccdddd${'\0'.repeat(8)}`);
    expect(schedule).toMatch(/^disk-image:\S+ fair1\*\d+$/);
  });

  it.each([
    ['--disk', file('large.img', 'x'.repeat(33)), /large.img: the image needs 33 bytes and the disk has 32/],
    ['--disk', join(folder, 'absent.img'), /no such file/],
    ['--save-disk', folder, /could not be saved/],
  ])('%s with a bad file is bad input', (option, path, message) => {
    const { status, stderr } = run([DISK_DRIVER, option, path]);
    expect(status).toBe(2);
    expect(stderr).toMatch(message);
  });
});
