import type { ReactElement } from 'react';
import { CELL, DEVICES, UART } from '../../../machine';
import { hexByte, type LineView } from '../../../debugger';
import { Card } from '../../common/Card';
import { useOptions } from '../../store/store';
import { Chip } from '../../common/Value';
import { LineLamp } from '../widgets';
import { StepButtons } from '../StepButtons';
import { titleOf } from '../titles';
import { typeAtUart } from '../typing';
import { useDeviceOptions } from '../use-devices';
import { optionsForLine } from './lines';
import { Wire } from './Wire';

/** A device above its entry in the I/O APIC. */
export function LineColumn({ view }: { readonly view: LineView }): ReactElement {
  const { line, device, high, entry, progress } = view;
  const deviceOptions = useDeviceOptions(DEVICES.find(({ name }) => name === device)!);
  const entryOptions = optionsForLine(useOptions('ioapic'), line);
  return (
    <div className="line-column" data-straight>
      <Card label={titleOf(device)} node={device} action={<StepButtons options={deviceOptions} />}>
        <p className="chips">
          <LineLamp line={line} high={high} />
          {device === UART.name && (
            <button className="link-button" onClick={() => typeAtUart('a')}>
              type an "a"
            </button>
          )}
        </p>
      </Card>
      <Wire live={high} held={progress?.stage === 'masked' ? 'masked' : undefined} />
      <Card
        label={`Redirect entry ${line}`}
        title="I/O APIC"
        node={`entry${line}`}
        note={`entry ${line}`}
        action={<StepButtons options={entryOptions} />}
      >
        <p className="chips">
          <Chip cell={CELL.redirect(line)}>
            {hexByte(entry.vector)} → core {entry.destination}
          </Chip>
          {entry.masked && <span className="bit">masked</span>}
          {entry.pending && <span className="bit">pending</span>}
          {entry.remoteIrr && <span className="bit">awaits EOI</span>}
        </p>
      </Card>
      <div className="wire-pair">
        <Wire live={entry.pending} label="vector" />
        <Wire up label="EOI" node={`eoi${line}`} />
      </div>
    </div>
  );
}
