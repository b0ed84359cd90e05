import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { finish } from '../../analysis/task';
import { Workspace } from '../../analysis/workspace';
import { bootProgram } from '../../debugger/monitors/checks';
import { Player } from '../../debugger/schedule/player';
import { build } from '../../toolchain/build';
import { loadCompiler } from '../../toolchain/front-ends';
import { handoutOf } from '../format/cases';
import { attemptOf } from '../judge/audit';
import { judge } from '../judge/judge';
import { prepareLesson } from '../judge/prepare';

await loadCompiler();

const workspace = new Workspace({ capacityBytes: 8 << 20 });
const code = (text) => text.replaceAll('; ', '\n');
const parts = (text) => text.replaceAll(/^/gm, '# ');

const lessonText = (cases, { head = '.machine platform=mars', start = 'f: jr $ra', given = '' } = {}) =>
  [
    code(head),
    '# @edit',
    code(start),
    '# @end',
    code(given),
    parts(`@lesson 1\n@goal Pass.\n@limit 500\n${cases}`),
  ].join('\n');

function verdictOn(lessonSource, source, more = {}) {
  const { lesson, errors } = prepareLesson(lessonSource);
  expect(errors).toEqual([]);
  return finish(judge(lesson, { ...attemptOf(code(source)), ...more }, { workspace }));
}

const caseOn = (given, expected, source, how) =>
  verdictOn(lessonText(`@case One\n@given ${given}\n@expect ${expected}`, how), source).cases[0];

