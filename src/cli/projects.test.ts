import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { assemble, openLink } from '../api';
import { freshScenario } from '../debugger/sharing/scenario';
import { decodeLink, encodeLink } from '../debugger/sharing/permalink';
import { encodeScenarioFile } from '../debugger/sharing/scenario-file';
import { mips86 } from '../testing/command';

const top = mkdtempSync(join(tmpdir(), 'mips86-projects-'));
afterAll(() => rmSync(top, { recursive: true }));

/** Writes the files into a new folder. Gives a function from a name to its path; without a name, the folder's. */
function folderOf(files) {
  const folder = mkdtempSync(join(top, 'p'));
  const path = (name = '') => join(folder, name);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents);
  }
  return path;
}

const saying = (status, text) => ({ status, printed: expect.stringContaining(text) });
const namesIn = async (...words) => {
  const { project } = decodeLink((await mips86(['link', ...words])).stdout);
  return [project.main, ...project.files.map(({ name }) => name)];
};

const MAIN = '.globl main\nmain: jal greet\nli $v0, 10\nsyscall\n';
const greeter = (text) =>
  `.data\ns: .asciiz "${text}"\n.text\n.globl greet\ngreet: la $a0, s\nli $v0, 4\nsyscall\njr $ra\n`;

it('runs several sources in either order, or their folder', async () => {
  const path = folderOf({ 'prog.s': MAIN, 'lib/greet.asm': greeter('hi') });
  const [main, greet] = [path('prog.s'), path('lib/greet.asm')];
  for (const words of [[main, greet], [greet, main], [path()], [main, path('lib')], [main, main, path()]])
    expect(await mips86(['run', ...words])).toMatchObject({ status: 0, printed: 'hi' });
  expect((await mips86(['asm', path()])).stdout).toMatch(
    /^prog.s:\n[^]*^lib\/greet.asm:\n[^]*s {2}\(lib\/greet.asm\)/m,
  );
});

it('says which file beside a lone source has what it lacks', async () => {
  const path = folderOf({ 'prog.s': MAIN, 'greet.s': greeter('hi') });
  expect(await mips86(['run', path('prog.s')])).toMatchObject(saying(2, `${path('greet.s')} defines 'greet'`));
});

it('takes all that * gives, and a first file without an extension if it has a main', async () => {
  const link = `See http://localhost/${encodeLink(freshScenario('nop'))}`;
  const path = folderOf({ Makefile: 'all:', 'README.md': link, 'g.s': greeter('hi'), 'm.s': MAIN, prog: MAIN });
  for (const names of [
    ['Makefile', 'README.md', 'g.s', 'm.s'],
    ['README.md', 'm.s', 'g.s'],
    ['prog', 'g.s'],
  ])
    expect((await mips86(['run', ...names.map((name) => path(name))])).printed).toBe('hi');
});

it('reads files however they were saved', async () => {
  const path = folderOf({
    'main.s': Buffer.from(`\ufeff${MAIN}.include "LIB\\Greet.s"`.replaceAll('\n', '\r\n'), 'utf16le'),
    'lib/greet.s': Buffer.from(`# Größe\r\n${greeter('ok')}`, 'latin1'),
  });
  for (const name of ['main.s', '']) expect((await mips86(['run', path(name)])).stdout).toBe('ok');
});

it('hands -I, -D and the arguments to the program, and to its link', async () => {
  const path = folderOf({
    'src/m.c':
      '#include <stdio.h>\n#include <n.h>\nint main(int c, char **v) { printf("%d %s %s", N, v[1], v[c - 1]); }',
    'inc/n.h': '#define N (BASE + 1)',
  });
  const words = [path('src/m.c'), '-I', path('inc'), '-DBASE=4', '--', '--json', 'x y'];
  expect((await mips86(['run', ...words])).printed).toBe('5 --json x y');
  const link = (await mips86(['link', ...words])).stdout.trim();
  rmSync(path(), { recursive: true });
  expect((await mips86(['run', link])).printed).toBe('5 --json x y');
  expect((await mips86(['run', link, '--', 'other'])).printed).toBe('5 other other');
});

