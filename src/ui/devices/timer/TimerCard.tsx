import type { ReactElement } from 'react';
import { inspectTimer, type TimerView } from '../../../debugger';
import { TIMER } from '../../../machine';
import { plural } from '../../../toolchain';
import { useMachine } from '../../connection/use-machine';
import { DeviceCard } from '../DeviceCard';
import { LineLamp } from '../widgets';

function stateOf({ enabled, pending, ticksLeft }: TimerView): string {
  if (pending) return 'A tick is pending.';
  if (!enabled) return 'Off until CTRL is 1.';
  return ticksLeft === 0 ? 'Its ticks are used up.' : 'It may tick at any time.';
}

export function TimerCard({ opens }: { readonly opens?: string }): ReactElement | null {
  const timer = useMachine(inspectTimer);
  if (timer === undefined) return null;
  const { ticksLeft, pending } = timer;
  return (
    <DeviceCard spec={TIMER} opens={opens} note={ticksLeft !== undefined && `${plural(ticksLeft, 'tick')} left`}>
      <p className="device-state">
        <span>{stateOf(timer)}</span>
        <LineLamp line={TIMER.line} high={pending} />
      </p>
    </DeviceCard>
  );
}
