import { describe, expect, it } from 'vitest';
import { buildProject, outputOf, problemsOf, programOf } from '../../testing/projects';

const EXIT = 'li $v0, 10\nsyscall';
const print = (operand) => `${operand}\nli $v0, 1\nsyscall`;
const addresses = ({ labels }) => labels.map(({ file, name, address }) => `${file} ${name} ${address.toString(16)}`);

describe.each(['mips86', 'mars', 'spim'])('on %s', (platform) => {
  const machine = [`platform=${platform}`];

  it('keeps labels, constants, aliases and macros to their source', () => {
    const source = (n, name, end) =>
      `.eqv N ${n}\n.eqv R $t${n}\n.macro show\nli $v0, 1\nsyscall\n.end_macro\n.data\nx: .word ${n}\n` +
      `.text\n.globl ${name}\n${name}: lw R, x\nj on\non: addiu $a0, R, N\nshow\n${end}`;
    const texts = { 'a.s': source(1, 'main', `jal f\n${EXIT}`), 'b.s': source(3, 'f', 'jr $ra') };
    expect(outputOf(texts, { machine })).toBe('26');
  });

  it('starts at a global main in a later file, which starts in .text', () => {
    const texts = {
      'a.s': `${print('li $a0, 1')}\n.data\n.byte 1`,
      'b.s': `.globl main\nmain: ${print('li $a0, 2')}\n${EXIT}`,
    };
    expect(outputOf(texts, { machine })).toBe('2');
  });

  it('starts at the global main, though a library before it has one of its own', () => {
    const library = `.globl f\nmain: ${print('li $a0, 1')}\nf: jr $ra`;
    const text = `.globl main\nmain: ${print('li $a0, 2')}\n${EXIT}`;
    expect(outputOf({ 'a.s': library, 'b.s': { text, built: true } }, { machine })).toBe('2');
  });

  it('lets a list of values go on in an included file', () => {
    const texts = {
      'a.s': `.data\nx: .word\n.include "x.txt"\n.text\nmain: ${print('lw $a0, x+8')}\n${EXIT}`,
      'x.txt': '1, 2,\n3',
    };
    expect([outputOf(texts, { machine }), problemsOf(texts, { machine })]).toEqual(['3', []]);
  });

  it("prefers a file's own label to a global one", () => {
    const texts = {
      'a.s': `.data\nx: .word 1\n.text\nmain: ${print('lw $a0, x')}\n${EXIT}`,
      'b.s': '.data\n.globl x\nx: .word 2',
    };
    expect(outputOf(texts, { machine })).toBe('1');
  });

  it.each([
    ['.extern x, 4', '.extern x, 4', '7'],
    ['.extern x, 4', '', '7'],
    ['.extern x, 4', '.data\n.globl x\nx: .word 0\n.text', '7'],
    ['.comm x, 4', '.comm x, 16', '7'],
    ['.comm x, 4', '.data\n.globl x\nx: .word 0\n.text', '7'],
    ['.data\n.weak x\nx: .word 1\n.text', '.data\n.globl x\nx: .word 2\n.text', '7'],
    ['.comm x, 4', '.local x\n.comm x, 4', '0'],
  ])('links %j with %j', (first, second, printed) => {
    const texts = {
      'a.s': `${first}\n.globl main\nmain: jal set\n${print('lw $a0, x')}\n${EXIT}`,
      'b.s': `${second}\n.globl set\nset: li $t0, 7\nsw $t0, x\njr $ra`,
    };
    expect(outputOf(texts, { machine })).toBe(printed);
  });

  it('defines each -D in every source', () => {
    const texts = {
      'a.s': `.eqv A 7\nB = 8\nmain: ${print('li $a0, A')}\njal f\n${EXIT}`,
      'b.s': `.globl f\nf: ${print('li R, B')}\njr $ra`,
    };
    expect(outputOf(texts, { machine, defines: ['A', 'B=42', 'R=$a0'] })).toBe('142');
  });
});

it('lays the sources out one after the other, as MARS does', () => {
  const texts = {
    'm.s': '.extern e, 8\n.data\na: .byte 1\n.text\nm: nop\n.data\nend:',
    'n.s': '.extern e, 8\n.extern f, 4\nn: nop\n.data\nb: .byte 2\nc: .word 3',
  };
  expect(addresses(programOf(texts, { machine: ['platform=mars'] }))).toEqual([
    'm.s m 400000',
    'n.s n 400004',
    'm.s e 10000000',
    'n.s f 10000008',
    'm.s a 10010000',
    'm.s end 10010001',
    'n.s b 10010001',
    'n.s c 10010004',
  ]);
});

