// The `argc` and `argv` of `main`.
import type { Labels } from './labels';
import { addressOf } from './parse/conversions';
import { variableAt } from './parse/names';
import type { FunctionDefinition, Global } from './syntax-tree';
import { CHAR, pointerTo } from './types';

export interface Arguments {
  readonly count: number;
  readonly vector: Global;
}

/** Undefined unless the function is a `main` that looks at its arguments. Any other gets its core's number. */
export function argumentsOf(
  { global, parameters }: FunctionDefinition,
  argv: readonly string[],
  labels: Labels,
): Arguments | undefined {
  if (global.name !== 'main' || parameters[1]?.type.kind !== 'pointer' || !parameters.some(({ isUsed }) => isUsed))
    return undefined;
  const { at } = global;
  const element = pointerTo(CHAR);
  const initialiser = argv.map((text, index) => ({
    offset: 4 * index,
    value: addressOf(variableAt(labels.string([...new TextEncoder().encode(text)], at), at), element, at),
  }));
  const type = { kind: 'array', element, length: argv.length + 1 } as const;
  const label = labels.unique('main.argv');
  const vector = { kind: 'global', name: label, label, type, at, alignment: 4, isDefined: true, initialiser } as const;
  return { count: argv.length, vector };
}
