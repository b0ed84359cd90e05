// course.test.ts holds that each of these starts unwon, and is won by its solution.
import { expect, it } from 'vitest';
import { finish } from '../../analysis/task';
import { Workspace } from '../../analysis/workspace';
import { LESSONS } from '../../testing/lessons';
import { solvedSource } from '../format/lesson';
import { isHomework } from '../format/tags';
import { attemptOf } from '../judge/audit';
import { judge } from '../judge/judge';
import { prepareLesson } from '../judge/prepare';

const workspace = new Workspace();

/** What a beginner might write in place of a piece of the solution, and what the page then says. */
const MISTAKES = [
  ['write-loop.s', /beqz {2}\$t0, done([^]*?)j {5}loop/, '$1bnez $t0, loop', /"No numbers at all".*not ended/],
  ['write-array.s', 'lw    $t2, 0($t0)', 'li $t2, 0', /"All negative".*largest = -2, and it is 0/],
  ['write-array.s', '$t0, $t0, 4', '$t0, $t0, 1', /"In the middle".*stops on line/],
  ['write-string.s', "bgt   $t0, 'z', next", '', /"The neighbours of a and z"/],
  ['write-stack.s', 'lw    $s1, 8($sp)', '', /returns .* with \$s1 = 9/],
  ['write-stack.s', /\$s1, \$v0([^]*?)\$v0, \$s1/, '$t5, $v0$1$v0, $t5', /relies on \$t5/],
  ['write-recursion.s', 'lw    $a0, 8($s0)', 'lw $a0, 8($a0)', /relies on \$a0/],
  ['write-float.s', 'cvt.s.w $f6, $f6', '', /\$f0 = 2.5, and it is Infinity/],
  ['write-handler.s', 'addiu $k0, $k0, 4', '', /"A sum that does not".*not ended/],
  ['write-handler.s', /\$k0(?=, \$14|, \$k0|, 4)/g, '$t0', /"The program's other registers stay"/],
  ['write-game.s', 'beq   $t0, 0, stay', 'beq $a0, 0, stay', /"Against the left, on a middle row"/],
];

it('has a mistake for each lesson of the track', () =>
  expect(new Set(MISTAKES.map(([file]) => file))).toEqual(
    new Set(LESSONS.filter(({ source }) => isHomework(source)).map(({ file }) => file)),
  ));

it.each(MISTAKES)('%s is not won with a mistake in place of %s', (file, right, wrong, reason) => {
  const { lesson } = prepareLesson(LESSONS.find((entry) => entry.file === file).source);
  const verdict = finish(judge(lesson, attemptOf(solvedSource(lesson).replace(right, wrong)), { workspace }));
  expect(verdict).toMatchObject({ status: 'open', reason: expect.stringMatching(reason) });
});
