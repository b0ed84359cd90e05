import { devicesInUse, devicesNamedBy, type Names, type StepOption } from '../../debugger';
import { DEVICES, type DeviceSpec, type Machine } from '../../machine';
import type { Program } from '../../toolchain';
import { useOptions } from '../store/store';
import { useMachine } from '../connection/use-machine';

const named = new WeakMap<Program, string[]>();

/** A string compares by value, so React renders again only when the names change. */
function readInUse(machine: Machine, { program }: Names): string {
  if (!named.has(program)) named.set(program, devicesNamedBy(program));
  return devicesInUse(machine, named.get(program)).join(' ');
}

/** The names of the devices that the program uses, with `apic` and `ioapic`. */
export const useDevicesInUse = (): string[] => useMachine(readInUse)?.split(' ') ?? [];

export const useDeviceOptions = (spec: DeviceSpec): StepOption[] => useOptions('device', DEVICES.indexOf(spec));
