// Adds an instruction to the unit. It is expanded twice: once for its size, and again when labels have addresses.
import { type MachineConfig, MIPS86_MAP, platformOf } from '../../machine';
import { type Argument, constant, register, type Value } from '../assembler/instructions/argument';
import type { Content, Statement, Unit } from '../assembler/unit';
import { errors } from '../diagnostics';
import type { Expression } from '../syntax/expression';
import { spell } from '../syntax/token';
import { NO_BASE, NO_OFFSET, type WrittenAddress } from './accesses';
import { realOf } from './directives';
import { Emitter } from './emitter';
import type { Form, Slot } from './form';
import type { Flavour } from './literals';
import { match, type Operand, readOperands } from './operands';

/** Evaluates operands. Until `isPlaced`, labels have no addresses. */
class Evaluator {
  constructor(
    private readonly unit: Unit,
    private readonly config: MachineConfig,
    private readonly flavour: Flavour,
    private readonly isPlaced: boolean,
  ) {}

  argumentOf(slot: Slot, operand: Operand): Argument {
    if (slot === 'real' || operand.kind === 'real') return constant(realOf(this.unit, operand.tokens)());
    switch (operand.kind) {
      case 'value':
        return slot === 'address' ? this.addressOf(operand.expression) : this.valueOf(operand.expression);
      case 'address':
        return this.addressOf(operand.expression, operand.base);
      case 'indexed':
        return { kind: 'address', offset: constant(operand.index), base: register(operand.base) };
      default:
        return register(operand.id);
    }
  }

  private addressOf(expression: Expression | undefined, base?: number): WrittenAddress {
    const offset = expression ? this.valueOf(expression) : NO_OFFSET;
    const isLabel = offset.usesLabel && expression?.terms.length === 1;
    return { kind: 'address', offset, base: base === undefined ? NO_BASE : register(base), isLabel };
  }

  private valueOf(expression: Expression): Value {
    const { symbols } = this.unit;
    const { terms, at } = expression;
    const last = terms.at(-1)!;
    const operator = last.kind === 'prefix' ? last.operator : undefined;
    const usesLabel = symbols.usesLabel(expression);
    const value = usesLabel && !this.isPlaced ? 0 : symbols.word(expression);
    if (operator === '%gp_rel') return this.nearGlobalPointer({ kind: 'value', value, usesLabel, at });
    return {
      kind: 'value',
      value,
      usesLabel,
      half: operator === '%hi' ? 'hi' : operator === '%lo' ? 'lo' : undefined,
      at,
    };
  }

  /** A compiler counts on one word, and has put the object where that is enough. */
  private nearGlobalPointer(offset: Value): Value {
    if (!this.isPlaced) return { ...offset, half: this.flavour === 'gnu' ? 'lo' : undefined };
    const value = offset.value + MIPS86_MAP.globalPointer - platformOf(this.config).map.globalPointer;
    if (this.flavour !== 'gnu') return { ...offset, value };
    if (value < -0x8000 || value > 0x7fff)
      throw errors.range(offset.at!, 'This is too far from $gp. Compile with -G0.');
    return { ...offset, value, half: 'lo' };
  }
}

export interface Context {
  readonly flavour: Flavour;
  /** Whether a branch's delay slot, if there is one, gets a `nop`. */
  readonly fillsSlot: boolean;
}

export function addInstruction(
  unit: Unit,
  { head, rest, from }: Statement,
  forms: readonly Form[],
  { flavour, fillsSlot }: Context,
): void {
  const { diagnostics } = unit;
  const [form, operands] = match(head, forms, readOperands(rest, diagnostics));
  const expand = (config: MachineConfig, address?: number): number[] => {
    const hasDelaySlots = config['delay-slots'] === 'on';
    const out = new Emitter({
      mnemonic: head,
      flavour,
      platform: platformOf(config),
      hasDelaySlots,
      diagnostics,
      address,
    });
    const evaluator = new Evaluator(unit, config, flavour, address !== undefined);
    form.expand(
      out,
      operands.map((operand, index) => evaluator.argumentOf(form.slots[index]!, operand)),
    );
    return out.endsInBranch && fillsSlot ? [...out.words, 0] : out.words;
  };
  const size: Content['size'] = (config) => 4 * expand(config).length;
  const write: Content['write'] = (bytes, address, config) => {
    const words = expand(config, address);
    for (let index = 0; index < bytes.length; index++) bytes[index] = words[index >> 2]! >> (8 * (index & 3));
  };
  const source = { from, text: spell([head, ...rest]) };
  unit.items.push({ kind: 'content', at: head, holds: 'instructions', alignment: 4, size, write, source });
}
