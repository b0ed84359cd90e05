// Shared by the tests of interrupts and devices.
import { bootProgram } from '../debugger/monitors/checks';
import { Names } from '../debugger/describe/names';
import { reportMove, type StepReport } from '../debugger/describe/report';
import { Player } from '../debugger/schedule/player';
import { parseSchedule } from '../debugger/schedule/schedule';
import type { SchedulerName, StretchEnd } from '../debugger/schedule/schedulers';
import { nameStep, stepsNamed } from '../debugger/schedule/step-names';
import { WarningLog } from '../debugger/warning-log';
import { PORT_ADDRESSES } from '../machine/io/port-names';
import { NO_ORIGIN } from '../machine/io/ports';
import { GPR_NAMES } from '../machine/isa/registers';
import type { Machine } from '../machine/machine';
import { allocateStorage, FIRST_FIELD, usedEnd } from '../machine/state/storage';
import type { Program } from '../toolchain/program';
import { programOf } from './explore-helpers';

const sharedStorage = allocateStorage();

/** A booted program to poke at. It is valid until the next one is made in the same storage. */
export class Rig {
  readonly program: Program;
  readonly machine: Machine;
  readonly names: Names;
  readonly player: Player;
  private readonly log: WarningLog;

  constructor(source = 'halt', storage = sharedStorage) {
    this.program = programOf(source);
    this.machine = bootProgram(this.program, { storage });
    this.names = new Names(this.program);
    this.player = new Player(this.machine);
    this.log = new WarningLog(this.machine, this.names, this.player);
  }

  get enabled(): string[] {
    return this.machine.enabled().map((step) => nameStep(this.machine, step));
  }

  get byHand(): string[] {
    return this.machine.handSteps().map((step) => nameStep(this.machine, step));
  }

  /** Each as its rule and, if it has one, its line. */
  get warnings(): string[] {
    return this.log.upTo(Infinity).map(({ rule, line }) => (line === undefined ? rule : `${rule}@${line}`));
  }

  get messages(): string[] {
    return this.log.upTo(Infinity).map(({ message }) => message);
  }

  get output(): string {
    return new TextDecoder().decode(this.machine.output.kept());
  }

  /** Takes named steps and supplied moves, and reports the last. */
  take(schedule: string): StepReport {
    const { machine, names, player } = this;
    let report: StepReport | undefined;
    for (const move of parseSchedule(schedule)) {
      if (move.kind === 'stretch') throw new Error('Use run for a stretch.');
      for (let i = 0; i < move.count; i++) {
        report = reportMove(machine, names, player, () => {
          if (move.kind !== 'step') return player.supply(move);
          const [step, rival] = stepsNamed(machine, move.name);
          if (step === undefined || rival !== undefined) throw new Error(`${move.name}? ${this.enabled.join(' ')}`);
          player.take(step);
        });
      }
    }
    return report!;
  }

  run(scheduler: SchedulerName = 'fair1', seed = 0, steps = 1_000_000): StretchEnd {
    return this.player.run(scheduler, seed, steps);
  }

  /** Straight to a port, as if the store had just left a buffer. */
  store(port: string | number, value: number, core = 0): void {
    this.machine.memory.ports.store(core, addressOf(port), value | 0, NO_ORIGIN);
  }

  load(port: string | number, core = 0): number {
    return this.machine.memory.ports.load(core, addressOf(port), NO_ORIGIN) >>> 0;
  }

  gpr(name: string, core = 0): number {
    return this.machine.cores[core]!.registers.get(GPR_NAMES.indexOf(name));
  }

  word(label: string, index = 0): number {
    return this.machine.memory.peek(this.address(label) + 4 * index);
  }

  address(label: string): number {
    return this.program.labels.find(({ name }) => name === label)!.address | 0;
  }
}

function addressOf(port: string | number): number {
  const address = typeof port === 'number' ? port : PORT_ADDRESSES.get(port);
  if (address === undefined) throw new Error(`There is no port ${port}.`);
  return address | 0;
}

/** Equal for equal states, in whatever order their frames were allocated. */
export function fingerprint({ state }: Machine): string {
  const words: string[] = [];
  for (let index = FIRST_FIELD, end = usedEnd(state.words); index < end; index++) {
    if (state.words[index] !== 0) words.push(`${state.keyOf(index)}=${state.words[index]}`);
  }
  return words.sort().join(' ');
}

/** One line of source that sends a device's line to a core. It uses $t9. */
export const route = (line: number, vector: number, core = 0): string =>
  `li $t9, ${line}; sw $t9, IOAPIC.IOREGSEL; li $t9, ${(core << 24) | vector}; sw $t9, IOAPIC.IOWIN`;

/** One line of source that stores constants to ports. It uses $t9. */
export const stores = (values: Record<string, number | string>): string =>
  Object.entries(values)
    .map(([port, value]) => `${typeof value === 'number' ? 'li' : 'la'} $t9, ${value}; sw $t9, ${port}`)
    .join('; ');
