import { type ReactElement, useState } from 'react';
import type { Machine } from '../../machine';
import { Divider } from '../common/Divider';
import { useMachine } from '../connection/use-machine';
import { usesConsole } from '../core/usage';
import { ConsoleCard } from '../devices/console/ConsoleCard';
import { useDevicesInUse } from '../devices/use-devices';
import { UartCard } from '../devices/uart/UartCard';
import '../devices/devices.css';
import { hasErrors, usePage } from '../store/store';
import './code.css';

/** In percent of the window's height below the header. */
const USUAL_HEIGHT = 34;

const readHasPrinted = ({ output }: Machine): boolean => output.end > 0;

/** Under the editor: the console, or the UART's terminal. A program that uses neither leaves the room to the editor. */
export default function ConsolePane(): ReactElement | null {
  const [height, setHeight] = useState(USUAL_HEIGHT);
  const isLoaded = usePage(({ loaded }) => loaded !== undefined);
  const mayPrint = usePage(({ loaded }) => loaded !== undefined && usesConsole(loaded.names.program));
  const hasPrinted = useMachine(readHasPrinted);
  const hasUart = useDevicesInUse().includes('uart');
  const broken = usePage(hasErrors);
  if (!isLoaded || !(mayPrint || hasPrinted || hasUart)) return null;
  return (
    <>
      <Divider
        label="Resize the console"
        side="below"
        size={height}
        onResize={(size = USUAL_HEIGHT) => setHeight(size)}
      />
      <div className="console-pane" style={{ flexBasis: `${height}%` }} inert={broken}>
        <h2 className="visually-hidden">Input and output</h2>
        {hasUart && !mayPrint ? <UartCard /> : <ConsoleCard inPlace />}
      </div>
    </>
  );
}
