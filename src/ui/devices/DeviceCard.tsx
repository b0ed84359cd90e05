import type { ReactElement, ReactNode } from 'react';
import { CELL, DEVICES, type DeviceSpec } from '../../machine';
import { Card } from '../common/Card';
import { useMarks } from '../store/marks';
import { StepButtons } from './StepButtons';
import { titleOf } from './titles';
import { useDeviceOptions } from './use-devices';

interface DeviceCardProps {
  readonly spec: DeviceSpec;
  /** The kind of full view that its title opens. Without one, the card is part of that view. */
  readonly opens?: string;
  readonly note?: ReactNode;
  /** What its button says when it has no step. */
  readonly idle?: string;
  readonly children?: ReactNode;
}

/** What every device's card has: its title, a button for each step, and an outline when a step uses its ports. */
export function DeviceCard({ spec, opens, note, idle, children }: DeviceCardProps): ReactElement {
  const options = useDeviceOptions(spec);
  const marks = useMarks(CELL.device(spec.name));
  return (
    <Card
      label={titleOf(spec.name)}
      node={spec.name}
      className={`device-card ${marks}`}
      opens={opens === undefined ? undefined : { kind: opens, unit: DEVICES.indexOf(spec) }}
      note={note}
      action={<StepButtons options={options} idle={idle} />}
    >
      {children}
    </Card>
  );
}
