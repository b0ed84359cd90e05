import { CELL, type DataFlow, laneMask, PC, registerName } from '../../machine';
import { formatValue, listed } from '../describe/names';
import { wordsOf } from '../describe/platform-words';
import { eventsOf, type Sentence, sentences, type StepContext } from '../describe/sentence';
import type { SetMove } from '../schedule/set-move';

const named = (noun: string, units: readonly number[]): string =>
  `${noun}${units.length > 1 ? 's' : ''} ${listed(units.map(String))}`;

/** An edit by hand, in words and cells. */
export function describeSet({ place, value }: SetMove, { machine, names, events }: StepContext): Sentence & DataFlow {
  if (place.kind === 'register') {
    const name = registerName(place.register);
    const isPc = place.register === PC && !machine.cores[place.core]!.inUserMode;
    const shown = isPc
      ? names.codePlace(value)
      : (wordsOf(machine.config)?.floatIn(place.register, value) ?? formatValue(value));
    return {
      title: `You set ${name} of core ${place.core} to ${shown}`,
      detail: 'An edit by hand: no instruction runs.',
      brief: `${name} ← ${shown}`,
      reads: [],
      writes: [CELL.register(place.core, place.register)],
    };
  }
  const { address, size } = place;
  const name = names.address(address);
  const evictions = eventsOf(events, 'evict');
  const caches = evictions.map(({ core }) => core);
  const buffers = machine.cores
    .filter(({ buffer }) => buffer.coveredLanes(address | 0) & laneMask(address, size))
    .map(({ unit }) => unit);
  return {
    title: `You set ${size === 4 ? '' : `the ${size === 1 ? 'byte' : 'halfword'} at `}${name} to ${formatValue(value)}`,
    detail: sentences(
      'An edit by hand, straight to memory.',
      caches.length > 0 && `The line leaves ${named('cache', caches)}.`,
      buffers.length > 0 && `A store in ${named('buffer', buffers)} will still overwrite it.`,
    ),
    brief: `${name} ← ${formatValue(value)}`,
    reads: [],
    writes: [CELL.memory(address), ...evictions.map(({ core, address }) => CELL.line(core, address))],
  };
}
