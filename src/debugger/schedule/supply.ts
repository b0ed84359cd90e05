import { DISK, type Machine, MAX_INPUT_BYTES } from '../../machine';
import type { SuppliedMove } from './schedule';
import { applySet, whySetRefused } from './set-move';

/** Why the machine cannot take this move now, if it cannot. */
export function whyRefused(machine: Machine, move: SuppliedMove): string | undefined {
  if (move.kind === 'set') return whySetRefused(machine, move);
  if (move.kind === 'disk-image') {
    const byteLength = machine.findDevice(DISK)?.medium.byteLength;
    if (byteLength === undefined) return 'this platform has no disk';
    if (move.bytes.length <= byteLength) return undefined;
    return `the image needs ${move.bytes.length} bytes and the disk has ${byteLength}; raise sectors in .machine`;
  }
  if (move.kind === 'key') return machine.host?.equipment ? undefined : 'this platform has no keyboard';
  const { input } = machine;
  if (input.accepts(move.kind === 'input' ? move.bytes.length : 0)) return undefined;
  return input.isClosed ? 'input has already ended' : `input is limited to ${MAX_INPUT_BYTES} bytes`;
}

export function applySupplied(machine: Machine, move: SuppliedMove): void {
  const keyboard = machine.host?.equipment?.keyboard;
  if (move.kind === 'disk-image') machine.device(DISK).medium.replace(move.bytes);
  else if (move.kind === 'set') applySet(machine, move);
  else if (move.kind === 'key') keyboard!.press(move.bytes[0]!);
  else if (move.kind === 'input') machine.input.type(move.bytes);
  else machine.input.close();
  keyboard?.noteInput();
  machine.noteIntervention((twin) => whyRefused(twin, move) ?? applySupplied(twin, move));
}
