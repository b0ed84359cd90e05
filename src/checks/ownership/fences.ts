// What each core has stored since its buffer was last certain to be empty. It depends on that core alone.
import { type Core, type FieldArray, registerIn, registerName, switchesContext } from '../../machine';
import type { CheckContext } from '../../debugger';
import { onLine } from '../../toolchain';
import { placeOf } from '../places';

/** Set in an instruction's address, whose low bits are free, so that a stored 0 can mean no instruction. */
const PRESENT = 1;

/** What the step just taken was, if Chen's machine drains its buffer for it and MIPS-86 need not. */
export function theoremDrain({ plan: { instruction, word, causes } }: Core): string | undefined {
  if (causes !== 0) return 'takes an interrupt';
  if (instruction === undefined || !switchesContext(instruction, word)) return undefined;
  return instruction.writes.includes('spr')
    ? `writes ${registerName(registerIn('spr', word))}`
    : `executes ${instruction.name}`;
}

export class Fences {
  /** By core: the instruction and the address of its latest volatile store. This is the dirty flag. */
  private readonly dirtyInstructions: FieldArray;
  private readonly dirtyAddresses: FieldArray;
  /** By core: whether it has made any store. */
  private readonly hasStored: FieldArray;

  constructor(private readonly context: CheckContext) {
    const { state, cores } = context.machine;
    this.dirtyInstructions = state.array(cores.length);
    this.dirtyAddresses = state.array(cores.length);
    this.hasStored = state.array(cores.length);
  }

  isDirty(core: number): boolean {
    return this.dirtyInstructions.get(core) !== 0;
  }

  stored(core: number, instruction: number, address: number, isVolatile: boolean): void {
    this.hasStored.set(core, 1);
    if (!isVolatile) return;
    this.dirtyInstructions.set(core, instruction | PRESENT);
    this.dirtyAddresses.set(core, address);
  }

  drained(core: number): void {
    for (const fields of [this.dirtyInstructions, this.dirtyAddresses, this.hasStored]) fields.set(core, 0);
  }

  volatileLoad(core: number, instruction: number, address: number): void {
    if (!this.isDirty(core)) return;
    const { names, report } = this.context;
    const store = this.dirtyInstructions.get(core) & ~PRESENT;
    const stored = `${names.address(this.dirtyAddresses.get(core))} ${placeOf(names, store)}`;
    report({
      rule: 'DIRTY',
      message: `Core ${core} loads ${names.address(address)} ${placeOf(names, instruction)} with no fence since its store to ${stored}. The load could overtake that store; put mfence between them.`,
      ...names.lineAt(instruction),
      related: [{ label: 'The store', ...names.lineAt(store) }],
      key: `DIRTY ${core} ${instruction}`,
    });
  }

  /** For a step that drains the buffer in the theorem, and not on this machine. */
  undrained({ unit, plan }: Core, deed: string): void {
    if (this.hasStored.get(unit) === 0) return;
    const { names, report } = this.context;
    const at = names.lineAt(plan.instruction && plan.fetchAddress);
    report({
      rule: 'DRAIN',
      message: `Core ${unit} ${deed}${onLine(at)} with no fence since its last store. The theorem is about a machine that empties its buffer there: add mfence, or set .machine drain=on.`,
      ...at,
      key: `DRAIN ${unit} ${plan.causes === 0 ? plan.fetchAddress : 'interrupt'}`,
      premise: true,
    });
  }
}
