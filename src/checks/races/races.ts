// A data race is two accesses to one byte by different cores, at least one a write and at least one not meant to
// synchronise, of which neither happens before the other.
import {
  type Flag,
  hasStoreBuffers,
  type MachineEvent,
  type Monitor,
  type Space,
  type State,
  type Step,
} from '../../machine';
import { type Check, type CheckContext, siteOf } from '../../debugger';
import { placeOf } from '../places';
import { MAX_EPOCHS } from './epochs';
import { DEVICES, MAX_SYNC_WORDS, Ordering } from './ordering';

interface Access {
  readonly core: number;
  readonly address: number;
  readonly size: number;
  readonly write: boolean;
  readonly isVolatile: boolean;
  readonly value?: number;
}

/** Kept in the low bit of an instruction's address. */
const VOLATILE = 1;

/** By byte: one core's latest load, or its latest store. */
class Latest {
  /** One more than the epoch; 0 if there is no such access. */
  readonly epochs: Space;
  readonly instructions: Space;
  readonly steps: Space;

  constructor(
    state: State,
    readonly core: number,
    readonly write: boolean,
  ) {
    this.epochs = state.space(2 ** 32);
    this.instructions = state.space(2 ** 32);
    this.steps = state.space(2 ** 32);
  }
}

class RaceMonitor implements Monitor {
  private readonly ordering: Ordering;
  private readonly latest: readonly Latest[];
  /** By word: an rmw has used it, so it is a lock or a counter, and every access to it synchronises. */
  private readonly locks: Space;
  private readonly isFull: Flag;
  private readonly marked: ReadonlySet<number>;

  constructor(private readonly context: CheckContext) {
    const { machine, program } = context;
    const { state, cores } = machine;
    this.ordering = new Ordering(machine);
    this.latest = cores.flatMap(({ unit }) => [new Latest(state, unit, false), new Latest(state, unit, true)]);
    this.locks = state.space(2 ** 30);
    this.isFull = state.flag();
    this.marked = new Set(program.checkData.ownership?.accesses.map(({ address }) => address | 0));
  }

  after(_step: Step, events: readonly MachineEvent[]): void {
    if (this.context.machine.cores.length === 1) return;
    for (const event of events) if (!this.isFull.get()) this.follow(event);
  }

  private follow(event: MachineEvent): void {
    const { ordering } = this;
    if ('address' in event && event.type !== 'drain' && this.isLibraryState(event.address)) {
      if (event.type === 'store' && event.buffered) ordering.bufferPlainStore(event.core);
      return;
    }
    switch (event.type) {
      case 'load':
      case 'store':
        return this.loadOrStore(event);
      case 'rmw':
        this.locks.set(event.address >>> 2, 1);
        ordering.acquire(event.core, event.address);
        if (event.found === event.expected) this.release(event.core, event.address, false);
        return;
      case 'drain':
        return ordering.drain(event.core, event.position);
      case 'service-access':
        return this.access({ ...event, isVolatile: false });
      case 'interrupt':
        if (event.vector !== undefined) ordering.epochs.pass(DEVICES, event.core);
        return;
      case 'core-start':
        return ordering.epochs.pass(DEVICES, event.core);
      default:
    }
  }

  /** Printing would otherwise order the cores, and hide the race that it was added to find. */
  private isLibraryState(address: number): boolean {
    return (
      this.context.program.c?.libraryState?.some(({ from, to }) => from <= address >>> 0 && address >>> 0 < to) === true
    );
  }

  private loadOrStore(event: MachineEvent & { type: 'load' | 'store' }): void {
    const { core, address, size, value } = event;
    const isLock = this.context.names.isPort(address) || this.locks.get(address >>> 2) !== 0;
    const isVolatile = isLock || this.marked.has(this.instructionOf(core));
    if (event.type === 'load' && isVolatile) this.ordering.acquire(core, address);
    if (!isLock) this.access({ core, address, size, value, write: event.type === 'store', isVolatile });
    if (event.type === 'load') return;
    if (isVolatile) this.release(core, address, event.buffered);
    else if (event.buffered) this.ordering.bufferPlainStore(core);
  }

