import { describe, expect, it } from 'vitest';
import { cores, judged } from '../../testing/check-helpers';
import { explored, PETERSON, programOf, STORE_BUFFERING, workspace } from '../../testing/explore-helpers';
import type { SearchOptions } from '../explore';
import { finish } from '../task';
import { fix } from './fix';
import type { FixResult } from './fix-result';
import { smallestHittingSet } from './hitting-set';
import { insertFences } from './insert-fences';

const fixOf = (source: string, options: SearchOptions = {}): FixResult =>
  finish(fix({ source, program: programOf(source) }, { workspace, ...options }));

function fixed(source: string): FixResult & { status: 'fixed' } {
  const result = fixOf(source);
  if (result.status !== 'fixed') throw new Error(result.message);
  return result;
}

const placesOf = (source: string): string[] => fixed(source).fences.map(({ side, line }) => `${side} ${line}`);

const DEKKER = `.data
want:  .word 0, 0
turn:  .word 0
count: .word 0
.text
.core 0, 1
        li    $s2, 1
        li    $s3, 2
raise:  sw    $s2, 0($s0)
check:  lw    $t0, 0($s1)
        beqz  $t0, inside
        lw    $t0, turn
        beq   $t0, $a0, check
        sw    $zero, 0($s0)
yield:  lw    $t0, turn
        bne   $t0, $a0, yield
        sw    $s2, 0($s0)
        b     check
inside: lw    $t0, count
        addiu $t0, $t0, 1
        sw    $t0, count
        xori  $t0, $a0, 1
        sw    $t0, turn
        sw    $zero, 0($s0)
        addiu $s3, $s3, -1
        bnez  $s3, raise
        halt
.init 0:$s0 = want, 0:$s1 = want + 4, 1:$s0 = want + 4, 1:$s1 = want
.forall count = 4
`;

