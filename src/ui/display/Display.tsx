import { Rewind, Settings2 } from 'lucide-react';
import { lazy, type ReactElement, useId, useState } from 'react';
import type { Machine } from '../../machine';
import { Card } from '../common/Card';
import { PopoverButton } from '../common/PopoverButton';
import { useMachine } from '../connection/use-machine';
import { usePage } from '../store/store';
import { byHand } from '../store/transport';
import { Bitmap } from './Bitmap';
import './display.css';
import type { Geometry } from './geometry';
import { useKeys } from './use-keys';

const DisplaySettings = lazy(() => import('./DisplaySettings'));

const readHasWaited = ({ host }: Machine): boolean => (host?.equipment?.time.waitedMs ?? 0) > 0;

interface DisplayProps {
  /** Absent if the program only takes keys. */
  readonly geometry: Geometry | undefined;
  readonly takesKeys: boolean;
}

export default function Display({ geometry, takesKeys }: DisplayProps): ReactElement {
  const keys = useKeys(takesKeys);
  const noteId = useId();
  const [isSetting, setSetting] = useState(false);
  const hasMoved = usePage(({ situation }) => (situation?.position ?? 0) > 0);
  const canRewind = (useMachine(readHasWaited) === true || takesKeys) && hasMoved;
  const actions = (
    <>
      <button
        className="button small"
        title="Play the run backwards at its own speed"
        aria-disabled={!canRewind}
        onClick={() => canRewind && byHand({ type: 'run-back', isPaced: true })}
      >
        <Rewind size={13} /> Rewind
      </button>
      <PopoverButton
        button={{ className: 'button small', 'aria-label': 'Display settings', children: <Settings2 size={14} /> }}
        className="menu display-settings"
        aria-label="Display settings"
        align="end"
        open={isSetting}
        onOpenChange={setSetting}
      >
        <DisplaySettings geometry={geometry} />
      </PopoverButton>
    </>
  );
  return (
    <Card label={geometry ? 'Display' : 'Keyboard'} className="display-card" action={actions}>
      <div className="display-screen" aria-describedby={keys && noteId} {...keys?.props}>
        {geometry && <Bitmap geometry={geometry} />}
        {keys && (
          <p id={noteId} className="display-note">
            {keys.note}
          </p>
        )}
      </div>
    </Card>
  );
}
