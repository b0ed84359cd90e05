// Which register does what in compiled code.
import { GPR_NAMES } from '../../../machine';
import type { Asm } from '../syntax-tree';

const named = (names: string): readonly string[] => names.split(' ').map((name) => `$${name}`);

export const ARGUMENTS = named('a0 a1 a2 a3');
/** For the parts of an expression. They hold nothing from one step to the next. */
export const SCRATCH = named('t0 t1 t2 t3 v1');
/** For variables that no call comes between. */
export const UNSAVED = named('t4 t5 t6 t7 t8 t9');
export const SAVED = named('s0 s1 s2 s3 s4 s5 s6 s7 fp');
/** It is free for this in a program without a kernel. */
export const CORE_NUMBER = '$k1';

export const numberOfRegister = (name: string): number => GPR_NAMES.indexOf(name.slice(1));

/** Without comments and strings. */
export const codeOf = ({ lines }: Asm): string =>
  lines.map(({ text }) => text.replace(/"(\\.|[^"\\])*"|(#|\/\/).*/g, '')).join('\n');

export const makesCall = (asm: Asm): boolean => /\b(jalr?|bal|b(ge|lt)zal)\b/i.test(codeOf(asm));

/** The registers that its text or its list of clobbers names. */
export function registersIn(asm: Asm): string[] {
  const text = [codeOf(asm), ...asm.clobbers.map((clobber) => `$${clobber.replace('$', '')}`)].join(' ');
  return [...text.toLowerCase().matchAll(/(?:\$r?|\br)(\d+)\b|\$(\w+)/g)].map(
    ([, number, name]) => `$${number ? GPR_NAMES[Number(number)] : name === 's8' ? 'fp' : name}`,
  );
}
