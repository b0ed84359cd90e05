// The notation of the instruction tables.
import type { AccessSize, Assignment, Effect, Encoding, Entry, Operand } from './instruction';
import { either, field, OPERATION, REGISTER, type Register, type Term } from './terms';

const { rs, rt, pc } = REGISTER;

export const simm = field({ up: 16, down: 16, mask: -1 });
export const uimm = field({ mask: 0xffff });
export const sa = field({ down: 6, mask: 31 });
/** In bytes, so four times the field. */
export const iindex = field({ up: 2, mask: 0x0ffffffc });

export type Format = Pick<Entry, 'encoding' | 'operands'>;
export type Action = Effect & Pick<Entry, 'assigns' | 'slot'>;
export type Row = readonly [name: string, format: Format, action: Action, help: string];

export function i(opcode: number, operands: string, more: Omit<Encoding, 'opcode'> = {}): Format {
  return { encoding: { opcode, ...more }, operands: (operands.match(/\w+/g) ?? []) as Operand[] };
}
export const r = (fun: number, operands: string): Format => i(0, operands, { fun });

export const set = (to: Register, value: Term): Assignment => ({ to, value });
/** A register that may keep its old value counts as read. */
export const setIf = (test: Term, to: Register, value: Term): Assignment => set(to, either(value, test, to));

export const alu = (to: Register, value: Term, overflows?: Term): Action => ({
  kind: 'alu',
  assigns: [set(to, value)],
  overflows,
});
export const move = (...assigns: Assignment[]): Action => ({ kind: 'move', assigns });
export const jump = (target: Term, ...assigns: Assignment[]): Action => ({ kind: 'jump', target, assigns });
export const store = (size: AccessSize): Action => ({ kind: 'store', size, base: rs, offset: simm, value: rt });
export const load = (size: AccessSize, extension: 'signed' | 'unsigned'): Action => ({
  kind: 'load',
  size,
  base: rs,
  offset: simm,
  into: rt,
  signed: extension === 'signed',
});

/** Where a branch leads if its offset counts from `base` bytes after it. */
export const branchTarget = (base: number): Term => OPERATION.add(pc, field({ up: 16, down: 14, mask: -4, base }));

export const entries = (rows: readonly Row[], flags = {}): Entry[] =>
  rows.map(([name, format, action, help]) => ({ name, ...format, ...action, help, ...flags }));
