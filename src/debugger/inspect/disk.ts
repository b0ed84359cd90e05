import { DISK, DISK_DEVICE, DISK_ERROR, DISK_STATUS, type DiskState, type Machine } from '../../machine';
import { DISK_STATE_WORDS } from '../describe/ports';
import { inspectPorts, type RegisterView } from './registers';

export interface DiskView {
  readonly state: DiskState;
  /** The state as a sentence. */
  readonly summary: string;
  readonly registers: readonly RegisterView[];
  readonly lba: number;
  /** Of the command under way, with the present one; 0 if there is none. */
  readonly sectorsLeft: number;
  readonly buffer: readonly number[];
  /** The word of the buffer that DATA moves next. */
  readonly pointer: number;
  readonly interruptPending: boolean;
  readonly interruptsEnabled: boolean;
  readonly irq: boolean;
  readonly sectors: number;
  readonly sectorWords: number;
}

const BITS = { ERROR: DISK_ERROR, DEVICE: DISK_DEVICE, STATUS: DISK_STATUS, ALTSTATUS: DISK_STATUS };

export function inspectDisk(machine: Machine): DiskView {
  const { cs, lba, count, buf, bp, pend, interruptsEnabled, irq, medium } = machine.device(DISK);
  return {
    state: cs,
    summary: `The disk ${DISK_STATE_WORDS[cs]}.`,
    registers: inspectPorts(machine, DISK, BITS),
    lba: lba.get(),
    sectorsLeft: cs === 'IDLE' || cs === 'ERR' ? 0 : count.get() || 256,
    buffer: Array.from({ length: buf.length }, (_, i) => buf.get(i)),
    pointer: bp.get(),
    interruptPending: pend.get(),
    interruptsEnabled: interruptsEnabled.get(),
    irq,
    sectors: medium.sectors,
    sectorWords: medium.sectorWords,
  };
}

/** Signed words; none if there is no such sector. */
export function diskSector(machine: Machine, lba: number): number[] {
  const { medium } = machine.device(DISK);
  return Number.isInteger(lba) && lba >= 0 && lba < medium.sectors ? medium.sector(lba) : [];
}

/** The whole disk, as a file holds it. */
export function diskImage(machine: Machine): Uint8Array<ArrayBuffer> {
  return machine.device(DISK).medium.image();
}
