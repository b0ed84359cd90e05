import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findingsMet } from '../../debugger/monitors/checks';
import { Names } from '../../debugger/describe/names';
import { Player } from '../../debugger/schedule/player';
import { WarningLog } from '../../debugger/warning-log';
import { WriteLog } from '../../machine/state/write-log';
import { judged } from '../../testing/check-helpers';
import { boot, stateOf } from '../../testing/machines';
import { loadCompiler } from '../../toolchain/front-ends';

await loadCompiler();

/** Each statement gets a line of its own, from line 2. */
const lines = (text) => `.check convention\n${text.replaceAll('; ', '\n')}`;

function watched(source, ...settings) {
  const { machine, program } = boot(source, ...settings);
  const player = new Player(machine);
  const log = new WarningLog(machine, new Names(program), player);
  player.run('fair1', 0, 2000);
  return [...findingsMet(machine), ...log.upTo(Infinity).filter(({ rule }) => rule === 'UNWRITTEN')];
}

const brief = (findings) => findings.map(({ rule, line }) => `${rule} ${line}`).join(', ');

const EXIT = 'li $v0, 10; syscall';
const PUSH = (name) => `addi $sp, $sp, -4; sw ${name}, 0($sp)`;
const POP = (name) => `lw ${name}, 0($sp); addi $sp, $sp, 4`;

describe.each(['mips86', 'mars', 'spim'])('on %s', (platform) => {
  it.each([
    ['a clobbered $s0', `main: li $s0, 7; jal f; ${EXIT}; f: li $s0, 99; jr $ra`, 'SAVED 6'],
    ['a clobbered $fp', `main: jal f; ${EXIT}; f: move $fp, $sp; jr $ra`, 'SAVED 5'],
    ['a frame that is not released', `main: jal f; ${EXIT}; f: addi $sp, $sp, -8; jr $ra`, 'SAVED 5'],
    ['$ra lost in a function', `main: jal f; ${EXIT}; f: jal g; jr $ra; g: jr $ra`, 'SAVED 5'],
    ['$ra lost in main', 'main: jal g; nop; jr $ra; g: jr $ra', 'SAVED 2'],
    [
      'the callee, and not its callers',
      `main: jal f; ${EXIT}; g: li $s1, 1; jr $ra; f: ${PUSH('$ra')}; jal g; ${POP('$ra')}; jr $ra`,
      'SAVED 5',
    ],
    [
      'the caller, and not a callee that restores',
      `main: jal f; ${EXIT}; f: li $s0, 1; ${PUSH('$ra')}; jal g; ${POP('$ra')}; jr $ra; g: ${PUSH('$s0')}; li $s0, 2; ${POP('$s0')}; jr $ra`,
      'SAVED 5',
    ],
    [
      'a temporary that is changed',
      `main: li $t0, 5; jal f; move $a0, $t0; ${EXIT}; f: li $t0, 6; jr $ra`,
      'TEMPORARY 4',
    ],
    ['a temporary that survives by luck', `main: li $t0, 5; jal f; move $a0, $t0; ${EXIT}; f: jr $ra`, 'TEMPORARY 4'],
    [
      'an argument that a service reads',
      `main: li $a0, 5; jal f; li $v0, 1; syscall; ${EXIT}; f: jr $ra`,
      'TEMPORARY 5',
    ],
    [
      'a temporary that faults',
      `main: move $t0, $sp; jal f; lw $t1, 0($t0); ${EXIT}; f: li $t0, 1; jr $ra`,
      'TEMPORARY 4',
    ],
    ['a register that nothing wrote', `main: addi $t0, $t0, 1; addi $t0, $t0, 1; ${EXIT}`, 'UNWRITTEN 2'],
    ['a stack word that nothing wrote', `main: ${PUSH('$t0')}; lw $t1, -64($sp); ${EXIT}`, 'UNWRITTEN 4'],
    [
      'a register that was only saved and restored',
      `main: jal f; move $a0, $s0; ${EXIT}; f: ${PUSH('$s0')}; li $s0, 2; ${POP('$s0')}; jr $ra`,
      'UNWRITTEN 3',
    ],
  ])('finds %s', (_, text, expected) => expect(brief(watched(lines(text), `platform=${platform}`))).toBe(expected));

  it.each([
    ['a main that uses $s0 and returns', 'main: li $s0, 1; jr $ra'],
    [
      'a temporary that its caller saves',
      `main: li $t0, 1; ${PUSH('$t0')}; jal f; ${POP('$t0')}; move $a0, $t0; ${EXIT}; f: li $t0, 2; jr $ra`,
    ],
    ['pushing what a call has spoilt', `main: jal f; ${PUSH('$t0')}; ${POP('$t0')}; ${EXIT}; f: li $t0, 2; jr $ra`],
    ['results', `main: jal f; add $a0, $v0, $v1; ${EXIT}; f: li $v0, 1; li $v1, 2; jr $ra`],
    ['a tail call', `main: jal f; ${EXIT}; f: j g; g: jr $ra`],
    ['a call through a register', `main: la $t0, f; jalr $t0; ${EXIT}; f: jr $ra`],
    ['a call that links by hand', `main: la $ra, back; j f; back: ${EXIT}; f: jr $ra`],
    ['a return through another register', `main: jal f; jal g; ${EXIT}; f: move $t9, $ra; jr $t9; g: jr $ra`],
    ['jal for a plain jump', `main: jal f; ${EXIT}; f: ${PUSH('$ra')}; jal on; nop; on: ${POP('$ra')}; jr $ra`],
    ['the ways to clear a register', `main: xor $t0, $t0, $t0; sub $t1, $t1, $t1; and $t2, $t2, $zero; ${EXIT}`],
    ['a conditional move', `main: li $t1, 1; movn $t0, $t1, $t1; ${EXIT}`],
    [
      'recursion',
      `main: li $a0, 5; jal f; ${EXIT}; f: li $v0, 1; beqz $a0, out; ${PUSH('$ra')}; ${PUSH('$s0')}; move $s0, $a0; addi $a0, $a0, -1; jal f; mul $v0, $v0, $s0; ${POP('$s0')}; ${POP('$ra')}; out: jr $ra`,
    ],
  ])('accepts %s', (_, text) => expect(watched(lines(text), `platform=${platform}`)).toEqual([]));
});

