import type { ReactElement } from 'react';
import { inspectUart } from '../../../debugger';
import { UART } from '../../../machine';
import { Card } from '../../common/Card';
import { DetailFrame } from '../../common/DetailFrame';
import { useMachine } from '../../connection/use-machine';
import { uartLegs } from '../../motion/device-flights';
import { FlightLayer } from '../../motion/FlightLayer';
import { LineLamp, PathLink } from '../widgets';
import { RegisterTable } from '../RegisterTable';
import { actionOf, StepButtons } from '../StepButtons';
import { useDeviceOptions } from '../use-devices';
import { Fifo } from './Fifo';
import { glossaryFor } from './glossary';
import { LineFaults } from './LineFaults';
import { Terminal } from './Terminal';

export default function UartView(): ReactElement | null {
  const uart = useMachine(inspectUart);
  const options = useDeviceOptions(UART);
  if (uart === undefined) return null;
  const { receive, transmit, capacity, triggerLevel, shifting } = uart;
  const sending = options.filter((option) => actionOf(option) === 'tx');
  return (
    <DetailFrame
      title="UART"
      note={capacity === 1 ? 'its FIFOs are off, so each holds one byte' : 'a 16550A serial port'}
      className="uart-view"
      actions={
        <>
          <LineLamp line={UART.line} high={uart.irq} />
          <PathLink />
        </>
      }
    >
      <div className="side-by-side">
        <Card label="Terminal" className="terminal-card">
          <Terminal uart={uart} />
        </Card>
        <LineFaults uart={uart} />
      </div>
      <div className="side-by-side">
        <Card
          label="Receive FIFO"
          note={triggerLevel > 1 && `interrupts at ${triggerLevel} bytes`}
          action={<StepButtons options={options.filter((option) => !sending.includes(option))} />}
        >
          <Fifo label="Bytes received" node="uart-receive" entries={receive} slots={capacity} />
        </Card>
        <Card label="Transmit FIFO" note={shifting && 'sending'} action={<StepButtons options={sending} />}>
          <Fifo
            label="Bytes to send"
            node="uart-transmit"
            entries={transmit.map((byte) => ({ byte }))}
            slots={capacity}
          />
        </Card>
      </div>
      <RegisterTable registers={uart.registers} glossary={glossaryFor(uart)} />
      <FlightLayer legsOf={uartLegs} />
    </DetailFrame>
  );
}
