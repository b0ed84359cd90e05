import type { Core } from '../core/core';
import type { Socket } from '../devices/socket';
import type { Peripherals } from '../io/peripherals';
import { NO_ORIGIN } from '../io/ports';
import { pageOf } from '../memory-map';
import { REFUSED } from './memory-routines';
import { load, local, op, type Routine, store, when } from './wasm';

/** `woke` means that it was made, and that some other component may now have a step. */
export const ACCESS = { refused: 0, made: 1, woke: 2 } as const;

export interface PortInstruction {
  readonly pc: number;
  /** The value to store, or the register to load into. */
  readonly data: number;
  readonly address: number;
  readonly writes: boolean;
}

/** Takes a physical address. If that is a data port in mid-transfer, it moves the pointer on and returns the word's place in storage. */
export function dataPortRoutine(sockets: readonly Socket[], writes: boolean): Routine {
  const [address, position] = [local(0), local(1)];
  const ports = sockets.map(({ spec, device: { dataPort } }) => {
    if (dataPort === undefined) return [];
    const { offset, buffer, pointer, mode, reading, writing } = dataPort;
    return when(
      op.and(op.eq(address.get, spec.base + offset), op.eq(load(4 * mode.index), writes ? writing : reading)),
      position.set(load(4 * pointer.index)),
      when(
        op.ltU(position.get, buffer.length - 1),
        store(4 * pointer.index, 0, op.add(position.get, 1)),
        op.give(op.shl(op.add(position.get, buffer.start), 2)),
      ),
    );
  });
  return { parameters: 1, locals: 2, body: [ports, op.give(REFUSED)] };
}

/** Does a `lw`, or a `sw` and its drain, at any port of a device. */
export function accessDevice(
  core: Core,
  peripherals: Peripherals,
  { pc, data, address, writes }: PortInstruction,
): number {
  const { activity, ioapic, sockets } = peripherals;
  const socket = sockets.find(({ spec }) => pageOf(spec.base) === pageOf(address));
  if (socket === undefined) return ACCESS.refused;
  const { unit, registers, memory, model, state } = core;
  const { pattern } = activity;
  const origin = !model.buffersStores || state.keepsOrigins ? pc : NO_ORIGIN;
  if (writes) memory.ports.store(unit, address, data, origin);
  else registers.set(data, memory.ports.load(unit, address, pc));
  const wakes = activity.pattern !== pattern || socket.active.get() || ioapic.active.get() || core.isInterrupted;
  return wakes ? ACCESS.woke : ACCESS.made;
}
