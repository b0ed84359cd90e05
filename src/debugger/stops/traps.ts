// Stops, turned from lines and text into one program's addresses and conditions.
import { offsetOf, PAGE_BYTES, type SideExits } from '../../machine';
import type { Program } from '../../toolchain';
import { loadedExtras, loadedLanguageOf } from './language';
import { codeLineFrom, entriesOf } from './lines';
import { sourceLevelOf } from './source-level';
import type { Breakpoint, Stops, Watchpoint } from './stops';
import { fixedLocation, type WatchLocation, type Test } from './viewpoint';

/** `test` is absent if the condition cannot be read. */
export interface CodeTrap extends Breakpoint {
  readonly test: Test | undefined;
  /** It is where a run was sent, and no breakpoint. */
  readonly isGoal: boolean;
}

export interface DataTrap extends Watchpoint, WatchLocation {
  readonly test: Test | undefined;
}

function testOf(condition: string, program: Program, entries?: readonly number[]): Test | undefined {
  return condition === '' ? () => true : loadedLanguageOf(program)?.readTest(condition, program, entries).value;
}

export class Traps {
  readonly data: readonly DataTrap[];
  /** They let compiled code run between the traps; the second also between returns. */
  readonly sideExits: SideExits;
  readonly sideExitsWithReturns: SideExits;
  private readonly code = new Map<number, CodeTrap[]>();
  /** Which offsets in a page have a breakpoint. Translation keeps the offset, so most pcs need not be translated. */
  private readonly offsets = new Uint8Array(PAGE_BYTES);

  constructor(
    private readonly program: Program,
    { breakpoints, watchpoints }: Stops,
    goal?: Pick<Breakpoint, 'file' | 'line'>,
  ) {
    for (const breakpoint of breakpoints) if (breakpoint.enabled) this.add(breakpoint, false);
    if (goal) this.add({ file: goal.file, line: goal.line, enabled: true, condition: '' }, true);
    this.data = watchpoints.flatMap((watchpoint) => {
      const { place: text, pinned, bytes, condition, enabled } = watchpoint;
      const place = pinned
        ? fixedLocation(pinned.address, bytes ?? pinned.bytes)
        : loadedLanguageOf(program)?.readLocation(text, program, bytes).value;
      return enabled && place && loadedExtras() ? { ...watchpoint, ...place, test: testOf(condition, program) } : [];
    });
    const [loads, stores] = [this.data.filter(({ on }) => on !== 'write'), this.data.filter(({ on }) => on !== 'read')];
    const uses = this.data.flatMap((trap) => [...(trap.uses?.keys() ?? [])]);
    this.sideExits = { code: new Set([...this.code.keys(), ...uses]), loads, stores, returns: false };
    this.sideExitsWithReturns = { ...this.sideExits, returns: true };
  }

  get hasCode(): boolean {
    return this.code.size > 0;
  }

  mayLieAt(pc: number): boolean {
    return this.offsets[offsetOf(pc)] !== 0;
  }

  at(address: number, core: number): CodeTrap[] {
    return this.code.get(address | 0)?.filter((trap) => (trap.core ?? core) === core) ?? [];
  }

  private add(breakpoint: Breakpoint, isGoal: boolean): void {
    const { program } = this;
    const line = codeLineFrom(program, breakpoint.line, breakpoint.file);
    if (line === undefined) return;
    const at = { file: breakpoint.file || program.mainFile, line };
    const c = sourceLevelOf(program);
    const entries = (c?.statementEntriesOf ?? entriesOf)(program, at);
    const test = testOf(breakpoint.condition, program, entries);
    for (const address of entries) {
      this.code.set(address, [...(this.code.get(address) ?? []), { ...breakpoint, ...at, test, isGoal }]);
      this.offsets[offsetOf(address)] = 1;
    }
  }
}
