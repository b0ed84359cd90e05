import { errors } from '../diagnostics';
import type { Token } from '../syntax/token';
import { either, quote } from '../wording';
import type { Dialect } from './dialect';
import { MIPS } from './mips';
import { X86, X86_64 } from './x86/dialects';

const DIALECTS: ReadonlyMap<string, Dialect> = new Map(Object.entries({ X86, X86_64, MIPS }));

export function dialectOf(architecture: Token): Dialect {
  const dialect = DIALECTS.get(architecture.text.toUpperCase());
  if (dialect) return dialect;
  const known = either([...DIALECTS.keys()]);
  throw errors.unsupported(
    architecture,
    `Litmus tests for ${quote(architecture.text)} are not supported, only those for ${known}.`,
  );
}
