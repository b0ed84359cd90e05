// How taint passes through a core and its store buffer. The instruction table says what is read and written.
import {
  CAUSE,
  type Core,
  entryAddress,
  extendWalk,
  FIRST_SPR,
  freshWalk,
  GPR,
  type Instruction,
  isAccess,
  laneMask,
  lowestCause,
  type MachineEvent,
  pageOf,
  PC,
  readEntry,
  type Register,
  registerIn,
  rolesIn,
  SPR,
  type Term,
  wordAddress,
} from '../../machine';
import { type EventOf, eventsOf } from '../../debugger';
import type { DeviceTaint } from './device-taint';
import { type EdgeKind, type TaintLocation, location, register, type Source, type Taint } from './taint';

const find = <Type extends MachineEvent['type']>(
  events: readonly MachineEvent[],
  type: Type,
): EventOf<Type> | undefined => events.find((event): event is EventOf<Type> => event.type === type);

export class CoreTaint {
  // Of the step being taken.
  private wasInUserMode = false;
  private trapsOverflow = false;
  private word = 0;
  /** What decides that this instruction is the one executed. */
  private control: Source[] = [];

  constructor(
    private readonly core: Core,
    private readonly taint: Taint,
    private readonly devices: DeviceTaint,
  ) {}

  /** Call it before the core's step, once `core.plan` says what that step will do. */
  before(): void {
    const { core, taint } = this;
    const { causes, word, fetchAddress } = core.plan;
    this.wasInUserMode = core.inUserMode;
    this.trapsOverflow = core.platform.exceptionWrites !== undefined || (core.spr(SPR.sr) & CAUSE.ovf) !== 0;
    this.word = word;
    const isFetched = core.pc % 4 === 0 && !(causes & CAUSE.pff);
    this.control = [
      taint.source(register(core.unit, PC), 'control'),
      this.spr('mode', 'control'),
      ...(core.priorities.isOffering ? [this.spr('sr', 'control')] : []),
      ...(isFetched ? this.bytes(fetchAddress, 4, 'control') : []),
      ...this.translation(core.pc),
    ];
  }

  after(events: readonly MachineEvent[]): void {
    const { core, taint, control } = this;
    const interrupt = find(events, 'interrupt');
    const executed = find(events, 'execute') !== undefined;
    const { exceptionWrites } = core.platform;
    const instruction =
      executed || exceptionWrites || (interrupt?.causes ?? 0) & (CAUSE.mal | CAUSE.pfls)
        ? core.plan.instruction
        : undefined;
    const decision = instruction ? this.decision(instruction, events) : [];
    const sr = this.spr('sr', 'data');
    const mode = this.spr('mode', 'data');
    if (executed) this.execute(core.plan.instruction!, events);
    const pc = register(core.unit, PC);
    taint.assign(pc, [...control, ...decision]);
    if (interrupt === undefined) return;

    const path = [taint.source(pc, 'control')];
    for (const id of exceptionWrites ?? []) taint.assign(register(core.unit, id), path);
    if (exceptionWrites) return;
    const cause = lowestCause(interrupt.causes);
    taint.assign(this.sprLocation('epc'), [taint.source(pc, 'data')]);
    taint.assign(this.sprLocation('esr'), [sr, ...path]);
    taint.assign(this.sprLocation('emode'), [mode, ...path]);
    for (const name of ['sr', 'mode', 'eca'] as const) taint.assign(this.sprLocation(name), path);
    if (cause === CAUSE.io) taint.assign(this.sprLocation('edata'), path);
    if (cause === CAUSE.pfls) taint.assign(this.sprLocation('edata'), [...this.base('data'), ...path]);
  }

  /** The store has already left the buffer. */
  drain({ address, size, position }: EventOf<'drain'>): void {
    const { unit, buffer } = this.core;
    const taints = this.taint.buffers[unit]!;
    this.write(address, size, [{ from: location('buffer', address, unit), kind: 'data', taint: taints.get(position) }]);
    for (let i = position; i < buffer.length; i++) taints.set(i, taints.get(i + 1));
    taints.set(buffer.length, 0);
  }

  /** What decides where the core goes next, an interrupt included. */
  private decision(instruction: Instruction, events: readonly MachineEvent[]): Source[] {
    switch (instruction.kind) {
      case 'branch':
        return this.inputs(instruction.taken, 'control');
      case 'jump':
      case 'eret':
        return this.inputs(instruction.target, 'data');
      case 'alu': {
        const { overflows } = instruction;
        return overflows
          ? [this.spr('sr', 'control'), ...(this.trapsOverflow ? this.inputs(overflows, 'control') : [])]
          : [];
      }
      case 'load':
      case 'store':
      case 'rmw':
        return instruction.size > 1 || this.wasInUserMode || this.core.platform.map.regions ? this.addressing() : [];
      case 'syscall':
        return find(events, 'service') ? [this.taint.source(register(this.core.unit, GPR.v0), 'control')] : [];
      case 'move':
      case 'fence':
      case 'flush':
      case 'invlpg':
        return [];
    }
  }

