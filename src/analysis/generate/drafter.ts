import {
  type AccessSize,
  CAUSE,
  encode,
  FIRST_SPR,
  GPR,
  HALT_WORD,
  HI,
  type Instruction,
  LO,
  PC,
  REGISTER_COUNT,
  SPR,
} from '../../machine';
import type { Dice } from './dice';
import { type Draft, LANDING_WORDS, LAYOUT, type Operation, slotAddress } from './draft';
import { type Feature, PURPOSES } from './purposes';

/** Each `jr` needs a register of its own for its target. */
export const MAX_LENGTH = 16;

/** Without $zero, and without $ra, which `jal` overwrites. */
const FREE_GPRS = Array.from({ length: 30 }, (_, index) => index + 1);
/** Writing these cannot send the core out of its program. */
const HARMLESS_SPRS = [SPR.sr, SPR.esr, SPR.eca, SPR.edata, 9, 31];
const BASE_OFFSETS = [0, 0, 4, 8, 0x7ff0, -0x7ff0];
const WINDOW_BYTES = 8;
const ILLEGAL_WORD = -1;

/** Chooses a start state, and operands for given instructions. They share three registers and eight bytes, so that they depend on each other. */
class Drafter {
  private readonly registers = Array<number>(REGISTER_COUNT).fill(0);
  private readonly unused: number[];
  private readonly pool: number[];
  private readonly window: number[];
  private readonly hasInterrupts: boolean;
  private readonly hasPaging: boolean;
  private readonly inUserMode: boolean;
  private readonly bases = new Map<number, number>();
  private readonly baseOffset: number;

  constructor(
    private readonly instructions: readonly Instruction[],
    private readonly dice: Dice,
    without: readonly Feature[],
  ) {
    this.hasInterrupts = !without.includes('interrupts');
    this.hasPaging = !without.includes('paging') && dice.oneIn(3);
    const isPrivileged = instructions.some(({ privileged }) => privileged);
    this.inUserMode = this.hasPaging && (!isPrivileged || dice.oneIn(2));
    this.unused = dice.shuffled(FREE_GPRS);
    this.window = [dice.operand(), dice.word()];
    this.pool = [0, 1, 2].map(() => this.holding(dice.operand()));
    this.baseOffset = dice.pick(BASE_OFFSETS);
  }

  draft(): Draft {
    const { dice, registers, instructions, window } = this;
    registers[PC] = LAYOUT.entry;
    // Equal values in two registers, or in a register and memory, are too rare to leave to chance.
    if (dice.oneIn(4)) registers[this.pool[0]!] = dice.oneIn(2) ? registers[this.pool[1]!]! : window[0]!;
    if (instructions.some(({ extended }) => extended)) for (const id of [HI, LO]) registers[id] = dice.word();
    this.chooseSprs();
    const operations = instructions.map((instruction, slot) => this.operation(instruction, slot));
    // An instruction that raises an interrupt shows up a processor that decodes it although its fetch was refused.
    const kernelWords = this.hasPaging
      ? [dice.pick([ILLEGAL_WORD, HALT_WORD, encode(dice.pick(PURPOSES.system))]), dice.word()]
      : undefined;
    return { registers, operations, slots: operations.length, window, kernelWords };
  }

  private chooseSprs(): void {
    const { dice } = this;
    const set = (spr: number, value: number): void => void (this.registers[FIRST_SPR + spr] = value);
    const status = (): number => dice.pick([0, CAUSE.ovf, CAUSE.ovf | CAUSE.io]);
    if (this.hasInterrupts) set(SPR.sr, status());
    if (this.hasPaging) {
      set(SPR.pto, LAYOUT.rootTable);
      set(SPR.asid, 1);
      set(SPR.mode, Number(this.inUserMode));
    }
    if (!this.instructions.some(({ privileged }) => privileged)) return;
    for (const spr of [SPR.eca, SPR.edata, 9, 31]) set(spr, dice.word());
    set(SPR.esr, status());
    set(SPR.epc, slotAddress(this.instructions.length + 1));
    set(SPR.emode, Number(this.hasPaging && dice.oneIn(2)));
  }

  private operation(instruction: Instruction, slot: number): Operation {
    const { dice } = this;
    const fields: Operation['fields'] = {};
    let target: number | undefined;
    for (const operand of instruction.operands) {
      if (operand === 'sa') fields.sa = dice.pick([0, 1, 31, dice.below(32)]);
      else if (operand === 'simm' || operand === 'uimm') fields.imm = dice.operand() & 0xffff;
      else if (operand === 'branch' || operand === 'jump') target = this.target(slot);
      else if (operand === 'spr')
        fields.rd = instruction.reads.includes('spr') ? dice.below(10) : dice.pick(HARMLESS_SPRS);
      else if (operand === 'rd' || operand === 'rs' || operand === 'rt')
        fields[operand] = dice.oneIn(12) ? GPR.zero : dice.pick(this.pool);
    }
    if (instruction.kind === 'load' || instruction.kind === 'store') {
      const page = this.page();
      if (!this.bases.has(page)) this.bases.set(page, this.holding(page + this.baseOffset));
      fields.rs = this.bases.get(page);
      fields.imm = this.offset(instruction.size) - this.baseOffset;
    } else if (instruction.kind === 'rmw') fields.rs = this.holding(this.page() + this.offset(4));
    else if (instruction.kind === 'jump' && target === undefined) {
      fields.rs = this.holding(this.goesWrong() ? this.badTarget(slot) : this.target(slot));
      if (fields.rd !== undefined && dice.oneIn(4)) fields.rd = fields.rs;
    }
    return { instruction, fields, target };
  }

  /** An interrupt ends a test, so a sequence has few. */
  private goesWrong(): boolean {
    return this.hasInterrupts && this.dice.oneIn(4 * this.instructions.length ** 2);
  }

  private page(): number {
    if (!this.inUserMode) return LAYOUT.window;
    return this.goesWrong() ? LAYOUT.kernelPage : LAYOUT.userWindow;
  }

  private offset(size: AccessSize): number {
    return this.dice.below(WINDOW_BYTES) & (this.goesWrong() ? -1 : -size);
  }

  /** Past the next instruction, or back to a `halt`: every test ends. */
  private target(slot: number): number {
    const beyondNext = this.instructions.length + LANDING_WORDS - slot - 2;
    return this.dice.oneIn(5) ? LAYOUT.code : slotAddress(slot + 2 + this.dice.below(beyondNext));
  }

  private badTarget(slot: number): number {
    return this.inUserMode && this.dice.oneIn(2) ? LAYOUT.kernelPage : this.target(slot) + 2;
  }

  /** Takes a register that nothing else uses. */
  private holding(value: number): number {
    const register = this.unused.pop()!;
    this.registers[register] = value;
    return register;
  }
}

export function drawDraft(instructions: readonly Instruction[], dice: Dice, without: readonly Feature[]): Draft {
  return new Drafter(instructions, dice, without).draft();
}
