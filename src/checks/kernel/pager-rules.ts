// The rules of `virtual-memory` about how the pager goes about its work. VM-SIM, about the result, is in lockstep.ts.
import {
  choiceOf,
  type Core,
  type FieldArray,
  hex,
  isPort,
  type MachineEvent,
  offsetOf,
  pageOf,
  PTE,
  type Step,
} from '../../machine';
import { isolationBreach, staleWalk } from './mapping-rules';
import { baseOf, type Projection } from './projection';
import { SyncTags } from './sync-tags';
import type { Verdicts } from './verdicts';

/** One for the instruction, and one for its data. */
const MAX_FAULTS = 2;

/** A present entry that the step being taken may change. */
interface LiveEntry {
  readonly core: number;
  readonly address: number;
  readonly word: number;
  readonly name: string;
}

export class PagerRules {
  // Each of these has a word for every core.
  /** How often its present instruction has faulted. */
  private readonly faults: FieldArray;
  /** While it is in the pager, 1 + the page that it faulted on. */
  private readonly wanted: FieldArray;
  /** The address of the entry of the page that was loaded for it last, or 0. */
  private readonly newest: FieldArray;
  /** The address of the instruction with which it last stored to a page table, for a report when that store drains. */
  private readonly tableWriter: FieldArray | undefined;
  private readonly tags: SyncTags;
  private live: LiveEntry | undefined = undefined;

  constructor(
    private readonly projection: Projection,
    private readonly verdicts: Verdicts,
  ) {
    const { state, cores } = projection.machine;
    this.faults = state.array(cores.length);
    this.wanted = state.array(cores.length);
    this.newest = state.array(cores.length);
    this.tableWriter = cores.length > 1 && state.keepsOrigins ? state.array(cores.length) : undefined;
    this.tags = new SyncTags(projection);
  }

  /** The entries of the pages that may not be the next victim. */
  get newestEntries(): number[] {
    return this.projection.machine.cores.map(({ unit }) => this.newest.get(unit)).filter((address) => address !== 0);
  }

  /** The page that a core is in the pager for. */
  wantedBy({ unit }: Core): number | undefined {
    return this.wanted.get(unit) === 0 ? undefined : this.wanted.get(unit) - 1;
  }

  /** A fault that the abstract machine does not have. */
  onFault({ unit }: Core, pid: number, pc: number, address: number): void {
    this.wanted.set(unit, 1 + pageOf(address));
    if (this.faults.get(unit) > MAX_FAULTS) return;
    this.faults.set(unit, this.faults.get(unit) + 1);
    if (this.faults.get(unit) <= MAX_FAULTS) return;
    this.verdicts.report(
      'VM-FAULTS',
      `The instruction of process ${pid} at ${hex(pc)} faults for the third time, now on page ${pageOf(address)}. It needs two pages at most, so the pager does not keep both in memory.`,
    );
  }

  restartCount({ unit }: Core): void {
    if (this.faults.get(unit) !== 0) this.faults.set(unit, 0);
  }

  forgetNewest({ unit }: Core): void {
    this.newest.set(unit, 0);
  }

  /** `running` has each core's process. Unless `isSettled`, another core may be changing the tables. */
  onResume(core: Core, running: FieldArray, previous: number, isSettled: boolean): void {
    const { projection, verdicts } = this;
    const { unit } = core;
    if (running.get(unit) !== previous) this.restartCount(core);
    if (this.wanted.get(unit) !== 0) {
      const entry = projection.entryAddress(core, previous, this.wanted.get(unit) - 1);
      this.newest.set(unit, entry !== undefined && core.view(entry) & PTE.present ? entry : 0);
      this.wanted.set(unit, 0);
    }
    const breach = isSettled ? isolationBreach(projection, core) : undefined;
    if (breach) verdicts.report('VM-ISOLATE', breach);
    for (const each of projection.machine.cores) {
      const stale = each.inUserMode ? staleWalk(projection, each, running.get(each.unit)) : undefined;
      if (stale) verdicts.report('VM-TLB', stale);
    }
  }