describe('.include', () => {
  const filesOf = (texts, settings) => programOf(texts, settings).code.map(({ file, line }) => `${file}:${line}`);

  it('looks beside the including file, then in each folder', () => {
    const texts = {
      'm.s': '.include "lib/a.s"\n.include "c.s"',
      'lib/a.s': '.include "b.inc"',
      'b.inc': 'nop',
      'lib/b.inc': '\nnop',
    };
    const folders = { 'x/c.s': { text: 'nop', built: false }, 'y/c.s': 'nop' };
    expect(filesOf({ ...texts, ...folders }, { includeFolders: ['y', 'x'] })).toEqual(['lib/b.inc:2', 'y/c.s:1']);
  });

  it.each(['"lib\\new.s"', '"LIB/New.S"', '"./lib/../lib//new.s"', 'lib/new.s', '"lib\\\\new.s" # comment'])(
    'finds %s',
    (path) => expect(filesOf({ 'm.s': `.include ${path}`, 'lib/new.s': 'nop' })).toEqual(['lib/new.s:1']),
  );

  it("finds a full path of the author's computer by its last part", () =>
    expect(filesOf({ 'm.s': '.include "C:\\Users\\ann\\new.s"', 'new.s': 'nop' })).toEqual(['new.s:1']));

  it('reads definitions once, and plain code each time', () => {
    const texts = {
      'm.s': '.include "d.s"\n.include "d.s"\n.include "c.s"\n.include "c.s"',
      'd.s': 'd: nop',
      'c.s': 'nop',
    };
    expect(filesOf(texts)).toEqual(['d.s:1', 'c.s:1', 'c.s:1']);
  });

  it('gives each source its own copy', () => {
    const texts = { 'm.s': '.include "d.s"\nj d', 'n.s': '.include "d.s"\nj d', 'd.s': 'd: nop' };
    expect(filesOf(texts)).toEqual(['d.s:1', 'm.s:2', 'd.s:1', 'n.s:2']);
  });

  it('says what a missing file should be called', () =>
    expect(buildProject({ 'm.s': '.include "lib/a.s"', 'lib/a.s': '.include "b.s"' }).diagnostics.at(-1).missing).toBe(
      'lib/b.s',
    ));

  it('refuses at once files that would be read without end', () => {
    const chain = Array.from({ length: 40 }, (_, n) => [`${n}.s`, `.include "${n + 1}.s"\n`.repeat(2)]);
    expect(problemsOf(Object.fromEntries([...chain, ['40.s', '']]), { machine: ['platform=mips86'] })[0]).toMatch(
      /Includes may go/,
    );
  });
});

it.each([
  [
    { 'm.s': 'nop\n.include "utils.s"\nj f', 'util.inc': '' },
    /^m.s:2:10: There is no file 'utils.s' beside this one\./,
  ],
  [{ 'm.s': '.include "u.s"', 'lib/u.s': '' }, /^m.s:1:10: .* There is 'lib\/u.s'/],
  [{ 'm.s': '.include "m.s"', 'x.txt': '' }, /^m.s:1:10: This include is circular: m.s includes itself/],
  [
    { 'm.s': '.include "a.s"', 'a.s': '.include "b.s"', 'b.s': '\n.include "a.s"' },
    /^b.s:2:10: .*circular: a.s includes b.s, which includes a.s/,
  ],
  [
    { 'm.s': '.globl f\nf: nop', 'n.s': '.globl f\n\nf: nop' },
    /^n.s:3:1: The global label 'f' is already defined, on line 2 of m.s/,
  ],
  [
    { 'm.s': 'jal f', 'n.s': '\nf: nop' },
    /^m.s:1:5: 'f' is local to the file that defines it, on line 2 of n.s. Add .globl f/,
  ],
  [{ 'm.s': 'nop', 'n.s': 'jal g' }, /^n.s:1:5: 'g' is not defined/],
  [{ 'm.s': 'nop', 'n.s': 'mov eax, 1\npush ebx' }, /^n.s:1:1: This looks like x86/],
  [{ 'm.s': '.macro m', 'n.s': '.end_macro' }, /^m.s:1:8: The macro 'm' has no .end_macro/],
  [
    { 'm.s': '.include "d.bin"', 'd.bin': { base64: 'AAECAwQFBgc=' } },
    /^m.s:1:10: 'd.bin' cannot be read. This is a binary file/,
  ],
  [{ 'm.s': 'nop', 'd.bin': { base64: '%' } }, /^m.s:1:1: The bytes of 'd.bin' are damaged/],
  [{ 'm.s': 'nop', 'a/../b.s': '' }, /is no name for a file/],
  [{ 'm.s': 'nop', 'big.txt': 'x'.repeat(2 ** 24) }, /more than 16 MiB/],
])('locates mistake %#', (texts, problem) => expect(problemsOf(texts)).toEqual([expect.stringMatching(problem)]));

it('refuses a macro without a name', () =>
  expect(problemsOf({ 'm.s': 'nop' }, { defines: ['=1'] })[0]).toContain('NAME or NAME=VALUE'));

it('puts a mistake in a -D at the start of the main file', () =>
  expect(problemsOf({ 'm.s': 'nop', 'n.s': 'nop' }, { defines: ['N="a'] })).toEqual([
    expect.stringMatching(/^m.s:1:1: In -D N: /),
  ]));

it('builds no source that includes the main file', () =>
  expect(programOf({ 'work.s': 'f: nop', 'test.s': 'main: jal f\n.include "work.s"' }).code).toHaveLength(1));

it('builds no source that is a program of its own, unless it is told to', () => {
  const [main, other] = ['.globl main\nmain: nop', '.globl main\nmain: nop'];
  expect(programOf({ 'a.s': main, 'b.s': other }).code).toHaveLength(1);
  expect(problemsOf({ 'a.s': main, 'b.s': { text: other, built: true } })[0]).toContain('already defined');
  expect(programOf({ 'a.s': main, 'b.s': '.globl f\nmain: nop\nf: nop' }).code).toHaveLength(3);
});

it('gives the program its files and its arguments', () => {
  const { image } = programOf({ 'm.s': 'nop', 'd/x.bin': { base64: 'AP8=' } }, { args: ['one'] });
  expect([image.argv, image.files[1]]).toEqual([['m.s', 'one'], { name: 'd/x.bin', bytes: Uint8Array.of(0, 255) }]);
});
