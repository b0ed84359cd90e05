/**
 * The lowest bit of each of coprocessor 1's operands. `fcr` is a control register, by its number. `setcc` and `cc` are the
 * flag that a comparison sets and that others test; the text may leave either out, and then it is 0.
 */
export const OPERAND_SHIFT = { fd: 6, fs: 11, ft: 16, fr: 21, fcr: 11, setcc: 8, cc: 18 } as const;
export type FloatOperand = keyof typeof OPERAND_SHIFT;
