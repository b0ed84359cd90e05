// The interrupt path: device line, redirect entry, IRR, core, ISR, and the EOI going back.
import {
  type Core,
  DEVICES,
  type DeviceSpec,
  type InterruptCommand,
  type Machine,
  type RedirectEntry,
} from '../../machine';
import { hexByte } from '../describe/names';
import { whyWaiting } from '../describe/waiting';

/** Where an interrupt has got to. */
export interface Progress<Stage extends string> {
  readonly stage: Stage;
  /** False if a step that is enabled now would move it on. */
  readonly blocked: boolean;
  /** One sentence: why it is not being taken, or what comes next. */
  readonly why: string;
}

export interface LineView {
  readonly line: number;
  /** The device's name in schedules. */
  readonly device: string;
  readonly high: boolean;
  readonly entry: RedirectEntry;
  /** Absent while the line is low and its entry has nothing under way. */
  readonly progress?: Progress<'masked' | 'raised' | 'sampled' | 'awaits-eoi'>;
}

export interface RequestView extends Progress<'outranked' | 'core-off' | 'masked' | 'core-waits' | 'offered'> {
  readonly vector: number;
}

export interface CoreInterruptsView {
  readonly core: number;
  /** Bit 1 of `sr`. */
  readonly ioEnabled: boolean;
  /** Vectors, most urgent first. */
  readonly irr: readonly number[];
  readonly isr: readonly number[];
  readonly eoiPending: readonly number[];
  readonly offered: number | undefined;
  readonly icr: InterruptCommand;
  readonly initPending: boolean;
  readonly startup?: Progress<'awaits-init' | 'core-runs' | 'ready'> & { readonly vector: number };
  /** One for each vector in IRR. */
  readonly requests: readonly RequestView[];
}

export interface InterruptPathView {
  readonly lines: readonly LineView[];
  readonly cores: readonly CoreInterruptsView[];
}

const held = <Stage extends string>(stage: Stage, why: string): Progress<Stage> => ({ stage, blocked: true, why });
const moving = <Stage extends string>(stage: Stage, why: string): Progress<Stage> => ({ stage, blocked: false, why });

function awaitedEoi({ cores, peripherals }: Machine, { vector, destination }: RedirectEntry): LineView['progress'] {
  const name = `vector ${hexByte(vector)}`;
  const sender = peripherals.apics.find(({ eoiPending }) => eoiPending.has(vector));
  if (sender) return moving('awaits-eoi', `APIC ${sender.unit} has yet to send the EOI for ${name}.`);
  const priorities = cores[destination]?.priorities;
  const reason =
    priorities === undefined
      ? `was sent to core ${destination}, which does not exist`
      : priorities.isr.has(vector)
        ? `is in service on core ${destination}`
        : priorities.irr.has(vector)
          ? `waits in the IRR of core ${destination}`
          : 'is neither requested nor in service, as the entry has changed since';
  return held('awaits-eoi', `The line is not sampled again until the EOI for ${name}, which ${reason}.`);
}

function lineProgress(machine: Machine, high: boolean, entry: RedirectEntry): LineView['progress'] {
  if (entry.pending) return moving('sampled', `The I/O APIC has yet to deliver it to core ${entry.destination}.`);
  if (high && entry.masked) return held('masked', 'It is masked at the I/O APIC: bit 16 of its redirect entry is set.');
  if (entry.remoteIrr) return awaitedEoi(machine, entry);
  return high ? moving('raised', 'The I/O APIC has yet to sample the line.') : undefined;
}

function lineView(machine: Machine, { line, name }: DeviceSpec): LineView {
  const { ioapic } = machine.peripherals;
  const high = ioapic.isHigh(line);
  const entry = ioapic.entry(line);
  return { line, device: name, high, entry, progress: lineProgress(machine, high, entry) };
}

function requestProgress(core: Core, vector: number): Omit<RequestView, 'vector'> {
  const { unit, priorities } = core;
  const inService = priorities.isr.lowest();
  const first = priorities.irr.lowest();
  if (inService === vector) return held('outranked', 'The same vector is still in service: it waits for that EOI.');
  if (inService < vector) {
    return held('outranked', `It is outranked by vector ${hexByte(inService)}, which is in service until its EOI.`);
  }
  if (first < vector) return held('outranked', `It is outranked by vector ${hexByte(first)}, which is also requested.`);
  if (!core.isRunning) return held('core-off', `Core ${unit} ${core.hasExited ? 'has exited' : 'is not running'}.`);
  if (core.masksIo) return held('masked', `It is masked in core ${unit}: bit 1 of sr is clear.`);
  const status = core.status();
  if (status === 'ready') return moving('offered', `Core ${unit} takes it with its next step.`);
  return held('core-waits', `Core ${unit} has no step. ${whyWaiting(core, status)}`);
}

function startupProgress(core: Core, initPending: boolean): Progress<'awaits-init' | 'core-runs' | 'ready'> {
  if (initPending) return held('awaits-init', 'The pending INIT comes first.');
  if (core.isOff) return moving('ready', `APIC ${core.unit} can start its core.`);
  return held('core-runs', `Core ${core.unit} is already running: only an INIT stops it.`);
}

function coreView(machine: Machine, core: Core): CoreInterruptsView {
  const { command, initPending, startupVector, eoiPending } = machine.peripherals.apics[core.unit]!;
  const irr = core.priorities.irr.list();
  return {
    core: core.unit,
    ioEnabled: !core.masksIo,
    irr,
    isr: core.priorities.isr.list(),
    eoiPending: eoiPending.list(),
    offered: core.priorities.offered,
    icr: command,
    initPending,
    startup: startupVector === undefined ? undefined : { vector: startupVector, ...startupProgress(core, initPending) },
    requests: irr.map((vector) => ({ vector, ...requestProgress(core, vector) })),
  };
}

export function inspectInterrupts(machine: Machine): InterruptPathView {
  return {
    lines: DEVICES.map((spec) => lineView(machine, spec)),
    cores: machine.cores.map((core) => coreView(machine, core)),
  };
}
