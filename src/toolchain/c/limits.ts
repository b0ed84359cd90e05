// What the compiler refuses to go past. docs/c.md states each of these.

/** In the file, and again for all that its macros read and make. */
export const MAX_TOKENS = 250_000;
/** In all the files of a project, once they are preprocessed. */
export const MAX_PROJECT_TOKENS = 1_000_000;
/** Of brackets, statements, declarators, types and macros within one another. A Worker has a small stack. */
export const MAX_DEPTH = 127;
/** In one expression. Its tree is walked recursively, and may be as deep as this. */
export const MAX_OPERATORS = 500;
export const MAX_OBJECT_BYTES = 16 * 1024 * 1024;
/** Each core's stack has 1 MiB. */
export const MAX_FRAME_BYTES = 512 * 1024;
/** Of the globals and the heap together. The rest of the machine's 256 MiB is for the stacks. */
export const MAX_DATA_BYTES = 224 * 1024 * 1024;
/** Of a token made by `##` or `#`. */
export const MAX_TOKEN_LENGTH = 65_536;
