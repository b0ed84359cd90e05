// Which register a function has stored in each word of its frame. A run at full speed records no stores, so this follows
// the function's code instead. A word is named only if every way to the present instruction, with the present `$sp`, stores it.
import {
  bitsOf,
  GPR,
  type Instruction,
  isAccess,
  knownValue,
  type RegisterId,
  registerIn,
  registersIn,
  rolesIn,
  successorsOf,
  wordAddress,
} from '../../machine';
import type { Names } from '../describe/names';

export interface StackSlot {
  readonly register: RegisterId;
  /** The register still had the value that the function was called with. */
  readonly isSaved: boolean;
  /** The address of the store, unless the ways there have different ones. */
  readonly site?: number;
}

/** By the word's distance from where `$sp` was when the function began. */
export type StackSlots = ReadonlyMap<number, StackSlot>;

/** What holds on every way to a place. */
interface Facts {
  readonly values: ReadonlyMap<RegisterId, number>;
  /** A bit for each register that may differ from what the function was called with. */
  readonly changed: bigint;
  readonly slots: StackSlots;
}

/** Before the instruction at `address`, or inside the call that it makes. */
interface Place {
  readonly address: number;
  readonly isInCall?: boolean;
  /** Where a delay slot or a call leads, in place of the next instruction. */
  readonly then?: readonly Place[];
}

/** Stands for `$sp` at the start, so that one analysis serves every call. */
const START = 0x5a5a0000;
const MOST_FRAME_BYTES = 2 ** 22;
/** A loop that pushes is followed this many times round. After that, `$sp` counts as unknown. */
const MOST_DEPTHS = 32;
const MOST_VISITS = 15_000;

const FP = 30;
const isKeptByCalls = (id: RegisterId): boolean => (id >= 16 && id <= 23) || (id >= GPR.gp && id <= FP);
const bitOf = (id: RegisterId): bigint => 1n << BigInt(id);
const bitsFor = (ids: readonly RegisterId[]): bigint => ids.reduce((bits, id) => bits | bitOf(id), 0n);
const LOST_IN_CALLS = bitsFor(Array.from({ length: 31 }, (_, i) => i + 1).filter((id) => !isKeptByCalls(id)));
const SERVICE_RESULTS = [GPR.v0, GPR.a0, GPR.a1];

function filtered<Key, Value>(
  map: ReadonlyMap<Key, Value>,
  keeps: (value: Value, key: Key) => boolean,
): Map<Key, Value> {
  return new Map([...map].filter(([key, value]) => keeps(value, key)));
}

function commonSlots(one: StackSlots, other: StackSlots): StackSlots {
  if (one === other) return one;
  const common = new Map<number, StackSlot>();
  let isSame = true;
  for (const [offset, slot] of one) {
    const { register, isSaved, site } = other.get(offset) ?? {};
    const holds = register === slot.register && (isSaved || !slot.isSaved) && (slot.site ?? site) === site;
    isSame &&= holds;
    if (holds) common.set(offset, slot);
    else if (register === slot.register)
      common.set(offset, { register, isSaved: slot.isSaved && isSaved!, site: site === slot.site ? site : undefined });
  }
  return isSame ? one : common;
}

/** Gives `known` itself if the other way takes nothing from it. */
function joined(known: Facts, other: Facts): Facts {
  const values = filtered(known.values, (value, id) => other.values.get(id) === value);
  const changed = known.changed | other.changed;
  const slots = commonSlots(known.slots, other.slots);
  const isSame = values.size === known.values.size && changed === known.changed && slots === known.slots;
  return isSame ? known : { values, changed, slots };
}

function forgetting(facts: Facts, registers: bigint): Facts & { values: Map<RegisterId, number> } {
  const values = filtered(facts.values, (_, id) => (registers & bitOf(id)) === 0n);
  return { slots: facts.slots, values, changed: facts.changed | registers };
}

/** One function, from its entry to wherever it can get without a call or a return. */
class FunctionWalk {
  /** By the place, and then by `$sp` and by where a delay slot leads. */
  private readonly visits = new Map<string, Map<string, Facts>>();
  /** What holds at jumps through a table, whose targets are not known. */
  private readonly atTableJumps: Facts[] = [];
  private readonly queue: [Place, Facts][] = [];
  private readonly isComplete: boolean;

  constructor(
    private readonly names: Names,
    entry: number,
    private readonly start: number,
  ) {
    this.reach({ address: entry | 0 }, { values: new Map([[GPR.sp, start]]), changed: 0n, slots: new Map() });
    let next = 0;
    for (; next < this.queue.length && next < MOST_VISITS; next++) this.follow(...this.queue[next]!);
    this.isComplete = next === this.queue.length;
    this.queue.length = 0;
  }

  slotsAt(place: Place, depth: number): StackSlots {
    const all = [...(this.visits.get(keyOf(place))?.values() ?? [])];
    const withSp = (sp: number | undefined): Facts[] => all.filter(({ values }) => values.get(GPR.sp) === sp);
    const exact = withSp(this.start - depth);
    const fitting = exact.length > 0 ? exact : withSp(undefined);
    // A callee has left `$sp` wrong, or a table has led here. What was saved at the start is still there.
    const isGuess = fitting.length === 0 || !this.isComplete;
    const ways = fitting.length > 0 ? fitting : all.length > 0 ? all : this.atTableJumps;
    const slots = ways.length > 0 ? ways.map((facts) => facts.slots).reduce(commonSlots) : new Map<number, StackSlot>();
    return isGuess ? filtered(slots, ({ isSaved }) => isSaved) : slots;
  }

