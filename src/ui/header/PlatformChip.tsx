import type { ReactElement } from 'react';
import { platformOf } from '../../machine';
import { Menu, MenuChoice } from '../common/Menu';
import { changeSettings, platformIn } from '../documents/settings';
import { languageOf } from '../store/language-of';
import { usePage } from '../store/store';

const NAMES = { mips86: 'MIPS-86', mars: 'MARS', spim: 'SPIM' };
const PLATFORMS = {
  mips86: 'MIPS-86: with an MMU, interrupt controllers and devices',
  mars: 'MARS: MIPS32, as the MARS simulator runs it',
  spim: 'SPIM: MIPS32, as the SPIM simulator runs it',
};
const DELAY_SLOTS = { off: 'Off: a branch takes effect at once', on: 'On: the next instruction runs first' };
const MAPS = {
  default: 'Default',
  'compact-data': 'Compact, with data at 0',
  'compact-text': 'Compact, with code at 0',
};

function OwnSettings(): ReactElement | null {
  const config = usePage((state) => state.loaded?.names.program.image.config);
  if (config === undefined) return null;
  const { lacks } = platformOf(config);
  return (
    <>
      {!lacks.includes('delay-slots') && (
        <MenuChoice
          title="Delay slots"
          value={config['delay-slots']}
          choices={DELAY_SLOTS}
          onChoose={(slots) => changeSettings({ 'delay-slots': slots })}
        />
      )}
      {!lacks.includes('map') && (
        <MenuChoice title="Memory map" value={config.map} choices={MAPS} onChoose={(map) => changeSettings({ map })} />
      )}
    </>
  );
}

/** C and litmus tests have no choice of platform. */
export default function PlatformChip(): ReactElement | null {
  const platform = usePage(platformIn);
  const isAssembly = usePage(({ document }) => languageOf(document.source) === 'assembly');
  if (!isAssembly) return null;
  return (
    <Menu className="pill" label={`Platform: ${NAMES[platform]}`} face={NAMES[platform]}>
      <MenuChoice
        title="Platform"
        value={platform}
        choices={PLATFORMS}
        onChoose={(platform) => changeSettings({ platform })}
      />
      <OwnSettings />
    </Menu>
  );
}
