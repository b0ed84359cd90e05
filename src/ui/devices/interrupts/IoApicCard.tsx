import type { ReactElement } from 'react';
import { CELL } from '../../../machine';
import { hexByte, inspectInterrupts } from '../../../debugger';
import { Card } from '../../common/Card';
import { useOptions } from '../../store/store';
import { Chip } from '../../common/Value';
import { useMachine } from '../../connection/use-machine';
import { useMarks } from '../../store/marks';
import { StepButtons } from '../StepButtons';
import { titleOf } from '../titles';
import { useDevicesInUse } from '../use-devices';
import { linesInUse } from './lines';
import { LINE_STAGES } from './words';

export function IoApicCard(): ReactElement {
  const lines = linesInUse(useMachine(inspectInterrupts)?.lines ?? [], useDevicesInUse());
  const options = useOptions('ioapic');
  const marks = useMarks(CELL.device('ioapic'));
  return (
    <Card
      label="I/O APIC"
      node="ioapic"
      className={`device-card ${marks}`}
      opens={{ kind: 'interrupts' }}
      note={lines.length === 0 && 'all lines masked'}
      action={<StepButtons options={options} />}
    >
      {lines.map(({ line, device, high, entry, progress }) => (
        <p key={line} className="chips redirect-row">
          <span className={high ? 'lamp lamp-on' : 'lamp'} role="img" aria-label={high ? 'line high' : 'line low'} />
          {titleOf(device)}
          <Chip cell={CELL.redirect(line)}>
            {entry.masked ? 'masked' : `${hexByte(entry.vector)} → core ${entry.destination}`}
          </Chip>
          {progress && (
            <span className={progress.stage === 'masked' ? 'held' : 'muted'} title={progress.why}>
              {LINE_STAGES[progress.stage]}
            </span>
          )}
        </p>
      ))}
    </Card>
  );
}
