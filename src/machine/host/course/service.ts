// What the services of MARS and SPIM are built from.
import type { Core } from '../../core/core';
import { GPR } from '../../isa/registers';
import type { Host } from '../host';
import type { Service } from '../services';
import { locateBuffer, locateString, readString } from '../strings';
import type { Equipment } from './equipment';

export type Row = readonly [number, Service];

export const a0 = (core: Core): number => core.registers.get(GPR.a0);
export const a1 = (core: Core): number => core.registers.get(GPR.a1);
export const a2 = (core: Core): number => core.registers.get(GPR.a2);

export const equipmentOf = (host: Host): Equipment => host.equipment!;

const hexOf = (address: number): string => `0x${(address >>> 0).toString(16).padStart(8, '0')}`;

export const AWAITS_INPUT = Symbol('awaits input');

/** Words say why the call is a fault, and follow the service's name. Undefined if nothing is in its way. */
export type Obstacle = string | typeof AWAITS_INPUT | undefined;

/** Makes the two members of a service that say whether it can go on, and why not. */
export function unless(obstacle: (core: Core, host: Host) => Obstacle): Pick<Service, 'check' | 'whyRefused'> {
  return {
    check(core, host) {
      const found = obstacle(core, host);
      return found === undefined ? 'ready' : found === AWAITS_INPUT ? 'awaits-input' : 'refused';
    },
    whyRefused: (core, host) => String(obstacle(core, host)),
  };
}

type Argument = 'a0' | 'a1';

export function badString(core: Core, register: Argument): Obstacle {
  const address = core.registers.get(GPR[register]);
  if (locateString(core, address)) return undefined;
  return `needs the address of a string in $${register}, but no string can be read at ${hexOf(address)}`;
}

export function badBuffer(core: Core, register: Argument, size: number, rights?: number): Obstacle {
  const address = core.registers.get(GPR[register]);
  if (locateBuffer(core, address, size, rights)) return undefined;
  return `needs the address of a buffer in $${register}, but there is no memory for it at ${hexOf(address)}`;
}

export const stringAt = (core: Core, address: number): Uint8Array => readString(core, locateString(core, address)!);

export const ascii = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));
export const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

const LONGEST_QUOTE = 40;

export const quote = (text: string): string =>
  JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
