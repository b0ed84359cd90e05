import type { ReactElement } from 'react';
import { baseNameOf } from '../../toolchain';
import { MenuGroup, MenuItem } from '../common/Menu';
import { rolesOf } from '../documents/file-roles';
import { askFor, type FileTask } from '../documents/file-task';
import { pickToAdd } from '../documents/open-files';
import { deleteFile, makeMain, setBuilt } from '../documents/project-files';
import { saveScenario, saveSource } from '../files/save';
import { writeFile } from '../files/write';
import { fileNameOf } from '../store/file-name';
import { fileIn, MAIN } from '../store/files';
import { usePage } from '../store/store';

/** A form takes the focus, so the menu must have given the focus back by then. */
const onTask = (task: FileTask): void => void setTimeout(() => askFor(task), 20);

export function FileItems(): ReactElement {
  const key = usePage((state) => state.shownFile);
  const name = usePage((state) => key || fileNameOf(state));
  const role = usePage((state) => rolesOf(state).get(key));
  const document = usePage((state) => state.document);
  const file = fileIn(document, key)!;
  const hasFiles = Boolean(document.project?.files.length);
  const isCode = role !== 'main' && role !== 'data' && file.text !== undefined;
  return (
    <>
      <MenuGroup title={baseNameOf(name)}>
        {isCode && <MenuItem onSelect={() => makeMain(key)}>Make it the main file</MenuItem>}
        {isCode && role !== 'included' && (
          <MenuItem onSelect={() => setBuilt(key, role !== 'built')}>
            {role === 'built' ? 'Leave it out of the program' : 'Build it with the main file'}
          </MenuItem>
        )}
        <MenuItem aria-keyshortcuts="F2" onSelect={() => onTask('rename')}>
          Rename…
        </MenuItem>
        <MenuItem onSelect={hasFiles ? () => writeFile({ ...file, name }) : saveSource}>Save this file</MenuItem>
        {key !== MAIN && <MenuItem onSelect={() => deleteFile(key)}>Delete</MenuItem>}
      </MenuGroup>
      <MenuGroup title="Project">
        <MenuItem onSelect={() => onTask('new')}>New file…</MenuItem>
        <MenuItem onSelect={() => pickToAdd()}>Add files…</MenuItem>
        <MenuItem onSelect={() => onTask('arguments')}>Arguments and macros…</MenuItem>
        {hasFiles && <MenuItem onSelect={saveSource}>Save all files as a zip</MenuItem>}
        <MenuItem onSelect={saveScenario}>Save with the run, as a scenario file</MenuItem>
      </MenuGroup>
    </>
  );
}
