import type { ReactElement } from 'react';
import type { Names } from '../../debugger/describe/names';
import { inspectPorts, type RegisterView } from '../../debugger/inspect/registers';
import { DEVICES } from '../../machine/devices/devices';
import type { Machine } from '../../machine/machine';
import { DetailFrame, type DetailProps } from '../common/DetailFrame';
import { useMachine } from '../connection/use-machine';
import { RegisterTable } from './RegisterTable';
import { StepButtons } from './StepButtons';
import { titleOf } from './titles';
import { useDeviceOptions } from './use-devices';

const readPorts = (machine: Machine, _: Names, unit: number): RegisterView[] => inspectPorts(machine, DEVICES[unit]!);

/** The full view of a device that has none of its own. */
export default function PortsView({ unit = 0 }: DetailProps): ReactElement {
  const spec = DEVICES[unit]!;
  const options = useDeviceOptions(spec);
  const registers = useMachine(readPorts, unit) ?? [];
  return (
    <DetailFrame title={titleOf(spec.name)} actions={<StepButtons options={options} />}>
      <RegisterTable registers={registers} />
    </DetailFrame>
  );
}