it('names the register, both values, and the step that wrote it', () => {
  const [finding] = watched(lines(`main: li $s0, 7; jal f; ${EXIT}; f: li $s0, 99; jr $ra`));
  expect(finding.message).toMatch(
    /^The function f returns on line 7 with \$s0 = 99, but it was 7 .* Line 6 \(li \$s0, 99\)/,
  );
  expect(finding).toMatchObject({ step: 4, related: [{ line: 6, step: 3 }, { line: 3 }, { line: 7 }] });
});

it('names the first call that a temporary was kept across, and what changed it', () => {
  const [{ message }] = watched(
    lines(`main: li $t0, 5; jal f; jal g; move $a0, $t0; ${EXIT}; f: li $t0, 6; g: jr $ra`),
  );
  expect(message).toMatch(/call of f on line 3\. It was 5 before the call, and is 6 now\. Line 8 /);
});

it.each([
  ['the slot of a call belongs to the caller', `main: jal f; li $s0, 1; ${EXIT}; f: jr $ra; nop`, ''],
  [
    'the slot of a return belongs to the callee',
    `main: jal f; nop; ${EXIT}; f: addi $sp, $sp, -8; jr $ra; addi $sp, $sp, 8`,
    '',
  ],
  ['a slot can clobber', `main: jal f; nop; ${EXIT}; f: jr $ra; li $s0, 1`, 'SAVED 7'],
  [
    'a call that is not taken is none',
    `main: li $t0, 1; bltzal $t0, f; nop; move $a0, $t0; ${EXIT}; f: jr $ra; nop`,
    '',
  ],
])('with delay slots, %s', (_, text, expected) =>
  expect(brief(watched(lines(text), 'platform=mars', 'delay-slots=on'))).toBe(expected),
);

it.each([
  ['li $t0, 2; mtc1 $t0, $f22; cvt.s.w $f22, $f22', /\$f22 = 2.0, but it was 0.0/],
  ['li $t0, 2; mtc1 $t0, $f4; cvt.d.w $f30, $f4', /\$f30 = 2.0, but it was 0.0/],
  ['addi $sp, $sp, -12; sdc1 $f20, 0($sp); mtc1 $sp, $f21; ldc1 $f20, 0($sp); addi $sp, $sp, 12', undefined],
  [
    'move $v1, $ra; li $t0, 2; mtc1 $t0, $f4; cvt.d.w $f4, $f4; jal g; mov.d $f0, $f4; jr $v1; g: add.d $f4, $f4, $f4',
    /It was 2.0 before/,
  ],
  ['add.d $f0, $f12, $f12', /reads \$f12 before/],
])('follows floating point in %s', (body, expected) =>
  expect(
    watched(lines(`main: jal f; ${EXIT}; f: ${body}; jr $ra`), 'platform=mars').map(({ message }) => message),
  ).toEqual(expected ? [expect.stringMatching(expected)] : []),
);