describe('fix', () => {
  it('fences both sides of store buffering, and says what that removes', () => {
    const { message, removedOutcomes, verdict } = fixed(STORE_BUFFERING);
    expect(placesOf(STORE_BUFFERING)).toEqual(['after 7', 'after 12']);
    expect(removedOutcomes).toMatchObject([{ values: { '0:$t1': 0, '1:$t1': 0 } }]);
    expect(verdict).toBe('no');
    expect(message).toContain('2 fences remove the outcome (0:$t1 = 0, 1:$t1 = 0).');
  });

  it("mends Peterson's lock", () => {
    expect(placesOf(PETERSON)).toEqual(['after 9', 'after 19']);
    expect(explored(fixed(PETERSON).source)).toMatchObject({ complete: true, violations: [] });
  });

  it("mends Dekker's with one fence where two ways meet", () => {
    expect(placesOf(DEKKER)).toEqual(['before 10']);
    expect(fixed(DEKKER)).toMatchObject({
      verdict: 'yes',
      source: expect.stringContaining('check:  mfence\n        lw'),
    });
  });

  it('puts a fence above the annotations of a load, which must stay with it', () => {
    const annotated = DEKKER.replace('check:  lw', 'check:  .volatile # its flag\n\n        .assert 1\n        lw');
    expect(fixed(annotated)).toMatchObject({
      fences: [{ side: 'before', line: 13 }],
      source: expect.stringContaining('check:  mfence\n        .volatile'),
    });
  });

  it('takes another place where the first choice would not assemble', () => {
    const source = STORE_BUFFERING.replace(/sw +\$t0, x/, '$&; .data\n.word 1\n.text');
    expect(placesOf(source)).toEqual(['before 10', 'after 14']);
  });

  it('edits a litmus file in its own dialect', () => {
    const source = `X86 buffering
{ }
 P0          | P1          ;
 MOV [x],$1  | MOV [y],$1  ;
 MOV EAX,[y] | MFENCE      ;
             | MOV EAX,[x] ;
exists (0:EAX=0 /\\ 1:EAX=0)`;
    expect(fixed(source)).toMatchObject({ fences: [{ core: 0, line: 5 }], verdict: 'no' });
  });

  it('keeps a fault that SC has too, although fences move it', () => {
    const source = `${STORE_BUFFERING.replace('.exists', '.core 2\nlw $t0, x\nbnez $t0, ok\nbreak\nok: halt\n.exists')}`;
    expect(fixed(source)).toMatchObject({ fences: [{}, {}], remainingViolations: [{ kind: 'fault' }] });
  });

  it('says when no fence is needed, or none helps', () => {
    expect(fixOf(fixed(PETERSON).source).status).toBe('unneeded');
    const racy = '.core 0, 1\nlw $t0, 0($gp)\naddiu $t0, $t0, 1\nsw $t0, 0($gp)\nhalt\n.forall [0x10008000] = 2';
    expect(fixOf(racy)).toMatchObject({ status: 'unfixable', message: expect.stringContaining('fails under SC too') });
    const inMacro =
      '.macro race(%a, %b)\nsw $gp, %a($gp)\nlw $t0, %b($gp)\n.end_macro\n.core 0\nrace(0, 4)\nhalt\n.core 1\nrace(4, 0)\nhalt\n.observe 0:$t0, 1:$t0';
    expect(fixOf(inMacro)).toMatchObject({ status: 'unfixable', message: expect.stringContaining('macro') });
  });

  it('names a violation once, however many cores can meet it', () => {
    const both = (lock) =>
      `.ghost int inside\n.core 0, 1\n${lock}\n.ghost inside = inside + 1\n.assert inside = 1\nnop\nout: halt`;
    const flags =
      'sll $s0, $a0, 2\nxori $s1, $s0, 4\naddu $s0, $s0, $gp\naddu $s1, $s1, $gp\nsw $gp, 0($s0)\nlw $t0, 0($s1)\nbnez $t0, out';
    expect(fixed(both(flags))).toMatchObject({
      removedViolations: [{}, {}],
      message: expect.stringContaining('1 fence removes the assertions violation of line 11. '),
    });
    expect(fixOf(both('nop')).message).toContain('SC has the assertions violation of line 5 too');
  });

  it('does not pass over a race', () => {
    expect(fixOf(cores('.check races', 'x', 'sw $s1, x', 'lw $t0, x'))).toMatchObject({
      status: 'unfixable',
      message: expect.stringContaining('SC has the races violation'),
    });
    expect(fixed(`.check races\n${STORE_BUFFERING}`).remainingViolations).toMatchObject([{ kind: 'races' }, {}]);
  });

  it('adds the fences that the ownership check asks for, though no outcome needs them', () => {
    const source = cores('.check ownership', 'x y', 'sw $s1, x;sw $s1, y;nop;lw $t0, x;lw $t0, y;sw $s1, x;lw $t0, y');
    expect(placesOf(source)).toEqual(['after 9', 'after 13']);
    expect(fixed(source)).toMatchObject({
      remainingViolations: [],
      message: expect.stringMatching(/the unfenced load of line 11.*no missing fence/),
    });
    expect(judged(fixed(source).source)).toBe('holds');
    expect(fixOf(source.replace('x\nlw $t0, y\nhalt', 'x; lw $t0, y\nhalt')).message).toContain('on one line');
  });

  it('vouches for nothing after an incomplete search', () => {
    expect(fixOf(PETERSON, { maxStates: 5 }).status).toBe('incomplete');
  });
});

it('keeps labels, tabs, comments and line endings when it inserts fences', () => {
  const fences = [
    { line: 1, side: 'after', text: '' },
    { line: 2, side: 'before', text: '' },
    { line: 2, side: 'after', text: '' },
  ] as const;
  expect(insertFences('a:\tsw $0, x # note: x\r\nb: c: lw $1, y', fences, false)).toBe(
    'a:\tsw $0, x # note: x\r\n  \tmfence\r\nb: c: mfence\r\n      lw $1, y\r\n      mfence',
  );
});

it('finds a smallest hitting set where the greedy choice is not one', () => {
  const sets = ['ab', 'ab', 'ac', 'ac', 'bd', 'ce'].map((members) => new Set(members));
  expect(smallestHittingSet(sets, [...'abcde']).sort()).toEqual(['b', 'c']);
});
