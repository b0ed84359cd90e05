import { FilePlus } from 'lucide-react';
import { lazy, type ReactElement, Suspense, useEffect, useRef, useState } from 'react';
import { Boundary } from '../common/Boundary';
import { Menu, MenuGroup, MenuItem } from '../common/Menu';
import { showCatalogue, useCatalogue } from '../lessons/controls';
import { describeWork, type Summary } from '../saved/work';
import { ownWork } from '../saved/saved-work';
import { keyOnShow } from '../saved/this-tab';
import { titleOf } from '../store/current-scenario';
import { openFile, openKept, openSource } from '../documents/documents';
import { BLANK_C_PROGRAM, BLANK_PROGRAM } from '../documents/examples';
import { usePage } from '../store/store';

const Catalogue = lazy(() => import('../lessons/Catalogue'));
const SavedWorkList = lazy(() => import('./SavedWorkList'));

const MAX_RECENT = 6;

const focusMenu = (): void => document.querySelector<HTMLElement>('.program-menu')?.focus();

function RecentWork({ onShowAll }: { readonly onShowAll: () => void }): ReactElement | null {
  const [others, setOthers] = useState<readonly Summary[]>([]);
  useEffect(() => void ownWork().then((all) => setOthers(all.filter(({ key }) => key !== keyOnShow()))), []);
  if (others.length === 0) return null;
  return (
    <MenuGroup title="Your work">
      {others.slice(0, MAX_RECENT).map((work) => (
        <MenuItem key={work.key} onSelect={() => void openKept(work.key)}>
          {work.title} <span className="menu-aside">{describeWork(work)}</span>
        </MenuItem>
      ))}
      <MenuItem onSelect={onShowAll}>See all, or delete…</MenuItem>
    </MenuGroup>
  );
}

export function ProgramMenu(): ReactElement {
  const title = usePage(titleOf);
  const [showsWork, setShowsWork] = useState(false);
  const edited = usePage((state) => state.document.edited);
  const showsCatalogue = useCatalogue((state) => state.isOpen);
  const picker = useRef<HTMLInputElement>(null);
  useEffect(() => void (document.title = `${title} · MIPS-86`), [title]);
  const face = (
    <>
      <span className="program-title">{title}</span>
      {edited && <span className="muted">edited</span>}
    </>
  );
  return (
    <>
      <Menu label={`Examples and programs: ${title}`} face={face} className="button program-menu">
        <MenuItem onSelect={() => showCatalogue(true)}>Lessons and examples…</MenuItem>
        <MenuItem onSelect={() => openSource(BLANK_PROGRAM)}>New program</MenuItem>
        <MenuItem onSelect={() => openSource(BLANK_C_PROGRAM)}>New C program</MenuItem>
        <MenuItem onSelect={() => picker.current?.click()}>Open a file…</MenuItem>
        <RecentWork onShowAll={() => setShowsWork(true)} />
      </Menu>
      <button className="button" aria-label="New program" title="New program" onClick={() => openSource(BLANK_PROGRAM)}>
        <FilePlus size={16} />
      </button>
      {(showsCatalogue || showsWork) && (
        <Boundary>
          <Suspense>
            {showsCatalogue && <Catalogue onClose={() => showCatalogue(false)} onClosed={focusMenu} />}
            {showsWork && <SavedWorkList onClose={() => setShowsWork(false)} onClosed={focusMenu} />}
          </Suspense>
        </Boundary>
      )}
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) void openFile(file);
          currentTarget.value = '';
        }}
      />
    </>
  );
}
