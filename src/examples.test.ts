import { expect, it } from 'vitest';
import { explore } from './analysis/explore';
import { finish } from './analysis/task';
import { Workspace } from './analysis/workspace';
import { CATALOGUE } from './testing/lessons';
import { build } from './toolchain/build';
import { loadCompiler } from './toolchain/front-ends';
import { FIRST_EXAMPLE } from './ui/documents/examples';

await loadCompiler();

const sourceOf = (file) => CATALOGUE.find((entry) => entry.file === file).source;
const workspace = new Workspace();

it('starts the course with the program of the first visit, and gives each file a title of its own', () => {
  const titles = CATALOGUE.map(({ title }) => title);
  expect(CATALOGUE[0]).toMatchObject({ file: FIRST_EXAMPLE, isLesson: true });
  expect(titles.filter((title, index) => titles.indexOf(title) < index || /…$|^Untitled/.test(title))).toEqual([]);
});

it.each(CATALOGUE)('$file builds without a warning', ({ source }) => {
  expect(build(source).diagnostics).toEqual([]);
});

it.each([
  ['store-buffering.s', 'tso', 'yes'],
  ['store-buffering.s', 'sc', 'no'],
  ['message-passing.s', 'tso', 'no'],
  ['lost-update.s', 'sc', 'yes'],
  ['spin-lock.s', 'tso', 'yes'],
  ['system-call.s', 'tso', 'yes'],
  ['first-walk.s', 'tso', 'yes'],
  ['page-fault.s', 'tso', 'yes'],
  ['stale-tlb.s', 'tso', 'yes'],
  ['moesi-tour.s', 'sc', 'yes'],
  ['false-sharing.s', 'sc', 'yes'],
])('the question of %s under %s has the answer %s', (file, memory, verdict) => {
  const { program } = build(sourceOf(file), { machine: [`memory=${memory}`] });
  expect(finish(explore(program, { workspace }))).toMatchObject({ complete: true, verdict, violations: [] });
});
