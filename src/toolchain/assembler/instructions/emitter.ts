// Turns one machine instruction with any operands into words, going through `$at` where an operand does not fit.
// Links depend on these expansions, so they never change. expansions.test.ts pins them.
import { encode, type FieldValues, GPR, type Instruction, type Operand, type Platform } from '../../../machine';
import { errors } from '../../diagnostics';
import { highHalf, lowHalf } from '../../syntax/operators';
import type { Token } from '../../syntax/token';
import { hexWord, quote } from '../../wording';
import { constant, fitsSigned, fitsUnsigned, register } from './argument';
import type { Address, Argument, Register, Value } from './argument';

const ZERO = register(GPR.zero);
const AT = register(GPR.at);
const BREAK_WORD = 0x0000000d;

/** Instructions that differ only in whether their last operand is a register or a value. */
// prettier-ignore
const TWINS = [
  ['add', 'addi'], ['addu', 'addiu'], ['slt', 'slti'], ['sltu', 'sltiu'], ['and', 'andi'], ['or', 'ori'],
  ['xor', 'xori'], ['sllv', 'sll'], ['srlv', 'srl'], ['srav', 'sra'],
] as const;
const TWINS_OF = new Map<string, readonly [string, string]>(TWINS.flatMap((pair) => pair.map((name) => [name, pair])));
const ADDS_NEGATION = new Map(Object.entries({ sub: 'addi', subu: 'addiu' }));

function fits(value: Value, operand: Operand | undefined): boolean {
  return operand === 'sa' || (operand === 'simm' ? fitsSigned(value) : fitsUnsigned(value));
}

export class Emitter {
  readonly words: number[] = [];

  /** Without a `place` labels have no addresses yet, and only the number of words is right. */
  constructor(
    readonly mnemonic: Token,
    readonly platform: Platform,
    private readonly place?: { readonly address: number; readonly strict: boolean },
  ) {}

  /** `name` is a machine instruction, `li`, `la` or `break`. */
  emit(name: string, ...args: Argument[]): void {
    const last = args.at(-1);
    const named = (name: string): Instruction => this.platform.isa.named(name)!;
    const twins = TWINS_OF.get(name);
    if (name === 'li') this.loadValue(args[0] as Register, last as Value);
    else if (name === 'la') this.loadAddress(args[0] as Register, last as Address);
    else if (name === 'break') this.break(args as Value[]);
    else if (twins) {
      const immediate = named(twins[1]);
      this.append(last?.kind === 'value' && fits(last, immediate.operands.at(-1)) ? immediate : named(twins[0]), args);
    } else if (
      ADDS_NEGATION.has(name) &&
      last?.kind === 'value' &&
      !last.usesLabel &&
      fitsSigned(constant(-last.value))
    ) {
      this.append(named(ADDS_NEGATION.get(name)!), args.with(-1, constant(-last.value)));
    } else this.append(named(name), args);
  }

  /** `what` starts the message for a value out of range. */
  within({ value, usesLabel, at }: Value, min: number, max: number, what: string): number {
    if ((value >= min && value <= max) || (usesLabel && !this.place)) return value;
    throw errors.range(at ?? this.mnemonic, `${what} must be from ${min} to ${max}, not ${value}.`);
  }

  private loadValue(target: Register, source: Value): void {
    if (source.half !== 'hi' && fitsSigned(source)) return this.emit('addiu', target, ZERO, source);
    if (fitsUnsigned(source)) return this.emit('ori', target, ZERO, source);
    const low = source.value & 0xffff;
    this.emit('lui', target, constant(source.value >>> 16));
    if (low !== 0 || source.usesLabel) this.emit('ori', target, target, constant(low));
  }

  private loadAddress(target: Register, { offset, base }: Address): void {
    if (base.id === GPR.zero) return this.loadValue(target, offset);
    // With a wide offset and the target as its own base, there is no way round `$at`.
    if (fitsSigned(offset) || target.id === base.id) return this.emit('addiu', target, base, offset);
    this.loadValue(target, offset);
    this.emit('addu', target, target, base);
  }

