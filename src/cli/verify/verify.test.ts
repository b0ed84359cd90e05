import { Command } from 'commander';
import { zipSync } from 'fflate';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { lengthOf, parseSchedule } from '../../debugger/schedule/schedule';
import { encodeLink } from '../../debugger/sharing/permalink';
import { encodeScenarioFile } from '../../debugger/sharing/scenario-file';
import { readLesson, solvedSource } from '../../lessons/format/lesson';
import { addVerifyCommand } from './verify';

const LESSON = 'public/examples/store-buffering.s';
const SOURCE = readFileSync(LESSON, 'utf8');
const WINNING = 'core0*5 core1*5 sb0 sb1';

const folder = mkdtempSync(join(tmpdir(), 'mips86-verify-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const scenario = (schedule, more = {}) => ({
  source: SOURCE,
  machine: [],
  checks: [],
  schedule,
  position: lengthOf(parseSchedule(schedule)),
  ...more,
});
const link = (...how) => `https://example.org/mips86/${encodeLink(scenario(...how))}`;

async function verify(...words) {
  const result = { out: '', err: '' };
  vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((result.out += String(text))));
  vi.spyOn(process.stderr, 'write').mockImplementation((text) => Boolean((result.err += String(text))));
  const cli = new Command().exitOverride();
  addVerifyCommand(cli);
  try {
    await cli.parseAsync(['verify', ...words], { from: 'user' });
    return { ...result, status: process.exitCode };
  } finally {
    vi.restoreAllMocks();
    process.exitCode = undefined;
  }
}

it('judges a folder of links, however they were wrapped, and goes on after a bad one', async () => {
  const good = link(WINNING);
  file('class/a-plain.txt', `${good}\n`);
  file('class/b-mail.txt', `Here it is:\r\n${good.match(/.{1,72}/g).join('\r\n')}\r\nThanks\r\n`);
  file('class/c-page/text.html', `<a href="${good}">${good}</a>`);
  file('class/d-saved.mips86', encodeScenarioFile(scenario(WINNING)));
  file('class/e-other-order.txt', link('core0*3 sb0 core0*2 core1*5 sb1'));
  file('class/f-own-goal.txt', link('', { source: SOURCE.replace(/@when .*/, '@when x = 0') }));
  file('class/g-cut.txt', good.slice(0, -20));
  file('class/h-words.txt', 'I could not do it.');
  file('class/i-list.csv', `one,${good}\ntwo,${link('core0')}\nthree,${good}\n`);
  file('class/.hidden', '');
  const { out, err, status } = await verify(LESSON, join(folder, 'class'), '--json');
  const results = out
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(results.map(({ file, status }) => `${file.slice(folder.length + 7)} ${status}`)).toEqual([
    'a-plain.txt won',
    'b-mail.txt won',
    'c-page/text.html won',
    'd-saved.mips86 won',
    'e-other-order.txt open',
    'f-own-goal.txt refused',
    'g-cut.txt unreadable',
    'h-words.txt unreadable',
    'i-list.csv:1 won',
    'i-list.csv:2 open',
    'i-list.csv:3 won',
  ]);
  expect(results[0]).toMatchObject({ passed: true, met: 1, goals: 1 });
  expect([err, status]).toEqual([`${folder}/class/.hidden: skipped: it is hidden\n6 of 11 passed\n`, 1]);
});

it('judges every address of a list, or names it', async () => {
  const good = link(WINNING);
  const redirected = `https://mail.example.org/?url=${encodeURIComponent(good)}&data=1`;
  const list = file('list.txt', `a ${good}\nb ${redirected}\nc https://short.example/x\nd\n`);
  expect(await verify(LESSON, list)).toEqual({
    out: expect.stringMatching(/:1: pass\n.*:2: pass\n.*:3: unreadable: This address holds no mips86 link/),
    err: `${list}:4: skipped: this line holds no mips86 link\n2 of 3 passed\n`,
    status: 2,
  });
  const mail = file('mail.txt', `Hello,\n${good}\nBest,\nA. Student\nhttps://example.org/~me\n`);
  expect(await verify(LESSON, mail)).toMatchObject({ err: expect.stringContaining(':5: skipped'), status: 0 });
  expect((await verify(LESSON, redirected)).out).toBe('link 1: pass\n');
});

it('says what help went into a pass, and which lesson a stray attempt was at', async () => {
  const [shown, hinted] = [{ helped: true }, { hints: 2 }].map((attempt) => link(WINNING, { attempt }));
  const stray = link('', { source: readFileSync('public/examples/fences.s', 'utf8'), attempt: {} });
  expect(await verify(LESSON, shown, hinted, stray)).toMatchObject({
    out: expect.stringMatching(/1: pass: The page showed the answer.\n.*2: pass\n.*attempt at "Fences"/),
    err: 'link 2: the student read 2 hints\n2 of 3 passed, 1 of them after the answer was shown\n',
  });
  expect(JSON.parse((await verify(LESSON, shown, '--json')).out)).toMatchObject({ passed: true, helped: true });
});

it('judges by the lesson that an attempt carries, as the page does', async () => {
  const changed = link(WINNING, { source: SOURCE.replace('.word 0', '.word 7'), attempt: { lesson: SOURCE } });
  expect((await verify(changed, changed, link(WINNING))).out).toMatch(/^link 1: fail: .*changed.*\nlink 2: pass/);
});

