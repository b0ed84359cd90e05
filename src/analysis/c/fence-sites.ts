// The places in a C file where a fence can be written: before and after each statement.
import { choiceOf, type Core, isRegisterJump, type Machine, type Step } from '../../machine';
import type { CInfo, FenceSite, Program } from '../../toolchain';
import type { Fence } from '../fix/fix-result';
import { hasBufferedStores } from '../fix/sites';
import { insertCFences } from './insert-c-fences';

const isFence = ({ text }: FenceSite): boolean => /^(mfence|__sync_synchronize)\(\);$/.test(text);
const covers = ({ before, after }: FenceSite, address: number): boolean => before <= address && address < after;

/** Does for C what `Sites` does for assembly. Equal places are the same object. */
export class CSites {
  private readonly known = new Map<string, { fence: Fence; site: FenceSite; rank: number }>();

  constructor(private readonly original: CInfo) {}

  /** Those met so far. After a store is the place that a reader expects, and before a load the next best. */
  get byPreference(): Fence[] {
    return [...this.known.values()]
      .sort((a, b) => a.rank - b.rank || a.fence.line - b.fence.line)
      .map(({ fence }) => fence);
  }

  insert(source: string, fences: readonly Fence[]): string {
    const chosen = [...this.known.values()].filter(({ fence }) => fences.includes(fence));
    const isTaken = [...this.original.functions, ...this.original.globals].some(({ name }) => name === 'mfence');
    const call = isTaken || /#\s*define\s+mfence\b/.test(source) ? '__sync_synchronize();' : 'mfence();';
    return insertCFences(
      source,
      chosen.map(({ site, fence: { side } }) => ({ site, side })),
      call,
    );
  }

  /** The places that a run of the program, with some fences added, passes while a fence would help. */
  passedIn(edited: Program, machine: Machine, steps: readonly Step[], needsFence = hasBufferedStores): Set<Fence> {
    const borders = this.bordersOf(edited.c!);
    const passed = new Set<Fence>();
    let taken = 0;
    const trail = machine.cores.map(() => ({ address: -1, hasReturned: false }));
    const kindAt = (address: number): string | undefined =>
      machine.platform.isa.decode(machine.memory.peek(address | 0))?.kind;

    const arrive = (core: Core, goesOn: boolean): void => {
      const address = core.plan.fetchAddress >>> 0;
      const previous = trail[core.unit]!;
      const { instruction } = core.plan;
      trail[core.unit] = { address, hasReturned: instruction !== undefined && isRegisterJump(instruction) };
      if (!needsFence(core, taken)) return;
      for (const [site, position] of borders.get(address) ?? []) {
        const comesFromInside = covers(site, previous.address);
        // Of nested statements that end together, the innermost is preferred.
        const size = (site.after - site.before) / 2 ** 32;
        if (address === site.before && goesOn && !comesFromInside) passed.add(this.place(position, 'before', 1 + size));
        if (address === site.after && (comesFromInside || previous.hasReturned))
          passed.add(this.place(position, 'after', (kindAt(address - 4) === 'store' ? 0 : 2) + size));
      }
    };

    for (const step of steps) {
      const { kind, unit } = machine.componentOf(step);
      const core = kind === 'core' ? machine.cores[unit] : undefined;
      core?.prepareChoice(choiceOf(step));
      if (core?.plan.instruction) arrive(core, true);
      machine.apply(step);
      taken++;
    }
    for (const core of machine.cores) {
      core.status();
      if (core.plan.instruction) arrive(core, false);
    }
    return passed;
  }

  /** By address, the statements that start or end there, each with its position among the original's. */
  private bordersOf({ fenceSites }: CInfo): Map<number, [FenceSite, number][]> {
    const borders = new Map<number, [FenceSite, number][]>();
    let position = 0;
    for (const site of fenceSites) {
      const next = this.original.fenceSites[position];
      if (!next || (isFence(site) && !isFence(next))) continue;
      for (const address of site.before === site.after ? [] : [site.before, site.after])
        borders.set(address, [...(borders.get(address) ?? []), [site, position]]);
      position++;
    }
    return borders;
  }

  private place(position: number, side: Fence['side'], rank: number): Fence {
    const site = this.original.fenceSites[position]!;
    const key = `${position} ${side}`;
    const fence = {
      ...(site.file && { file: site.file }),
      line: side === 'after' ? site.endLine : site.line,
      side,
      text: site.text,
    };
    if (!this.known.has(key)) this.known.set(key, { fence, site, rank });
    return this.known.get(key)!.fence;
  }
}