  private break(codes: readonly Value[]): void {
    const [high = 0, low = 0] = codes.map((code) => this.within(code, 0, 1023, 'A break code'));
    this.words.push(BREAK_WORD | (high << 16) | (low << 6));
  }

  private append(instruction: Instruction, args: readonly Argument[]): void {
    if (instruction.extended && this.place?.strict) {
      const written = quote(this.mnemonic.text);
      const subject =
        this.mnemonic.text.toLowerCase() === instruction.name ? written : `${written} needs ${instruction.name}, which`;
      throw errors.strict(
        this.mnemonic,
        `${subject} is not in the thesis's instruction set, so isa=strict forbids it. Use isa=extended.`,
      );
    }
    const fields: FieldValues = { rs: 0, rt: 0, rd: 0, sa: 0, imm: 0, iindex: 0 };
    instruction.operands.forEach((operand, index) => this.fill(fields, operand, args[index]!));
    this.words.push(encode(instruction, fields));
  }

  /** The forms have made sure that `argument` is of a kind that `operand` takes. */
  private fill(fields: FieldValues, operand: Operand, argument: Argument): void {
    if (argument.kind === 'address') this.reach(fields, argument);
    else if (operand === 'rd' || operand === 'rs' || operand === 'rt') fields[operand] = this.inRegister(argument).id;
    else if (argument.kind === 'register') fields.rd = argument.id;
    else if (operand === 'sa') fields.sa = this.within(argument, 0, 31, 'A shift amount');
    else if (operand === 'branch') fields.imm = this.branchOffset(argument);
    else if (operand === 'jump') fields.iindex = this.jumpIndex(argument);
    else if (operand === 'simm' || argument.half) fields.imm = argument.value;
    else fields.imm = this.within(argument, 0, 0xffff, 'The operand of lui');
  }

  private inRegister(argument: Register | Value): Register {
    if (argument.kind === 'register') return argument;
    if (argument.value === 0 && !argument.usesLabel) return ZERO;
    this.loadValue(AT, argument);
    return AT;
  }

  private reach(fields: FieldValues, { offset, base }: Address): void {
    fields.imm = lowHalf(offset.value);
    fields.rs = fitsSigned(offset) ? base.id : AT.id;
    if (fitsSigned(offset)) return;
    this.emit('lui', AT, constant(highHalf(offset.value)));
    if (base.id !== GPR.zero) this.emit('addu', AT, AT, base);
  }

  private branchOffset(target: Value): number {
    if (!target.usesLabel) return this.within(target, -0x8000, 0x7fff, 'A branch offset, which counts words,');
    if (!this.place) return 0;
    const offset =
      (this.aligned(target) - (this.place.address + 4 * this.words.length + this.platform.branchBase)) >> 2;
    if (offset >= -0x8000 && offset <= 0x7fff) return offset;
    const distance = `${Math.abs(offset)} words ${offset < 0 ? 'back' : 'ahead'}`;
    const fix = 'Branch on the opposite condition around a j.';
    throw errors.branch(
      target.at!,
      `The target is ${distance}, but a branch reaches 32768 back and 32767 ahead. ${fix}`,
    );
  }

  private jumpIndex(target: Value): number {
    if (!this.place) return 0;
    const region = (this.place.address + 4 * this.words.length + 4) & 0xf0000000;
    if ((this.aligned(target) & 0xf0000000) === region) return target.value >>> 2;
    const reach = `${hexWord(region)} to ${hexWord(region + 0x0ffffffc)}`;
    throw errors.range(target.at!, `A jump from here reaches ${reach}, not ${hexWord(target.value)}. Use la and jr.`);
  }

  private aligned({ value, at }: Value): number {
    if (value % 4 !== 0) throw errors.alignment(at!, `The target ${hexWord(value)} is not a multiple of 4.`);
    return value;
  }
}
