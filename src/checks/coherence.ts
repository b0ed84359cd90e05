// The invariants of the cache protocols, tested on the lines themselves.
import type { Cache, LineState, Machine } from '../machine';
import { type Check, formatValue, type Names, type Report } from '../debugger';

interface Copy {
  readonly core: number;
  readonly state: LineState;
  readonly cache: Cache;
  readonly slot: number;
}

function copiesByLine(caches: readonly Cache[]): Map<number, Copy[]> {
  const lines = new Map<number, Copy[]>();
  caches.forEach((cache, core) => {
    for (let slot = 0; slot < cache.slots; slot++) {
      if (!cache.isValid(slot)) continue;
      const line = cache.addressOf(slot);
      lines.set(line, [...(lines.get(line) ?? []), { core, state: cache.stateOf(slot), cache, slot }]);
    }
  });
  return lines;
}

function brokenInvariant(machine: Machine, names: Names, line: number, copies: readonly Copy[]): string | undefined {
  const sole = copies.find(({ state }) => state === 'M' || state === 'E');
  if (sole && copies.length > 1) {
    return `Cache ${sole.core} holds the line of ${names.address(line)} in ${sole.state}, yet another cache has a copy.`;
  }
  const owners = copies.filter(({ state }) => state === 'M' || state === 'O');
  if (owners.length > 1) return `More than one cache holds the line of ${names.address(line)} in O.`;
  const [owner] = owners;
  for (let offset = 0; offset < machine.config.line; offset += 4) {
    const address = line + offset;
    const truth = owner ? owner.cache.word(owner.slot, address) : machine.memory.main.read(address);
    const stale = copies.find(({ cache, slot }) => cache.word(slot, address) !== truth);
    if (stale === undefined) continue;
    const held = `${names.address(address)} = ${formatValue(stale.cache.word(stale.slot, address))}`;
    return `Cache ${stale.core} holds ${held} in ${stale.state}, but ${owner ? `cache ${owner.core}` : 'memory'} holds ${formatValue(truth)}.`;
  }
  return undefined;
}

export function checkCoherence(machine: Machine, names: Names): Report[] {
  return [...copiesByLine(machine.memory.bus?.caches ?? [])].flatMap(([line, copies]) => {
    const message = brokenInvariant(machine, names, line, copies);
    return message === undefined ? [] : { message, key: `${line}` };
  });
}

export const COHERENCE: Check = {
  name: 'coherence',
  needs: () => ({ reduction: 'all', caches: true }),
  monitor({ machine, names, report }) {
    const look = (): void => checkCoherence(machine, names).forEach(report);
    return { after: look, intervened: look };
  },
};
