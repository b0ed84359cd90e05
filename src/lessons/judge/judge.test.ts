import { describe, expect, it } from 'vitest';
import { Names } from '../../debugger/describe/names';
import { aimWords } from '../format/aim-words';
import { readLesson, withSolution } from '../format/lesson';
import { loadCompiler } from '../../toolchain/front-ends';
import { finish } from '../../analysis/task';
import { Workspace } from '../../analysis/workspace';
import { attemptOf, auditLesson } from './audit';
import { judge } from './judge';
import { lostGoal } from './lost-goal';
import { prepareLesson } from './prepare';

const workspace = new Workspace();
const RACE = `.data
x: .word 0
.text
.core 0, 1
  lw $t0, x
  addiu $t0, $t0, 1
  sw $t0, x
  halt
# @lesson 1
`;
/** One core's five instructions, then its drain. */
const adding = (core) => `core${core}*5 sb${core}`;
const withGoal = (when, program = RACE) => `${program}# @goal Do it.\n# @when ${when}\n`;

function verdictOn(source, attempt, options = {}) {
  const { lesson, errors } = prepareLesson(source);
  expect(errors).toEqual([]);
  return finish(judge(lesson, { ...attemptOf(source), ...attempt }, { workspace, ...options }));
}

describe('a malformed lesson gets a located error', () => {
  it.each([
    ['', '9:3 A lesson needs a @goal'],
    ['# @goal A\n# @when x = 1\n# @hnit B', "12:3 A lesson has no part @hnit. Did you mean 'hint'?"],
    ['# @goal A', '10:3 This @goal needs a @when'],
    ['# @goal A\n# @when x = 1\n# @when x = 2', '12:3 Each @when follows a @goal'],
    ['# @goal\n# @when x = 1', '10:3 @goal needs a sentence'],
    ['# @goal A\n# @when x = 1 /\\\n#   y = 2', "12:5 'y' is not defined"],
    ['# @goal A\n# @when 2:$t0 = 1', '11:9 A core number must be from 0 to 1'],
    ['# @goal A\n# @when cache(0, x) = Q', '11:23 Expected I, S, E, O or M'],
    ['# @goal A\n# @when cahce(0, x) = M', "11:9 A condition has no 'cahce(...)'. Did you mean 'cache'?"],
    ['# @goal A\n# @when ~stuck', "11:3 'stuck' stands alone"],
    ['# @goal A\n# @when x = 1\n# @can with caches=off: count(hits) > 0', '12:25 count(...) needs caches'],
    ['# @goal A\n# @when x = 1\n# @can with memory=weak: x = 1', '12:3 '],
    ['# @goal A\n# @when x = 1\n# @solution core0*0', '12:3 In word 1 of the schedule'],
    ['# @goal A\n# @when x = 1\n# @auto all', "12:3 'all' has no meaning after @auto"],
    ['# @goal A\n# @when x = 1\n# @allow mfence', '12:3 @allow belongs to a repair'],
    ['# @goal A\n# @edit', '11:3 This @edit has no @end'],
    ['# @goal A\n# @edit\n# @end\n# @when x = 1', '13:3 A repair is won by its code'],
    ['# @goal A\n# @edit\n# @end\n# @fix\n# @fix', '14:3 Give one @fix for each @edit'],
    ['# @goal A\n# @edit\n# @end', '11:1 Skipping the work would win'],
  ])('%j', (parts, expected) => {
    const { lesson, errors } = prepareLesson(RACE + parts);
    expect(lesson).toBeUndefined();
    expect(errors.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual([
      expect.stringContaining(expected),
    ]);
  });

  it('of a newer format', () => {
    expect(prepareLesson(RACE.replace('lesson 1', 'lesson 2')).errors[0].message).toContain('newer mips86');
  });
});

describe('a run', () => {
  it.each([
    ['x = 1', 'core0*5', 'sb0'],
    ['final /\\ x = 2', `${adding(0)} core1*5`, 'sb1'],
    ['buffered(1) = 1', 'core1*4', 'core1'],
    ['cache(0, x) = O', `${adding(0)} core1`, 'core1'],
    ['x = 1 && ram(x) != 0', adding(0), 'cache0:evict=0x10010000'],
    ['count(invalidations) >= 1', `${adding(0)} core1*5`, 'sb1'],
  ])('meets %s after %s only with %s', (when, before, last) => {
    const statusAfter = (schedule) => verdictOn(withGoal(when), { schedule }).status;
    expect([statusAfter(before), statusAfter(`${before} ${last}`)]).toEqual(['open', 'won']);
  });

  it.each([
    ['printed("4")', 'li $a0, 42\nli $v0, 1\nsyscall', 3],
    ['output = "42"', 'li $a0, 42\nli $v0, 1\nsyscall', 3],
    ['violation(fault)', 'li $t0, 2\nlw $t0, 0($t0)', 1],
    ['warning("SC1")', 'lw $t0, UART.RBR', 1],
  ])('meets %s', (when, code, steps) => {
    const source = withGoal(when, `${code}\nhalt\n# @lesson 1\n`);
    const statusAt = (position) => verdictOn(source, { schedule: `core0*${steps}`, position }).status;
    expect([statusAt(steps - 1), statusAt(steps)]).toEqual(['open', 'won']);
  });

  it('meets goals in order, and keeps what it has passed through', () => {
    const source = `${withGoal('1:$t0 = 1')}# @goal Then.\n# @when buffered(0) = 1\n`;
    expect(verdictOn(source, { schedule: `${adding(0)} core1*5` })).toEqual({ status: 'open', met: 1 });
    expect(verdictOn(source, { schedule: `core1*3 ${adding(0)}` })).toEqual({ status: 'won', met: 2 });
  });

  it('says how the counters of its goal stand', () => {
    expect(verdictOn(withGoal('count(busRequests) = 9'), { schedule: adding(0) }).tally).toBe(
      'Bus requests so far: 1.',
    );
  });

  it('is stuck only if a complete search finds no end', () => {
    const source = withGoal(
      'stuck',
      RACE.replace('halt', 'lw $t1, x\nspin: addiu $t2, $t2, 1\nandi $t2, $t2, 7\nbeq $t1, 2, spin\nhalt'),
    );
    const schedule = `${adding(0)} core1*7`;
    expect(verdictOn(source, { schedule: adding(0).replace('*5', '*4').replace(' sb0', '') }).status).toBe('open');
    expect(verdictOn(source, { schedule }).status).toBe('won');
    expect(verdictOn(source, { schedule }, { maxStates: 1, reduce: false }).status).toBe('undecided');
  });

  const LESSON = withGoal('x = 1');
  it.each([
    ['an edited goal', { source: LESSON.replace('x = 1', 'x = 0') }],
    ['edited code', { source: LESSON.replace('.word 0', '.word 1') }],
    ['an added line', { source: `${LESSON}.init 0:$t0 = 1` }],
    ['a missing last line', { source: RACE }],
    ['a setting', { machine: ['memory=sc'], schedule: 'core0*5' }],
    ['a check', { checks: ['coherence'], schedule: adding(0) }],
    ['an edit of memory', { schedule: 'set:0x10010000=0x1' }],
    ['an edit of a register', { schedule: `set:0:t1=0x1 ${adding(0)}` }],
    ['a disk image', { schedule: `disk-image:AQAAAA ${adding(0)}` }],
    ['a step that is not enabled', { schedule: 'sb0' }],
  ])('is refused with %s', (_, attempt) => {
    expect(verdictOn(LESSON, attempt)).toMatchObject({ status: 'refused', reason: expect.any(String) });
  });

  it('passes whatever mail has done to the white space', () => {
    const source = `\ufeff${LESSON.replaceAll('\n', ' \r\n\r\n')}`;
    expect(verdictOn(LESSON, { source, schedule: adding(0) }).status).toBe('won');
  });

  it.each([
    ['a name at the top', { source: `# Name: A. Student\n${LESSON}` }],
    ['comments beside the code', { source: LESSON.replace('halt', 'halt # done\n/* really */') }],
    ['other hints and a solution', { source: `${LESSON}# @hint Think.\n# @solution core0` }],
    ['a reworded goal', { source: LESSON.replace('Do it.', 'Make it so.').replace('x = 1', '[x]==0x1') }],
    ['another spelling of the code', { source: LESSON.replace('addiu $t0, $t0, 1', 'ADDIU $8,$8,0x1') }],
    ['a setting that is the default', { source: `.machine memory=tso\n${LESSON}` }],
    ["a link's setting that changes nothing", { machine: ['memory=tso'] }],
  ])('is won with %s, in either copy', (_, attempt) => {
    expect(verdictOn(LESSON, { ...attempt, schedule: adding(0) }).status).toBe('won');
    expect(verdictOn(attempt.source ?? LESSON, { source: LESSON, schedule: adding(0) }).status).toBe('won');
  });

  it.each([
    [`# Me\n.machine memory=sc\n${LESSON}`, 2, 'has memory=tso, and this one has memory=sc'],
    [`# Me\n${LESSON.replace('.word 0', '.word -1')}`, 3, 'The file has been changed'],
    [LESSON.replace('x = 1', 'x = 2'), 11, "this @when is not the lesson's"],
    [`.machine memory=tzo\n${LESSON}`, 1, 'has an error'],
  ])('says what has been changed, and where', (source, line, reason) => {
    expect(verdictOn(LESSON, { source })).toMatchObject({
      status: 'refused',
      line,
      reason: expect.stringContaining(reason),
    });
  });

  it('in C is won with comments that move an assert, and is undecided in code from another compiler', async () => {
    await loadCompiler();
    const source =
      '#include <assert.h>\nint x;\nint main() { x = 1; assert(x); }\n// @lesson 1\n// @goal Go.\n// @when x = 1';
    expect(verdictOn(source, { source: `// Me\n${source}`, schedule: 'fair1*8' }).status).toBe('won');
    expect(verdictOn(source, { source: source.replace('x = 1;', 'x = 2;') }).status).toBe('refused');
    const assembly = '.data\nx: .word 1\n.text\nhalt';
    expect(verdictOn(source, { assembly }).status).toBe('undecided');
  });

  it('can become the solution, in place of the old one', () => {
    const solve = (source, schedule) => withSolution(readLesson(source).lesson, schedule);
    const source = solve(solve(LESSON, 'core1 '.repeat(20).trim()), adding(0));
    expect(source).toBe(`${LESSON}# @solution core0*5 sb0\n`);
  });
});

describe('a goal', () => {
  const lostAfter = (source, schedule, met = 0, options = {}) =>
    finish(lostGoal(prepareLesson(source).lesson, schedule, met, { workspace, ...options }));

  it.each([
    ['final /\\ x = 1', 'core0*5', 'sb0'],
    ['x = 2', 'core0*5 core1', 'core1'],
    ['buffered(0) = 1 /\\ buffered(1) = 1', 'core0*5', 'sb0'],
    ['final /\\ count(trueSharingMisses) = 0 /\\ count(busRequests) <= 3', 'core0*5 core1', 'core1'],
  ])('%s is within reach after %s, and lost with %s', (when, before, last) => {
    const source = withGoal(when);
    expect([lostAfter(source, before), lostAfter(source, `${before} ${last}`)]).toEqual([undefined, 0]);
  });

  it('may be lost before its turn, but not once it is met', () => {
    const source = `${withGoal('buffered(0) = 1')}# @goal Then.\n# @when final /\\ x = 2\n`;
    expect(lostAfter(source, 'core0*2 core1*2')).toBe(1);
    expect(lostAfter(source, adding(0), 1)).toBeUndefined();
  });

  it('is not called lost by an incomplete search, or if it needs a step by hand', () => {
    expect(lostAfter(withGoal('x = 2'), 'core0*2 core1*2', 0, { maxStates: 1, reduce: false })).toBeUndefined();
    expect(lostAfter(withGoal('ram(x) = 2'), adding(0))).toBeUndefined();
  });

  it.each([
    ['~(x = 1 \\/ 0:pc < 0x400008)', 'it is false that (`x` is 1 or core 0 is before `0x00400008`)'],
    [
      'count(coldMisses) >= 2 /\\ ram(x) != 0',
      "the number of cold misses is at least 2 and main memory's copy of `x` is not 0",
    ],
    ['cache(1, x) = O \\/ printed("a")', 'cache 1 has the line of `x` in O or the output contains "a"'],
  ])('%s is put into words', (when, words) => {
    const { aims, program } = prepareLesson(withGoal(when)).lesson;
    expect(aimWords(aims[0], new Names(program))).toBe(`reach a state where ${words}`);
  });
});

describe('a repair', () => {
  const MARKED = 'sw $t0, 0($s0)\nlw $t1, 0($s1)';
  const lessonWith = (parts, marker = '') => `.data
x: .word 0
y: .word 0
.init 0:$t0 = 1, 0:$s0 = x, 0:$s1 = y, 1:$t0 = 1, 1:$s0 = y, 1:$s1 = x
.text
.core 0, 1
# @edit ${marker}
${MARKED}
# @end
halt
.forall 0:$t1 = 1 \\/ 1:$t1 = 1
# @lesson 1
# @goal Mend it.
${parts}`;
  const repaired = (source, lines, options) =>
    verdictOn(source, { source: source.replace(MARKED, () => lines) }, options);
  const FENCED = 'sw $t0,0($s0)  # mine\nhere: mfence; lw $t1, 0($s1)';

  it('is won only after a complete search, and shows a run that still fails', () => {
    const source = lessonWith('# @allow mfence');
    expect(repaired(source, FENCED).status).toBe('won');
    expect(repaired(source, 'SW $8, 0x0($s0) /* mine */\nmfence # a/*b\nlw $t1, 0($17)').status).toBe('won');
    expect(repaired(source, FENCED, { maxStates: 1 }).status).toBe('undecided');
    expect(repaired(source, `mfence\n${MARKED}`)).toMatchObject({
      status: 'open',
      reason: "A run can still end in a state where core 0's `$t1` is 0 and core 1's `$t1` is 0.",
      schedule: expect.stringContaining('sb0'),
    });
  });

  it('is won with other comments, but not by code outside that only the added lines use', () => {
    const source = lessonWith('# @allow mfence');
    const mended = source.replace(MARKED, () => FENCED);
    expect(verdictOn(`${source}\n# @fix\n#   halt`, { source: `# Me\n${mended}` }).status).toBe('won');
    const redefined = `.macro mfence\nli $t1, 1\n.end_macro\n${source.replace(MARKED, () => `${MARKED}\nmfence`)}`;
    const commentedOut = source.replace('# @edit', '/*\n$&').replace('# @end', () => '# @end\n*/');
    for (const cheat of [redefined, commentedOut, mended.replace('@allow mfence', '@allow mfence li')])
      expect(verdictOn(source, { source: cheat }).status).toBe('refused');
  });

  it.each([
    ['# @allow mfence', '', 'li $t1, 1', "add only mfence, and not 'li'"],
    ['# @allow mfence', '', `${MARKED}\nmfence; x2: li $t1, 1`, "not 'li'"],
    ['# @allow nothing', '', FENCED, 'add none'],
    ['', '', 'li $t1, 1', "'sw $t0, 0($s0)' is gone"],
    ['', '', `${MARKED}\nli $t2, '#'; .machine memory=sc`, 'add a directive'],
    ['', 'freely', `${MARKED} /*`, '/* comment'],
    ['', 'freely', `${MARKED}\n# @end\nli $t1, 1\n# @edit freely`, 'outside the marked lines'],
    ['# @allow .machine', '', `${MARKED}\n.machine memory=sc`, "change the lesson's machine"],
  ])('with %j %s refuses %j', (parts, marker, lines, reason) => {
    expect(repaired(lessonWith(parts, marker), lines)).toMatchObject({
      status: 'refused',
      reason: expect.stringContaining(reason),
    });
  });

  it.each([
    ['# @keep final /\\ x = 1', 'li $t1, 1', 'its work: no run can end in a state where `x` is 1.'],
    ['# @forbid buffered(0) = 2', `sw $t0, 0($s0)\n${FENCED}`, "stores in core 0's buffer is 2."],
    ['', 'spin: addiu $t1, $t1, 1\nandi $t1, $t1, 1\nb spin', 'get stuck'],
    ['', 'mfnce', 'has an error'],
  ])('with %j is not won by %j', (parts, lines, reason) => {
    expect(repaired(lessonWith(parts, 'freely'), lines)).toMatchObject({
      status: 'open',
      reason: expect.stringContaining(reason),
    });
  });
});

describe('a repair in C', () => {
  const MARKED = 'mine[core] = 1; saw[core] = mine[1 - core];';
  const source = `int mine[2], saw[2];
#pragma mips86 core 0, 1
void run(int core) {
  // @edit
  ${MARKED}
  // @end
}
#pragma mips86 forall saw[0] == 1 || saw[1] == 1
// @lesson 1
// @goal Mend it.
// @allow mfence`;

  it.each([
    [MARKED, 'open'],
    [MARKED.replace(';', '; mfence();'), 'won'],
    [`${MARKED} saw[0] = 1;`, 'refused'],
    [`${MARKED} mfence(), saw[0] = 1;`, 'refused'],
    [`${MARKED}\n/**/ #define saw mine`, 'refused'],
    [`${MARKED}\n#pragma mips86 machine memory=sc`, 'refused'],
  ])('%j is %s', async (lines, status) => {
    await loadCompiler();
    expect(verdictOn(source, { source: source.replace(MARKED, lines) }).status).toBe(status);
  });
});

describe('testing a lesson', () => {
  const mistakesOf = (source) =>
    finish(auditLesson(prepareLesson(source).lesson, { workspace })).map(({ message }) => message);

  it('finds a goal that is met at once, and a solution that does not win', () => {
    expect(mistakesOf(withGoal('x = 0'))).toEqual([expect.stringContaining('before the student has done anything')]);
    expect(mistakesOf(`${withGoal('x = 1')}# @solution core0`)).toEqual([expect.stringContaining('does not win')]);
  });

  it.each([
    ['x = 2', 'x = 3'],
    ['final /\\ x = 1', 'final /\\ x = 0'],
    ['cache(0, x) = O', 'cache(0, x) = M /\\ cache(1, x) = S'],
    ['count(trueSharingMisses) = 1', 'count(falseSharingMisses) > 0'],
    ['buffered(0) = 1', 'with memory=sc: buffered(0) = 1'],
  ])('confirms that %s can happen and %s cannot, and not the reverse', (possible, impossible) => {
    const claiming = (can, cannot) => mistakesOf(`${withGoal('x = 1')}# @can ${can}\n# @cannot ${cannot}`);
    expect(claiming(possible, impossible)).toEqual([]);
    expect(claiming(impossible, possible)).toEqual([
      'No run reaches this.',
      expect.stringContaining('does reach this: '),
    ]);
  });
});
