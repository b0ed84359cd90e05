// Runs the manual's listings and commands. CONTRIBUTING.md says how to mark them.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { assemble } from '../api';
import { readLesson, solvedSource } from '../lessons';
import { mips86 } from '../testing/command';
import { listingsOf, PAGES, tokensOf } from '../testing/manual';

const listings = PAGES.flatMap(listingsOf);
const inLanguage = (...languages) => listings.filter(({ language }) => languages.includes(language));
const spans = PAGES.flatMap((page) => tokensOf(page, 'codespan').map(({ text }) => ({ page, text })));
const manual = PAGES.map((page) => readFileSync(page, 'utf8')).join('\n');
const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
const [checkout, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'mips86-manual-'))];

/** The files that the manual's reader is said to have. */
async function writeReadersFiles() {
  mkdirSync('week3');
  const lesson = readFileSync('increments.s', 'utf8');
  const handIn = async (name, source, schedule) =>
    writeFileSync(`week3/${name}`, (await assemble(source)).link({ schedule }));
  await handIn('a.txt', lesson, 'core0*3 core1*5 core0*2');
  await handIn('b.txt', lesson, 'core0*5 core1*5');
  await handIn('c.txt', lesson.replace('.word 0', '.word -1'), 'core0*5 core1*5');
  mkdirSync('week4');
  const solved = solvedSource(readLesson(readFileSync('largest.s', 'utf8')).lesson);
  writeFileSync('week4/a.s', solved);
  writeFileSync('week4/b.asm', solved.replace('lw    $v0, 0($a0)', 'li $v0, 0'));
  writeFileSync('week4/c.s', 'largest:\nreturn');
}

beforeAll(async () => {
  for (const path of ['public/examples', 'src/testing/toy-emulator.js'])
    cpSync(path, join(folder, path), { recursive: true });
  cpSync('package.json', join(folder, 'package.json'));
  process.chdir(folder);
  for (const { file, text } of listings.filter(({ file }) => file)) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
  await writeReadersFiles();
});

afterAll(() => {
  process.chdir(checkout);
  rmSync(folder, { recursive: true });
});

/** The words after `mips86`, without a comment or a redirection. */
const wordsOf = (line) =>
  Array.from(line.replace(/\s+[#>] .*/, '').matchAll(/"(.*?)"|\S+/g), ([word, quoted]) => quoted ?? word).slice(1);

it('gives every listing a language, so that none escapes these tests', () => {
  const known = ['asm', 'c', 'litmus', 'json', 'sh', 'console', 'ts', 'html', 'text'];
  expect(listings.filter(({ language }) => !known.includes(language))).toEqual([]);
  // Of an empty list, `it.each` would make no test.
  for (const cases of [inLanguage('asm'), inLanguage('c'), commands, sessions]) expect(cases).not.toEqual([]);
});

// A file in a folder is part of a project, which the page's commands run.
const programs = inLanguage('asm', 'c', 'litmus', 'json').filter(({ file }) => !file?.includes('/'));

it.each(programs)('$page: $start builds and runs', async ({ text }) => {
  writeFileSync('listing', text);
  const { printed, status } = await mips86(['run', 'listing', '--max-steps', '10000']);
  expect(status, printed).toBe(0);
  expect(printed).not.toContain('warning');
});

const commands = inLanguage('sh').flatMap(({ page, text }) =>
  text
    .split('\n')
    .filter((line) => /^mips86 (?!serve)\w/.test(line))
    .map((line) => ({ page, line })),
);

it.each(commands)('$page: $line succeeds', async ({ line }) => {
  const { printed, status } = await mips86(wordsOf(line));
  expect(status, printed).toBe(0);
});

const sessions = inLanguage('console').flatMap(({ page, text }) =>
  text
    .split(/^\$ /m)
    .slice(1)
    .map((session) => ({ page, line: session.split('\n')[0], shown: session.replace(/.*\n/, '') })),
);

it.each(sessions)('$page: $line prints what is shown', async ({ line, shown }) => {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = shown
    .trim()
    .split(/\s*\.\.\.\s*/)
    .map(literal)
    .join('[^]*');
  expect((await mips86(wordsOf(line))).printed.trim()).toMatch(new RegExp(`^${pattern}$`));
});

it('mentions every command and option, and none that does not exist', async () => {
  const optionsIn = (text) => text.match(/(?<![\w-])--[a-z-]+/g) ?? [];
  const names = (await mips86(['--help'])).stdout.split('Commands:')[1].match(/(?<=^ {2})\w+/gm);
  const options = new Map();
  for (const name of names.filter((name) => name !== 'help')) {
    options.set(name, optionsIn((await mips86([name, '--help'])).stdout));
    expect(manual).toMatch(new RegExp(`mips86 \\[?${name}`));
    expect(
      options.get(name).filter((option) => !optionsIn(manual).includes(option)),
      name,
    ).toEqual([]);
  }
  for (const { page, text } of spans.filter(({ text }) => /^mips86 [a-z]/.test(text)))
    expect(options.get(text.split(' ')[1]), `${page}: ${text}`).toEqual(expect.arrayContaining(optionsIn(text)));
});

it('mentions only npm scripts that exist', () => {
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining([...new Set(manual.match(/(?<=npm run )[\w:-]+/g))]));
});
