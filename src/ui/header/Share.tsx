import { Link } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Scenario } from '../../debugger';
import { PopoverButton } from '../common/PopoverButton';
import { scenarioToShare } from '../store/stops';
import { inTurn } from '../store/frames';
import { stopRunning } from '../store/transport';
import { useMenus } from './use-menus';

export function Share(): ReactElement {
  const [shared, setShared] = useState<Scenario>();
  const menus = useMenus();

  const onOpenChange = (open: boolean): void => {
    if (!open) return setShared(undefined);
    stopRunning();
    // Wait for pending commands, so that the link has every step that has been clicked.
    inTurn(() => setShared(scenarioToShare()));
  };

  const face = (
    <>
      <Link size={15} /> Share
    </>
  );
  return (
    <PopoverButton
      button={{ className: 'button primary', children: face }}
      open={shared !== undefined}
      onOpenChange={onOpenChange}
      className="menu form share"
      aria-label="Share this state"
      align="end"
    >
      {shared && menus && <menus.SharePanel scenario={shared} />}
    </PopoverButton>
  );
}
