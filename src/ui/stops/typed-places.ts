// What a typed place means in the machine as it is now.
import { C_LANGUAGE } from '../../debugger/stops/c/conditions';
import { hasStatements } from '../../debugger/stops/source-level';
import { ASSEMBLY_LANGUAGE } from '../../debugger/stops/typed-text';
import {
  attempt,
  type Language,
  type WatchLocation,
  type Reading,
  viewpointOf,
  type ResolvedLocation,
} from '../../debugger/stops/viewpoint';
import type { Program } from '../../toolchain/program';
import { mirror } from '../connection/mirror';

export const languageOf = (program: Program): Language => (hasStatements(program) ? C_LANGUAGE : ASSEMBLY_LANGUAGE);

/** In C, `i` becomes `sum.i` while the core is in `sum`. */
export function qualified(text: string, program: Program, core: number): string {
  return (
    mirror.read(({ cores }) => cores[core] && languageOf(program).qualify(text, program, cores[core]))?.value ?? text
  );
}

export function locateNow({ kind, start, end, locate }: WatchLocation, core: number): Reading<ResolvedLocation> {
  if (kind === 'fixed') return { value: { address: start, physical: start, bytes: end - start } };
  const reading = mirror.read((machine) => attempt(() => locate(viewpointOf(machine, core))));
  return reading?.value ?? { problem: 'Stop the run first: this address depends on where it is.' };
}
