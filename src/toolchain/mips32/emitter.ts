// Turns the steps of an expansion into MIPS32's words. A value in the place of a register goes through `$at`.
import { encode, GPR, type Instruction, type Operand, OPERAND_SHIFT, type Platform } from '../../machine';
import {
  type Address,
  type Argument,
  constant,
  fitsSigned,
  fitsUnsigned,
  register,
  type Register,
  type Value,
} from '../assembler/instructions/argument';
import { type Diagnostics, errors } from '../diagnostics';
import type { Token } from '../syntax/token';
import { hexWord } from '../wording';
import type { Flavour } from './literals';

const ZERO = register(GPR.zero);
const AT = register(GPR.at);

/** Where each operand's field starts. */
// prettier-ignore
const SHIFT: Readonly<Record<Operand, number>> = {
  rs: 21, rt: 16, rd: 11, sa: 6, spr: 11, numbered: 11, hint: 16, code: 6, width: 11, span: 11,
  simm: 0, uimm: 0, address: 0, indexed: 0, branch: 0, jump: 0, ...OPERAND_SHIFT,
};

export interface Setting {
  readonly mnemonic: Token;
  readonly flavour: Flavour;
  readonly platform: Platform;
  readonly hasDelaySlots: boolean;
  readonly diagnostics: Diagnostics;
  /** Without it labels have no addresses yet, and only the number of words is right. */
  readonly address?: number;
}

export class Emitter {
  readonly words: number[] = [];
  readonly mnemonic: Token;
  readonly flavour: Flavour;
  /** Whether an offset reaches every label. */
  readonly isCompact: boolean;

  constructor(private readonly setting: Setting) {
    this.mnemonic = setting.mnemonic;
    this.flavour = setting.flavour;
    this.isCompact = setting.platform.map.stacks.end <= 0x8000;
  }

  /** Whether the next word would be in a delay slot. */
  get endsInBranch(): boolean {
    const last = this.words.at(-1);
    const { isa } = this.setting.platform;
    return last !== undefined && last !== isa.haltWord && isa.decode(last)?.slot !== undefined;
  }

  /** `name` is a machine instruction, or one of the steps here. `wide` loads a value in two words, whatever it is. */
  emit(name: string, ...args: Argument[]): void {
    const [first, second] = args as [Register, Value];
    if (name === 'li') this.load(first, second);
    else if (name === 'wide') this.loadWide(first, second);
    else if (name === 'breakIfEqual') this.breakUnless('bne', args);
    else if (name === 'breakUnlessEqual') this.breakUnless('beq', args);
    else this.append(this.setting.platform.isa.named(name)!, args);
  }

  /** Sets more bits in the last word. */
  add(bits: number): void {
    this.words.push(this.words.pop()! | bits);
  }

  /** `what` starts the message for a value out of range. */
  within({ value, usesLabel, at }: Value, min: number, max: number, what: string): number {
    if ((value >= min && value <= max) || (usesLabel && this.setting.address === undefined)) return value;
    throw errors.range(at ?? this.mnemonic, `${what} must be from ${min} to ${max}, not ${value}.`);
  }

  private load(target: Register, source: Value): void {
    if (source.half !== 'hi' && fitsSigned(source)) this.emit('addiu', target, ZERO, source);
    else if (fitsUnsigned(source)) this.emit('ori', target, ZERO, source);
    else this.loadWide(target, source);
  }

  private loadWide(target: Register, { value }: Value): void {
    this.emit('lui', AT, constant(value >>> 16));
    this.emit('ori', target, AT, constant(value & 0xffff));
  }

  private breakUnless(branch: string, compared: readonly Argument[]): void {
    const { hasDelaySlots } = this.setting;
    this.emit(branch, ...compared, constant(hasDelaySlots ? 2 : 1));
    if (hasDelaySlots) this.words.push(0);
    this.emit('break', constant(0));
  }

