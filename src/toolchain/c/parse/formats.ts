// Checks the format of a `printf` or `scanf` against its arguments, where the format is a string constant.
import { type Diagnostics, errors } from '../../diagnostics';
import { plural, quote } from '../../wording';
import { constantOf } from '../constants';
import { NO_FLOATING_POINT } from '../preprocess/literals';
import type { Expression } from '../syntax-tree';
import { shown, valueOf } from './conversions';
import { NO_LONG_LONG } from './keywords';

/** One character for each byte. */
export function textOf(expression: Expression): string | undefined {
  const constant = constantOf(expression);
  const bytes = constant?.value === 0 ? constant.base?.bytes : undefined;
  return (
    bytes &&
    Array.from(bytes, (byte) => String.fromCharCode(byte))
      .join('')
      .split('\0')[0]
  );
}

const PRINT_CONVERSION = /%([-+ #\d.*hlzt]*)([^]?)/g;
const SCAN_CONVERSION = /%([-+ #\d.*hlzt]*)(\[(?:\^|(?!\^))[^][^\]]*\]|[^]?)/g;

export function checkFormat(
  name: string,
  values: readonly Expression[],
  fixed: number,
  diagnostics: Diagnostics,
): void {
  const reads = /^s?scanf$/.test(name);
  const format = reads || /^(f|s|sn)?printf$/.test(name) ? values[fixed - 1] : undefined;
  const text = format && textOf(valueOf(format));
  if (!format || text === undefined) return;
  const rest = values.slice(fixed).map(valueOf);
  let used = 0;
  for (const [written, options = '', letter = ''] of text.matchAll(reads ? SCAN_CONVERSION : PRINT_CONVERSION)) {
    if (letter === '%') continue;
    const refuse = (why: string): Error => errors.unsupported(format.at, `${quote(written)} cannot be used. ${why}`);
    if (/^[aefgL]/i.test(letter)) throw refuse(NO_FLOATING_POINT);
    if (options.includes('ll') || letter === 'j') throw refuse(NO_LONG_LONG);
    if (!/^([diuoxXcspn]|\[.)/s.test(letter))
      throw refuse(`The conversions are %d %i %u %o %x %X %c %s %p %n${reads ? ' %[...]' : ''} and %%.`);
    if (reads && options.includes('*')) continue;
    used += options.split('*').length;
    const value = rest[used - 1];
    const needsPointer = reads || letter === 's' || letter === 'n';
    if (value && letter !== 'p' && letter !== 'x' && value.type.kind !== (needsPointer ? 'pointer' : 'integer'))
      diagnostics.warn(
        'format',
        value.at,
        `${quote(written)} needs ${needsPointer ? 'a pointer' : 'a number'}, not ${shown(value.type)}.`,
      );
  }
  if (used !== rest.length)
    diagnostics.warn('format', format.at, `This format needs ${plural(used, 'value')}, but gets ${rest.length}.`);
}
