// Coprocessor 1's registers. They follow the core's own, so whatever handles a register handles them too.
import { FIRST_FPR, type RegisterId } from '../isa/registers';
import type { RegisterFile, RegisterValues } from '../isa/terms';
import { doubleOf, highWordOf, lowWordOf, type Precision, singleOf, wordOfSingle } from './formats';

export const fpr = (number: number): RegisterId => FIRST_FPR + number;

/** A double lies in an even register and the next, which has its high word. */
export const fprsOf = (number: number, precision: Precision): RegisterId[] =>
  precision === 'single' ? [fpr(number)] : [fpr(number), fpr(number + 1)];

export function readFloat(registers: RegisterValues, number: number, precision: Precision): number {
  const low = registers.get(fpr(number));
  return precision === 'single' ? singleOf(low) : doubleOf(low, registers.get(fpr(number + 1)));
}

export function writeFloat(registers: RegisterFile, number: number, precision: Precision, value: number): void {
  registers.set(fpr(number), precision === 'single' ? wordOfSingle(value) : lowWordOf(value));
  if (precision === 'double') registers.set(fpr(number + 1), highWordOf(value));
}