  private append(instruction: Instruction, args: readonly Argument[]): void {
    let word = encode(instruction);
    instruction.operands.forEach(
      (operand, index) => (word |= this.fieldOf(operand, args[index]!, args[index - 1]) << SHIFT[operand]),
    );
    this.words.push(word);
  }

  /** The forms have made sure that `argument` is of a kind that `operand` takes. */
  private fieldOf(operand: Operand, argument: Argument, before: Argument | undefined): number {
    if (argument.kind === 'register') return argument.id;
    if (argument.kind === 'address') return this.addressFields(operand, argument);
    switch (operand) {
      case 'branch':
        return this.branchOffset(argument) & 0xffff;
      case 'jump':
        return this.jumpIndex(argument) & 0x3ffffff;
      case 'simm':
        return (argument.half ? argument.value : this.within(argument, -0x8000, 0x7fff, 'This number')) & 0xffff;
      case 'uimm':
        return (argument.half ? argument.value : this.within(argument, -0x8000, 0xffff, 'This number')) & 0xffff;
      case 'sa':
        return this.within(argument, 0, 31, 'A shift amount or the number of a bit');
      case 'code':
        return this.within(argument, 0, 0xfffff, 'A code');
      case 'cc':
      case 'setcc':
        return this.within(argument, 0, 7, 'A condition flag');
      case 'width':
      case 'span': {
        const lowest = (before as Value).value;
        return (
          this.within(argument, 1, 32 - lowest, 'The length of this field') - 1 + (operand === 'span' ? lowest : 0)
        );
      }
      case 'hint':
      case 'numbered':
      case 'fcr':
        return this.within(argument, 0, 31, 'This number');
      default:
        if (fitsSigned(argument)) this.emit('addi', AT, ZERO, argument);
        else this.loadWide(AT, argument);
        return AT.id;
    }
  }

  /** In an indexed address, the offset is the number of the index register. */
  private addressFields(operand: Operand, { offset, base }: Address): number {
    return (base.id << SHIFT.rs) | (operand === 'indexed' ? offset.value << SHIFT.rt : offset.value & 0xffff);
  }

  private branchOffset(target: Value): number {
    const { address, platform, diagnostics } = this.setting;
    if (!target.usesLabel) return this.within(target, -0x8000, 0x7fff, 'A branch offset, which counts words,');
    if (address === undefined) return 0;
    const offset = (this.aligned(target) - (address + 4 * this.words.length + platform.branchBase)) >> 2;
    if (offset >= -0x8000 && offset <= 0x7fff) return offset;
    const problem = `The target is ${Math.abs(offset)} words ${offset < 0 ? 'back' : 'ahead'}, but a branch reaches 32768 back and 32767 ahead.`;
    const fix = 'Branch on the opposite condition around a j, or around la and jr.';
    if (this.flavour !== 'mars') throw errors.branch(target.at!, `${problem} ${fix}`);
    diagnostics.warn('branch', target.at!, `${problem} If this one is taken, it goes astray. ${fix}`);
    return offset;
  }

  private jumpIndex(target: Value): number {
    const { address } = this.setting;
    if (address === undefined) return 0;
    const region = (address + 4 * this.words.length + 4) & 0xf0000000;
    if ((this.aligned(target) & 0xf0000000) === region) return target.value >>> 2;
    const reach = `${hexWord(region)} to ${hexWord(region + 0x0ffffffc)}`;
    const isData = target.usesLabel && this.isInData(target.value);
    const fix = isData ? 'That label is in a data section: write .text before the code.' : 'Use la and jr.';
    throw errors.range(target.at!, `A jump from here reaches ${reach}, not ${hexWord(target.value)}. ${fix}`);
  }

  private isInData(address: number): boolean {
    const { regions = [] } = this.setting.platform.map;
    return regions.some(({ start, end, executable }) => !executable && start <= address >>> 0 && address >>> 0 < end);
  }

  private aligned({ value, at }: Value): number {
    if (value % 4 !== 0) throw errors.alignment(at!, `The target ${hexWord(value)} is not a multiple of 4.`);
    return value;
  }
}