  /** Notes the word that a step is about to write, if another core may be translating by it. */
  before(step: Step): void {
    const { machine } = this.projection;
    if (machine.cores.length === 1) return;
    this.live = undefined;
    const { kind, unit } = machine.componentOf(step);
    if (kind !== 'sb' && kind !== 'core') return;
    const core = machine.cores[unit]!;
    const does = core.plan.instruction?.kind;
    if (kind === 'core' && does !== 'rmw' && !(does === 'store' && !core.model.buffersStores)) return;
    const address = (kind === 'sb' ? core.buffer.addressAt(choiceOf(step)) : core.plan.physical) & ~3;
    const word = machine.memory.peek(address);
    const name = word & PTE.present ? this.nameEntry(core, address) : undefined;
    if (name !== undefined) this.live = { core: unit, address, word, name };
  }

  after(events: readonly MachineEvent[], wasInUserMode: boolean): void {
    for (const event of events) {
      if (event.type === 'execute') this.onExecute(event.core, event.address, event.word, wasInUserMode);
      else if (event.type === 'store') {
        this.tags.tag(event.core, event.address);
        this.noteTableWriter(event.core, event.address & ~3);
        if (this.wanted.get(event.core) !== 0) this.checkVictim(event.core, event.address & ~3);
      } else if (event.type === 'rmw' && this.wanted.get(event.core) !== 0) this.checkVictim(event.core, event.address);
    }
    if (this.live) this.checkQuiescence(this.live);
  }

  private onExecute(unit: number, address: number, word: number, inUserMode: boolean): void {
    const writer = inUserMode ? this.tags.writerOf(address) : undefined;
    if (writer !== undefined) {
      this.verdicts.report(
        'VM-SYNC',
        `Core ${unit} runs the word at ${hex(address)}, which core ${writer} has written since its last mfence. A processor that fetches ahead could run the old word.`,
        { premise: true },
      );
    }
    const core = this.projection.machine.cores[unit]!;
    const instruction = core.isa.decode(word)!;
    const drains =
      core.model.holdsBack(instruction, core) || (instruction.kind === 'eret' && core.config.drain === 'on');
    if (drains) this.tags.clear(unit);
  }

  private noteTableWriter(unit: number, address: number): void {
    const core = this.projection.machine.cores[unit]!;
    if (this.tableWriter && this.nameEntry(core, address) !== undefined)
      this.tableWriter.set(unit, core.plan.fetchAddress);
  }

  private checkVictim(unit: number, address: number): void {
    const { cores } = this.projection.machine;
    for (let owner = 0; owner < cores.length; owner++) {
      if (address === 0 || this.newest.get(owner) !== address || cores[unit]!.view(address) & PTE.present) continue;
      this.newest.set(owner, 0);
      const whose = cores.length > 1 ? ` for core ${owner}` : '';
      this.verdicts.report(
        'VM-VICTIM',
        `The pager evicts ${this.nameEntry(cores[unit]!, address) ?? 'a page'}, the page that it loaded last${whose}. An instruction that needs both that page and the new one can never complete.`,
      );
    }
  }

  private checkQuiescence({ core, address, word, name }: LiveEntry): void {
    const { machine } = this.projection;
    if (machine.memory.peek(address) === word) return;
    this.verdicts.blamed ??= this.tableWriter?.get(core);
    for (const other of machine.cores) {
      if (other.unit === core || !other.isRunning) continue;
      const hasUserStore = other.buffer.entries().some((store) => this.projection.frameOf(store.address) >= 0);
      if (!other.inUserMode && !hasUserStore) continue;
      const doing = other.inUserMode ? 'is still in user mode' : 'still has a user store in its buffer';
      this.verdicts.report(
        'VM-QUIESCE',
        `Core ${core} changes the entry for ${name} while core ${other.unit} ${doing}.`,
      );
    }
  }

  /** What the entry at an address maps, if it is one. */
  private nameEntry(core: Core, address: number): string | undefined {
    const { projection } = this;
    if (isPort(address) || projection.frameOf(address) >= 0) return undefined;
    for (const pid of projection.pids) {
      if (projection.pto(core, pid) === address >>> 0) return `the second table of process ${pid}`;
      if (projection.entryAddress(core, pid, 0) === baseOf(address))
        return `page ${offsetOf(address) / 4} of process ${pid}`;
    }
    return undefined;
  }
}
