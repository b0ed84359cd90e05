import type { BootImage } from '../boot-image';
import type { PortAccess } from '../io/ports';
import { merge } from '../lanes';
import { PORT_BASE } from '../memory-map';
import type { Field, FieldArray, Flag, Preset } from '../state/fields';
import type { State } from '../state/state';
import type { Board, DataPort, Device, DeviceSpec } from './device';
import { DiskMedium } from './disk-medium';
import { DISK_COMMAND, DISK_DEVCTL, DISK_DEVICE, DISK_ERROR, DISK_PORT as PORT } from './disk-registers';
import { DISK_STATES, type DiskState, STATUS_IN } from './disk-registers';

/** LBA0 to LBA2 and the low half of DEVICE are the bytes of `lba` in turn. */
const lbaShift = (offset: number): number => 2 * (offset - PORT.LBA0);
const LBA_MASK = 0x0fffffff;

/** An ATA-style disk. The processor moves words through a one-sector buffer; a `done` step moves a whole sector. */
export class Disk implements Device<'done' | 'fault'> {
  readonly medium: DiskMedium;
  /** The sector buffer, and the position in it of the next word of DATA. */
  readonly buf: FieldArray;
  readonly bp: Field;
  /** Sectors left. In a command, 0 means 256. */
  readonly count: Field;
  readonly lba: Field;
  readonly err: Field;
  /** An interrupt is pending. */
  readonly pend: Flag;
  readonly interruptsEnabled: Flag;
  private readonly dev: Preset;
  private readonly csIndex: Field;
  private readonly state: State;

  constructor({ state, config }: Board) {
    this.state = state;
    this.medium = new DiskMedium(state, config);
    this.buf = state.array(config['sector-words']);
    this.bp = state.field();
    this.count = state.field();
    this.lba = state.field();
    this.err = state.field();
    this.pend = state.flag();
    this.interruptsEnabled = state.flag();
    this.dev = state.preset(0xe0);
    this.csIndex = state.field();
  }

  /** The control state. */
  get cs(): DiskState {
    return DISK_STATES[this.csIndex.get()]!;
  }

  get irq(): boolean {
    return this.pend.get() && this.interruptsEnabled.get();
  }

  get dataPort(): DataPort {
    const [reading, writing] = [DISK_STATES.indexOf('PRD'), DISK_STATES.indexOf('PWR')];
    return { offset: PORT.DATA, buffer: this.buf, pointer: this.bp, mode: this.csIndex, reading, writing };
  }

  boot({ disk }: BootImage): void {
    for (const segment of disk) this.medium.place(segment);
  }

  peek(offset: number): number {
    if (offset === PORT.DATA) return this.cs === 'PRD' ? this.buf.get(this.bp.get()) : 0;
    if (offset === PORT.ERROR) return this.err.get();
    if (offset === PORT.COUNT) return this.count.get();
    if (offset < PORT.DEVICE) return (this.lba.get() >> lbaShift(offset)) & 0xff;
    if (offset === PORT.DEVICE) return this.dev.get() | (this.lba.get() >> 24);
    return offset <= PORT.ALTSTATUS ? STATUS_IN[this.cs] : 0;
  }

  afterLoad(offset: number, access: PortAccess): void {
    if (offset === PORT.STATUS) this.pend.set(false);
    else if (offset === PORT.DATA && this.cs === 'PRD') {
      if (this.advance()) this.nextSector('BRD');
    } else if (offset === PORT.DATA || offset > PORT.ALTSTATUS) this.refuse(access);
  }

  store(offset: number, value: number, access: PortAccess): void {
    const { cs } = this;
    if (offset === PORT.ERROR) return;
    if (offset === PORT.DEVCTL) {
      this.interruptsEnabled.set(!(value & DISK_DEVCTL.nIEN));
      if (value & DISK_DEVCTL.SRST) this.clear();
    } else if (offset === PORT.DATA && cs === 'PWR') {
      this.buf.set(this.bp.get(), value);
      if (this.advance()) this.enter('BWR');
    } else if (offset === PORT.DATA || offset > PORT.CMD || (cs !== 'IDLE' && cs !== 'ERR')) this.refuse(access);
    else if (offset === PORT.CMD) this.command(value & 0xff);
    else if (offset === PORT.COUNT) this.count.set(value & 0xff);
    else {
      const shift = lbaShift(offset);
      this.lba.set(merge(this.lba.get(), value << shift, (0xff << shift) & LBA_MASK));
      if (offset === PORT.DEVICE) this.dev.set(value & 0xf0);
    }
  }

  isEnabled(): boolean {
    return this.cs === 'BRD' || this.cs === 'BWR';
  }

  perform(action: 'done' | 'fault'): void {
    const sector = this.lba.get();
    const write = this.cs === 'BWR';
    this.state.observer?.({ type: 'disk', sector, write, failed: action === 'fault' });
    if (action === 'fault') return this.fail(DISK_ERROR.UNC);
    if (write) {
      this.medium.write(sector, this.buf);
      this.nextSector('PWR');
    } else {
      this.medium.read(sector, this.buf);
      this.enter('PRD');
    }
    this.pend.set(true);
  }

  private command(code: number): void {
    this.clear();
    const isAddressed = (this.dev.get() & (DISK_DEVICE.LBA | DISK_DEVICE.DRV)) === DISK_DEVICE.LBA;
    if (!isAddressed || !Object.values<number>(DISK_COMMAND).includes(code)) this.fail(DISK_ERROR.ABRT);
    // There is no write cache to flush.
    else if (code === DISK_COMMAND.flush) this.pend.set(true);
    else if (this.lba.get() + (this.count.get() || 256) > this.medium.sectors) this.fail(DISK_ERROR.IDNF);
    else this.enter(code === DISK_COMMAND.read ? 'BRD' : 'PWR');
  }

  /** Returns whether that was the last word of the sector. */
  private advance(): boolean {
    this.bp.set(this.bp.get() + 1);
    return this.bp.get() === this.buf.length;
  }

  private nextSector(ifMore: DiskState): void {
    this.bp.set(0);
    this.lba.set(this.lba.get() + 1);
    this.count.set((this.count.get() - 1) & 0xff);
    this.enter(this.count.get() === 0 ? 'IDLE' : ifMore);
  }

  private clear(): void {
    this.bp.set(0);
    this.err.set(0);
    this.pend.set(false);
    this.enter('IDLE');
  }

  private fail(error: number): void {
    this.bp.set(0);
    this.err.set(error);
    this.pend.set(true);
    this.enter('ERR');
  }

  private enter(cs: DiskState): void {
    this.csIndex.set(DISK_STATES.indexOf(cs));
  }

  private refuse(access: PortAccess): void {
    this.state.onWarning?.({ rule: 'DISK-PROTOCOL', ...access });
  }
}

export const DISK: DeviceSpec<Disk> = {
  name: 'disk',
  base: PORT_BASE.disk,
  line: 0,
  ports: PORT,
  polling: { status: [PORT.STATUS, PORT.ALTSTATUS], command: [PORT.CMD, PORT.DATA] },
  actions: { done: {}, fault: { byHand: true } },
  create: (board) => new Disk(board),
};
