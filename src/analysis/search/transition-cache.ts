// Remembers transitions, since a core makes the same few in millions of states. One is remembered if it depends only on
// its core's own words, on the one word of memory that its first step accesses, and on where the cores may still go.
// It then tells the hash that it leads to without being taken, and is taken by repeating its writes.
// The graph stays exactly as it is. The premises are those of Sharing.
import { choiceOf, componentIdOf, type Core, HIDDEN, isAccess, type Step } from '../../machine';
import { UNKNOWN } from '../reduce/code-map';
import type { Sharing } from '../reduce/sharing';
import { ChangeDetector, PerCoreHash } from './per-core-hash';
import { highOf, lowOf } from './state-hash';
import type { StateSpace } from './state-space';

const SLOTS = 1 << 16;
/** A head has the key, what the transition adds to the hash, and where its body is. */
const [KEY_LOW, KEY_HIGH, ADDS_LOW, ADDS_HIGH, BODY, HEAD_WORDS] = [0, 1, 2, 3, 4, 5];
/** A body has the core and its hash afterwards, and ends with pairs of an index and a value. */
const [LENGTH, END, UNIT, OWN_LOW, OWN_HIGH, WRITES, MAX_BODY_WORDS] = [0, 1, 2, 3, 4, 5, 48];
const NO_SLOT = -1;
const NO_ADDRESS = -1;
/** For a core that may be interrupted, or could be until it stopped. */
const UNSURE = -2;

export class TransitionCache {
  /** The hash after the transition that `find` has found. */
  low = 0;
  high = 0;
  /** The cache is direct-mapped: a key has one slot, and replaces whatever was there. */
  private readonly heads = new Int32Array(SLOTS * HEAD_WORDS);
  /** Bodies lie end to end, so that few pages of memory are touched. When they fill up, the cache starts afresh. */
  private readonly bodies = new Int32Array(SLOTS * MAX_BODY_WORDS);
  private used = 0;
  /** By component: the core that it is, or is the buffer of. */
  private readonly owners: readonly (Core | undefined)[];
  private readonly changes: ChangeDetector;
  /** By core: its next instruction, as CodeMap has it, and two words that stand for where it may still go. */
  private readonly nexts: Int32Array;
  private readonly reaches: Int32Array;
  // Of the step that `find` was last asked about.
  private slot = NO_SLOT;
  private keyLow = 0;
  private keyHigh = 0;
  private address = NO_ADDRESS;

  static for(space: StateSpace): TransitionCache | undefined {
    const { hash, premises } = space;
    return hash instanceof PerCoreHash && premises.sharing
      ? new TransitionCache(space, hash, premises.sharing)
      : undefined;
  }

  private constructor(
    private readonly space: StateSpace,
    private readonly hash: PerCoreHash,
    private readonly sharing: Sharing,
  ) {
    const { components, cores } = space.machine;
    this.owners = components.map(({ kind, unit }) => (kind === 'core' || kind === 'sb' ? cores[unit] : undefined));
    this.changes = new ChangeDetector(hash);
    this.nexts = new Int32Array(cores.length);
    this.reaches = new Int32Array(2 * cores.length);
  }

  /** Whether it knows where this enabled step leads. Then `follow` may be called; if not, `take`. */
  find(step: Step): boolean {
    const { heads, hash } = this;
    const core = this.owners[componentIdOf(step)];
    // Once a fold has been cut, its rest may run inside any transition, so none depends on one core alone.
    const hasKey = core !== undefined && !this.space.reducer.hasCut && this.makeKey(core, step);
    this.slot = hasKey ? this.keyLow & (SLOTS - 1) : NO_SLOT;
    const head = this.slot * HEAD_WORDS;
    if (!hasKey || heads[head + KEY_LOW] !== this.keyLow || heads[head + KEY_HIGH] !== this.keyHigh) return false;
    this.low = (hash.low + heads[head + ADDS_LOW]!) | 0;
    this.high = (hash.high + heads[head + ADDS_HIGH]!) | 0;
    return true;
  }

  follow(): void {
    const { bodies, space } = this;
    const { state } = space.machine;
    const body = this.heads[this.slot * HEAD_WORDS + BODY]!;
    for (let at = body + WRITES; at < bodies[body + END]!; at += 2) state.write(bodies[at]!, bodies[at + 1]!);
    space.length = bodies[body + LENGTH]!;
    this.hash.skipTo(bodies[body + UNIT]!, bodies[body + OWN_LOW]!, bodies[body + OWN_HIGH]!, this.low, this.high);
  }

