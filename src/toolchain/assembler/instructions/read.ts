// Adds an instruction to the unit. It is expanded twice: once for its size, and again when labels have addresses.
import { GPR, MIPS86, registersIn } from '../../../machine';
import { errors } from '../../diagnostics';
import type { Expression } from '../../syntax/expression';
import { gprOf } from '../../syntax/registers';
import { spell } from '../../syntax/token';
import { quote } from '../../wording';
import type { Symbols } from '../symbols';
import { isCode, type Content, type Statement, type Unit } from '../unit';
import type { Argument, Value } from './argument';
import { Emitter } from './emitter';
import type { Form } from './form';
import { formsOf } from './forms';
import { match, type ParsedOperand } from './match';

function valueOf(symbols: Symbols, expression: Expression, placed: boolean): Value {
  const last = expression.terms.at(-1)!;
  const operator = last.kind === 'prefix' ? last.operator : undefined;
  const half = operator === '%hi' ? 'hi' : operator === '%lo' ? 'lo' : undefined;
  const usesLabel = symbols.usesLabel(expression);
  const value = usesLabel && !placed ? 0 : symbols.word(expression);
  return { kind: 'value', value, usesLabel, half, at: expression.at };
}

function argumentOf(symbols: Symbols, operand: ParsedOperand, placed: boolean): Argument {
  if (operand.kind === 'register') return operand;
  const value = valueOf(symbols, operand.expression, placed);
  return operand.kind === 'value' ? value : { kind: 'address', offset: value, base: operand.base };
}

/** Whether the expansion starts by overwriting `$at`, although the instruction as written reads it. */
function spoilsOperand({ platform, words }: Emitter, { slots }: Form, operands: readonly ParsedOperand[]): boolean {
  const first = words.length > 1 && platform.isa.decode(words[0]!);
  if (!first) return false;
  const last = platform.isa.decode(words.at(-1)!);
  const readsAt = operands.some((operand, index) => {
    if (operand.kind !== 'register') return operand.kind === 'address' && operand.base.id === GPR.at;
    return operand.id === GPR.at && (index > 0 || slots[0] === 'rs' || last?.kind === 'store');
  });
  return (
    readsAt &&
    registersIn(first.writes, words[0]!).includes(GPR.at) &&
    !registersIn(first.reads, words[0]!).includes(GPR.at)
  );
}

function checkDelaySlot(unit: Unit, { head, rest }: Statement): void {
  const branch = unit.delayingBranch;
  const name = head.text.toLowerCase();
  unit.delayingBranch = unit.noreorder && /^(j|b(?!reak))/.test(name) ? head : undefined;
  // Courses that avoid pseudo-instructions spell nop as `sll $0, $0, 0`.
  const isNop = name === 'nop' || (name === 'sll' && gprOf(rest[0]) === GPR.zero);
  if (!branch || isNop) return;
  unit.diagnostics.error(
    'unsupported',
    head,
    `Under .set noreorder this fills the delay slot of ${quote(branch.text)}, but MIPS-86 has no delay slots. ` +
      'Move it before the branch and leave a nop here, or compile with -fno-delayed-branch. Or add .machine platform=mars delay-slots=on.',
  );
}

export function readInstruction(unit: Unit, statement: Statement): void {
  const { head, rest, from } = statement;
  if (!isCode(unit.section) && unit.section !== 'disk') {
    // Carrying on as if it were there saves a message for every line.
    unit.enter('text');
    throw errors.misplaced(head, 'This instruction is in a data section. Write .text before it.');
  }
  checkDelaySlot(unit, statement);
  const [form, operands] = match(statement, formsOf(head.text)!);
  const expand = (out: Emitter, placed: boolean): number[] => {
    form.expand(
      out,
      operands.map((operand) => argumentOf(unit.symbols, operand, placed)),
    );
    return out.words;
  };
  const write: Content['write'] = (bytes, address, { isa }) => {
    const out = new Emitter(head, MIPS86, { address, strict: isa === 'strict' });
    const words = expand(out, true);
    for (let index = 0; index < bytes.length; index++) bytes[index] = words[index >> 2]! >> (8 * (index & 3));
    if (spoilsOperand(out, form, operands)) {
      unit.diagnostics.warn(
        'register',
        head,
        'This expands to instructions that overwrite $at before reading it. Use another register.',
      );
    }
  };
  const size = (): number => 4 * expand(new Emitter(head, MIPS86), false).length;
  const source = { from, text: spell([head, ...rest]) };
  unit.items.push({ kind: 'content', at: head, holds: 'instructions', alignment: 4, size, write, source });
}
