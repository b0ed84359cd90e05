import type { ReactElement } from 'react';
import { baseNameOf, bytesOf, plural } from '../../toolchain';
import { rolesOf } from '../documents/file-roles';
import { makeMain, setBuilt } from '../documents/project-files';
import { fileNameOf } from '../store/file-name';
import { fileIn } from '../store/files';
import { usePage } from '../store/store';

/** Says so when the file on show is not what runs. */
export function FileNote(): ReactElement | null {
  const key = usePage((state) => state.shownFile);
  const role = usePage((state) => rolesOf(state).get(key));
  const main = baseNameOf(usePage(fileNameOf));
  const bytes = usePage(({ document }) => fileIn(document, key)?.base64);
  if (bytes !== undefined)
    return (
      <p className="file-note">
        {plural(bytesOf({ name: key, base64: bytes }).length, 'byte')} of data, which cannot be edited here.
      </p>
    );
  if (role !== 'program' && role !== 'unused') return null;
  return (
    <p className="file-note">
      <span>This file is not part of {main}, which is what runs.</span>
      {role === 'unused' && !/\.(h|inc)$/i.test(key) && (
        <button className="button small" onClick={() => setBuilt(key, true)}>
          Build it with {main}
        </button>
      )}
      {role === 'program' && (
        <button className="button small primary" onClick={() => makeMain(key)}>
          Run this file instead
        </button>
      )}
    </p>
  );
}