  private execute(instruction: Instruction, events: readonly MachineEvent[]): void {
    const { core, taint, control, word } = this;
    const { physical: address } = core.plan;
    const assign = ({ role }: Register, sources: readonly Source[]): void =>
      taint.assign(register(core.unit, registerIn(role, word)), [...sources, ...control]);
    for (const { to, value } of instruction.assigns) assign(to, this.inputs(value, 'data'));
    // A double has an event for each of its words.
    if (instruction.kind === 'load') {
      const kept = instruction.variant && !instruction.high ? this.inputs(instruction.into, 'data') : [];
      const addressing = this.addressing();
      eventsOf(events, 'load').forEach(({ address, size }, index) =>
        assign(index === 0 ? instruction.into : instruction.high!, [
          ...this.bytes(address, size, 'data'),
          ...kept,
          ...addressing,
        ]),
      );
    } else if (instruction.kind === 'store') {
      eventsOf(events, 'store').forEach(({ address, size, buffered }, index, { length }) => {
        const sources = [
          ...this.inputs(index === 0 ? instruction.value : instruction.high!, 'data'),
          ...this.addressing(),
          ...control,
        ];
        if (!buffered) return this.write(address, size, sources);
        const position = core.buffer.length - length + index;
        taint.buffers[core.unit]!.set(position, taint.join(location('buffer', address, core.unit), sources));
      });
    } else if (instruction.kind === 'rmw') {
      const { found, expected } = find(events, 'rmw')!;
      const [old, addressing] = [this.bytes(address, 4, 'data'), this.addressing()];
      const decides = [...this.inputs(instruction.into, 'control'), ...this.bytes(address, 4, 'control')];
      const written = found === expected ? this.inputs(instruction.value, 'data') : old;
      this.write(address, 4, [...written, ...decides, ...addressing, ...control]);
      assign(instruction.into, [...old, ...addressing]);
    } else if (instruction.kind === 'syscall') this.serve(events);
  }

  private serve(events: readonly MachineEvent[]): void {
    const { core, taint, control } = this;
    const service = this.core.platform.services.get(find(events, 'service')?.service ?? -1);
    if (service === undefined) return;
    const accesses = events.filter((event) => event.type === 'service-access');
    const kind = accesses.length > 0 ? 'address' : 'data';
    const sources = [...service.reads.map((id) => taint.source(register(core.unit, id), kind)), ...control];
    for (const { address, size, write } of accesses) {
      for (let at = address; at < address + size; at++) {
        if (write) this.write(at, 1, sources);
        else if (taint.of(location('memory', at), laneMask(at, 1))) sources.push(...this.bytes(at, 1, 'data'));
      }
    }
    const output = location('output');
    if (find(events, 'output')) taint.set(output, taint.of(output) | taint.join(output, sources));
    for (const id of service.writes) taint.assign(register(core.unit, id), sources);
  }

  private write(address: number, size: number, sources: readonly Source[]): void {
    if (this.core.memory.isPort(address)) this.devices.store(address, sources);
    else this.taint.assign(location('memory', address), sources, laneMask(address, size));
  }

  /** Each byte comes from the newest buffered store that covers it, or else from memory. */
  private bytes(address: number, size: number, kind: EdgeKind): Source[] {
    const { unit, buffer } = this.core;
    const sources: Source[] = [];
    let lanes = laneMask(address, size);
    const entries = buffer.coveredLanes(address) === 0 ? [] : buffer.entries();
    for (let position = entries.length - 1; position >= 0; position--) {
      const entry = entries[position]!;
      const covered =
        wordAddress(entry.address) === wordAddress(address) ? lanes & laneMask(entry.address, entry.size) : 0;
      if (covered)
        sources.push({
          from: location('buffer', entry.address, unit),
          kind,
          taint: this.taint.buffers[unit]!.get(position),
        });
      lanes &= ~covered;
    }
    if (lanes === 0) return sources;
    return this.core.memory.isPort(address)
      ? this.devices.load(address)
      : [...sources, this.taint.source(location('memory', address), kind, lanes)];
  }

  private addressing(): Source[] {
    return [...this.base('address'), ...this.translation(this.core.plan.virtual)];
  }

  /** The entries are those that a walk would read now. */
  private translation(virtual: number): Source[] {
    if (!this.wasInUserMode) return [];
    const { memory, pto } = this.core;
    const root = freshWalk(pageOf(virtual), 0, pto);
    const second = extendWalk(root, readEntry(memory, entryAddress(root)));
    const entries = [root, second].map((walk) => this.taint.source(location('memory', entryAddress(walk)), 'address'));
    return [this.spr('pto', 'address'), this.spr('asid', 'address'), ...entries];
  }

  private inputs(term: Term, kind: EdgeKind): Source[] {
    return rolesIn(term).map((role) => this.taint.source(register(this.core.unit, registerIn(role, this.word)), kind));
  }

  private base(kind: EdgeKind): Source[] {
    const { instruction } = this.core.plan;
    return isAccess(instruction)
      ? [instruction.base, instruction.offset].flatMap((term) => this.inputs(term, kind))
      : [];
  }

  private sprLocation(name: keyof typeof SPR): TaintLocation {
    return register(this.core.unit, FIRST_SPR + SPR[name]);
  }

  private spr(name: keyof typeof SPR, kind: EdgeKind): Source {
    return this.taint.source(this.sprLocation(name), kind);
  }
}
