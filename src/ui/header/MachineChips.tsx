import { Settings2 } from 'lucide-react';
import { lazy, type ReactElement, Suspense, useState } from 'react';
import { platformOf } from '../../machine';
import { plural } from '../../toolchain';
import { Boundary } from '../common/Boundary';
import { Menu } from '../common/Menu';
import { PopoverButton } from '../common/PopoverButton';
import { isAtLesson, type PageState, usePage } from '../store/store';
import { useMenus } from './use-menus';

const SettingsForm = lazy(() => import('./SettingsForm'));
const PlatformChip = lazy(() => import('./PlatformChip'));

const PROTOCOLS = { moesi: 'MOESI', mesi: 'MESI', msi: 'MSI', 'moesi-update': 'MOESI with updates', off: 'No caches' };

/** A field commits its value on blur, which never fires if the form closes first. */
const leaveField = (): void => (document.activeElement as HTMLElement | null)?.blur();

function ConfigChips(): ReactElement | null {
  const config = usePage((state) => state.loaded?.names.program.image.config);
  const [showsSettings, setShowsSettings] = useState(false);
  const isCode = usePage((state) => state.layout === 'code');
  const menus = useMenus();
  if (config === undefined) return null;
  const { cores, memory, caches } = config;
  // The settings still offer these two, where they are not on show or are the exception.
  const usual = platformOf(config).singleCore;
  const isPlain = cores === 1 && (isCode || (memory === usual?.memory && caches === usual.caches));
  const face = (
    <>
      <Settings2 size={14} /> {plural(cores, 'core')}
    </>
  );
  const label = `Machine settings: ${plural(cores, 'core')}`;
  return (
    <>
      <PopoverButton
        button={{ className: 'pill', 'aria-label': label, title: 'Machine settings', children: face }}
        open={showsSettings}
        onOpenChange={setShowsSettings}
        className="menu form settings"
        aria-label="Machine settings"
        align="start"
        onPointerDownOutside={leaveField}
      >
        <SettingsForm config={config} />
      </PopoverButton>
      {!isPlain && (
        <>
          <Menu className="pill" label={`Memory model: ${memory.toUpperCase()}`} face={memory.toUpperCase()}>
            {menus && <menus.MemoryItems memory={memory} />}
          </Menu>
          <Menu className="pill" label={`Cache protocol: ${PROTOCOLS[caches]}`} face={PROTOCOLS[caches]}>
            {menus && <menus.CacheItems caches={caches} names={PROTOCOLS} />}
          </Menu>
        </>
      )}
    </>
  );
}

/** A lesson's platform is that of its file, and MIPS-86's own picture leaves the choice to the settings. */
const offersPlatforms = (state: PageState): boolean =>
  !isAtLesson(state) && (state.layout === 'code' || state.platform !== 'mips86');

export function MachineChips(): ReactElement {
  const hasChoice = usePage(offersPlatforms);
  return (
    <div className="machine-chips">
      <Boundary>
        <Suspense>{hasChoice && <PlatformChip />}</Suspense>
      </Boundary>
      <ConfigChips />
    </div>
  );
}