describe('a case', () => {
  it.each([
    ['call f; $a0 = 2; $a1 = -3', '$v0 = -1', 'f: add $v0, $a0, $a1; jr $ra', '$v0: -1, 0'],
    ['call f; $a0 = .word 1, 0x22', '$v0 = 0x22', 'f: lw $v0, 4($a0); jr $ra', '$v0: 0x22, 0x0'],
    ['call f; $a0 = "a;b#"', "$v0 = '#'", 'f: lb $v0, 3($a0); jr $ra', "$v0: '#', 0"],
    ['call f; [$sp + 16] = 5', '$v0 = 5', 'f: lw $v0, 16($sp); jr $ra', '$v0: 5, 0'],
    ['call f; a: 1, 2,\n  3; $a0 = a', 'a = 1, 0, 3', 'f: sw $zero, 4($a0); jr $ra', 'a: 1, 0, 3, 1, 2, 3'],
    ['call f; a: .half 7 : 3; $a0 = a', '$v0 = a + 2', 'f: addi $v0, $a0, 2; jr $ra', '$v0: a+2, 0'],
    ['call f; s: "abc"; $a0 = s', 's = "a"', 'f: sb $zero, 1($a0); jr $ra', 's: "a", "abc"'],
    ['call f', '$v0 = "hi"', '.data; s: .asciiz "hi"; .text; f: la $v0, s; jr $ra', 'at $v0 (0x00000000): "hi", ""'],
    ['call f; $f12 = 0.1', '$f0 = 0.2', 'f: add.s $f0, $f12, $f12; jr $ra', '$f0: 0.2, 0.0'],
    [
      'call f; $f12 = .double 2',
      '$f0 = .double 1.414 within 0.001',
      'f: sqrt.d $f0, $f12; jr $ra',
      '$f0: 1.414 ± 0.001, 0.0',
    ],
    ['input "7\\n"', 'output "7\\n"', 'f: li $v0, 5; syscall; move $a0, $v0; li $v0, 1; syscall', 'output: "7\\n", ""'],
    ['input ""', 'output has "2"', 'f: li $a0, 123; li $v0, 1; syscall', 'output has: "2", ""'],
    ['arguments "x", "hi"', 'output "hi"', 'f: lw $a0, 4($a1); li $v0, 4; syscall', 'output: "hi", ""'],
    ['call f; $a0 = "a"\n  "b"', "$v0 = 'b'", 'f: lb $v0, 1($a0); jr $ra', "$v0: 'b', 0"],
    [
      'call f; $a0 = "in"; $a3 = "out"; file "in" = "abc"',
      'file "out" = "ab"',
      'f: li $v0, 13; syscall; move $a0, $v0; move $a1, $sp; li $a2, 2; li $v0, 14; syscall; move $a0, $a3; li $a1, 1; li $v0, 13; syscall; move $a0, $v0; move $a1, $sp; li $v0, 15; syscall; jr $ra',
      'out: "ab", not written',
    ],
    ['input ""', 'exit 3', 'f: li $a0, 3; li $v0, 17; syscall', 'exit code: 3, 0'],
  ])('given %s expects %s', (given, expected, right, shown) => {
    expect(caseOn(given, expected, right)).toMatchObject({ passed: true });
    const { passed, comparisons } = caseOn(given, expected, 'f: jr $ra');
    expect([passed, ...comparisons.map(({ what, expected, actual }) => `${what}: ${expected}, ${actual}`)]).toEqual([
      false,
      shown,
    ]);
  });

  it("puts its values at the program's own labels, zeros too", () => {
    const how = { start: '.data; n: .word 5, 6; m: .word 7' };
    const copy = (n) => `.data; m: .word 9; n: ${n}; .text; lw $t0, n+4; sw $t0, m`;
    expect(caseOn('n = 1, 0', 'm = 0', copy('.word 5, 6'), how).passed).toBe(true);
    expect(caseOn('n = 1, 0', 'm = 0', copy('.word 5'), how).problem).toMatch(/room for only 4 bytes/);
  });

  it("keeps its data apart from a student's data of the same name, and from the heap", () => {
    const source =
      '.data; a: .word 1; b: .word 2; .text; f: li $a0, 8; li $v0, 9; syscall; sw $v0, 0($v0); lw $v0, b; jr $ra';
    expect(caseOn('call f; a: 5, 6', '$v0 = 2; a = 5, 6', source).passed).toBe(true);
  });

  it.each([
    ['f: nop; j f', /not ended after 500 steps/],
    ['f: j f', /does not return. It jumps to itself for ever on line 1/],
    ['f: li $v0, 10; syscall', /does not return. It ends the whole program on line 2/],
    ['f: li $v0, 10', /runs past the end/],
    ['f: li $v0, 10; lw $t0, 0($zero); jr $ra', /stops on line 2/],
    ['f: li $v0, 5; syscall; jr $ra', /input/],
    ['g: jr $ra', /needs the label 'f'/],
    ['.data; s: .byte 65 : 60000; .text; f: la $a0, s; li $v0, 4; syscall; j f', /prints far more/],
  ])('fails %s, whatever the registers hold', (source, problem) =>
    expect(caseOn('call f', '$v0 = 10', source)).toMatchObject({
      passed: false,
      problem: expect.stringMatching(problem),
    }),
  );

  it('is given up if its steps take too long', () => {
    let now = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 4000));
    onTestFinished(() => clock.mockRestore());
    const lesson = lessonText('@case One\n@limit 100000\n@expect $v0 = 0');
    expect(verdictOn(lesson, 'f: nop; j f')).toMatchObject({
      status: 'undecided',
      reason: expect.stringContaining('too long'),
    });
  });

  it('is the same run when it is laid over the program for the debugger', () => {
    const source = 'f: lw $v0, 0($a0); addi $v0, $v0, 1; jr $ra';
    const { cases, laidOver } = verdictOn(
      lessonText('@given call f\n@case One\n@given $a0 = .word 4\n@expect $v0 = 0'),
      source,
    );
    const machine = bootProgram(build(code(source), { ...laidOver, setup: cases[0].given }).program, {
      storage: workspace.replay,
    });
    const player = new Player(machine);
    player.run('fair1', 0, 100);
    expect([machine.cores[0].registers.get(2), player.position]).toEqual([5, cases[0].steps]);
  });
});

