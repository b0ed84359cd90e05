import { type Core, type Machine, REGISTER_COUNT, WriteLog } from '../../machine';
import type { DeadRegisters } from '../reduce/dead-registers';
import type { Symmetry } from '../reduce/symmetry';
import { highOf, lowOf, StateHash } from './state-hash';

/** Tells whether a core's words are as they were when it was last asked about, by the core's own hash. */
export class ChangeDetector {
  private readonly seen: Int32Array;

  constructor(private readonly hash: PerCoreHash) {
    this.seen = hash.own.map((word) => ~word);
  }

  hasChanged(unit: number): boolean {
    const { seen } = this;
    const { own } = this.hash;
    if (seen[2 * unit] === own[2 * unit] && seen[2 * unit + 1] === own[2 * unit + 1]) return false;
    seen[2 * unit] = own[2 * unit]!;
    seen[2 * unit + 1] = own[2 * unit + 1]!;
    return true;
  }
}

/**
 * Gives each core a hash of its own, of its words by their offsets, and adds a hash of that to the sum.
 * Interchangeable cores add theirs in the same way, so swapping them leaves the sum as it is.
 */
export class PerCoreHash extends StateHash {
  /** By core: the low and the high word of its hash. */
  readonly own: Int32Array;
  /** The cores' fields lie one core after another. */
  private readonly firstField: number;
  private readonly fieldCount: number;
  /** By core: equal only for interchangeable ones. */
  private readonly salts: Int32Array;
  private readonly ownLog = new WriteLog();
  /** Pairs: a length that the log had at an update, and that of `ownLog` before it. */
  private readonly updates: number[] = [];

  constructor({ state, cores }: Machine, log: WriteLog, symmetry: Symmetry, deadRegisters: DeadRegisters) {
    super(state, log);
    this.firstField = cores[0]!.registers.start;
    this.fieldCount = cores[0]!.fieldCount;
    this.salts = new Int32Array(cores.length);
    for (const { unit } of cores) this.salts[unit] = unit;
    this.own = new Int32Array(2 * cores.length);
    for (const set of symmetry) {
      for (const core of set) {
        this.salts[core.unit] = set[0]!.unit;
        this.addDeadRegisters(core, deadRegisters);
      }
    }
  }

  override update(): void {
    const { log, firstField, fieldCount, salts } = this;
    if (this.covered === log.length) return;
    this.updates.push(log.length, this.ownLog.length);
    for (let entry = this.covered; entry < log.length;) {
      const field = log.index(entry) - firstField;
      if (field >= 0 && field < salts.length * fieldCount) entry = this.addCore((field / fieldCount) | 0, entry);
      else this.add(entry++);
    }
    this.covered = log.length;
  }

  /** In place of `update`, if only this core and memory have changed and the hashes are known. */
  skipTo(unit: number, ownLow: number, ownHigh: number, low: number, high: number): void {
    this.updates.push(this.log.length, this.ownLog.length);
    this.setOwn(unit, ownLow, ownHigh);
    super.set(low, high);
  }

  override set(low: number, high: number): void {
    const { updates, log } = this;
    while (updates.length > 0 && updates[updates.length - 2]! > log.length) {
      this.ownLog.undo(this.own, updates.pop()!);
      updates.pop();
    }
    super.set(low, high);
  }

  /** Interchangeable cores start alike but for these. Those that nothing writes stay dead, and are left out. */
  private addDeadRegisters(core: Core, deadRegisters: DeadRegisters): void {
    for (let id = 0; id < REGISTER_COUNT; id++) {
      if (!deadRegisters.isDead(core, id) || !deadRegisters.isWritten(id)) continue;
      this.own[2 * core.unit]! += lowOf(id, core.registers.get(id));
      this.own[2 * core.unit + 1]! += highOf(id, core.registers.get(id));
    }
  }

  private setOwn(unit: number, low: number, high: number): void {
    const { own, ownLog } = this;
    ownLog.record(2 * unit, own[2 * unit]!, low);
    ownLog.record(2 * unit + 1, own[2 * unit + 1]!, high);
    own[2 * unit] = low;
    own[2 * unit + 1] = high;
  }

  /** Takes in the entries from this one on for as long as they are the core's, and returns the next. */
  private addCore(unit: number, entry: number): number {
    const { log, own, fieldCount } = this;
    const start = this.firstField + unit * fieldCount;
    const lowBefore = own[2 * unit]!;
    const highBefore = own[2 * unit + 1]!;
    let low = lowBefore;
    let high = highBefore;
    for (; entry < log.length; entry++) {
      const offset = log.index(entry) - start;
      if (offset < 0 || offset >= fieldCount) break;
      low = (low + lowOf(offset, log.after(entry)) - lowOf(offset, log.before(entry))) | 0;
      high = (high + highOf(offset, log.after(entry)) - highOf(offset, log.before(entry))) | 0;
    }
    this.setOwn(unit, low, high);
    const salt = this.salts[unit]!;
    this.low = (this.low + lowOf(high + salt, low) - lowOf(highBefore + salt, lowBefore)) | 0;
    this.high = (this.high + highOf(low + salt, high) - highOf(lowBefore + salt, highBefore)) | 0;
    return entry;
  }
}
