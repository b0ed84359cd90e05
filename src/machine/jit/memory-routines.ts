// Memory as compiled code uses it: what MemorySystem and Bus do for a line that no other cache holds.
import type { Bus } from '../cache/bus';
import { type Cache, type Geometry, VALID } from '../cache/cache';
import { stateIndex } from '../cache/protocols';
import type { Core } from '../core/core';
import { FIRST_PORT, PAGE_BYTES, PAGE_WORDS } from '../memory-map';
import type { FieldArray, Space } from '../state/fields';
import { block, type Code, goToIf, load, type Local, local, op, type Routine, store, type Value, when } from './wasm';

const { add, sub, mul, and, or, xor, shl, shr, eq, ne, ltU, gtU, isZero, select, give } = op;

/** The answer for an access that is left to the interpreter. Nothing has changed. */
export const REFUSED = -1;

const MODIFIED = stateIndex('M');
const MAX_UNROLLED_WORDS = 16;
const MAX_INLINE_WAYS = 4;

const address = local(0);
/** Byte offsets into the cache's arrays of tags, states and ranks. */
const first = local(1);
const slot = local(2);
const tag = local(3);
const scratch = local(4);
const other = local(5);
const LOCALS = 6;

const frameIn = (space: Space, index: Value): Value => load(shl(shr(index, 10), 2), 4 * space.map);

/** The byte address in storage of `space.get(index)`. */
export const placeIn = (space: Space, index: Value): Value =>
  shl(add(frameIn(space, index), and(index, PAGE_WORDS - 1)), 2);

const refuseIf = (test: Value): Code => when(test, give(REFUSED));
const at = (array: FieldArray, offset: Value, way = 0): Value => load(offset, 4 * (array.start + way));
const put = (array: FieldArray, offset: Value, value: Value, way = 0): Code =>
  store(offset, 4 * (array.start + way), value);
const waysOf = (cache: Cache): number[] => [...Array(cache.ways).keys()];
const firstSlotFor = ({ line, sets, ways }: Geometry, address: Value): Value =>
  mul(and(shr(address, Math.log2(line)), sets - 1), 4 * ways);
const dataOf = (cache: Cache, offset: Value = slot.get): Value =>
  add(mul(offset, cache.lineWords), 4 * cache.dataStart(0));

/** Takes a physical address, does all that an access does except moving the data, and returns where in storage it lies. */
export function accessRoutine(core: Core, writes: boolean): Routine {
  const { main, bus } = core.memory;
  const frame = frameIn(main.words, shr(address.get, 2));
  // A page's first store takes a frame, which only the interpreter can do. A map's regions have kept the ports out already.
  // The interpreter warns of an address that MARS would refuse. The data and the heap are too busy to be left to it.
  const isStray = and(isZero(frame), ne(shr(address.get, 28), 1));
  const guards = writes
    ? [isZero(frame), ...(main.written ? [isZero(frameIn(main.written, shr(address.get, 7)))] : [])]
    : core.platform.map.regions
      ? []
      : [gtU(address.get, FIRST_PORT - 1), ...(core.host?.hosting.marsMemory ? [isStray] : [])];
  const place = bus
    ? add(dataOf(bus.caches[core.unit]!), and(address.get, core.config.line - 1))
    : add(shl(frame, 2), and(address.get, PAGE_BYTES - 1));
  const body = [
    guards.map(refuseIf),
    bus ? cacheAccess(core, bus, writes) : [],
    writes && main.written ? markWritten(main.written) : [],
    place,
  ];
  return { parameters: 1, locals: LOCALS, body };
}

/**
 * The inline test for the commonest access, which changes nothing but its word. It puts the word's address in storage into
 * `place`, and gives 0 unless `accessRoutine` must be called.
 */
export function lookUp(
  { unit, config, memory }: Core,
  writes: boolean,
  locals: Record<'address' | 'place' | 'scratch', Local>,
): Code[] {
  const {
    address: { get: address },
    place,
    scratch,
  } = locals;
  const { words, written } = memory.main;
  const cache = memory.bus?.caches[unit];
  const unwritten =
    writes && written ? isZero(and(load(placeIn(written, shr(address, 7))), shl(1, shr(address, 2)))) : 0;
  if (cache === undefined) {
    return [
      scratch.set(frameIn(words, shr(address, 2))),
      place.set(add(shl(scratch.get, 2), and(address, PAGE_BYTES - 1))),
      // A port has no frame either.
      or(isZero(scratch.get), unwritten),
    ];
  }
  const tag = or(and(address, -config.line), VALID);
  const ways = waysOf(cache).slice(1, MAX_INLINE_WAYS);
  return [
    place.set(firstSlotFor(config, address)),
    scratch.set(place.get),
    ways.map((way) =>
      scratch.set(select(add(place.get, 4 * way), scratch.get, eq(at(cache.tags, place.get, way), tag))),
    ),
    place.set(add(dataOf(cache, scratch.get), and(address, config.line - 1))),
    or(
      or(xor(at(cache.tags, scratch.get), tag), xor(at(cache.ranks, scratch.get), 1)),
      writes ? or(xor(at(cache.states, scratch.get), MODIFIED), unwritten) : 0,
    ),
  ];
}

