// What the user wrote in assembly: `asm` with its operands put in, and directives inside functions.
import { errors } from '../../diagnostics';
import { quote } from '../../wording';
import type { Operand, Routine, StepOf } from '../il/il';
import type { AssemblyText, Local } from '../syntax-tree';
import { isScalar, sizeOf } from '../types';
import type { Emitter } from './emitter';
import { compute } from './expressions';
import { INDENT, numeral, spanOf } from './lines';
import { registersIn, SCRATCH } from './registers';

export const indented = (text: string): string => (/^\s*[\w.$]+:/.test(text) ? '' : INDENT) + text.trim();

export function generateAsm(out: Emitter, { asm, operands, origin }: StepOf<'asm'>): void {
  const named = registersIn(asm);
  const free = SCRATCH.filter((register) => !named.includes(register));
  const spell = ({ use, value }: Operand): string => {
    if (use === 'immediate' && value?.kind === 'constant') return numeral(value.value);
    if (use === 'immediate' && value?.kind === 'address') return out.addressOf(value);
    if (use === 'immediate') throw errors.operands(spanOf(origin), 'An "i" operand must be a plain constant.');
    const own = use !== 'both' && value?.kind === 'variable' ? out.registerOf(value.variable) : undefined;
    const register = own ?? free.shift();
    if (!register) throw errors.limit(spanOf(origin), 'This asm has more operands than there are registers for.');
    if (value) compute(out, value, 0, register);
    return use === 'memory' ? `0(${register})` : register;
  };
  const spelled = operands.map(spell);
  const serial = out.target.labels.numbered('asm').slice('asm.'.length);
  out.announce();
  out.awaitsInstruction = false;
  out.lines.push(...out.awaitingAccess.splice(0));
  for (const { text, at } of asm.lines) {
    const replace = (whole: string, sign?: string, number?: string, name?: string): string => {
      if (sign) return sign === '%' ? '%' : serial;
      const operand = spelled[number ? Number(number) : operands.findIndex((each) => each.name === name)];
      if (operand === undefined) throw errors.operands(at, `This asm has no operand ${quote(whole)}.`);
      return operand;
    };
    out.add(indented(asm.operands ? text.replace(/%(?:([%=])|z?(\d+)|\[(\w+)\])/g, replace) : text), at, true);
  }
  operands.forEach(({ result }, index) => out.keep(result, spelled[index]!));
}

export function spellDirective({ parts }: AssemblyText, homeOf?: (local: Local) => string | undefined): string {
  const spelled = parts.map((part) => {
    const text = typeof part === 'string' ? part : homeOf?.(part.local);
    if (typeof part === 'string' || text !== undefined) return text;
    throw errors.unsupported(part.at, `A directive can name a local variable only if it is an int or a pointer.`);
  });
  return INDENT + spelled.join('');
}

export function generateDirective(out: Emitter, { text }: StepOf<'directive'>, { variables }: Routine): void {
  const spelled = spellDirective(text, (local) => {
    const variable = variables.find((each) => each.local === local);
    if (!variable || !isScalar(local.type)) return undefined;
    return out.registerOf(variable) ?? (sizeOf(local.type) === 4 ? `[$sp + ${out.offsetOf(variable)}]` : undefined);
  });
  const line = { text: spelled, at: text.at, isWritten: true };
  if (/^\s*\.(acquire|release|volatile)\b/.test(spelled)) return void out.awaitingAccess.push(line);
  out.lines.push(line);
  out.awaitsInstruction ||= /^\s*\.(assert|switch|ghost(?! (int|map) ))\b/.test(spelled);
}
