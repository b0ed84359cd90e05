// Prints with console services, as an assembly programmer would: a few instructions to step through, and no stores.
import { textOf } from '../parse/formats';
import { SERVICE } from '../services';
import type { Expression, ExpressionOf } from '../syntax-tree';
import type { Builder } from './builder';
import type { Value } from './il';
import { word } from './values';

const BY_CONVERSION: ReadonlyMap<string, number> = new Map(
  Object.entries({
    '%d': SERVICE.printInteger,
    '%i': SERVICE.printInteger,
    '%ld': SERVICE.printInteger,
    '%u': SERVICE.printUnsigned,
    '%lu': SERVICE.printUnsigned,
    '%zu': SERVICE.printUnsigned,
    '%c': SERVICE.printCharacter,
    '%s': SERVICE.printString,
  }),
);

function formatOf(name: string, values: readonly Expression[]): { format?: string; rest: readonly Expression[] } {
  const text = values[0] && textOf(values[0]);
  if (name === 'printf') return { format: text, rest: values.slice(1) };
  if (name === 'putchar') return { format: '%c', rest: values };
  return text === undefined
    ? { format: '%s\n', rest: values }
    : { format: `${text.replaceAll('%', '%%')}\n`, rest: [] };
}

/** False if the call has to stay a call. */
export function printInPlace(out: Builder, { callee, values, at }: ExpressionOf<'call'>): boolean {
  const called = callee.kind === 'address' && callee.operand.kind === 'variable' ? callee.operand.variable.name : '';
  if (!out.environment.printsInPlace(called)) return false;
  const { format, rest } = formatOf(called, values);
  const pieces = format?.match(/(?:[^%]|%%)+|%[lz]?[^]?/g) ?? [];
  const conversions = pieces.filter((piece) => /^%(?!%)/.test(piece));
  const isSimple = conversions.length === rest.length && conversions.every((piece) => BY_CONVERSION.has(piece));
  if (format === undefined || !isSimple || rest.some(({ type }) => type.kind === 'record')) return false;

  const { isShared, labels, noteSplitCall } = out.environment;
  if (pieces.length > 1) noteSplitCall();
  const computed = rest.map((value) => out.lower(value));
  const operands = computed.map((value, index) =>
    index === 0 && pieces[0] === conversions[0] && !isShared ? value : out.settle(value),
  );
  const serve = (service: number, value: Value): void =>
    out.emit({ kind: 'intrinsic', name: 'syscall', values: [word(service), value] });
  const onLock = (routine: string): void =>
    out.emit({ kind: 'call', callee: out.inLibrary(routine), values: [out.inLibrary('__private_output_lock')] });
  if (isShared) onLock('__library_lock');
  for (const piece of pieces) {
    const bytes = Array.from(piece.replaceAll('%%', '%'), (character) => character.charCodeAt(0));
    if (BY_CONVERSION.has(piece)) serve(BY_CONVERSION.get(piece)!, operands.shift()!);
    else if (bytes.length === 1) serve(SERVICE.printCharacter, word(bytes[0]!));
    else serve(SERVICE.printString, { kind: 'address', global: labels.string(bytes, at), offset: 0 });
  }
  if (isShared) onLock('__library_unlock');
  return true;
}
