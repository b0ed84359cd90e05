// Calls, intrinsics and assembly statements.
import type { Asm, Expression, ExpressionOf } from '../syntax-tree';
import { isSigned, sizeOf } from '../types';
import type { Builder } from './builder';
import type { Operand, Value, Variable } from './il';
import { fetch, pinned, put } from './lvalues';
import { printInPlace } from './print-in-place';
import { extract, read, word } from './values';

function lowerArgument(out: Builder, expression: Expression): Value {
  const value = out.lower(expression);
  if (expression.type.kind !== 'record' || expression.kind === 'call') return value;
  const address = out.scratch(sizeOf(expression.type));
  put(out, { type: expression.type, address }, value);
  return address;
}

export function lowerCall(out: Builder, call: ExpressionOf<'call'>, result?: Variable): Value {
  if (!result && printInPlace(out, call)) return word(0);
  const callee = out.lower(call.callee);
  const values = call.values.map((value) => lowerArgument(out, value));
  if (call.type.kind !== 'record') {
    out.emit({ kind: 'call', callee, values, result });
    return result ? read(result) : word(0);
  }
  const returned = out.scratch(sizeOf(call.type));
  out.emit({ kind: 'call', callee, values: [returned, ...values] });
  return returned;
}

export function lowerIntrinsic(out: Builder, { name, values }: ExpressionOf<'intrinsic'>, result?: Variable): void {
  out.emit({ kind: 'intrinsic', name, values: values.map((value) => out.lower(value)), result });
}

export function lowerAsm(out: Builder, asm: Asm): void {
  const afterwards: (() => void)[] = [];
  const operands = (asm.operands ?? []).map(({ name, use, value }): Operand => {
    if (use === 'immediate') return { name, use, value: out.lower(value) };
    if (use === 'in' || use === 'memory') return { name, use, value: out.settle(out.lower(value)) };
    const [lvalue, result] = [pinned(out, out.lvalueOf(value)), out.temporary()];
    afterwards.push(() => put(out, lvalue, extract(read(result), 0, 8 * sizeOf(lvalue.type), isSigned(lvalue.type))));
    return { name, use, result, value: use === 'both' ? out.settle(fetch(lvalue)) : undefined };
  });
  out.emit({ kind: 'asm', asm, operands });
  for (const finish of afterwards) finish();
}
