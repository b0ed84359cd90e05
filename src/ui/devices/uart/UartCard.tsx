import type { ReactElement } from 'react';
import { inspectUart } from '../../../debugger';
import { UART } from '../../../machine';
import { useMachine } from '../../connection/use-machine';
import { DeviceCard } from '../DeviceCard';
import { Fifo, type FifoEntry } from './Fifo';
import { Terminal } from './Terminal';
import './uart.css';

const SHOWN_BYTES = 3;

interface ShortFifoProps {
  readonly name: string;
  readonly node: string;
  readonly entries: readonly FifoEntry[];
}

function ShortFifo({ name, node, entries }: ShortFifoProps): ReactElement {
  return (
    <div className="short-fifo">
      <span className="muted">{name}</span>
      <Fifo label={`Bytes ${name}`} node={node} entries={entries.slice(0, SHOWN_BYTES)} slots={1} />
      {entries.length > SHOWN_BYTES && <span className="muted">+{entries.length - SHOWN_BYTES}</span>}
    </div>
  );
}

export function UartCard(): ReactElement | null {
  const uart = useMachine(inspectUart);
  if (uart === undefined) return null;
  return (
    <DeviceCard spec={UART} opens="uart" note={uart.loopback && 'loopback'}>
      <div className="short-fifos">
        <ShortFifo name="received" node="uart-receive" entries={uart.receive} />
        <ShortFifo name="to send" node="uart-transmit" entries={uart.transmit.map((byte) => ({ byte }))} />
      </div>
      <Terminal uart={uart} />
    </DeviceCard>
  );
}
