import type { ReactElement } from 'react';
import { hexByte } from '../../../debugger';

export interface FifoEntry {
  readonly byte: number;
  readonly errors?: readonly string[];
}

const GLYPHS: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' };

/** At most two characters, so that sixteen fit in a row. */
const glyphOf = (byte: number): string =>
  GLYPHS[byte] ?? (byte > 0x20 && byte < 0x7f ? String.fromCharCode(byte) : hexByte(byte).slice(2));

interface FifoProps {
  readonly label: string;
  readonly entries: readonly FifoEntry[];
  /** How many places to draw, taken or free. */
  readonly slots: number;
  readonly node: string;
}

/** A queue of bytes, with the oldest at the left so that it reads as text. */
export function Fifo({ label, entries, slots, node }: FifoProps): ReactElement {
  return (
    <ol className="fifo" aria-label={`${label}, oldest first`} data-node={node}>
      {entries.map(({ byte, errors = [] }, index) => (
        <li key={index} className={errors.length > 0 ? 'byte byte-damaged' : 'byte'} title={hexByte(byte)}>
          {glyphOf(byte)}
          {errors.length > 0 && <small>{errors.join(' ')}</small>}
        </li>
      ))}
      {Array.from({ length: Math.max(slots - entries.length, 0) }, (_, index) => (
        <li key={`free ${index}`} className="byte byte-free" aria-hidden />
      ))}
    </ol>
  );
}