  /** Takes the step plainly, and remembers the transition if it can. */
  take(step: Step): void {
    const { space, hash, sharing, address } = this;
    if (this.slot === NO_SLOT) return space.take(step);
    const { reducer, log, machine } = space;
    const core = this.owners[componentIdOf(step)]!;
    const { low, high } = hash;
    const { bufferChecks } = sharing;
    const mark = log.length;
    const reach = reducer.reachOf(core);
    space.take(step);
    // A transition that may have let other cores fold steps depends on those cores too, so it is not kept.
    if (sharing.bufferChecks !== bufferChecks || reducer.hasCut || reducer.reachOf(core) !== reach) return;
    if (machine.componentOf(step) !== core && !sharing.mayWrite(core, address, reducer)) return;
    this.remember(core, mark, hash.low - low, hash.high - high);
  }

  private remember(
    { unit, registers, fieldCount, memory }: Core,
    mark: number,
    addsLow: number,
    addsHigh: number,
  ): void {
    const { log, length } = this.space;
    const accessed = this.address === NO_ADDRESS ? undefined : memory.main.indexOf(this.address);
    const { bodies, heads, hash, used: body } = this;
    let end = body + WRITES;
    for (let entry = mark; entry < log.length; entry++) {
      const index = log.index(entry);
      if (index !== accessed && (index < registers.start || index >= registers.start + fieldCount)) return;
      let at = body + WRITES;
      while (at < end && bodies[at] !== index) at += 2;
      if (at === end && (end += 2) > body + MAX_BODY_WORDS) return;
      bodies[at] = index;
      bodies[at + 1] = log.after(entry);
    }
    bodies.set([length, end, unit, hash.own[2 * unit]!, hash.own[2 * unit + 1]!], body);
    heads.set([this.keyLow, this.keyHigh, addsLow, addsHigh, body], this.slot * HEAD_WORDS);
    this.used = end + MAX_BODY_WORDS <= bodies.length ? end : 0;
    if (this.used === 0) heads.fill(0);
  }

  /** False if the step may depend on more than a key has. */
  private makeKey(core: Core, step: Step): boolean {
    const { machine } = this.space;
    const { cores, memory } = machine;
    const { reaches, nexts } = this;
    const { own } = this.hash;
    let low = own[2 * core.unit]!;
    let high = own[2 * core.unit + 1]!;
    for (let unit = 0; unit < cores.length; unit++) {
      if (this.changes.hasChanged(unit)) this.lookAhead(cores[unit]!);
      if (nexts[unit] === UNSURE) return false;
      low = (low + reaches[2 * unit]!) | 0;
      high = (high + reaches[2 * unit + 1]!) | 0;
    }
    if (machine.componentOf(step) !== core) this.address = core.buffer.addressAt(choiceOf(step));
    else if (!this.findAddress(core)) return false;
    const { address } = this;
    if (memory.onWrite !== undefined && this.isReservedByAnother(core, address)) return false;
    const word = address === NO_ADDRESS ? 0 : memory.main.read(address);
    // The first store to a word also marks it as written. Actions are negative, unlike the offsets in a core's hash.
    const action = ~(2 * step + (address === NO_ADDRESS || memory.main.wasWritten(address) ? 0 : 1));
    this.keyLow = (low + lowOf(action, word)) | 0;
    // No key is 0, as that of an empty slot is.
    this.keyHigh = (high + highOf(action, word)) | 1;
    return true;
  }

  /** Writing the word would then change that core too. */
  private isReservedByAnother(core: Core, address: number): boolean {
    for (const other of this.space.machine.cores) {
      if (other !== core && other.registers.get(HIDDEN.reservation) === ((address & ~3) | 1)) return true;
    }
    return false;
  }

  private lookAhead(core: Core): void {
    const { code, flow } = this.space;
    const { unit } = core;
    const at = code.nextOf(core);
    const first = at === UNKNOWN ? UNKNOWN : flow.firstReached[at]!;
    const last = at === UNKNOWN ? Number(core.hasExited) : flow.lastReached[at]!;
    this.nexts[unit] = at === UNKNOWN && (core.isRunning || !core.masksIo) ? UNSURE : at;
    this.reaches[2 * unit] = lowOf(lowOf(unit, first), last);
    this.reaches[2 * unit + 1] = highOf(highOf(unit, first), last);
  }

  /** False if the core's next instruction may reach further than one word. */
  private findAddress(core: Core): boolean {
    const { code } = this.space;
    const at = this.nexts[core.unit]!;
    const instruction = code.instructions[at]!;
    const accesses = isAccess(instruction);
    this.address = accesses ? code.accessOf(core, at) & ~3 : NO_ADDRESS;
    return accesses ? instruction.size <= 4 : instruction.isLocal;
  }
}
