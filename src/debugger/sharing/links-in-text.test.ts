import { expect, it } from 'vitest';
import { linksIn } from './links-in-text';
import { encodeLink } from './permalink';
import { savedSource } from './saved-source';
import { freshScenario } from './scenario';
import { openFile } from './scenario-file';

const SOURCE = Array.from({ length: 40 }, (_, line) => `li $t${line % 8}, ${line * 7919}`).join('\n');
const LINK = `https://example.org/m/${encodeLink(freshScenario(SOURCE))}`;
const opened = (text) => openFile(new TextEncoder().encode(text));

it.each([
  ['alone', `${LINK}\n`],
  ['as a bare fragment', LINK.slice(LINK.indexOf('#'))],
  ['in a shortcut', `[InternetShortcut]\r\nURL=${LINK}\r\n`],
  ['in a quoted mail', `Hi,\n> ${LINK.match(/.{1,60}/g).join('\n> ')}\nBye`],
  ['behind a redirect', `https://mail.example/?url=${encodeURIComponent(LINK)}&x=1`],
  ['behind two', `https://a.example/?u=${encodeURIComponent(`https://b.example/?u=${encodeURIComponent(LINK)}`)}`],
  [
    'escaped with dashes',
    `https://f.example/url?u=${LINK.replace(/[-_#=:]/g, (c) => `-${c.charCodeAt(0).toString(16)}`)}&d=1`,
  ],
  ['between underscores', `https://f.example/v3/__${LINK.replace('#', '*')}__;Iw!!abc$`],
  [
    'in quoted-printable',
    `${LINK.replace('=', '=3D')
      .match(/.{1,75}/g)
      .join('=\r\n')}\r\n`,
  ],
  ['in a web page', `<a href="${LINK.replace('=', '&#61;')}">${LINK}</a>`],
])('a file with a link %s opens that link', async (_, text) => {
  expect(LINK.slice(30)).toMatch(/[-_]/);
  expect(linksIn(text)).toHaveLength(1);
  expect(await opened(text)).toMatchObject({ isSource: false, scenario: { source: SOURCE } });
});

it.each([`# From ${LINK}\nloop: j loop`, `/*\n${LINK}\n*/\nint main() {\n}`, 'li $2, 10 #v0=10\nsyscall'])(
  'a program with something like a link in a comment stays a program',
  async (source) => expect(await opened(source)).toMatchObject({ isSource: true, scenario: { source } }),
);

it('refuses a file with a damaged link, or with several, at the line', async () => {
  expect(await opened(`Here:\n${LINK.slice(0, -9)}`)).toMatchObject({
    line: 2,
    error: expect.stringContaining('damaged'),
  });
  const other = encodeLink(freshScenario('halt'));
  expect(await opened(`${LINK}\n\n${other}`)).toMatchObject({ line: 3, error: expect.stringContaining('2 links') });
});

it.each([
  ['#', 'nop\n# @lesson 1\n'],
  ['//', 'int x;\r\n// @lesson 1'],
])('a saved attempt opens as the same text, with its lesson', async (marker, source) => {
  const attempt = { lesson: SOURCE, helped: true };
  const text = savedSource({ ...freshScenario(source), attempt }, marker);
  expect(text.startsWith(source)).toBe(true);
  expect((await opened(text)).scenario).toMatchObject({ source, attempt });
  expect((await opened(`${text}nop\n`)).scenario).toMatchObject({ source: `${text}nop\n`, attempt });
  const damaged = text.slice(0, -8);
  expect((await opened(damaged)).scenario).toEqual(freshScenario(damaged));
  expect(savedSource({ ...freshScenario(source), attempt: { hints: 1 } }, marker)).toBe(source);
});
