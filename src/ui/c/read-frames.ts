import { callStackOf, type CFrame, objectsOf, physicalFor, textOf, usedBy } from '../../debugger';
import { type Core, laneMask, type Machine } from '../../machine';
import type { Program } from '../../toolchain';
import { type Openings, type ValueRow, valueRows } from './value-rows';

export interface LocalRow extends ValueRow {
  /** Physical. */
  readonly address?: number;
  readonly isBuffered: boolean;
}

/** A caller's registers are somewhere on the stack by now, so there they can be read but not traced or edited. */
export function localRows(
  program: Program,
  machine: Machine,
  core: Core,
  frame: CFrame,
  isInnermost: boolean,
  openings: Openings,
): LocalRow[] {
  return valueRows(program.c!, frame.locals, usedBy(core), openings, objectsOf(program, machine)).map((row) => {
    const address = row.value.address === undefined ? undefined : physicalFor(core, row.value.address);
    const isBuffered =
      address !== undefined &&
      row.number !== undefined &&
      (core.buffer.coveredLanes(address | 0) & laneMask(address, row.size)) !== 0;
    const isOutOfReach = !isInnermost && row.value.register !== undefined;
    return { ...row, address, isBuffered, ...(isOutOfReach && { number: undefined }) };
  });
}

/** `tree = NULL, key = 7`. */
export function argumentsOf(program: Program, machine: Machine, core: Core, frame: CFrame): string {
  const parameters = frame.function?.locals.filter(({ isParameter }) => isParameter) ?? [];
  return parameters
    .flatMap(({ name }) => frame.locals.find((local) => local.name === name) ?? [])
    .map((local) => `${local.name} = ${textOf(program.c!, local, usedBy(core), objectsOf(program, machine))}`)
    .join(', ');
}

/** A library routine can be some calls deep, as `printf` is. */
const MAX_LIBRARY_DEPTH = 8;

/** The innermost frame that is in the program's own text, and the library routine that it is waiting for, if any. */
export function ownFrameOf(program: Program, core: Core): { frame?: CFrame; library?: string } {
  const { frames } = core.isRunning ? callStackOf(program, core, MAX_LIBRARY_DEPTH) : { frames: [] };
  const index = frames.findIndex((frame) => !frame.function?.isLibrary);
  return { frame: frames[index], library: frames[index - 1]?.function?.name };
}
