import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { mips86 } from '../../testing/command';
import { build } from '../build';
import { buildOnDemand, loadOnDemand } from '../build-on-demand';
import { loadCompiler } from '../front-ends';
import { opensAsMars } from './opening';

const folder = mkdtempSync(join(tmpdir(), 'mips86-choosing-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function run(source, input, ...options) {
  writeFileSync(join(folder, 'a.s'), source);
  return mips86(['run', join(folder, 'a.s'), '--max-steps', '100000', ...options], input);
}

const HEADER = { main: 'a.s', files: [{ name: 'b.inc', text: '.eqv N 1' }] };

test.each([
  ['add.s $f0, $f1, $f2'],
  ['.macro m\nll $t0, ($sp)\n.end_macro\nm'],
  ['.data\n.float 1.5'],
  ['.ktext 0x80000180\neret'],
  ['.module arch=mips32r2\n.set noreorder\njr $ra\nli $v0, 1'],
  ['.ident "GCC"\njal memcpy'],
  ['.macro halt\n.end_macro\nhalt\nmfc0 $k0, $14'],
  ['.include "b.inc"\nli $t0, N', HEADER],
])('%j becomes mars, with a note', async (source, project) => {
  await loadOnDemand(source, { project });
  for (const { program, diagnostics } of [build(source, { project }), buildOnDemand(source, { project })]) {
    expect(program.image.config.platform).toBe('mars');
    expect(diagnostics).toMatchObject([{ severity: 'note', message: expect.stringContaining('platform=mars') }]);
  }
});

test.each([
  ['ll $t0, 5'],
  ['madd $t0, $t1, $t2'],
  ['pause\nnop'],
  ['li $t0, 1.5'],
  ['.set noreorder\njr $ra\nli $v0, 1'],
  ['add.s $f0, $f1, $f2\nhalt: halt'],
  ['add.s $f0, $f1, $f2\nlw $t0, UART.RBR'],
  ['add.s $f0, $f1, $f2\n.machine platform=mips86'],
])('%j does not choose mars', (source) => {
  const { program, platform } = build(source);
  expect([program, platform]).toEqual([undefined, undefined]);
});

test.each(['.entrypoint main', 'li $t0,, 1', '.data\n.asciiz "open', '.data\n.space 100000000'])(
  '%j is refused, and told that MARS allows it',
  (source) => {
    expect(build(source).diagnostics).toMatchObject([
      { severity: 'error', message: expect.stringContaining('platform=mars') },
    ]);
  },
);

test('what is never assembled chooses nothing', () => {
  const { program, diagnostics } = build('.macro unused\nadd.s $f0, $f1, $f2\n.end_macro\nnop');
  expect([program.image.config.platform, diagnostics]).toEqual(['mips86', []]);
});

test("a program that needs mars gets that platform's errors", () => {
  const { platform, diagnostics } = build('add.s $f0, $f1, $f2\nj nowhere');
  expect([platform, diagnostics.map(({ severity, line }) => `${severity} ${line}`)]).toEqual([
    'mars',
    ['note 1', 'error 2'],
  ]);
});

test('only assembly can name another platform', async () => {
  await loadCompiler();
  expect(build('int main() { return 0; }', { machine: ['platform=mars'] }).diagnostics[0].message).toContain(
    'only for assembly',
  );
});

const READ_CHARACTER = 'li $v0, 12\nsyscall\n';
const HOT_LOOP =
  'la $t0, x\nli $t1, 5000\nloop: lw $t2, ($t0)\naddi $t1, $t1, -1\nmovz $t0, $t1, $t1\nbgez $t1, loop\n.data\nx: .word 0';

test.each([
  ['lw $t0, 4($zero)\nsw $t0, 8($zero)', 1],
  [HOT_LOOP, 3],
  ['li $v0, 4\nsyscall', 2],
  ['nop\nlw $t0, 0xffff0000', 2],
  ['.data:\nx: .word 1\n.text:\nmain: lw $t0, ($zero)', 1],
  ['mul $t0, $t1, $t2\njal f\nmflo $t0\nli $v0, 10\nsyscall\nf: jr $ra', 3],
  ['f: jr $ra\nmain: nop', 2],
  [READ_CHARACTER.repeat(3), 4],
  [`${READ_CHARACTER}li $v0, 5\nsyscall`, 4],
  ['nop\n.data\n.asciiz "\\x41"', 3],
])('%j stays on MIPS-86, with one warning', async (source, line) => {
  const { printed, status } = await run(source, 'abc\n');
  expect(status).toBe(0);
  expect(printed.trim().split('\n')).toEqual([expect.stringMatching(`a.s:${line}:\\d+: warning: .*platform=mars`)]);
  expect((await run(source, 'abc\n', '--machine', 'platform=mips86')).printed).not.toContain('platform=mars');
});

test.each([
  'mul $t0, $t1, $t2\nmult $t0, $t0\nmflo $t0',
  'j main\nf: jr $ra\nmain: nop',
  '.globl main\nf: jr $ra\nmain: sw $t0, ($sp)\nsw $t0, ($gp)',
  READ_CHARACTER,
  'lw $t0, ($zero)\nhalt',
])('%j gets no warning', async (source) => expect((await run(source, 'abc\n')).printed).toBe(''));

test.each([
  ['main: li $t0, 1\nbeq $t0, 1, main+4', true],
  ['.macro m\nnop\n.end_macro\n.data\n.word 1\n.text\nmain: m', true],
  ['.globl main\nf: jr $ra\nmain: nop', true],
  ['f: jr $ra\nmain: nop', false],
  ['.ktext\neret', false],
  ['nop\nhalt', false],
  ['.core 0\nnop', false],
  ['add 9 8 7', false],
  ['add r9, r8, r7', false],
  ['beq $t0, $t1, -2', false],
])('the page opens %j as mars: %s', (source, wanted) => expect(opensAsMars(source)).toBe(wanted));

test('of a project, only the files that are built count for the page', () => {
  const other = { name: 'b.s', text: 'main: halt' };
  expect(opensAsMars('main: nop', { main: 'a.s', files: [other] })).toBe(true);
  expect(opensAsMars('main: nop', { main: 'a.s', files: [{ ...other, built: true }] })).toBe(false);
});
