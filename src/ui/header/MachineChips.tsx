import { Settings2 } from 'lucide-react';
import { lazy, type ReactElement, useState } from 'react';
import { plural } from '../../toolchain';
import { Menu, MenuChoice } from '../common/Menu';
import { PopoverButton } from '../common/PopoverButton';
import { changeSettings } from '../documents/documents';
import { usePage } from '../store/store';

const SettingsForm = lazy(() => import('./SettingsForm'));

const MEMORY_MODELS = { tso: 'TSO: stores wait in a buffer', sc: 'SC: every store is visible at once' };
const PROTOCOLS = { moesi: 'MOESI', mesi: 'MESI', msi: 'MSI', 'moesi-update': 'MOESI with updates', off: 'No caches' };

/** A field commits its value on blur, which never fires if the form closes first. */
const leaveField = (): void => (document.activeElement as HTMLElement | null)?.blur();

export function MachineChips(): ReactElement | null {
  const config = usePage((state) => state.loaded?.names.program.image.config);
  const [showsSettings, setShowsSettings] = useState(false);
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
        <MenuChoice
          title="Memory model"
          value={memory}
          choices={MEMORY_MODELS}
          onChoose={(memory) => changeSettings({ memory })}
        />
      </Menu>
      <Menu className="pill" label={`Cache protocol: ${PROTOCOLS[caches]}`} face={PROTOCOLS[caches]}>
        <MenuChoice
          title="Cache protocol"
          value={caches}
          choices={PROTOCOLS}
          onChoose={(caches) => changeSettings({ caches })}
        />
      </Menu>
    </div>
  );
}
