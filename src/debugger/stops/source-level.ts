// What debugging C adds to a session. It is a chunk of its own, and without it a C program is stepped by line.
import type { Program } from '../../toolchain';
import type * as Parts from './c/index';

export type SourceLevel = typeof Parts;

let loaded: SourceLevel | undefined;

export async function loadSourceLevel(): Promise<void> {
  loaded ??= await import('./c/index');
}

/** A link's older assembly has no statements. */
export const hasStatements = ({ c }: Program): boolean => c !== undefined && c.statements.length > 0;

export const sourceLevelOf = (program: Program): SourceLevel | undefined =>
  hasStatements(program) ? loaded : undefined;