it('takes links as arguments, and says why one fails', async () => {
  expect(await verify(LESSON, link(WINNING))).toMatchObject({ out: 'link 1: pass\n', status: 0 });
  expect((await verify(LESSON, link(WINNING, { position: 3 }))).out).toMatch(/^link 1: fail: .* do not reach the goal/);
  expect(await verify(LESSON, join(folder, 'absent'))).toMatchObject({
    out: expect.stringContaining('no such file'),
    status: 2,
  });
});

it('passes no repair that it could not search to the end', async () => {
  const lesson = 'public/examples/fences.s';
  const mended = file('mended.s', readFileSync(lesson, 'utf8').replace(/^ +lw/gm, 'mfence\n$&'));
  expect((await verify(lesson, mended)).status).toBe(0);
  expect((await verify(lesson, mended, '--max-states', '1')).status).toBe(3);
});

it('tests a lesson that comes alone, and locates its mistakes', async () => {
  expect(await verify(LESSON)).toMatchObject({ out: expect.stringContaining('confirms 2 claims'), status: 0 });
  const wrong = await verify(file('wrong.s', SOURCE.replace('with memory=sc: ', '')));
  expect([wrong.out, wrong.status]).toEqual([expect.stringMatching(/wrong\.s:\d+:3: A run does reach this: core/), 1]);
  await expect(verify(file('plain.s', 'halt'))).rejects.toThrow(/plain\.s:1:1: This is not a lesson/);
});

const HOMEWORK = `${readFileSync('public/examples/write-float.s', 'utf8')
  .replace(/^main:[^]*?(?=# @edit)|^marks:.*/gm, '')
  .replace('# @hint', '# @secret Large\n# @given numbers: .float 1e9, 3e9; $a1 = 2\n# @expect $f0 = 2e9\n$&')}`;
const AVERAGE = solvedSource(readLesson(HOMEWORK).lesson);
const BARE = AVERAGE.replace(/#.*|^\.(machine|check).*/gm, '');

it('judges homework as students save it by the secret cases too, and goes on after a bad one', async () => {
  const secret = file('outside.s', BARE);
  file('week/a-link.txt', link('', { source: AVERAGE }));
  file('week/b-windows.ASM', Buffer.from(`\ufeff# Größe\n${BARE}`.replaceAll('\n', '\r\n'), 'utf16le'));
  file('week/c-no-extension', Buffer.from(`# Größe\n${BARE}`, 'latin1'));
  file('week/d-endless.s', 'average: nop\nj average');
  file(
    'week/e-by-heart.s',
    `.data\nx: .float 0, -0.25, 0, 2.5, 0.25\n.text\naverage: sll $a1, $a1, 2\nl.s $f0, x($a1)\njr $ra`,
  );
  file('week/f-includes.s', `.include "${secret}"\n.include "../outside.s"`);
  file('week/g-report.pdf', Buffer.from([0x25, 0x50, 0, 0, 0, 0xff, 1]));
  const words = [file('average.s', HOMEWORK), join(folder, 'week')];
  const { out, err, status } = await verify(...words);
  expect(out.replaceAll(`${folder}/week/`, '').replace(/ +/g, ' ').split('\n')).toEqual([
    'Hand-in Result Cases 1 2 3 4 Remark',
    'a-link.txt pass 4/4 + + + +',
    'b-windows.ASM pass 4/4 + + + +',
    'c-no-extension pass 4/4 + + + +',
    expect.stringMatching(/^d-endless.s fail 0\/4 - - - - .* not ended after 20000 steps/),
    'e-by-heart.s fail 3/4 + + + - The case "Large" fails. Expected $f0 = 2.0E9, and it is 0.0.',
    expect.stringMatching(/^f-includes.s fail 0\/4 line 1: The program has an error/),
    expect.stringMatching(/^g-report.pdf unreadable 0\/4/),
    '',
    ...[1, 2, 3].map((number) => expect.stringMatching(`^Case ${number}: .*: 4 of 7 passed$`)),
    'Case 4: Large (secret): 3 of 7 passed',
    '',
  ]);
  expect([err, status]).toEqual(['3 of 7 passed\n', 1]);

  const json = JSON.parse((await verify(words[0], join(folder, 'week/e-by-heart.s'), '--json')).out);
  expect(json).toMatchObject({ passed: false, status: 'open', casesPassed: 3, casesTotal: 4 });
  expect(json.cases[3]).toMatchObject({ isSecret: true, comparisons: [{ what: '$f0', actual: '0.0' }] });
});

it('takes a folder for each student with --projects, and writes the handout', async () => {
  file('projects/a/main.asm', 'main: nop\n.include "lib/average.asm"');
  file('projects/a/lib/average.asm', BARE);
  file('projects/b/link.txt', link('', { source: AVERAGE }));
  const [main, part] = ['main: nop\n.include "average.s"', BARE].map((text) => Buffer.from(text));
  file('projects/b2/saved.zip', zipSync({ 'work/main.s': main, 'work/average.s': part }));
  file('projects/b3.zip', 'cut short');
  file('projects/c/main.asm', '.include "../a/lib/average.asm"');
  const [lesson, handout] = [file('average.s', HOMEWORK), join(folder, 'handout.s')];
  const { out } = await verify(lesson, join(folder, 'projects'), '--projects', '--handout', handout);
  expect(out.match(/(?<= )(pass|fail|unreadable)(?= )/g)).toEqual(['pass', 'pass', 'pass', 'unreadable', 'fail']);
  expect(readLesson(readFileSync(handout, 'utf8')).lesson).toMatchObject({ fixes: [], cases: { length: 3 } });
});
