// The open program's files, over the editor.
import { CircleAlert, Files, Play, Plus } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef } from 'react';
import { baseNameOf } from '../../toolchain';
import { Menu } from '../common/Menu';
import { rolesOf } from '../documents/file-roles';
import { askFor, useFileTask } from '../documents/file-task';
import { deleteFile } from '../documents/project-files';
import { fileNameOf } from '../store/file-name';
import { fileKey, MAIN } from '../store/files';
import { usePage } from '../store/store';
import { ArgumentsForm } from './ArgumentsForm';
import { FileItems } from './FileItems';
import { FileList } from './FileList';
import { FileNote } from './FileNote';
import { NameForm } from './NameForm';
import { ROLE_WORDS, showFile, useTabs } from './tab-list';
import './tabs.css';

const focusTab = (): void => document.querySelector<HTMLElement>('.file-tab[aria-selected=true]')?.focus();

interface TabProps {
  readonly file: string;
  readonly label: string;
  readonly onRename: () => void;
}

function Tab({ file, label, onRename }: TabProps): ReactElement {
  const isShown = usePage((state) => state.shownFile === file);
  const role = usePage((state) => rolesOf(state).get(file)!);
  const name = usePage((state) => file || fileNameOf(state));
  const isAlone = usePage(({ document }) => !document.project?.files.length);
  const isBroken = usePage(({ diagnostics }) =>
    diagnostics.some((each) => each.severity === 'error' && fileKey(each.file) === file),
  );
  const tab = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const list = tab.current!.parentElement!;
    const { offsetLeft, offsetWidth } = tab.current!;
    // `scrollIntoView` would also move the page, or the course page around an embed.
    if (isShown)
      list.scrollLeft = Math.min(Math.max(list.scrollLeft, offsetLeft + offsetWidth - list.clientWidth), offsetLeft);
  }, [isShown]);
  return (
    <button
      ref={tab}
      role="tab"
      className={`file-tab file-${role}`}
      aria-selected={isShown}
      tabIndex={isShown ? 0 : -1}
      title={`${name}: ${ROLE_WORDS[role]}`}
      onClick={() => showFile(file)}
      onDoubleClick={onRename}
    >
      {role === 'main' && !isAlone && <Play size={11} aria-hidden />}
      {label}
      {isBroken && <CircleAlert className="bad" size={13} role="img" aria-label="has errors" />}
    </button>
  );
}

export default function FileTabs(): ReactElement {
  const tabs = useTabs();
  const main = usePage(fileNameOf);
  const shownFile = usePage((state) => state.shownFile);
  const count = usePage(({ document }) => (document.project?.files.length ?? 0) + 1);
  const task = useFileTask((state) => state.task);
  const endTask = (): void => {
    askFor(undefined);
    // The form is still there, and a new tab is not yet.
    requestAnimationFrame(() => document.activeElement === document.body && focusTab());
  };
  const names = tabs.map((key) => key || main);
  const labelOf = (name: string): string =>
    names.some((other) => other !== name && baseNameOf(other) === baseNameOf(name)) ? name : baseNameOf(name);

  const onKeyDown = (event: KeyboardEvent): void => {
    const at = tabs.indexOf(shownFile);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (to !== undefined && !event.altKey) showFile(tabs.at(to)!);
    else if (event.key === 'Delete' && shownFile !== MAIN) deleteFile(shownFile);
    else if (event.key === 'F2') return askFor('rename');
    else return;
    event.preventDefault();
    requestAnimationFrame(focusTab);
  };

  return (
    <>
      <div className="file-tabs">
        <div role="tablist" aria-label="Files" onKeyDown={onKeyDown}>
          {tabs.map((key, index) => (
            <Tab key={key} file={key} label={labelOf(names[index]!)} onRename={() => askFor('rename')} />
          ))}
        </div>
        <button className="file-tool" aria-label="New file" title="New file" onClick={() => askFor('new')}>
          <Plus size={15} />
        </button>
        <span className="file-tabs-gap" />
        {count > tabs.length && (
          <button className="file-tool" aria-haspopup="dialog" onClick={() => askFor('list')}>
            <Files size={14} /> All {count} files
          </button>
        )}
        <Menu label="File menu" face="File" className="file-tool">
          <FileItems />
        </Menu>
      </div>
      {(task === 'new' || task === 'rename') && (
        <NameForm key={task + shownFile} renamed={task === 'rename' ? shownFile : undefined} onDone={endTask} />
      )}
      {task === 'arguments' && <ArgumentsForm onDone={endTask} />}
      {task === 'list' && <FileList onClose={() => askFor(undefined)} onClosed={focusTab} />}
      <FileNote />
    </>
  );
}