it('lets a handler save what nothing wrote, and goes on checking after it', () => {
  const handler =
    '.kdata; x: .word 0; .ktext 0x80000180; sw $a3, x; mfc0 $k0, $14; addiu $k0, $k0, 4; mtc0 $k0, $14; eret';
  const source = lines(`main: jal f; ${EXIT}; f: teq $zero, $zero; li $s0, 1; jr $ra; ${handler}`);
  expect(brief(watched(source, 'platform=mars'))).toBe('SAVED 6');
});

it('lets a compiler rely on what it knows of a callee', () => {
  const source = (mark) =>
    lines(`${mark}.set noreorder; main: li $t0, 5; jal f; nop; move $a0, $t0; ${EXIT}; f: jr $ra; nop`);
  expect(['', '.ident "GCC"; '].map((mark) => brief(watched(source(mark), 'platform=mars')))).toEqual([
    'TEMPORARY 6',
    '',
  ]);
});

it('exempts a thread switch only if it is marked', () => {
  const source = (mark) =>
    lines(
      `main: jal yield; halt; other: jal back; halt; yield: move $s0, $sp; la $ra, other; ${mark}addi $sp, $sp, -256; jr $ra; back: li $s1, 1; jr $ra`,
    );
  expect(brief(watched(source('')))).toBe('SAVED 7, SAVED 10');
  expect(brief(watched(source('.switch; ')))).toBe('SAVED 11');
});

it('is undone with the steps', () => {
  const rig = boot(lines(`main: li $t0, 1; jal f; move $a0, $t0; ${EXIT}; f: ${PUSH('$ra')}; li $s0, 9; jr $ra`));
  const start = stateOf(rig.machine);
  rig.machine.state.log = new WriteLog();
  expect(findingsMet(rig.run().machine)).toHaveLength(3);
  rig.machine.state.undo(0);
  expect(stateOf(rig.machine)).toBe(start);
});

it('finds by a search what only some runs do', () => {
  const source = (register) =>
    lines(
      `.data; x: .word 0; .text; .core 0; jal f; halt; f: lw $t0, x; beqz $t0, out; li ${register}, 1; out: jr $ra; .core 1; sw $a0, x; halt`,
    );
  expect([judged(source('$s0')), judged(source('$t1'))]).toEqual(['violated SAVED', 'holds']);
});

describe('in C', () => {
  const inC = (text) => watched(`#pragma mips86 check convention\n${text}`);

  it('finds assembly that clobbers a variable of its caller', () => {
    const [finding, ...rest] = inC(
      'void f(void);\n#asm\nf: li $s0, 99\n jr $ra\n#endasm\nint main(void) { int k = 7; f(); return k; }',
    );
    expect([finding.line, rest]).toEqual([4, []]);
    expect(finding.message).toContain('$s0 = 99, but it was 7');
  });

  it.each([
    ['asm("addiu $sp, $sp, -8");', /ends with \$sp/],
    ['asm("j away");', /jumps to away/],
    ['asm("sw $zero, 0(%0)" : : "r"(p));', /caller's frame/],
    ['int own; asm("sw $zero, 0(%0)" : : "r"(&own));', undefined],
    ['asm("addiu $sp, $sp, -8\\n sw $zero, 0($sp)\\n jal g\\n addiu $sp, $sp, 8");', undefined],
  ])('judges the inline assembly %s', (statement, expected) => {
    const others = '#asm\naway: halt\n#endasm\nvoid g(void) {}\n';
    const [finding] = inC(`${others}void f(int *p) { ${statement} }\nint main(void) { int x; g(); f(&x); return 0; }`);
    expect(finding).toEqual(
      expected && expect.objectContaining({ rule: 'INLINE', message: expect.stringMatching(expected) }),
    );
  });

  it.each(['src/testing/c-programs/library.c', 'public/examples/switching-kernel.c'])('accepts %s', (path) =>
    expect(inC(readFileSync(path, 'utf8'))).toEqual([]),
  );
});
