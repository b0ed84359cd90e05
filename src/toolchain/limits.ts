// What the toolchain refuses to go past. docs/source-files.md states each of these.

const MIB = 1024 * 1024;

export const MAX_SOURCE_CHARACTERS = 8 * MIB;
/** In memory and on the disk together. It also bounds each `.space`. */
export const MAX_PLACED_BYTES = 64 * MIB;
/** Instructions, labels and pieces of data. Each takes about a kilobyte while it is assembled. */
export const MAX_ITEMS = 500_000;
export const MAX_STATEMENT_TOKENS = 2_000_000;
export const MAX_MACRO_DEPTH = 64;
/** Tokens produced by all uses of macros and `.eqv` names. */
export const MAX_EXPANDED_TOKENS = 2_000_000;
/** Of parentheses and prefix operators, and of constants defined by other constants. */
export const MAX_NESTING = 200;
/** By all `.map` lines together: one whole address space. */
export const MAX_MAPPED_PAGES = 2 ** 20;
export const MAX_DIAGNOSTICS = 500;

export const MAX_PROJECT_FILES = 1000;
/** In all of a project's files together. */
export const MAX_PROJECT_BYTES = 16 * MIB;
export const MAX_INCLUDE_DEPTH = 64;
/** In all that a build reads, where a file counts each time that it is included. */
export const MAX_READ_CHARACTERS = 32 * MIB;
