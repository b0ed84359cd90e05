import { useMemo, useSyncExternalStore } from 'react';
import type { Names } from '../../debugger';
import type { Machine } from '../../machine';
import { mirror, type Reader } from './mirror';

function cachedPerFrame<Value>(reader: Reader<Value>): () => Value | undefined {
  let version = -1;
  let value: Value | undefined;
  return () => {
    // A read that failed is not tried again: React needs the same answer until the next frame.
    if (version !== mirror.version) value = (mirror.read(reader) ?? { value }).value;
    version = mirror.version;
    return value;
  };
}

/**
 * Reads the machine each time a frame arrives, which is when the Worker is idle. `read` must be a stable function that
 * returns plain data, and `argument` a primitive. A component that appears in the middle of a slice gets undefined once.
 */
export function useMachine<Value, Argument = undefined>(
  read: (machine: Machine, names: Names, argument: Argument) => Value,
  argument?: Argument,
): Value | undefined {
  const snapshot = useMemo(
    () => cachedPerFrame((machine, names) => read(machine, names, argument as Argument)),
    [read, argument],
  );
  return useSyncExternalStore(mirror.subscribe, snapshot);
}