it('leaves a program of one file as it was, also after --', async () => {
  const path = folderOf({ 'one.s': 'lw $t0, 1($zero)', 'other.s': 'nop' });
  expect((await mips86(['link', path('one.s')])).stdout).toContain('#v1=');
  const [violation] = JSON.parse((await mips86(['run', '--json', '--', path('one.s')])).stdout).violations;
  expect([violation.line, 'file' in violation, violation.message.includes('line 1 (')]).toEqual([1, false, true]);
});

describe('a folder', () => {
  it('gives a link its code and data, and nothing else', async () => {
    const path = folderOf({
      'a.s': `# opens photo.jpg\n${MAIN}`,
      'greet.s': greeter(''),
      'data/bytes.bin': Buffer.from([0, 255, 13, 10]),
      'photo.jpg': 'x',
      'task.pdf': 'x',
      'a.s~': 'x',
      '.git/config': 'x',
      '._a.s': 'x',
      'huge.log': Buffer.alloc(2 ** 21),
    });
    symlinkSync(folderOf({ secret: 'x' })('secret'), path('outside.txt'));
    symlinkSync(path(), path('loop'));
    expect(await namesIn(path())).toEqual(['a.s', 'greet.s', 'photo.jpg', 'data/bytes.bin']);
  });

  it('starts in the file that includes the others', async () =>
    expect(await namesIn(folderOf({ 'a.asm': 'nop', 'b.asm': '.include "a.asm"' })())).toEqual(['b.asm', 'a.asm']));

  it('has a file once, though it is included by its full path', async () => {
    const path = folderOf({ 'g.s': greeter('') });
    writeFileSync(path('m.s'), `${MAIN}.include "${path('g.s')}"`);
    expect(await namesIn(path())).toEqual(['m.s', 'g.s']);
  });

  it('with several programs asks for one', async () => {
    const path = folderOf({ 'a.s': MAIN, 'b.s': `\n${MAIN}`, 'greet.s': greeter('hi') });
    expect(await mips86(['run', path()])).toMatchObject(
      saying(2, `${path('b.s')}:3:1: 'main' is already defined, on line 2 of a.s`),
    );
    expect((await mips86(['run', path('b.s'), path()])).printed).toBe('hi');
  });

  it('may have tests in a folder of their own', async () =>
    expect(
      (await mips86(['run', folderOf({ 'src/main.s': MAIN, 'src/g.s': greeter('hi'), 'test/t.s': MAIN })()])).printed,
    ).toBe('hi'));

  it.each([
    [{ 'README.md': 'x' }, 'there is no source here'],
    [{ 'a.s': 'nop', 'b.s': Buffer.from([0, 1, 2, 3]) }, "b.s:1:1: 'b.s' cannot be read"],
    [{ 'a.s': '# big.txt', 'big.txt': Buffer.alloc(2 ** 24 + 1) }, 'larger than the limit of 16 MiB'],
    [Object.fromEntries(Array.from({ length: 1001 }, (_, n) => [`${n}.s`, ''])), 'can have 1000 files'],
  ])('is refused clearly: case %#', async (files, text) => {
    const path = folderOf({ ...files, ...('b.s' in files && { 'a.s': MAIN }) });
    expect(await mips86(['run', path()])).toMatchObject(saying(2, text));
  });

  it('is not overwritten by --save', async () => {
    const path = folderOf({ 'a.s': MAIN, 'g.s': greeter('') });
    expect(await mips86(['link', path(), '--save', path('g.s')])).toMatchObject(saying(2, 'would be overwritten'));
  });
});

