import { type ReactElement, useState } from 'react';
import { CELL, type Machine } from '../../../machine';
import { diskSector, type DiskView, eventsOf, type Names, type Situation } from '../../../debugger';
import { Card } from '../../common/Card';
import { useMachine } from '../../connection/use-machine';
import { useMarks } from '../../store/marks';
import { useSituation } from '../../store/store';
import { readOnce } from '../read-once';
import { WordGrid } from './WordGrid';

const readSector = (machine: Machine, _: Names, lba: number): number[] => diskSector(machine, lba);

/** After a command LBA points past its last sector, and that last one is what there is to see. */
function sectorInUse({ lba, sectorsLeft, sectors }: DiskView, { recent }: Situation): number {
  const last = recent.flatMap(({ events }) => eventsOf(events, 'disk')).at(-1);
  return sectorsLeft > 0 ? lba : (last?.sector ?? Math.min(lba, sectors - 1));
}

/** The next sector that is not all zeros, going round at the end. */
function nextWithData(machine: Machine, after: number): number | undefined {
  const { sectors } = machine.config;
  for (let ahead = 1; ahead <= sectors; ahead++) {
    const lba = (after + ahead) % sectors;
    if (diskSector(machine, lba).some((word) => word !== 0)) return lba;
  }
  return undefined;
}

export function SectorCard({ disk, text }: { readonly disk: DiskView; readonly text: boolean }): ReactElement {
  const situation = useSituation();
  // Until a number is typed, it follows the disk's work.
  const [typed, setTyped] = useState<string>();
  const lba = typed === undefined ? sectorInUse(disk, situation) : Number(typed);
  const words = useMachine(readSector, lba) ?? [];
  const marks = useMarks(CELL.sector(lba));
  const showNext = (): void =>
    readOnce(
      (machine) => nextWithData(machine, words.length > 0 ? lba : -1),
      (next) => setTyped(String(next ?? lba)),
    );
  return (
    <Card
      label="Sector"
      node="sector"
      note={
        <input
          className="field sector-field"
          type="number"
          aria-label="Sector number"
          min={0}
          max={disk.sectors - 1}
          value={typed ?? lba}
          onChange={({ target }) => setTyped(target.value)}
        />
      }
      action={
        <button className="link-button" onClick={showNext}>
          next with data
        </button>
      }
    >
      {words.length > 0 ? (
        <WordGrid label={`Words of sector ${lba}`} words={words} text={text} className={marks} />
      ) : (
        <p className="bad">The sectors are numbered from 0 to {disk.sectors - 1}.</p>
      )}
    </Card>
  );
}
