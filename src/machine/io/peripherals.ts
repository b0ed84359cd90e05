import { IO_APIC, IoApic } from '../apic/io-apic';
import { LOCAL_APIC, LocalApic } from '../apic/local-apic';
import type { BootImage } from '../boot-image';
import type { Board, Device, DeviceSpec } from '../devices/device';
import { Socket } from '../devices/socket';
import type { Platform } from '../platforms/platform';
import { Activity } from './activity';

/** All that is reached through ports, wired together. */
export class Peripherals {
  readonly activity: Activity;
  readonly ioapic: IoApic;
  readonly apics: readonly LocalApic[];
  /** In the order of the platform's devices. */
  readonly sockets: readonly Socket[];

  constructor(
    board: Board,
    private readonly platform: Platform,
  ) {
    const { state, cores, memory } = board;
    const activity = new Activity(state);
    const ioapic = new IoApic(state, activity.flag(), cores);
    const apics: LocalApic[] = [];
    for (const core of cores) apics.push(new LocalApic(core, activity.flag(), ioapic, apics));
    this.activity = activity;
    this.ioapic = ioapic;
    this.apics = apics;
    const lines = platform.wire?.(board) ?? ioapic;
    this.sockets = platform.devices.map((spec, unit) => new Socket(spec, unit, board, activity.flag(), lines));
    for (const socket of this.sockets) memory.ports.attach(socket.spec, () => socket);
    // Where no port and no line leads to the APICs, they never have a step.
    if (lines !== ioapic) return;
    memory.ports.attach(LOCAL_APIC, (core) => apics[core]!);
    memory.ports.attach(IO_APIC, () => ioapic);
  }

  boot(image: BootImage): void {
    for (const socket of this.sockets) {
      socket.device.boot?.(image);
      socket.update();
    }
  }

  device<Made extends Device>(spec: DeviceSpec<Made>): Made | undefined {
    return this.sockets[this.platform.devices.indexOf(spec)]?.device as Made | undefined;
  }
}
