// Whatever the command leaves out, it names.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { mips86 } from '../testing/command';

const folder = mkdtempSync(join(tmpdir(), 'mips86-omissions-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(source) {
  writeFileSync(join(folder, 'program'), source);
  return join(folder, 'program');
}

const saying = (status, text) => ({ status, printed: expect.stringContaining(text) });

it.each(['', '# to do', 'main:', '.data\nx: .word 1'])('has nothing to run in %j', async (source) => {
  for (const command of ['run', 'explore'])
    expect(await mips86([command, file(source)])).toMatchObject(saying(2, 'there is nothing to run'));
  for (const command of ['asm', 'link'])
    expect(await mips86([command, file(source)])).toMatchObject(saying(0, 'has no instruction'));
});

it('still answers a question about data alone', async () => {
  expect(await mips86(['explore', file('.data\nx: .word 1\n.forall x = 1')])).toMatchObject(saying(0, 'holds'));
});

it("says that a search leaves out a link's steps", async () => {
  const { stdout } = await mips86(['link', file('nop'), '--schedule', 'set:0:t0=1']);
  expect(await mips86(['explore', stdout.trim()])).toMatchObject(saying(0, 'edits are left out'));
});

it('ends with 3 if a run is too long to tidy', async () => {
  const long = file('li $t0, 150000\nagain: addiu $t0, $t0, -1\nbnez $t0, again');
  expect(await mips86(['run', long, '--tidy'])).toMatchObject(saying(3, 'can be tidied'));
});

it('says when there are more warnings than it lists', async () => {
  const reader = file('li $t0, 101\nagain: li $v0, 5\nsyscall\naddiu $t0, $t0, -1\nbnez $t0, again');
  const words = Array.from({ length: 101 }, (_, i) => `word${i}\n`).join('');
  expect(await mips86(['run', reader], words)).toMatchObject(saying(0, 'Only the first 100 warnings'));
});

it('counts the steps of a run whose schedule it has no need to keep', async () => {
  const adder = file('again: li $v0, 5\nsyscall\naddu $t0, $t0, $v0\nbnez $v0, again\n.observe 0:$t0');
  const { steps } = JSON.parse((await mips86(['run', adder, '--json'], '3\n4\n0\n')).stdout);
  expect(await mips86(['run', adder], '3\n4\n0\n')).toMatchObject(saying(0, `After ${steps} steps: 0:$t0 = 7`));
});

it("warns of herd7's model for a MIPS litmus test, and only for that", async () => {
  const mips = file('MIPS one\n{ }\n P0 ;\n li $2,1 ;\nexists (0:$2=1)\n');
  expect(await mips86(['explore', mips])).toMatchObject({
    ...saying(0, 'weaker than TSO'),
    stdout: expect.stringMatching(/^Test one/),
  });
  const x86 = file('X86 one\n{ }\n P0 ;\n MOV EAX,$1 ;\nexists (0:EAX=1)\n');
  expect((await mips86(['explore', x86])).printed).not.toContain('warning');
});

it('says that an emulator failed after its last answer', async () => {
  const toy = `"${process.execPath}" src/testing/toy-emulator.js; exit 5`;
  const words = [
    'generate',
    '--purpose',
    'load-store',
    '--without',
    'interrupts,paging',
    '--length',
    '1',
    '--only',
    'lb-1',
  ];
  expect(await mips86([...words, '--against', toy])).toMatchObject(saying(0, 'ended with status 5'));
});

it.each([['run'], ['explore'], ['explore', '--sample', '2']])(
  '%s warns of a word given for a number',
  async (...words) => {
    const reader = file('.input "seven\\n"\nli $v0, 5\nsyscall');
    expect(await mips86([...words, reader])).toMatchObject(saying(0, 'program:3:1: warning: READ-INTEGER: '));
  },
);
