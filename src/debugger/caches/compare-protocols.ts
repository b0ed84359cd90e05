import { allocateStorage, type BootImage, Machine, type ProtocolName, PROTOCOLS } from '../../machine';
import { Player } from '../schedule/player';
import { type Schedule, ScheduleError } from '../schedule/schedule';
import { CacheCounter, type Counters } from './counters';

export const PROTOCOL_NAMES = Object.keys(PROTOCOLS) as ProtocolName[];

/** Null where the schedule does not apply: it may evict by hand a line that this protocol has not kept. */
export type ProtocolComparison = Record<ProtocolName, Counters | null>;

const SLICE = 50_000;

/**
 * Replays one schedule under each protocol, so that the machine itself need count nothing.
 * It yields the fraction done between slices.
 */
export function* compareProtocols(
  image: BootImage,
  schedule: Schedule,
  storage = allocateStorage(),
): Generator<number, ProtocolComparison> {
  const comparison: Partial<ProtocolComparison> = {};
  for (const [done, caches] of PROTOCOL_NAMES.entries()) {
    const machine = Machine.boot({ ...image, config: { ...image.config, caches } }, { storage });
    const counter = new CacheCounter(image.config);
    const player = new Player(machine, schedule);
    machine.state.observer = counter.observe;
    try {
      for (player.follow(SLICE); player.position < player.length; player.follow(SLICE)) {
        yield (done + player.position / player.length) / PROTOCOL_NAMES.length;
      }
      comparison[caches] = counter.counters;
    } catch (error) {
      if (!(error instanceof ScheduleError)) throw error;
      comparison[caches] = null;
    }
  }
  return comparison as ProtocolComparison;
}