function markWritten(written: Space): Code {
  return [
    scratch.set(placeIn(written, shr(address.get, 7))),
    store(scratch.get, 0, or(load(scratch.get), shl(1, shr(address.get, 2)))),
  ];
}

/** Leaves the line's place in `slot`. */
function cacheAccess({ unit, config, memory }: Core, bus: Bus, writes: boolean): Code {
  const cache = bus.caches[unit]!;
  const { tags, states, ranks } = cache;
  const refuseIfShared = bus.caches
    .filter((each) => each !== cache)
    .flatMap((each) => waysOf(each).map((way) => refuseIf(eq(at(each.tags, first.get, way), tag.get))));
  const dirtyStates = bus.rows.reduce((bits, { dirty }, index) => bits | (Number(dirty) << index), 0);
  const isDirty = and(shr(dirtyStates, at(states, slot.get)), 1);
  const countDirty = (line: Value, change: number): Code => [
    other.set(placeIn(bus.dirtyLines, shr(line, 12))),
    store(other.get, 0, add(load(other.get), change)),
  ];
  const inMemory = (line: Value): Value => placeIn(memory.main.words, shr(line, 2));
  const refuseIfUncounted = writes ? refuseIf(isZero(frameIn(bus.dirtyLines, shr(address.get, 12)))) : [];
  const fill = [
    refuseIfShared,
    refuseIfUncounted,
    chooseVictim(cache),
    when(isDirty, copyLine(cache, inMemory(at(tags, slot.get)), dataOf(cache)), countDirty(at(tags, slot.get), -1)),
    copyLine(cache, dataOf(cache), inMemory(tag.get)),
    put(tags, slot.get, tag.get),
    put(states, slot.get, stateIndex(bus.rows[stateIndex('I')]!.read.next)),
  ];
  const own = when(
    ne(at(states, slot.get), MODIFIED),
    refuseIfShared,
    refuseIfUncounted,
    when(isZero(isDirty), countDirty(address.get, 1)),
    put(states, slot.get, MODIFIED),
  );
  return [
    tag.set(or(and(address.get, -config.line), VALID)),
    first.set(firstSlotFor(config, address.get)),
    slot.set(first.get),
    waysOf(cache)
      .slice(1)
      .map((way) => slot.set(select(add(first.get, 4 * way), slot.get, eq(at(tags, first.get, way), tag.get)))),
    when(ne(at(tags, slot.get), tag.get), fill),
    writes ? own : [],
    block('ranked', goToIf(eq(at(ranks, slot.get), 1), 'ranked'), promote(cache)),
  ];
}

// An empty slot has rank 0. Subtracting 1 and comparing unsigned makes it the oldest of all.
const ageAt = (cache: Cache, offset: Value, way = 0): Value => sub(at(cache.ranks, offset, way), 1);

function chooseVictim(cache: Cache): Code {
  return waysOf(cache)
    .slice(1)
    .map((way) =>
      slot.set(select(add(first.get, 4 * way), slot.get, gtU(ageAt(cache, first.get, way), ageAt(cache, slot.get)))),
    );
}

function promote(cache: Cache): Code {
  const { ranks } = cache;
  return [
    scratch.set(ageAt(cache, slot.get)),
    waysOf(cache).map((way) =>
      put(ranks, first.get, add(at(ranks, first.get, way), ltU(ageAt(cache, first.get, way), scratch.get)), way),
    ),
    put(ranks, slot.get, 1),
  ];
}

function copyLine({ lineWords }: Cache, to: Value, from: Value): Code {
  if (lineWords > MAX_UNROLLED_WORDS) return op.copy(to, from, 4 * lineWords);
  return [
    scratch.set(to),
    other.set(from),
    Array.from({ length: lineWords }, (_, word) => store(scratch.get, 4 * word, load(other.get, 4 * word))),
  ];
}
