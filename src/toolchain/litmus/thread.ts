// One column of a litmus test, and the assembly that it becomes.
import { GPR, type RegisterId, registerName } from '../../machine';
import { alreadyDefined, errors, type SourceError, type Span } from '../diagnostics';
import { spanOf, spell, type Token, type Tokens } from '../syntax/token';
import { plural, quote } from '../wording';
import type { Dialect, LitmusRegister } from './dialect';
import type { Cell, LitmusLocation } from './litmus-test';
import type { Memory } from './memory';

export interface ThreadLine {
  /** A label or an instruction, with single spaces. */
  readonly code: string;
  /** The part of the litmus file that it comes from. */
  readonly from: Span;
  /** The instruction of the litmus file, if this is the first that it has become. */
  readonly original: Tokens | undefined;
}

/** `.core` gives these a value, where a litmus test expects 0. */
const PRESET: readonly RegisterId[] = [GPR.a0, GPR.gp, GPR.sp, GPR.ra];

export class Thread {
  readonly lines: ThreadLine[] = [];
  hasLabels = false;
  /** By herd7's name. */
  readonly registers = new Map<string, LitmusRegister>();
  readonly startValues = new Map<RegisterId, string>();

  private readonly labels = new Map<string, Token>();
  private words?: ReadonlySet<string>;
  private spare?: RegisterId[];
  private from: Span;
  private original: Tokens | undefined = undefined;
  private freshLabels = 0;

  /** `mentioned` are the locations that the test names outside its code. */
  constructor(
    readonly core: number,
    readonly name: Token,
    readonly cells: readonly Cell[],
    private readonly mentioned: readonly LitmusLocation[],
    private readonly dialect: Dialect,
    readonly memory: Memory,
  ) {
    this.from = name;
    for (const { labels } of cells)
      for (const label of labels) if (!this.labels.has(label.text)) this.labels.set(label.text, label);
  }

  uses(register: string): boolean {
    this.words ??= new Set(this.cells.flatMap(({ instruction }) => instruction.map(({ text }) => text)));
    return this.words.has(register);
  }

  register(token: Token): LitmusRegister {
    const register = this.dialect.register(token.text) ?? this.registers.get(token.text) ?? this.allocate(token);
    this.registers.set(register.name, register);
    if (PRESET.includes(register.gpr) && !this.startValues.has(register.gpr)) this.startValues.set(register.gpr, '0');
    return register;
  }

  /** The name of the GPR that stands for a register. */
  gpr(token: Token): string {
    return registerName(this.register(token).gpr);
  }

  /** The label that a jump names. */
  target(token: Token): string {
    if (!this.labels.has(token.text)) throw errors.undefined(token, `P${this.core} has no label ${quote(token.text)}.`);
    return `P${this.core}.${token.text}`;
  }

  defineLabel(token: Token): void {
    const first = this.labels.get(token.text)!;
    if (first !== token) throw alreadyDefined(token, first);
    if (!/^\w+$/.test(token.text)) throw errors.syntax(token, 'A label has only letters, digits and underscores.');
    this.place(this.target(token), token);
  }

  freshLabel(purpose: string): string {
    return `P${this.core}.${purpose}.${++this.freshLabels}`;
  }

  place(label: string, from = this.from): void {
    this.hasLabels = true;
    this.lines.push({ code: `${label}:`, from, original: undefined });
  }

  /** What is emitted from now on stands for this instruction. */
  begin(instruction: Tokens): void {
    this.from = spanOf(instruction);
    this.original = instruction;
  }

  emit(mnemonic: string, ...operands: string[]): void {
    const code = operands.length > 0 ? `${mnemonic} ${operands.join(', ')}` : mnemonic;
    this.lines.push({ code, from: this.from, original: this.original });
    this.original = undefined;
  }

  end(from: Span): void {
    this.lines.push({ code: 'halt', from, original: undefined });
  }

  private allocate(token: Token): LitmusRegister {
    if (!token.text.startsWith('%'))
      throw errors.register(token, `${quote(token.text)} is not a register that can be translated.`);
    if (!this.spare) {
      const own = this.mentioned.filter((each) => each.kind === 'register' && each.core === this.core);
      const names = [...own.map(({ name }) => name), ...this.cells.flatMap(({ instruction }) => instruction)];
      const taken = new Set(names.map(({ text }) => this.dialect.register(text)?.gpr));
      this.spare = this.dialect.spareRegisters.filter((gpr) => !taken.has(gpr));
    }
    const gpr = this.spare.shift();
    if (gpr === undefined) throw errors.limit(token, `P${this.core} has no register left for ${quote(token.text)}.`);
    return { name: token.text, gpr };
  }
}

/** Splits an instruction, which must have so many operands, at the commas outside brackets. */
export function operandsIn(instruction: Tokens, expected: number): Tokens[] {
  const head = instruction[0]!;
  const tokens = instruction.slice(1);
  const operands: Token[][] = tokens.length > 0 ? [[]] : [];
  let depth = 0;
  for (const token of tokens) {
    const { text } = token;
    depth += text === '(' || text === '[' ? 1 : text === ')' || text === ']' ? -1 : 0;
    if (depth > 0 || text !== ',') operands.at(-1)!.push(token);
    else operands.push([]);
  }
  if (operands.some(({ length }) => length === 0))
    throw errors.syntax(spanOf(tokens), 'An operand is missing beside a comma.');
  if (operands.length !== expected)
    throw errors.operands(head, `${quote(head.text)} takes ${plural(expected, 'operand')}.`);
  return operands;
}

export function untranslatable(tokens: Tokens, reason: string): SourceError {
  return errors.unsupported(spanOf(tokens), `${quote(spell(tokens))} cannot be translated. ${reason}`);
}

export const NO_OFFSETS = 'Each location is one word, so an address has no offset or index.';
export const NO_PARTS = 'Each location and register is one 32-bit word, so accesses of other sizes are not supported.';
