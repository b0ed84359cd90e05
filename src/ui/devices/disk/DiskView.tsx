import { ArrowRight, Download, Upload } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { diskImage, diskImageMove, eventsOf, inspectDisk, STATUS_BIT_WORDS, type StepReport } from '../../../debugger';
import { DISK, type DiskState, type MachineConfig } from '../../../machine';
import { plural } from '../../../toolchain';
import { Card } from '../../common/Card';
import { DetailFrame } from '../../common/DetailFrame';
import { useMachine } from '../../connection/use-machine';
import { download } from '../../files/download';
import { FlightLayer } from '../../motion/FlightLayer';
import type { Leg } from '../../motion/flights';
import { useNames } from '../../store/store';
import { supply } from '../../store/transport';
import { readOnce } from '../read-once';
import { LineLamp } from '../widgets';
import { type Glossary, RegisterTable } from '../RegisterTable';
import { StepButtons } from '../StepButtons';
import { useDeviceOptions } from '../use-devices';
import './disk.css';
import { DiskFault, waitsForProgram } from './DiskCard';
import { SectorCard } from './SectorCard';
import { WordGrid } from './WordGrid';

const GLOSSARY: Glossary = {
  DATA: 'the next word of the buffer',
  ERROR: 'why the last command failed',
  COUNT: 'sectors left; in a command, 0 means 256',
  LBA0: 'sector number, bits 7:0',
  LBA1: 'sector number, bits 15:8',
  LBA2: 'sector number, bits 23:16',
  DEVICE: 'sector number, bits 27:24',
  STATUS: 'a load lowers the line',
  ALTSTATUS: 'a load changes nothing',
  ...STATUS_BIT_WORDS,
  LBA: 'addressed by number',
  DRV: 'second drive',
};

const WORDS: Readonly<Record<DiskState, string>> = {
  IDLE: 'waits for a command',
  BRD: 'disk fills the buffer',
  PRD: 'program loads DATA',
  PWR: 'program stores DATA',
  BWR: 'disk writes the sector',
  ERR: 'command failed',
};

/** The order of the grid: idle, the two stages of a read above those of a write, and the error. */
const ORDER: readonly DiskState[] = ['IDLE', 'BRD', 'PRD', 'PWR', 'BWR', 'ERR'];

const count = (value: number): string => value.toLocaleString('en');

/** Puts the file on the disk, as a step. Returns why not, if it cannot. */
async function loadImage(file: File, config: MachineConfig): Promise<string | undefined> {
  const sectorBytes = 4 * config['sector-words'];
  const room = config.sectors * sectorBytes;
  if (file.size > room) {
    const needed = Math.ceil(file.size / sectorBytes);
    return (
      `${file.name} does not fit: it has ${count(file.size)} bytes, and the disk holds ${count(room)}. ` +
      `It needs ${count(needed)} sectors; set sectors on the program's .machine line.`
    );
  }
  const bytes = await file.arrayBuffer().catch(() => undefined);
  const move = bytes ? diskImageMove(new Uint8Array(bytes)) : 'it could not be read';
  if (typeof move === 'string') return `${file.name} was not loaded: ${move}.`;
  supply(move);
  return undefined;
}

const downloadImage = (): void => readOnce(diskImage, (bytes) => download('disk.img', bytes));

function ControlState({ state }: { readonly state: DiskState }): ReactElement {
  return (
    <ol className="disk-states" aria-label="Control states">
      {ORDER.map((name) => (
        <li key={name} style={{ gridArea: name }} aria-current={name === state || undefined}>
          {name !== 'IDLE' && name !== 'ERR' && <ArrowRight size={14} />}
          <strong className="mono">{name}</strong> {WORDS[name]}
        </li>
      ))}
    </ol>
  );
}

function legsOf({ events }: StepReport): Leg[] {
  return eventsOf(events, 'disk')
    .filter(({ failed }) => !failed)
    .map(({ sector, write }) => [
      { from: write ? 'buffer' : 'sector', to: write ? 'sector' : 'buffer', text: `sector ${sector}` },
    ]);
}

export default function DiskView(): ReactElement | null {
  const disk = useMachine(inspectDisk);
  const options = useDeviceOptions(DISK);
  const { config } = useNames().program.image;
  const picker = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();
  const [text, setText] = useState(false);
  if (disk === undefined) return null;
  const { state, pointer } = disk;
  const moving = waitsForProgram(disk);
  return (
    <DetailFrame
      title="Disk"
      note={`${plural(disk.sectors, 'sector')} of ${plural(disk.sectorWords, 'word')}`}
      actions={
        <>
          <button className="button small" onClick={() => picker.current?.click()}>
            <Upload size={13} /> Load an image
          </button>
          <button className="button small" onClick={downloadImage}>
            <Download size={13} /> Download the image
          </button>
        </>
      }
    >
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void loadImage(file, config).then(setProblem);
          // Otherwise choosing the same file again would fire no change event.
          target.value = '';
        }}
      />
      {problem && (
        <p className="device-problem" role="alert">
          {problem}
        </p>
      )}
      <Card
        label="Control state"
        action={
          <>
            <DiskFault disk={disk} />
            <StepButtons options={options} idle={moving ? 'Waiting' : undefined} />
          </>
        }
      >
        <ControlState state={state} />
        <p className="device-state">
          <span className={state === 'ERR' ? 'bad' : ''}>{disk.summary}</span>
          <LineLamp line={DISK.line} high={disk.irq} />
        </p>
      </Card>
      <div className="side-by-side">
        <Card
          label="Buffer"
          node="buffer"
          note={moving && `DATA is at word ${pointer}`}
          action={
            <label className="checkbox">
              <input type="checkbox" checked={text} onChange={({ target }) => setText(target.checked)} /> as text
            </label>
          }
        >
          <WordGrid
            label="Words of the buffer"
            words={disk.buffer}
            text={text}
            pointer={moving ? pointer : undefined}
          />
        </Card>
        <SectorCard disk={disk} text={text} />
      </div>
      <RegisterTable registers={disk.registers} glossary={GLOSSARY} />
      <FlightLayer legsOf={legsOf} />
    </DetailFrame>
  );
}