  private release(core: number, address: number, isBuffered: boolean): void {
    if (!this.ordering.release(core, address, isBuffered))
      this.giveUp(`synchronises through more than ${MAX_SYNC_WORDS} words`);
  }

  private access(access: Access): void {
    const { core, address, size, write, isVolatile } = access;
    const { epochs } = this.ordering;
    const own = this.latest[2 * core + (write ? 1 : 0)]!;
    const site = siteOf(this.context.program, this.context.machine.cores[core]!);
    const reported = new Set<Latest>();
    for (let byte = address; byte < address + size; byte++) {
      for (const earlier of this.latest) {
        const epoch = earlier.epochs.get(byte) - 1;
        if (epoch < 0 || !(write || earlier.write)) continue;
        if (epochs.knows(core, epoch)) {
          // Whatever would race with the earlier access now races with this one.
          if (write && !isVolatile && earlier !== own) this.forget(earlier, byte);
        } else if (!(isVolatile && earlier.instructions.get(byte) & VOLATILE) && !reported.has(earlier)) {
          reported.add(earlier);
          this.reportRace(access, site, earlier, byte);
        }
      }
      this.remember(own, byte, site, isVolatile);
    }
  }

  private remember(latest: Latest, byte: number, site: number, isVolatile: boolean): void {
    const { epochs } = this.ordering;
    const { core } = latest;
    const old = latest.epochs.get(byte) - 1;
    if (old < 0 || !epochs.isPresent(core, old)) {
      this.forget(latest, byte);
      const epoch = epochs.hold(core);
      if (epoch === undefined)
        return this.giveUp(`has accesses from more than ${MAX_EPOCHS} stretches between releases to remember`);
      latest.epochs.set(byte, epoch + 1);
    }
    latest.instructions.set(byte, site | (isVolatile ? VOLATILE : 0));
    latest.steps.set(byte, this.context.stepNumber());
  }

  private forget({ epochs, instructions, steps }: Latest, byte: number): void {
    const epoch = epochs.get(byte) - 1;
    if (epoch < 0) return;
    this.ordering.epochs.drop(epoch);
    for (const space of [epochs, instructions, steps]) space.set(byte, 0);
  }

  private reportRace(
    { core, address, write, value }: Access,
    instruction: number,
    earlier: Latest,
    byte: number,
  ): void {
    const { machine, names, report } = this.context;
    const first = earlier.instructions.get(byte) & ~VOLATILE;
    const target = names.place(value === undefined ? byte : address, machine);
    const deed = `${write ? 'stores' : 'loads'} ${target}${value === undefined ? '' : ` = ${names.valueAt(address, value, machine)}`}`;
    const other = earlier.write ? 'store' : 'load';
    report({
      rule: 'RACE',
      message: `Core ${core} ${deed} ${placeOf(names, instruction)}, and nothing orders that with core ${earlier.core}'s ${other} ${placeOf(names, first)}.`,
      ...names.lineAt(instruction),
      related: [
        {
          label: `Core ${earlier.core}'s ${other}`,
          ...names.lineAt(first),
          step: earlier.steps.get(byte) || undefined,
        },
      ],
      key: `${Math.min(first, instruction)} ${Math.max(first, instruction)}`,
    });
  }

  private giveUp(reason: string): void {
    this.isFull.set(true);
    const message = `This run ${reason}, which is the limit. The rest of it is not checked for races.`;
    this.context.report({ rule: 'LIMIT', message, key: 'LIMIT', premise: true });
  }

  private instructionOf(core: number): number {
    return this.context.machine.cores[core]!.plan.fetchAddress;
  }
}

export const RACES: Check = {
  name: 'races',
  monitor: (context) => new RaceMonitor(context),
  needs: ({ image }) => ({
    reduction: hasStoreBuffers(image.config.memory) ? 'registers' : 'all',
    caches: false,
    memory: 'sc',
  }),
};
