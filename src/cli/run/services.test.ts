import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { mips86 } from '../../testing/command';

const outer = mkdtempSync(join(tmpdir(), 'mips86-files-'));
const inner = join(outer, 'files');
afterAll(() => rmSync(outer, { recursive: true }));

mkdirSync(inner);
writeFileSync(join(outer, 'private'), 'not yours');
writeFileSync(join(inner, 'given'), 'yours');
symlinkSync('given', join(inner, 'near'));
symlinkSync('../private', join(inner, 'far'));
symlinkSync('../unmade', join(inner, 'dangling'));
symlinkSync('..', join(inner, 'up'));

function run(code, options = [], input = '') {
  const path = join(outer, 'program.s');
  writeFileSync(path, `.data\nroom: .space 64\n.text\n${code.replaceAll('; ', '\n')}`);
  return mips86(['run', path, '--machine', 'platform=mars', ...options], input);
}

const open = (name, flags) =>
  `.data; name: .asciiz "${name}"; .text; la $a0, name; li $a1, ${flags}; li $v0, 13; syscall`;
const copy = (to) => `la $a1, room; li $a2, 64; li $v0, 14; syscall; blez $v0, end
  move $a2, $v0; li $a0, ${to}; li $v0, 15; syscall; end: nop`;
const cat = (name) => `${open(name, 0)}; move $a0, $v0; ${copy(1)}`;
const append = (name) => `${open(name, 9)}; move $a0, $v0; la $a1, name; li $a2, 2; li $v0, 15; syscall`;

describe('--files', () => {
  it('lets a program read and write in the folder', async () => {
    expect((await run(cat('near'), ['--files', inner])).stdout).toBe('yours');
    for (const name of ['new', 'new']) await run(append(name), ['--files', inner]);
    expect(readFileSync(join(inner, 'new'), 'utf8')).toBe('nene');
  });

  it.each(['../private', join(outer, 'private'), 'far', 'up/private', 'dangling', 'up/unmade'])(
    'keeps it from what lies outside: %#',
    async (name) => {
      const read = await run(cat(name), ['--files', inner]);
      const wrote = await run(append(name), ['--files', inner]);
      expect([read.stdout, wrote.printed]).toEqual(['', expect.stringContaining('cannot open')]);
      expect(readFileSync(join(outer, 'private'), 'utf8')).toBe('not yours');
      expect(readdirSync(outer).sort()).toEqual(['files', 'private', 'program.s']);
    },
  );

  it('is the only way to the files beside a program', async () => {
    expect((await run(cat('private'))).stdout).toBe('');
    expect((await run(append('kept-nowhere'))).printed).toContain('The program wrote "kept-nowhere" (2 bytes).');
    expect([existsSync('kept-nowhere'), existsSync(join(outer, 'kept-nowhere'))]).toEqual([false, false]);
  });

  it('needs a folder', async () => {
    expect(await run('nop', ['--files', join(outer, 'private')])).toMatchObject({
      status: 2,
      printed: expect.stringContaining('--files needs a folder'),
    });
  });
});

it('reads several lines at once from descriptor 0, and writes descriptor 2 to standard error', async () => {
  expect((await run(`li $a0, 0; ${copy(1)}`, [], 'one\ntwo\n')).stdout).toBe('one\ntwo\n');
  expect(await run(`li $a0, 0; ${copy(2)}`, [], 'oops\n')).toMatchObject({ stdout: '', printed: 'oops\n' });
});

it('does not wait for a sleep', async () => {
  expect((await run('li $a0, 2000000000; li $v0, 32; syscall; li $v0, 1; syscall')).stdout).toBe('2000000000');
});

it('gives standard input to the keyboard, and stops when a program waits for more', async () => {
  const echo = 'lui $s0, 0xffff; poll: lw $t0, 0($s0); beqz $t0, poll; lw $t0, 4($s0); sw $t0, 12($s0); j poll';
  expect(await run(echo, [], 'ab\ncd')).toMatchObject({
    stdout: 'ab\ncd',
    status: 3,
    printed: expect.stringContaining('waits for a key, and the input has ended'),
  });
});
