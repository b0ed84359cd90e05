import type { ReactElement } from 'react';
import { inspectPorts, type Names, type RegisterView } from '../../debugger';
import { DEVICES, type Machine } from '../../machine';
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
