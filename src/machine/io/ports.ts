import { offsetOf, pageOf } from '../memory-map';
import type { State } from '../state/state';
import type { StoreBuffer } from '../store-buffer';
import type { PortRule } from '../warnings';

/** Where a 4 KiB window of ports is, and what they are called. */
export interface PortLayout {
  /** As in schedules. In capitals it is the first part of each port's name. */
  readonly name: string;
  readonly base: number;
  /** Offsets by name. Of two names for one offset, the first is for loads and the second for stores. */
  readonly ports: Readonly<Record<string, number>>;
  /** More names for the assembler. */
  readonly aliases?: Readonly<Record<string, number>>;
  /** Loading a `status` port while a store to a `command` port is still buffered gives the status from before the command. */
  readonly polling?: { readonly status: readonly number[]; readonly command: readonly number[] };
  /** The rule against a load that the store buffer answers, if there is one. */
  readonly forwardingRule?: PortRule;
}

export interface PortAccess {
  readonly core: number;
  readonly address: number;
  readonly write: boolean;
  /** The physical address of the instruction, or NO_ORIGIN. */
  readonly origin: number;
}

/** Stands for an unknown instruction. None is at an odd address. */
export const NO_ORIGIN = -1;

export interface PortWindow {
  /** What a load would return. It changes nothing. */
  peek(offset: number): number;
  /** The side effect of a load, after its value has been taken. */
  afterLoad?(offset: number, access: PortAccess): void;
  store(offset: number, value: number, access: PortAccess): void;
}

interface Attachment {
  readonly layout: PortLayout;
  readonly windowFor: (core: number) => PortWindow;
}

/** Every platform has its ports in the top 16 pages. */
const slotOf = (address: number): number => pageOf(address) - pageOf(0xffff0000);

/** Sends each port access to the window that it falls in. A port that nothing answers reads 0 and ignores stores. */
export class Ports {
  private readonly attached: (Attachment | undefined)[] = [];

  constructor(private readonly state: State) {}

  /** `windowFor` takes the core, because each has a local APIC of its own at one address. */
  attach(layout: PortLayout, windowFor: (core: number) => PortWindow): void {
    const slot = slotOf(layout.base);
    if (slot < 0 || this.attached[slot]) throw new RangeError(`${layout.name} needs a free window of ports`);
    this.attached[slot] = { layout, windowFor };
  }

  layoutAt(address: number): PortLayout | undefined {
    return this.attached[slotOf(address)]?.layout;
  }

  /** What a load by this core would get from the port. It never has the load's side effect. */
  peek(core: number, address: number): number {
    return (this.windowAt(core, address)?.peek(offsetOf(address) & ~3) ?? 0) | 0;
  }

  load(core: number, address: number, origin: number): number {
    const value = this.peek(core, address);
    this.state.observer?.({ type: 'port', core, address, write: false, value });
    this.windowAt(core, address)?.afterLoad?.(offsetOf(address), { core, address, write: false, origin });
    return value;
  }

  store(core: number, address: number, value: number, origin: number): void {
    this.state.observer?.({ type: 'port', core, address, write: true, value });
    this.windowAt(core, address)?.store(offsetOf(address), value, { core, address, write: true, origin });
  }

  /** Warns if a load from a port overtakes a store that it depends on. */
  checkOvertaking(buffer: StoreBuffer, address: number, origin: number): void {
    const layout = this.layoutAt(address);
    if (layout === undefined) return;
    const { base, polling, forwardingRule } = layout;
    const access = { core: buffer.unit, address, write: false, origin };
    const isBuffered = (offset: number): boolean => buffer.coveredLanes(base + offset) !== 0;
    const command = polling?.status.includes(offsetOf(address)) ? polling.command.find(isBuffered) : undefined;
    if (forwardingRule && isBuffered(offsetOf(address))) this.state.onWarning?.({ rule: forwardingRule, ...access });
    else if (command !== undefined) this.state.onWarning?.({ rule: 'UNFENCED-POLL', ...access, other: base + command });
  }

  private windowAt(core: number, address: number): PortWindow | undefined {
    return this.attached[slotOf(address)]?.windowFor(core);
  }
}
