import { expect, it } from 'vitest';
import { hasSolution, isRepair, solvingSchedule } from '../format/lesson';
import { linesIn, withRegions } from '../format/regions';
import { formatSchedule } from '../../debugger/schedule/schedule';
import { clicksOf, openLesson } from '../../testing/lesson-clicks';
import { LESSONS } from '../../testing/lessons';
import { loadCompiler } from '../../toolchain/front-ends';
import { finish } from '../../analysis/task';
import { Workspace } from '../../analysis/workspace';
import { attemptOf, auditLesson } from './audit';
import { judge } from './judge';
import { lostGoal } from './lost-goal';
import { prepareLesson } from './prepare';

await loadCompiler();

const MAX_CLICKS = 25;
const spelled = (errors) => errors.map(({ line, message }) => `line ${line}: ${message}`).join('\n');
const options = { workspace: new Workspace(), maxStates: 200_000 };

it('finds the lessons', () => expect(LESSONS.length).toBeGreaterThan(20));

it.each(LESSONS.map(({ file, source }) => [file, source]))(
  '%s starts unwon, is won by its solution, and claims only what is true',
  (_, source) => {
    const { lesson, errors } = prepareLesson(source);
    expect(errors, spelled(errors)).toEqual([]);
    const mistakes = finish(auditLesson(lesson, options));
    expect(mistakes, spelled(mistakes)).toEqual([]);
    expect(
      hasSolution(lesson) && lesson.takeaway && lesson.hints.length && lesson.claims.length + lesson.cases.length,
    ).toBeTruthy();

    const statusOf = (attempt) => finish(judge(lesson, attempt, options)).status;
    if (isRepair(lesson)) {
      const { lines, regions } = lesson;
      for (const cheat of [() => [], (region) => ['halt', ...linesIn(lines, region)]])
        expect(statusOf(attemptOf(withRegions(lines, regions, cheat)))).not.toBe('won');
    } else {
      const { clicks, opened, ended } = clicksOf(source, solvingSchedule(lesson));
      expect([statusOf(attemptOf(source, opened)), statusOf(attemptOf(source, ended))]).toEqual(['open', 'won']);
      const session = openLesson(source);
      for (const { name } of clicks.slice(0, -1)) {
        session.take(name);
        session.work();
        const steps = formatSchedule(session.history.player.schedule);
        const { met } = finish(judge(lesson, attemptOf(source, steps), options));
        expect(finish(lostGoal(lesson, steps, met, options)), `lost after ${steps}`).toBeUndefined();
      }
      expect(clicks.length).toBeLessThanOrEqual(MAX_CLICKS);
    }
  },
);

it.each([
  ['fences.s', /^ +lw +\$t1, y/m, 'mfence\n$&', "core 0's `$t1` is 0 and core 1's `$t1` is 0"],
  ['peterson-mended.s', /^ +sw +\$s3, turn/m, 'mfence\n$&', "core 0's `$s0` is 1 and core 1's `$s0` is 1"],
  ['padding.s', /^right:/m, '.space 8\n$&', 'false sharing misses is more than 0'],
  ['rights.s', /^( +\.map 0x5000, score, )w/m, '$1uw', '`limit` is 999'],
  ['masking.s', /^ +lw +\$t0, 0/m, 'movg2s sr, $zero\n$&', '`count` is 1'],
  ['eoi.s', /^ +lw +\$k0/m, 'sw $zero, APIC.EOI\n$&', /`\$s0` is [34]/],
])('the half repair that %s warns of falls short', (file, line, replacement, reason) => {
  const { source } = LESSONS.find((entry) => entry.file === file);
  const verdict = finish(judge(prepareLesson(source).lesson, attemptOf(source.replace(line, replacement)), options));
  expect(verdict.status).toBe('open');
  expect(verdict.reason).toMatch(reason);
});
