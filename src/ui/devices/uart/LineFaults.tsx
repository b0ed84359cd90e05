import type { ReactElement } from 'react';
import type { UartView } from '../../../debugger';
import { type Machine, UART, type UartAction } from '../../../machine';
import { Card } from '../../common/Card';
import { useMachine } from '../../connection/use-machine';
import { stop, take } from '../../store/transport';
import { FaultButton } from '../widgets';
import { typeAtUart } from '../typing';

const STAND_IN = '?';
const NEEDS_PARITY = 'A parity error needs parity on: bit 3 of LCR.';
const MODEM_LINES = ['CTS', 'DSR', 'RI', 'DCD'];

const readEnabled = (machine: Machine): { breaks: boolean; toggles: boolean; parity: boolean } => ({
  breaks: machine.device(UART).isEnabled('break'),
  toggles: machine.device(UART).isEnabled('toggle-cts'),
  parity: machine.device(UART).registers.checksParity,
});

/** The steps of the UART that only a person takes. */
export function LineFaults({ uart }: { readonly uart: UartView }): ReactElement {
  const { breaks = false, toggles = false, parity = false } = useMachine(readEnabled) ?? {};
  const connected = uart.listening && !uart.loopback;
  const full = uart.receive.length >= uart.capacity;
  const modem = uart.registers.find(({ name }) => name === 'MSR')?.bits ?? [];
  const damage = (action: UartAction) => (): void => {
    // Stop first: a run would receive the byte intact before the fault is injected.
    stop();
    if (uart.typedAhead === 0) typeAtUart(STAND_IN);
    take(`uart:${action}`);
  };
  const hint = full ? 'Possible while the receive FIFO has room' : 'The next byte arrives with this error';
  return (
    <Card label="Trouble on the line" className="line-faults">
      <div className="fault-buttons">
        <FaultButton
          possible={connected && !full && parity}
          hint={parity ? hint : NEEDS_PARITY}
          inject={damage('parity-error')}
        >
          Parity error
        </FaultButton>
        <FaultButton possible={connected && !full} hint={hint} inject={damage('framing-error')}>
          Framing error
        </FaultButton>
        <FaultButton
          possible={connected && full}
          hint={full ? 'A byte arrives, and finds no room' : 'Possible while the receive FIFO is full'}
          inject={damage('overrun')}
        >
          Overrun
        </FaultButton>
        <FaultButton
          possible={breaks}
          hint="The line is held low, which reads as a zero byte"
          inject={() => take('uart:break')}
        >
          Break
        </FaultButton>
      </div>
      <p className="muted">
        {connected
          ? `An error damages the next typed byte. If none is waiting, a "${STAND_IN}" is typed for you.${parity ? '' : ` ${NEEDS_PARITY}`}`
          : uart.loopback
            ? 'In loopback the line is cut off.'
            : 'Nothing arrives until the program loads LSR or enables the receive interrupt.'}
      </p>
      <div className="chips" role="group" aria-label="Modem lines">
        <span className="muted">Modem:</span>
        {MODEM_LINES.map((line) => (
          <label key={line} className="checkbox">
            <input
              type="checkbox"
              checked={modem.some(({ name, set }) => name === line && set)}
              disabled={!toggles || uart.loopback}
              onChange={() => take(`uart:toggle-${line.toLowerCase()}`)}
            />
            {line}
          </label>
        ))}
      </div>
    </Card>
  );
}
