import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { readFolder, unzipped } from './picked';

const archive = (bytes) => ({ name: 'lab.zip', size: bytes.length, read: async () => bytes });
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
const folderIn = async (bytes) => readFolder(await unzipped(archive(bytes)));

it('keeps what a program needs of an archive, under names that stay inside the project', async () => {
  const { files, leftOut } = await folderIn(
    zipOf({
      'a\\b\\ex10.s': '.asciiz "used.png"',
      '../a/b/ex2.s': '',
      '/a/b/used.png': '',
      'a/b/other.png': '',
      'a/b/.git/config': '',
      'a/b/empty/': '',
    }),
  );
  expect(files.map(({ name }) => name)).toEqual(['ex2.s', 'ex10.s', 'used.png']);
  expect(leftOut).toEqual(['other.png']);
});

it('refuses an archive that is cut off, or that holds too much', async () => {
  await expect(folderIn(zipOf({ 'a.s': 'nop' }).subarray(0, 50))).rejects.toThrow(
    'lab.zip: this zip archive is damaged',
  );
  const many = Object.fromEntries(Array.from({ length: 1001 }, (_, index) => [`${index}.s`, '']));
  await expect(folderIn(zipOf(many))).rejects.toThrow('can have 1,000 files');
  const large = { name: 'a.s', size: 17 * 2 ** 20, read: () => expect.unreachable() };
  await expect(readFolder([large])).rejects.toThrow('can hold 16 MiB');
});