describe('explore', () => {
  const core = (n, own, other) => `.core ${n}\nli $t0, 1\nsw $t0, ${own}\nlw $t1, ${other}\nhalt\n`;
  const path = folderOf({
    'main.s': `.data\n.globl x, y\nx: .word 0\ny: .word 0\n.text\n${core(0, 'x', 'y')}.exists 0:$t1 = 0 /\\ 1:$t1 = 0`,
    'other.s': core(1, 'y', 'x'),
  });

  it('searches each file by itself, and a folder as one project', async () => {
    expect(await mips86(['explore', path('main.s'), path('other.s')])).toMatchObject(saying(2, "'y' is not defined"));
    const { stdout } = await mips86(['explore', path(), '--fix', '--json']);
    const { file, outcomes, fix } = JSON.parse(stdout);
    expect([file, outcomes.length, fix.fences.map(({ file, line }) => `${file}:${line}`)]).toEqual([
      path(),
      4,
      ['main.s:8', 'other.s:3'],
    ]);
    expect(fix.files[0].text).toContain('sw $t0, y\nmfence');
  });

  it('names both files of a race', async () => {
    const { stdout } = await mips86(['explore', path(), '--check', 'races']);
    expect(stdout).toMatch(new RegExp(`^${path()}/\\w+.s:\\d+:1: races: .*line \\d of other.s`, 'm'));
    const [race] = JSON.parse((await mips86(['explore', path(), '--check', 'races', '--json'])).stdout).violations;
    expect([race.file, race.related[0].file].sort()).toEqual(['main.s', 'other.s']);
  });
});

describe("the host's files", () => {
  const path = folderOf({ 'secret.s': greeter('secret'), 'secret.h': '#error secret\n' });
  const sources = [path('secret.s'), 'secret.s'].map((name) => `${MAIN}.include "${name}"`);
  const project = { main: path('m.s').slice(1), files: [], includeFolders: [path()] };

  it.each([...sources, `#include "${path('secret.h')}"\nint main() {}`])(
    'are out of reach of %j, unless it is a file that was named',
    async (source) => {
      writeFileSync(path('named'), source);
      expect((await mips86(['run', path('named')])).printed).toMatch(/secret$/m);

      const scenario = { ...freshScenario(source), project };
      writeFileSync(path('s.mips86'), encodeScenarioFile(scenario));
      writeFileSync(path('note.txt'), `Mine: http://localhost/${encodeLink(scenario)}\n`);
      for (const argument of [encodeLink(scenario), path('s.mips86'), path('note.txt')])
        expect(await mips86(['run', argument])).toMatchObject(saying(2, 'There is no file'));
      await expect(assemble(source, { name: path('m'), includeFolders: [path()] })).rejects.toThrow('There is no file');
      await expect(openLink(encodeLink(scenario))).rejects.toThrow('There is no file');
    },
  );

  it('are not added to a link', async () => {
    for (const extra of [[path('secret.s')], ['-I', path()]])
      expect(await mips86(['run', encodeLink(freshScenario(MAIN)), ...extra])).toMatchObject(
        saying(2, 'carries all its files'),
      );
  });
});

it('takes a project through the API, and through its link', async () => {
  const files = { 'lib\\g.s': greeter('hi').replace('.text', 'x: .word 2\n.text'), 'd.bin': Uint8Array.of(0, 255) };
  const program = await assemble(`.data\nx: .word 1\n.text\n${MAIN}`, { files });
  const opened = (await openLink(program.link())).program;
  const run = opened.start();
  expect([(await run.finish()).output, run.readWord('x'), run.readWord('lib/g.s:x')]).toEqual(['hi', 1, 2]);
  expect(opened.files['d.bin']).toEqual(files['d.bin']);
  await expect(assemble(MAIN, { files: { 'g.s': '\nnopp' } })).rejects.toMatchObject({
    diagnostics: [{ file: 'g.s', line: 2 }, { file: 'main.s' }],
  });
  await expect(assemble(MAIN, { files: new Map() })).rejects.toThrow('files must be an object');
});

// A release made these. They must open to the same state for ever, so never change them.
it.each(['version-2.mips86', 'version-2.txt'])('opens the project in %s', async (name) => {
  const path = new URL(`../debugger/sharing/released-files/${name}`, import.meta.url).pathname;
  expect(readFileSync(path, 'utf8')).toMatch(/"version": 2|#v2=/);
  expect(JSON.parse((await mips86(['run', path, '--json'])).stdout)).toMatchObject({
    stop: 'final',
    output: 'é 42 two 255',
  });
});