  private reach(place: Place, facts: Facts): void {
    const key = keyOf(place);
    const ways = this.visits.get(key) ?? this.visits.set(key, new Map()).get(key)!;
    const wayOf = ({ values }: Facts): string => `${values.get(GPR.sp)} ${place.then?.length}`;
    if (ways.size >= MOST_DEPTHS && !ways.has(wayOf(facts))) facts = forgetting(facts, bitOf(GPR.sp));
    const known = ways.get(wayOf(facts));
    const now = known ? joined(known, facts) : facts;
    if (now === known) return;
    ways.set(wayOf(facts), now);
    this.queue.push([place, now]);
  }

  private follow({ address, isInCall, then }: Place, facts: Facts): void {
    if (isInCall) return this.reachAll(then!, this.afterCall(facts));
    const word = this.names.spanAt(address) && this.names.placedWord(address);
    const instruction = word === undefined ? undefined : this.names.isa.decode(word);
    if (instruction === undefined) return;
    const after = this.afterInstruction(facts, instruction, word!, address);
    if (then) return this.reachAll(then, after);

    const { next, target, isIndirect, returnSite } = successorsOf(instruction, word!, address);
    const untaken = placesAt(next);
    const taken =
      returnSite === undefined ? placesAt(target) : [{ address, isInCall: true, then: placesAt(returnSite) }];
    const afterSlot = (then: readonly Place[]): Place => ({ address: (address + 4) | 0, then });
    if (isIndirect && returnSite === undefined && !registersIn(instruction.reads, word!).includes(GPR.ra))
      this.atTableJumps.push(after);
    if (instruction.slot === 'always') this.reach(afterSlot([...untaken, ...taken]), after);
    else this.reachAll([...untaken, ...(instruction.slot ? [afterSlot(taken)] : taken)], after);
  }

  private reachAll(places: readonly Place[], facts: Facts): void {
    for (const place of places) this.reach(place, facts);
  }

  /** The callee has had the use of all that is below `$sp`. */
  private afterCall(facts: Facts): Facts {
    const sp = facts.values.get(GPR.sp) ?? -Infinity;
    return {
      ...forgetting(facts, LOST_IN_CALLS),
      slots: filtered(facts.slots, (_, offset) => this.start + offset >= sp),
    };
  }

  private afterInstruction(facts: Facts, instruction: Instruction, word: number, site: number): Facts {
    const valueOf = (id: RegisterId): number | undefined => facts.values.get(id);
    const [base, index] = isAccess(instruction)
      ? [instruction.base, instruction.offset].map((term) => knownValue(term, word, valueOf))
      : [];
    const offset = base === undefined || index === undefined ? Infinity : wordAddress(base + index - this.start);
    if (instruction.kind === 'store' && Math.abs(offset) <= MOST_FRAME_BYTES) {
      const register = registerIn(rolesIn(instruction.value)[0]!, word);
      const isSaved = register !== GPR.zero && instruction.size >= 4 && (facts.changed & bitOf(register)) === 0n;
      const slots = new Map(facts.slots).set(offset, { register, isSaved, site });
      // A double takes two words, and two registers.
      if (instruction.high) slots.set(offset + 4, { register: bitsOf(instruction.high, word), isSaved, site });
      return { ...facts, slots };
    }
    const written = instruction.kind === 'syscall' ? SERVICE_RESULTS : registersIn(instruction.writes, word);
    if (written.length === 0) return facts;
    const after = forgetting(facts, bitsFor(written));
    for (const { to, value } of instruction.assigns) {
      const known = knownValue(value, word, valueOf);
      if (known !== undefined && bitsOf(to, word) !== GPR.zero) after.values.set(bitsOf(to, word), known);
    }
    const restored = facts.slots.get(offset);
    const isRestored = restored?.isSaved && written.includes(restored.register);
    return isRestored ? { ...after, changed: after.changed & ~bitOf(restored.register) } : after;
  }
}

const placesAt = (address: number | undefined): Place[] => (address === undefined ? [] : [{ address: address | 0 }]);
const keyOf = ({ address, isInCall }: Place): string => `${address | 0}${isInCall ? ' call' : ''}`;

const walks = new WeakMap<Names, Map<string, FunctionWalk>>();

export interface Activation {
  /** The physical addresses of the function's first instruction, and of the one that it has got to. */
  readonly entry: number;
  readonly site: number;
  /** That instruction is a call which has not returned. */
  readonly isInCall: boolean;
  /** `$sp` when the function began, and now or at the call. */
  readonly top: number;
  readonly bottom: number;
}

export function stackSlotsOf({ entry, site, isInCall, top, bottom }: Activation, names: Names): StackSlots {
  // The low bits matter to code that aligns `$sp`.
  const start = START + (top & 15);
  const key = `${entry} ${start}`;
  const known = walks.get(names) ?? walks.set(names, new Map()).get(names)!;
  const walk = known.get(key) ?? known.set(key, new FunctionWalk(names, entry, start)).get(key)!;
  return walk.slotsAt({ address: site, isInCall }, top - bottom);
}
