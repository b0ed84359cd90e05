// Monaco's names for what its models hold.
export const LANGUAGE = 'mips86';
export const C_LANGUAGE = 'mips86-c';

/** Of the model with the compiler's assembly, whose lines are not the program's. */
export const GENERATED_SCHEME = 'generated';
