import type { ReactElement } from 'react';
import { MenuChoice, MenuItem } from '../common/Menu';
import { usePage } from '../store/store';
import { setRunSettings } from '../store/transport';

const PACES = { slow: 'Slow enough to follow', brisk: 'Brisk', full: 'Flat out' };

export function RunItems(): ReactElement {
  const pace = usePage((state) => state.pace);
  const random = usePage((state) => state.random);
  const seed = usePage((state) => state.seed);
  return (
    <>
      <MenuChoice title="Pace" value={pace} choices={PACES} onChoose={(pace) => setRunSettings({ pace })} />
      <MenuChoice
        title="Who moves next"
        value={random ? 'random' : 'fair'}
        choices={{ fair: 'Each in turn', random: `At random (seed ${seed})` }}
        onChoose={(choice) => setRunSettings({ random: choice === 'random' })}
      />
      {random && <MenuItem onSelect={() => setRunSettings({ seed: seed + 1 })}>Next seed</MenuItem>}
    </>
  );
}
