// Finds the form that a line's operands fit, and parses them.
import { FIRST_SPR, GPR, HI, SPR_NAMES } from '../../../machine';
import { errors, type SourceError } from '../../diagnostics';
import { literal, parseExpression, type Expression } from '../../syntax/expression';
import { splitOperands, wrongOperandCount } from '../../syntax/operands';
import { gprOf, isDollarRegister, notARegister, otherRegisterNamed } from '../../syntax/registers';
import { is, isDecimal, spanOf, spell, type Token, type Tokens } from '../../syntax/token';
import { either, quote } from '../../wording';
import type { Statement } from '../unit';
import { register, type Register } from './argument';
import type { Form, Slot } from './form';

export type ParsedOperand =
  | Register
  | { readonly kind: 'value'; readonly expression: Expression }
  | { readonly kind: 'address'; readonly expression: Expression; readonly base: Register };

/** On a line with no `$` register, in the thesis's notation, a bare number can be a register. */
type Notation = 'dollar' | 'thesis';

const only = (tokens: Tokens): Token | undefined => (tokens.length === 1 ? tokens[0] : undefined);
const textOf = (tokens: Tokens): string => only(tokens)?.text ?? spell(tokens);

function looksLikeRegister(token: Token | undefined, notation: Notation): boolean {
  return token !== undefined && (gprOf(token) !== undefined || (notation === 'thesis' && isDecimal(token)));
}

function sprOf(token: Token | undefined): number | undefined {
  if (token?.kind === 'number') return token.value < 32 ? token.value : undefined;
  const id = otherRegisterNamed(token?.text ?? '');
  return id !== undefined && id < HI ? id - FIRST_SPR : undefined;
}

function fits(slot: Slot, operand: Tokens, notation: Notation): boolean {
  const token = only(operand);
  if (slot === 'rd' || slot === 'rs' || slot === 'rt') return looksLikeRegister(token, notation);
  if (slot === 'spr') return sprOf(token) !== undefined;
  if (slot === 'src') return true;
  // A name such as `r1` may be a label as well as a register.
  const mayBeLabel = slot === 'address' || slot === 'target' || notation === 'dollar';
  return mayBeLabel ? !isDollarRegister(token) : gprOf(token) === undefined;
}

function parseRegister(token: Token): Register {
  const id = token.kind === 'number' ? token.value : gprOf(token);
  if (id === undefined || id > 31) throw errors.register(token, notARegister(token.text));
  return register(id);
}

function parseAddress(operand: Tokens, notation: Notation): ParsedOperand {
  const [before, opening, base, closing] = [-4, -3, -2, -1].map((index) => operand.at(index));
  const followsOffset =
    before !== undefined &&
    (before.kind !== 'punctuation' || is(before, ')')) &&
    (isDollarRegister(base) || !is(operand.at(-5), '%'));
  const standsAlone = !before && (looksLikeRegister(base, notation) || /^\$(?!L)/.test(base?.text ?? ''));
  if (!base || !is(opening, '(') || !is(closing, ')') || !(followsOffset || standsAlone)) {
    return { kind: 'address', expression: parseExpression(operand), base: register(GPR.zero) };
  }
  if (!looksLikeRegister(base, notation))
    throw errors.register(base, notARegister(base.kind === 'number' ? `(${base.text})` : base.text));
  const expression = before ? parseExpression(operand.slice(0, -3)) : literal(0, base);
  return { kind: 'address', expression, base: parseRegister(base) };
}

function parse(slot: Slot, operand: Tokens, notation: Notation): ParsedOperand {
  if (slot === 'spr') return register(sprOf(operand[0])!);
  if (slot === 'address') return parseAddress(operand, notation);
  const takesRegister = slot === 'rd' || slot === 'rs' || slot === 'rt' || slot === 'src';
  if (takesRegister && looksLikeRegister(only(operand), notation)) return parseRegister(operand[0]!);
  return { kind: 'value', expression: parseExpression(operand) };
}

function misfit(slot: Slot, operand: Tokens): string {
  const text = textOf(operand);
  if (slot === 'spr')
    return `Expected a special-purpose register (${either([...SPR_NAMES, 'a number up to 31'])}), but found ${quote(text)}.`;
  if (slot === 'address') return `Expected an address, but found a register. Did you mean ${quote(`0(${text})`)}?`;
  if (slot !== 'rd' && slot !== 'rs' && slot !== 'rt')
    return `Expected a number or a label, but found the register ${text}.`;
  return /^\d+$/.test(text) ? `Expected a register, but found the number ${text}.` : notARegister(text);
}

function mismatch(head: Token, forms: readonly Form[], operands: readonly Tokens[], notation: Notation): SourceError {
  const usageOf = ({ slots }: Form): string =>
    `${head.text.toLowerCase()} ${slots.join(', ').replace('src', 'rt')}`.trimEnd();
  const [usual] = forms as [Form];
  const form = forms.find(({ slots, needsDollar }) => slots.length === operands.length && !needsDollar);
  // If even the first operand is wrong for a rarer form, the usual one was meant.
  if (!form || (operands.length !== usual.slots.length && !fits(form.slots[0]!, operands[0]!, notation))) {
    return wrongOperandCount(head, operands[usual.slots.length], usageOf(usual));
  }
  const index = form.slots.findIndex((slot, i) => !fits(slot, operands[i]!, notation));
  const message = misfit(form.slots[index]!, operands[index]!);
  const usage = /^Expected.*\.$/.test(message) ? ` Write ${usageOf(usual)}.` : '';
  return errors.operands(spanOf(operands[index]!), message + usage);
}

export function match({ head, rest }: Statement, forms: readonly Form[]): [Form, ParsedOperand[]] {
  const operands = splitOperands(rest);
  const notation = rest.some(isDollarRegister) ? 'dollar' : 'thesis';
  const form = forms.find(
    ({ slots, needsDollar }) =>
      slots.length === operands.length &&
      !(needsDollar && notation === 'thesis') &&
      slots.every((slot, index) => fits(slot, operands[index]!, notation)),
  );
  if (!form) throw mismatch(head, forms, operands, notation);
  return [form, form.slots.map((slot, index) => parse(slot, operands[index]!, notation))];
}
