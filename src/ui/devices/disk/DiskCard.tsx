import type { ReactElement } from 'react';
import { type DiskView, inspectDisk } from '../../../debugger';
import { DISK } from '../../../machine';
import { Value } from '../../common/Value';
import { useMachine } from '../../connection/use-machine';
import { take } from '../../store/transport';
import { DeviceCard } from '../DeviceCard';
import { FaultButton, LineLamp, Progress } from '../widgets';

const isBusy = ({ state }: DiskView): boolean => state === 'BRD' || state === 'BWR';

export const waitsForProgram = ({ state }: DiskView): boolean => state === 'PRD' || state === 'PWR';

const SHOWN_WORDS = 2;

/** The words of the buffer that DATA is at. */
function BufferWords({ disk }: { readonly disk: DiskView }): ReactElement {
  const { buffer, pointer } = disk;
  const first = pointer < buffer.length ? pointer - (pointer % SHOWN_WORDS) : 0;
  return (
    <p className="chips buffer-words">
      <span className="muted">buffer</span>
      {first > 0 && '…'}
      {buffer.slice(first, first + SHOWN_WORDS).map((word, i) => (
        <span key={i} className="chip" aria-current={(waitsForProgram(disk) && first + i === pointer) || undefined}>
          <Value value={word} />
        </span>
      ))}
      {first + SHOWN_WORDS < buffer.length && '…'}
    </p>
  );
}

export function DiskFault({ disk }: { readonly disk: DiskView }): ReactElement {
  const possible = isBusy(disk);
  return (
    <FaultButton
      possible={possible}
      hint={possible ? 'The command ends with an error' : 'Possible while the disk is reading or writing a sector'}
      inject={() => take('disk:fault')}
    >
      {possible ? `Make this ${disk.state === 'BRD' ? 'read' : 'write'} fail` : 'Make it fail'}
    </FaultButton>
  );
}

export function DiskCard(): ReactElement | null {
  const disk = useMachine(inspectDisk);
  if (disk === undefined) return null;
  const { state, summary, lba, sectorsLeft, pointer, sectorWords } = disk;
  return (
    <DeviceCard
      spec={DISK}
      opens="disk"
      note={sectorsLeft > 0 && `sector ${lba}`}
      idle={waitsForProgram(disk) ? 'Waiting' : undefined}
    >
      <p className="device-state">
        <span className={state === 'ERR' ? 'bad' : ''}>{summary}</span>
        {disk.interruptsEnabled && <LineLamp line={DISK.line} high={disk.irq} />}
        {isBusy(disk) && <DiskFault disk={disk} />}
      </p>
      <BufferWords disk={disk} />
      {waitsForProgram(disk) && <Progress label="Words moved through DATA" done={pointer} total={sectorWords} />}
    </DeviceCard>
  );
}
