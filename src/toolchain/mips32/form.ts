// A form is one way to write an instruction on MIPS32. Most are given as text: form('rd, rs', 'nor rd, rs, $0').
import { type Argument, fitsSigned, fitsUnsigned, type Value } from '../assembler/instructions/argument';
import { type Expansion, listIn, template } from '../assembler/instructions/form';
import type { Emitter } from './emitter';

/** `src` is a register or a value. */
// prettier-ignore
export type Slot =
  | 'rd' | 'rs' | 'rt' | 'fd' | 'fs' | 'ft' | 'fr' | 'src' | 'imm' | 'sa' | 'code' | 'size'
  | 'target' | 'address' | 'indexed' | 'real' | 'cc' | 'control';

export interface Form {
  readonly slots: readonly Slot[];
  readonly expand: Expansion<Emitter>;
}

/** It is asked about the form's first value, which is absent if a register stands for `src`. */
export type Test = (value: Value | undefined, out: Emitter, args: readonly Argument[]) => boolean;

export const signed: Test = (value) => value !== undefined && fitsSigned(value);
export const unsigned: Test = (value) => value !== undefined && fitsUnsigned(value);
export const anyValue: Test = (value) => value !== undefined;

type Steps = string | Expansion<Emitter>;

/** Of the choices, the first is taken whose test holds or that has none. */
export function form(operands: string, ...choices: readonly (Steps | readonly [Test, Steps])[]): Form {
  const parsed = choices.map((choice) => {
    const [test, steps] = typeof choice === 'object' ? choice : [undefined, choice];
    return { test, expand: typeof steps === 'string' ? template(operands, steps) : steps };
  });
  return {
    slots: listIn(operands) as Slot[],
    expand(out, args) {
      const value = args.find((argument) => argument.kind === 'value');
      parsed.find(({ test }) => test?.(value, out, args) ?? true)!.expand(out, args);
    },
  };
}