describe('the rules are those of the lesson', () => {
  const head = '.machine platform=mars; .check convention';
  const LESSON = lessonText('@case One\n@given call f\n@expect $v0 = 1', { head });

  it.each([
    ['a register that is left at 0', 'f: li $v0, 1; li $s3, 0; jr $ra'],
    ['a false thread switch', 'f: .switch; li $v0, 1; li $s3, 0; jr $ra'],
    ['a return through another register', 'f: li $v0, 1; addi $sp, $sp, -4; move $t0, $ra; jr $t0'],
    ["a compiler's mark", '.ident "GCC"; g: jr $ra; f: move $v1, $ra; li $t0, 1; jal g; move $v0, $t0; jr $v1'],
    ['cases of its own', `f: jr $ra\n${parts('@lesson 1\n@case Mine\n@expect $v0 = 0')}`],
  ])('in spite of %s', (_, source) => expect(verdictOn(LESSON, source).status).toBe('open'));

  it('on its platform, whatever the file or the link says', () => {
    const source = '.machine platform=mips86 cores=2; .input "1"; f: li $t0, -1; clo $v0, $t0; srl $v0, $v0, 5; jr $ra';
    expect(verdictOn(LESSON, source, { machine: ['platform=spim'], checks: ['races'] }).status).toBe('won');
  });

  it('with the code that it gives, though the marks and the layout may go', () => {
    const lesson = lessonText('@allow li j\n@case One\n@given call f\n@expect $v0 = 3', {
      given: 'g: addi $v0, $v0, 1; jr $ra',
    });
    const statusOf = (source) => verdictOn(lesson, source).reason ?? 'won';
    expect(statusOf('.text; f: li $v0, 2; j g; g:; addi $v0 $v0 1 # mine; jr $ra')).toBe('won');
    expect(statusOf('f: j g; g: li $v0, 3; jr $ra')).toMatch(/'addi \$v0, \$v0, 1' is changed or gone/);
    expect(statusOf('.macro m; ori $v0, $zero, 2; .end_macro; f: m; j g; g: addi $v0, $v0, 1; jr $ra')).toMatch(
      /only li or j/,
    );
  });

  it('in C as in assembly', () => {
    const text = (body) => `// @edit\nint f(int *p) { ${body} }\n// @end\nint main(void) { return 0; }\n`;
    const lesson = `${text('return 0;')}// @lesson 1\n// @goal Pass.\n// @case One\n// @given call f; $a0 = .word 3, 4\n// @expect $v0 = 12`;
    const { lesson: prepared } = prepareLesson(lesson);
    const statusOf = (source) => finish(judge(prepared, attemptOf(source), { workspace })).status;
    expect([lesson, text('return p[0] * p[1];'), 'f: li $v0, 12\njr $ra'].map(statusOf)).toEqual([
      'open',
      'won',
      'refused',
    ]);
  });
});

it.each([
  ['@case A', 9, /needs an @expect/],
  ['@case A\n@expect $v0 = 1\n@limit many', 11, /number of steps/],
  ['@case A\n@expect $v0 is 1', 10, /means nothing in a case/],
  ['@case A\n@given call g\n@expect $v0 = 1', 10, /label 'g'/],
  ['@case A\n@given $a0 = 1\n  output "x"\n@expect $v0 = 1', 11, /belongs after @expect/],
  ['@case A\n@expect output = "x"', 10, /leave out the '='/],
  ['@case A\n@expect $v0 = 1, 2', 10, /holds one value/],
  ['@case A\n@expect $f1 = .double 1', 10, /even register/],
  ['@case A\n@given b: .byte 300\n@expect $v0 = 1', 10, /8 bits/],
  ['@case A\n@expect $v0 = 1\n@keep final', 11, /no @keep/],
])('the mistake in %j is located', (cases, line, message) =>
  expect(prepareLesson(lessonText(cases)).errors).toMatchObject([{ line, message: expect.stringMatching(message) }]),
);

it('leaves the secret cases and the solution out of the handout', () => {
  const open = (title) => `@case ${title}\n@given $a0 = 1\n@expect $v0 = 1`;
  const secret = '@secret Hidden\n@given $a0 = 2\n  $a1 = 3\n@expect $v0 = 2\n@limit 9';
  expect(handoutOf(lessonText(`${open('A')}\n${secret}\n@hint Think.\n${open('B')}\n@fix\n  f: nop`))).toBe(
    lessonText(`${open('A')}\n@hint Think.\n${open('B')}`),
  );
});
