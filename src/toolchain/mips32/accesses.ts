// How loads, stores and `la` reach an address. As in MARS, that depends on how the address is written.
import { GPR } from '../../machine';
import {
  type Address,
  constant,
  displaced,
  fitsSigned,
  fitsUnsigned,
  register,
  type Register,
} from '../assembler/instructions/argument';
import { template } from '../assembler/instructions/form';
import { errors } from '../diagnostics';
import { highHalf, lowHalf } from '../syntax/operators';
import type { Emitter } from './emitter';
import { form, type Form, type Slot, type Test } from './form';

/** These stand for a part that is left out: `x` has no base, and `($t0)` no offset. */
export const NO_BASE = register(GPR.zero);
export const NO_OFFSET = constant(0);

export interface WrittenAddress extends Address {
  /** Its offset is one label and nothing else. */
  readonly isLabel?: boolean;
}

const AT = register(GPR.at);

/** An address that a machine instruction can have. */
const near = (offset: number, base: Register): Address => ({
  kind: 'address',
  offset: constant(lowHalf(offset)),
  base,
});

function addBase(out: Emitter, base: Register): void {
  if (base !== NO_BASE) out.emit('addu', AT, AT, base);
}

function throughAt(out: Emitter, { offset, base }: Address): Address {
  out.emit('lui', AT, constant(highHalf(offset.value)));
  addBase(out, base);
  return near(offset.value, AT);
}

/** Under a compact map, every label is within reach of an offset. */
const isCompact = (out: Emitter, { isLabel }: WrittenAddress): boolean => out.isCompact && isLabel === true;

function reach(out: Emitter, address: WrittenAddress, isFloat: boolean): Address {
  const { offset, base } = address;
  if (fitsSigned(offset) || isCompact(out, address)) return near(offset.value, base);
  if (isFloat || !fitsUnsigned(offset)) return throughAt(out, address);
  out.emit('ori', AT, NO_BASE, offset);
  addBase(out, base);
  return near(0, AT);
}

/** One access by the machine instruction `name`. */
export const access = (name: string, first: Slot): Form =>
  form(`${first}, address`, (out, [target, address]) =>
    out.emit(name, target!, reach(out, address as Address, first === 'ft')),
  );

/** To MARS, an offset with a base is always long in `l.s` and its like. */
export function floatAccess(name: string): Form {
  const usual = access(name, 'ft');
  const isLong: Test = (_, out, args) => {
    const address = args[1] as WrittenAddress;
    const { offset, base } = address;
    return (
      out.flavour === 'mars' && base !== NO_BASE && offset !== NO_OFFSET && !offset.half && !isCompact(out, address)
    );
  };
  return form(
    'ft, address',
    [isLong, (out, [target, address]) => out.emit(name, target!, throughAt(out, address as Address))],
    usual.expand,
  );
}

/** One of several accesses, so many bytes past the address. */
function piece(out: Emitter, name: string, target: Register, address: Address, bytes: number): void {
  const { offset, base } = address;
  const isNear = offset === NO_OFFSET || (bytes === 0 && base !== NO_BASE && fitsSigned(offset));
  out.emit(name, target, isNear ? near(offset.value + bytes, base) : throughAt(out, displaced(address, bytes)));
}

/** A step is `NAME REGISTER, address+N`, or an instruction on `rt` and `$at`. `next` is the register after `rt`. */
export function pieces(steps: string): Form {
  const parsed = steps.split('; ').map((step) => {
    const [, name, target, bytes] = /^(\w+) (\S+), address\+(\d)$/.exec(step) ?? [];
    return { name, target, bytes: Number(bytes), other: name ? undefined : template('rt', step) };
  });
  return form('rt, address', (out, args) => {
    const [rt, address] = args as [Register, Address];
    for (const { name, target, bytes, other } of parsed) {
      if (other) other(out, args);
      else piece(out, name!, target === 'rt' ? rt : target === 'next' ? nextRegister(out, rt) : AT, address, bytes);
    }
  });
}

export function nextRegister(out: Emitter, { id }: Register): Register {
  if (id === 31) throw errors.operands(out.mnemonic, 'This uses a register and the next one, but it names the last.');
  return register(id + 1);
}

export const LOAD_ADDRESS = form('rd, address', (out, args) => {
  const [target, address] = args as [Register, WrittenAddress];
  const { offset, base } = address;
  // Only MARS signals an overflow here.
  const u = out.flavour === 'mars' ? '' : 'u';
  if (offset === NO_OFFSET || isCompact(out, address))
    return out.emit(`addi${u}`, target, base, constant(lowHalf(offset.value)));
  if (base === NO_BASE) return out.emit('li', target, offset);
  if (offset.half) return out.emit('addiu', target, base, offset);
  if (fitsUnsigned(offset)) out.emit('ori', AT, NO_BASE, offset);
  else out.emit('wide', AT, offset);
  out.emit(`add${u}`, target, base, AT);
});
