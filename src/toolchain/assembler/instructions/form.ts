// A form is one way to write an instruction. Most are given as text: form('rd, rs', 'nor rd, rs, $0').
import { gprNamed } from '../../syntax/registers';
import { constant, displaced, register, type Address, type Argument, type Register, type Value } from './argument';
import type { Emitter } from './emitter';

/** `src` is a register or a value. */
export type Slot = 'rd' | 'rs' | 'rt' | 'spr' | 'src' | 'imm' | 'sa' | 'code' | 'target' | 'address';

export type Expansion<Out = Emitter> = (out: Out, args: readonly Argument[]) => void;

export interface Form {
  readonly slots: readonly Slot[];
  readonly expand: Expansion;
  /** The form is not tried in the thesis's notation, where a bare number can be a register. */
  readonly needsDollar?: boolean;
}

type Picker = (args: readonly Argument[]) => Argument;

export const listIn = (text: string): string[] => (text ? text.split(', ') : []);

/** An operand of a template: a slot, a register, a number, `OFFSET(BASE)` or `address+N`. */
function picker(text: string, slots: readonly string[]): Picker {
  const [, offset, base] = /^(.+)\((.+)\)$/.exec(text) ?? [];
  if (offset && base) {
    const [pickOffset, pickBase] = [picker(offset, slots), picker(base, slots)];
    return (args) => ({ kind: 'address', offset: pickOffset(args) as Value, base: pickBase(args) as Register });
  }
  const [name = '', bytes] = text.split('+');
  const index = slots.indexOf(name);
  if (index >= 0) return (args) => (bytes ? displaced(args[index] as Address, Number(bytes)) : args[index]!);
  const fixed = text.startsWith('$') ? register(gprNamed(text)!) : constant(Number(text));
  return () => fixed;
}

/** Steps are separated by `; `. Each is one call of `Emitter.emit`. */
export function template(operands: string, steps: string): Expansion<Pick<Emitter, 'emit'>> {
  const parsed = steps.split('; ').map((step) => {
    const [name = '', ...rest] = step.split(' ');
    return { name, pickers: listIn(rest.join(' ')).map((text) => picker(text, listIn(operands))) };
  });
  return (out, args) => {
    for (const { name, pickers } of parsed) out.emit(name, ...pickers.map((pick) => pick(args)));
  };
}

export function form(operands: string, expansion: string | Expansion): Form {
  const expand = typeof expansion === 'string' ? template(operands, expansion) : expansion;
  return { slots: listIn(operands) as Slot[], expand };
}
