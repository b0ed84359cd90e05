import { Names } from '../../debugger';
import { choiceOf, type Core, HIDDEN, type Instruction, type Machine, type Step } from '../../machine';
import { type CodeSpan, isSameLine, type Program } from '../../toolchain';
import type { Fence } from './fix-result';

const isFence = ({ text }: CodeSpan): boolean => /^(mfence|sync)$/i.test(text);

/** Whether a fence would help where this core is, once so many of the run's steps are taken. */
export type NeedsFence = (core: Core, taken: number) => boolean;
export const hasBufferedStores: NeedsFence = ({ buffer }) => buffer.length > 0;

/** The places in a source where a fence can go. Equal places are the same object. */
export class Sites {
  private readonly known = new Map<string, { fence: Fence; rank: number }>();

  constructor(private readonly original: Program) {}

  /** Those met so far. After a store is the place that a reader expects, and before a load the next best. */
  get byPreference(): Fence[] {
    return [...this.known.values()]
      .sort((a, b) => a.rank - b.rank || a.fence.line - b.fence.line)
      .map(({ fence }) => fence);
  }

  /**
   * The places that a run of the program, with some fences added, passes while a fence would help.
   * Any set of fences that has none of them still allows the run.
   */
  passedIn(edited: Program, machine: Machine, steps: readonly Step[], needsFence = hasBufferedStores): Set<Fence> {
    const names = new Names(edited);
    const originals = this.align(edited);
    const passed = new Set<Fence>();
    let taken = 0;
    const jumped = machine.cores.map(() => false);
    const kindOf = (span: CodeSpan | undefined): Instruction['kind'] | undefined =>
      span && machine.platform.isa.decode(machine.memory.peek((span.address + 4 * (span.words - 1)) | 0))?.kind;

    const arrive = (core: Core, address: number, goesOn: boolean): void => {
      const span = names.spanAt(address);
      const index = span?.address === address >>> 0 ? originals.get(span) : undefined;
      if (index === undefined || !needsFence(core, taken)) return;
      const here = this.original.code[index]!;
      const previous = this.original.code[index - 1];
      const follows = previous !== undefined && previous.address + 4 * previous.words === here.address;
      if (follows && isSameLine(previous, here)) return;
      // A fence there would take the delay slot.
      if (follows && machine.platform.isa.decode(machine.memory.peek((address - 4) | 0))?.slot) return;
      if (goesOn) passed.add(this.site(here, 'before', core, kindOf(span) === 'load' ? 1 : 3));
      if (!follows || jumped[core.unit] || edited.litmus) return;
      passed.add(this.site(previous, 'after', core, kindOf(names.spanAt(address - 4)) === 'store' ? 0 : 2));
    };

    for (const step of steps) {
      const { kind, unit } = machine.componentOf(step);
      const core = kind === 'core' ? machine.cores[unit] : undefined;
      if (core) {
        const { plan } = core;
        core.prepareChoice(choiceOf(step));
        if (plan.instruction) arrive(core, plan.fetchAddress, true);
        // A return comes back to whatever follows the call, a new fence too. A jump to a label goes past that.
        const hasLabel = plan.instruction?.operands.some((operand) => operand === 'branch' || operand === 'jump');
        const isInSlot = machine.config['delay-slots'] === 'on' && core.registers.get(HIDDEN.delayed) !== 0;
        const next = (core.pc + (plan.instruction?.slot ? 8 : 4)) | 0;
        if (!isInSlot) jumped[unit] = hasLabel === true && plan.nextPc !== next;
      }
      machine.apply(step);
      taken++;
    }
    for (const core of machine.cores) {
      core.status();
      if (core.plan.instruction) arrive(core, core.plan.fetchAddress, false);
    }
    return passed;
  }

  /** For each span that is no added fence, its position in the original's code. */
  private align(edited: Program): Map<CodeSpan, number> {
    const originals = new Map<CodeSpan, number>();
    for (const span of edited.code) {
      const next = this.original.code[originals.size];
      if (next && (!isFence(span) || isFence(next))) originals.set(span, originals.size);
    }
    return originals;
  }

  private site({ file, line, text }: CodeSpan, side: Fence['side'], { unit }: Core, rank: number): Fence {
    const core = this.original.litmus ? unit : undefined;
    const key = `${file} ${line} ${side} ${core}`;
    if (!this.known.has(key)) this.known.set(key, { fence: { ...(file && { file }), line, side, text, core }, rank });
    return this.known.get(key)!.fence;
  }
}
