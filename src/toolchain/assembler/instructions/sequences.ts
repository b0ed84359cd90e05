// The expansions that depend on their operands' values. `$at` is the only register that they may spoil.
import { GPR } from '../../../machine';
import { errors } from '../../diagnostics';
import { constant, displaced, fitsSigned, register, type Address, type Register, type Value } from './argument';
import { form, template, type Form } from './form';

/** The machine ignores division by zero, but MARS and SPIM stop, so these run into a `break`. */
export function division(divide: string, fetch: 'mflo' | 'mfhi'): Form {
  const operands = 'rd, rs, src';
  const bare = template(operands, `${divide} rs, src`);
  const unchecked = template(operands, `${divide} rs, src; ${fetch} rd`);
  const check = template(operands, 'bne src, $0, 2; break 7');
  return form(operands, (out, args) => {
    const [target, , divisor] = args as [Register, Register, Register | Value];
    if (target.id === GPR.zero) return bare(out, args);
    if (divisor.kind === 'register' || divisor.usesLabel || divisor.value === 0) check(out, args);
    unchecked(out, args);
  });
}

export function rotation(toward: 'sll' | 'srl', back: 'sll' | 'srl'): Form {
  const byRegister = template(
    'rd, rs, rt',
    `subu $at, $0, rt; ${back} $at, rs, $at; ${toward} rd, rs, rt; or rd, rd, $at`,
  );
  const byValue = template('rd, rs, sa, rest', `${back} $at, rs, rest; ${toward} rd, rs, sa; or rd, rd, $at`);
  return form('rd, rs, src', (out, args) => {
    const amount = args[2] as Register | Value;
    if (amount.kind === 'register') byRegister(out, args);
    else byValue(out, [...args, constant(-amount.value & 31)]);
  });
}

export function registerPair(access: 'lw' | 'sw'): Form {
  return form('rt, address', (out, args) => {
    const [first, address] = args as [Register, Address];
    if (first.id === GPR.ra)
      throw errors.operands(out.mnemonic, 'This uses a register and the next one, and $ra is the last.');
    const overwritesBase = access === 'lw' && first.id === address.base.id;
    for (const word of overwritesBase ? [1, 0] : [0, 1]) {
      out.emit(access, register(first.id + word), displaced(address, 4 * word));
    }
  });
}

/** One case for even addresses and one for each odd remainder: that needs only two registers, so `rt` may be the base. */
export const loadUnalignedWord = (address: string): string =>
  [
    `la rt, ${address}; andi $at, rt, 1; bne $at, $0, 5`,
    'lhu $at, 0(rt); lhu rt, 2(rt); sll rt, rt, 16; beq $0, $0, 11',
    'andi $at, rt, 2; bne $at, $0, 6',
    'lw $at, -1(rt); lbu rt, 3(rt); srl $at, $at, 8; sll rt, rt, 24; beq $0, $0, 4',
    'lbu $at, 0(rt); lw rt, 1(rt); sll rt, rt, 8',
    'or rt, rt, $at',
  ].join('; ');

export const loadUnalignedHalf = (loadHighByte: string): string =>
  `la rt, address; lbu $at, 0(rt); ${loadHighByte} rt, 1(rt); sll rt, rt, 8; or rt, rt, $at`;

/** Where `$at` has to hold the address, `rt` itself is shifted, and then restored from what was stored. */
export function storeUnaligned(size: 2 | 4): Form {
  const operands = 'rt, address';
  const later = [1, 2, 3].slice(0, size - 1);
  const near = later.map((byte) => `srl $at, rt, ${8 * byte}; sb $at, address+${byte}`);
  const far = later.map((byte) => `srl rt, rt, 8; sb rt, ${byte}($at)`);
  const restore = size === 2 ? 'sll rt, rt, 8; lbu $at, 0($at); or rt, rt, $at' : loadUnalignedWord('0($at)');
  const storeNear = template(operands, ['sb rt, address', ...near].join('; '));
  const storeFar = template(operands, ['la $at, address; sb rt, 0($at)', ...far, restore].join('; '));
  const storeZero = template(operands, [0, ...later].map((byte) => `sb rt, address+${byte}`).join('; '));
  return form(operands, (out, args) => {
    const [source, address] = args as [Register, Address];
    if (source.id === GPR.zero) return storeZero(out, args);
    const isNear = fitsSigned(address.offset) && fitsSigned(displaced(address, size - 1).offset);
    (isNear ? storeNear : storeFar)(out, args);
  });
}
