// Loads and stores as compiled code. Each either happens whole, or goes to the label `refused` having changed nothing.
import type { InstructionOf } from '../isa/instruction';
import { HIDDEN } from '../isa/registers';
import { bitsOf, type Term } from '../isa/terms';
import { PAGE_BYTES } from '../memory-map';
import {
  address,
  BARS_READ,
  BARS_WRITE,
  guarded,
  guardStart,
  type PageContext,
  place,
  READ,
  type RegisterCode,
  scratch,
  shift,
  TRANSLATE,
  WRITE,
} from './frame';
import { lookUp, REFUSED } from './memory-routines';
import { mayWriteCode, unlessInLikelyRegion } from './regions';
import { call, type Code, goToIf, load, op, store, type Value, when } from './wasm';

export type AccessInstruction = InstructionOf<'load' | 'store' | 'rmw'>;

interface AccessSite {
  readonly word: number;
  readonly instruction: AccessInstruction;
  readonly registers: RegisterCode;
  readonly value: (term: Term) => Value;
  /** What to do at an address that is no memory. Without it, the access is refused. */
  readonly atDevice: Code | undefined;
  /** What to try before the map is asked about an unlikely address. */
  readonly atBarred?: Code;
}

const refuseIf = (test: Value): Code => goToIf(test, 'refused');
const reservation = op.or(op.and(address.get, -4), 1);

export function accessCode(context: PageContext, site: AccessSite): Code {
  const { instruction, registers, value } = site;
  const { kind, size, base, offset, variant } = instruction;
  const writes = kind === 'store' || variant === 'conditional';
  const start = address.set(op.add(value(base), value(offset)));
  if (variant === 'double') return [start, doubleCode(context, site, writes)];
  return [
    start,
    variant === 'left' || variant === 'right'
      ? [shift.set(op.shl(op.and(address.get, 3), 3)), address.set(op.and(address.get, -4))]
      : size > 1
        ? refuseIf(op.and(address.get, size - 1))
        : [],
    variant === 'conditional' ? refuseIf(op.ne(registers.get(HIDDEN.reservation), reservation)) : [],
    admit(context, site, writes),
    findPlace(context, site, writes),
    moveData(site),
  ];
}

/** Makes the address physical, and refuses a word that is for the interpreter. */
function admit(context: PageContext, { word, instruction, atBarred = [] }: AccessSite, writes: boolean): Code {
  const { core, inUserMode, sideExits } = context;
  const barred = [atBarred, refuseIf(call(writes ? BARS_WRITE : BARS_READ, address.get))];
  return [
    unlessInLikelyRegion(core, bitsOf(instruction.base, word), address.get, barred),
    // As a physical address, -1 is a port, which the routines refuse.
    inUserMode ? address.set(call(TRANSLATE, address.get, Number(writes))) : [],
    writes ? storeGuards(context) : [],
    sideExits[writes ? 'stores' : 'loads'].map(({ start, end }) =>
      refuseIf(op.ltU(op.sub(address.get, start & -4), Math.min(end - ((start & -4) >>> 0), 2 ** 32 - 1) | 0)),
    ),
  ];
}

function findPlace({ core }: PageContext, { atDevice }: AccessSite, writes: boolean): Code {
  const isRefused = op.eq(place.get, REFUSED);
  return when(
    lookUp(core, writes, { address, place, scratch }),
    place.set(call(writes ? WRITE : READ, address.get)),
    atDevice ? when(isRefused, atDevice) : refuseIf(isRefused),
  );
}

/** Both words must lie in one line, or without caches in one page. Then they are neighbours in storage too. */
function doubleCode(context: PageContext, site: AccessSite, writes: boolean): Code {
  const { core, inUserMode } = context;
  const { word, instruction, registers } = site;
  // Its two drains would be taken in turn with the next instructions.
  if (inUserMode || (writes && core.model.buffersStores)) return refuseIf(1);
  const unit = core.memory.bus ? core.config.line : PAGE_BYTES;
  const moveOn = (bytes: number): Code => address.set(op.add(address.get, bytes));
  const pair = registers.placeOf(bitsOf(instruction.high!, word) - 1);
  return [
    refuseIf(op.and(address.get, instruction.alignment! - 1)),
    admit(context, site, writes),
    moveOn(4),
    refuseIf(op.isZero(op.and(address.get, unit - 1))),
    admit(context, site, writes),
    // This marks the word as written.
    writes ? findPlace(context, site, writes) : [],
    moveOn(-4),
    findPlace(context, site, writes),
    writes ? store(place.get, 0, load(pair, 0, 'wide'), 'wide') : store(pair, 0, load(place.get, 0, 'wide'), 'wide'),
  ];
}

/** The interpreter makes a store that may change code, or that ends another core's reservation. */
function storeGuards({ core, cores }: PageContext): Code {
  const rivals = core.memory.onWrite ? cores.filter((other) => other !== core) : [];
  return [
    mayWriteCode(core) ? refuseIf(op.ltU(op.sub(address.get, guardStart.get), guarded.get)) : [],
    rivals.map(({ registers }) => refuseIf(op.eq(load(4 * (registers.start + HIDDEN.reservation)), reservation))),
  ];
}

const merged = (kept: Value, data: Value, mask: Value): Value => op.xor(kept, op.and(op.xor(kept, data), mask));

/** Between a register and the word at `place`. */
function moveData({ word, instruction, registers, value }: AccessSite): Code {
  const { size, variant } = instruction;
  const width = size === 4 ? 'word' : size === 2 ? 'half' : 'byte';
  const found = load(place.get);
  // A left part lies at the lower end of its word and at the upper end of its register.
  const distance = variant === 'left' ? op.sub(24, shift.get) : shift.get;
  const [toRegister, toMemory] = variant === 'left' ? [op.shl, op.shr] : [op.shr, op.shl];
  if (instruction.kind === 'store') {
    const data = value(instruction.value);
    return store(place.get, 0, variant ? merged(found, toMemory(data, distance), toMemory(-1, distance)) : data, width);
  }
  const into = bitsOf(instruction.into, word);
  if (instruction.kind === 'rmw') {
    return variant === 'linked'
      ? [registers.set(into, found), registers.set(HIDDEN.reservation, reservation)]
      : [store(place.get, 0, value(instruction.value)), registers.set(into, 1), registers.set(HIDDEN.reservation, 0)];
  }
  if (variant)
    return registers.set(into, merged(registers.get(into), toRegister(found, distance), toRegister(-1, distance)));
  return registers.set(into, load(place.get, 0, width === 'word' || instruction.signed ? width : `${width}U`));
}
