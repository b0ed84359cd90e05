// Reads an instruction's operands, and finds the form that they fit. As in MARS, a comma is no more than a space.
import { type Diagnostics, errors, type SourceError } from '../diagnostics';
import { Cursor } from '../syntax/cursor';
import { type Expression, readExpression } from '../syntax/expression';
import { wrongOperandCount } from '../syntax/operands';
import { gprOf, isDollarRegister, notARegister } from '../syntax/registers';
import { is, spanOf, spell, type Token, type Tokens } from '../syntax/token';
import { quote } from '../wording';
import type { Form, Slot } from './form';
import { warnOfComma } from './tolerance';

type Unplaced =
  /** A `flag` is `$fcc0` to `$fcc7`. */
  | { readonly kind: 'gpr' | 'fpr' | 'flag'; readonly id: number }
  | { readonly kind: 'value'; readonly expression: Expression }
  | { readonly kind: 'real' }
  | { readonly kind: 'address'; readonly expression?: Expression; readonly base: number }
  | { readonly kind: 'indexed'; readonly index: number; readonly base: number };

export type Operand = Unplaced & { readonly tokens: Tokens };

/** Such a name is meant for a register, and is no label of GCC's. */
const LIKE_REGISTER = /^\$(\d+|[a-z]{1,4}\d*)$/;

function registerOf(token: Token | undefined): Unplaced | undefined {
  if (isDollarRegister(token)) return { kind: 'gpr', id: gprOf(token)! };
  const [, flag, digits] = (token?.kind === 'name' && /^\$f(cc)?(\d\d?)$/i.exec(token.text)) || [];
  const id = Number(digits);
  return id < (flag ? 8 : 32) ? { kind: flag ? 'flag' : 'fpr', id } : undefined;
}

function whyNoRegister(text: string): string {
  if (/^\$f\d+$/i.test(text)) return `There is no register ${quote(text)}: they run from $f0 to $f31.`;
  return /^\$(sr|esr|eca|epc|edata|pto|asid|e?mode|pc)$/i.test(text)
    ? `There is no register ${quote(text)}.`
    : notARegister(text);
}

/** Reads `($t0)`, if that comes next. After an offset, whatever is in parentheses is meant for a base. */
function readBase(cursor: Cursor, followsOffset: boolean): number | undefined {
  const inside = cursor.peek(1);
  if (!is(cursor.peek(), '(') || !inside) return undefined;
  if (!isDollarRegister(inside) && !(is(cursor.peek(2), ')') && (followsOffset || LIKE_REGISTER.test(inside.text))))
    return undefined;
  const base = gprOf(inside);
  if (base === undefined) {
    const isFloat = registerOf(inside) !== undefined;
    throw errors.register(
      inside,
      isFloat ? 'A base must be a general register, such as $t0.' : whyNoRegister(inside.text),
    );
  }
  cursor.position += 2;
  cursor.expect(')');
  return base;
}

function readOperand(cursor: Cursor, diagnostics: Diagnostics): Unplaced {
  const [first, second] = [cursor.peek()!, cursor.peek(1)];
  const register = registerOf(first);
  if (register) {
    cursor.next();
    const base =
      register.kind === 'gpr' && !second?.spaced && cursor.position > 2 ? readBase(cursor, false) : undefined;
    return base === undefined ? register : { kind: 'indexed', index: gprOf(first)!, base };
  }
  const isSigned = (is(first, '-') || is(first, '+')) && second?.kind === 'real';
  if (isSigned || first.kind === 'real') {
    cursor.position += isSigned ? 2 : 1;
    return { kind: 'real' };
  }
  const alone = readBase(cursor, false);
  if (alone !== undefined) return { kind: 'address', base: alone };
  const expression = readExpression(cursor);
  if (is(cursor.peek(), ',') && is(cursor.peek(1), '(') && isDollarRegister(cursor.peek(2)) && cursor.position > 1)
    warnOfComma(diagnostics, cursor.next());
  const base = readBase(cursor, true);
  return base === undefined ? { kind: 'value', expression } : { kind: 'address', expression, base };
}

export function readOperands(written: Tokens, diagnostics: Diagnostics): Operand[] {
  const tokens = written.filter((token, index) => {
    const [before, after] = [written[index - 1], written[index + 1]];
    const isStray =
      is(token, ',') && (!before || !after || ['(', '+', ','].some((text) => is(before, text)) || is(after, ')'));
    if (isStray) warnOfComma(diagnostics, token);
    return !isStray;
  });
  const operands: Operand[] = [];
  for (const cursor = new Cursor(tokens); !cursor.atEnd; cursor.accept(',')) {
    const start = cursor.position;
    operands.push({ ...readOperand(cursor, diagnostics), tokens: cursor.since(start) });
  }
  return operands;
}

