import { FilePlus } from 'lucide-react';
import { type ChangeEvent, lazy, type ReactElement, Suspense, useEffect, useRef, useState } from 'react';
import { Boundary } from '../common/Boundary';
import { Menu } from '../common/Menu';
import { showCatalogue, useCatalogue } from '../lessons/controls';
import { titleOf } from '../store/current-scenario';
import { openSource } from '../documents/documents';
import { withOpener } from '../documents/opener';
import { BLANK_PROGRAM } from '../documents/examples';
import { usePage } from '../store/store';
import { useMenus } from './use-menus';

const Catalogue = lazy(() => import('../lessons/Catalogue'));
const SavedWorkList = lazy(() => import('./SavedWorkList'));

function openPicked({ currentTarget }: ChangeEvent<HTMLInputElement>): void {
  const files = [...currentTarget.files!];
  if (files.length > 0) void withOpener(({ openFiles }) => openFiles(files));
  currentTarget.value = '';
}

const focusMenu = (): void => document.querySelector<HTMLElement>('.program-menu')?.focus();

export function ProgramMenu(): ReactElement {
  const title = usePage(titleOf);
  const [showsWork, setShowsWork] = useState(false);
  const edited = usePage((state) => state.document.edited);
  const showsCatalogue = useCatalogue((state) => state.isOpen);
  const picker = useRef<HTMLInputElement>(null);
  const menus = useMenus();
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
        {menus && <menus.ProgramItems onPick={() => picker.current?.click()} onShowWork={() => setShowsWork(true)} />}
      </Menu>
      <button className="button" aria-label="New program" title="New program" onClick={() => openSource(BLANK_PROGRAM)}>
        <FilePlus size={16} />
      </button>
      <input ref={picker} type="file" multiple hidden onChange={openPicked} />
      {(showsCatalogue || showsWork) && (
        <Boundary>
          <Suspense>
            {showsCatalogue && <Catalogue onClose={() => showCatalogue(false)} onClosed={focusMenu} />}
            {showsWork && <SavedWorkList onClose={() => setShowsWork(false)} onClosed={focusMenu} />}
          </Suspense>
        </Boundary>
      )}
    </>
  );
}
