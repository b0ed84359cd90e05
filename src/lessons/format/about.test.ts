import { expect, it } from 'vitest';
import { aboutOf } from './about';

it('takes a title and paragraphs from the opening comment', () => {
  expect(aboutOf('# Title\r\n#\r\n# One\r\n# two.\r\n#\r\n# Three.\r\nnop')).toEqual({
    title: 'Title',
    heading: 'Title',
    paragraphs: ['One two.', 'Three.'],
    lines: 6,
  });
});

it.each([
  ['######\n# Homework 3\n# by me\nnop', 'Homework 3'],
  ['X86 SB\n{}', 'SB'],
  ['\r\n\t# Lab 2\r\nnop', 'Lab 2'],
  ['/*\n * Queue */ int x;', 'Queue'],
  ['\n#####\nnop', 'Untitled program'],
  ['#include <stdio.h>', 'Untitled program'],
  ['', 'Untitled program'],
])('finds only a title in %j', (source, title) =>
  expect(aboutOf(source)).toEqual({ title, heading: title, paragraphs: [], lines: 0 }),
);

const LONG = 'A title that goes on and on, for more than sixty characters in all';

it.each([
  ['a long title', `# ${LONG}\n#\n# Some\n# text.\n`, LONG],
  ['no empty line under the title', '# Title\n# Some\n# text.\n', 'Title'],
  ['an empty line without #', '# Title\n\n# Some text.\n', 'Title'],
  ['empty lines and a banner', '\n########\n  # Title\n# ------\n# Some text.\n########\n', 'Title'],
  ['a block comment', '/*\n * Title\n *\n * Some text. */\n#include <stdio.h>\n', 'Title'],
  ['its parts right below', '# Title\n# Some text.\n# @hint The\n#   answer.\n', 'Title'],
  ['@lesson first', '# @lesson 1\n# Title\n# Some text.\n', 'Title'],
])("keeps a lesson's text with %s", (_, head, heading) => {
  expect(aboutOf(`${head}nop\n# @lesson 1\n`)).toMatchObject({ heading, paragraphs: ['Some text.'] });
});

it("shortens a long title for menus, and keeps any program's text under it", () => {
  expect(aboutOf(`# ${LONG}\n#\n# Text.`)).toMatchObject({ title: `${LONG.slice(0, 59)}…`, paragraphs: ['Text.'] });
});