type Expected = readonly [description: string, ...kinds: Operand['kind'][]];

const GENERAL: Expected = ['a register, such as $t0', 'gpr'];
const FLOATING: Expected = ['a floating-point register, such as $f2', 'fpr'];
const NUMBER: Expected = ['a number', 'value'];

// prettier-ignore
const EXPECTED: Readonly<Record<Slot, Expected>> = {
  rd: GENERAL, rs: GENERAL, rt: GENERAL, fd: FLOATING, fs: FLOATING, ft: FLOATING, fr: FLOATING,
  imm: NUMBER, sa: NUMBER, code: NUMBER, size: NUMBER,
  src:     ['a register or a number', 'gpr', 'value'],
  target:  ['a label', 'value'],
  address: ['an address, such as 0($t0) or a label', 'address', 'value'],
  indexed: ['an index and a base, such as $t0($t1)', 'indexed'],
  real:    ['a number', 'real', 'value'],
  cc:      ['a condition flag from 0 to 7', 'flag', 'value'],
  control: ["a coprocessor's register, such as $12", 'gpr', 'fpr', 'value'],
};

/** Where only a register can stand, `r8` is one. Elsewhere it is a label. */
function fitted(slot: Slot, operand: Operand): Operand | undefined {
  const id = EXPECTED[slot] === GENERAL && operand.tokens.length === 1 ? gprOf(operand.tokens[0]) : undefined;
  if (id !== undefined) return { kind: 'gpr', id, tokens: operand.tokens };
  return EXPECTED[slot].includes(operand.kind, 1) ? operand : undefined;
}

function misfit(slot: Slot, { kind, tokens }: Operand): string {
  const text = tokens.length === 1 ? tokens[0]!.text : spell(tokens);
  const expected = `Expected ${EXPECTED[slot][0]}, but found`;
  if (kind === 'real') return `${quote(text)} is not an integer. Put it in .data with .float, and load it with l.s.`;
  if (kind === 'gpr' && slot === 'address')
    return `Expected an address, but found a register. Did you mean ${quote(`0(${text})`)}?`;
  if (kind === 'gpr' || kind === 'fpr')
    return `${expected} the ${kind === 'gpr' ? 'general' : 'floating-point'} register ${text}.`;
  if (kind === 'indexed') return 'An offset must be a number or a label. Add the two registers first.';
  if (kind === 'value' && EXPECTED[slot] === FLOATING && /^f\d+$/i.test(text))
    return `Expected a register. Did you mean ${quote(`$${text}`)}?`;
  if (kind !== 'value' || tokens[0]!.kind !== 'name') return `${expected} ${quote(text)}.`;
  return EXPECTED[slot] === GENERAL || text.startsWith('$') ? whyNoRegister(text) : `${expected} ${quote(text)}.`;
}

export const usageOf = (name: string, { slots }: Form): string => `${name} ${slots.join(', ')}`.trimEnd();

/** Blames the form that the most operands fit. */
function mismatch(head: Token, forms: readonly Form[], operands: readonly Operand[]): SourceError {
  const [usual] = forms as [Form];
  const usage = usageOf(head.text.toLowerCase(), usual).replace('src', 'rt');
  const firstMisfit = ({ slots }: Form): number => slots.findIndex((slot, index) => !fitted(slot, operands[index]!));
  const [form] = forms
    .filter(({ slots }) => slots.length === operands.length)
    .sort((a, b) => firstMisfit(b) - firstMisfit(a));
  const isOnlyShort = operands.every((operand, index) => usual.slots[index] && fitted(usual.slots[index], operand));
  if (!form || isOnlyShort) return wrongOperandCount(head, operands[usual.slots.length]?.tokens, usage);
  const index = firstMisfit(form);
  const message = misfit(form.slots[index]!, operands[index]!);
  return errors.operands(
    spanOf(operands[index]!.tokens),
    /^Expected.*\.$/.test(message) ? `${message} Write ${usage}.` : message,
  );
}

export function match(head: Token, forms: readonly Form[], operands: readonly Operand[]): [Form, Operand[]] {
  for (const form of forms) {
    if (form.slots.length !== operands.length) continue;
    const taken = form.slots.map((slot, index) => fitted(slot, operands[index]!));
    if (taken.every((operand) => operand !== undefined)) return [form, taken];
  }
  throw mismatch(head, forms, operands);
}
