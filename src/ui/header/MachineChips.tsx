import { Settings2 } from 'lucide-react';
import { lazy, type ReactElement, useState } from 'react';
import { plural } from '../../toolchain';
import { Menu } from '../common/Menu';
import { PopoverButton } from '../common/PopoverButton';
import { usePage } from '../store/store';
import { useMenus } from './use-menus';

const SettingsForm = lazy(() => import('./SettingsForm'));

const PROTOCOLS = { moesi: 'MOESI', mesi: 'MESI', msi: 'MSI', 'moesi-update': 'MOESI with updates', off: 'No caches' };

/** A field commits its value on blur, which never fires if the form closes first. */
const leaveField = (): void => (document.activeElement as HTMLElement | null)?.blur();

export function MachineChips(): ReactElement | null {
  const config = usePage((state) => state.loaded?.names.program.image.config);
  const [showsSettings, setShowsSettings] = useState(false);
  const menus = useMenus();
  if (config === undefined) return null;
  const { cores, memory, caches } = config;
  const face = (
    <>
      <Settings2 size={14} /> {plural(cores, 'core')}
    </>
  );
  const label = `Machine settings: ${plural(cores, 'core')}`;
  return (
    <div className="machine-chips">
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
      <Menu className="pill" label={`Memory model: ${memory.toUpperCase()}`} face={memory.toUpperCase()}>
        {menus && <menus.MemoryItems memory={memory} />}
      </Menu>
      <Menu className="pill" label={`Cache protocol: ${PROTOCOLS[caches]}`} face={PROTOCOLS[caches]}>
        {menus && <menus.CacheItems caches={caches} names={PROTOCOLS} />}
      </Menu>
    </div>
  );
}
