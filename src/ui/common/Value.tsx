import type { ReactElement, ReactNode } from 'react';
import type { Subject } from '../../debugger';
import { hexWord } from '../../toolchain';
import { tracing } from './tracing';
import { useMarks } from '../store/marks';
import { usePage } from '../store/store';

interface ValueProps {
  readonly value: number;
  /** An address in the program shows as its label or line. */
  readonly pointer?: boolean;
  /** What to show unless a radix is chosen. */
  readonly text?: string;
}

/** A word in the chosen radix, with its other forms on hover. */
export function Value({ value, pointer, text: preferred }: ValueProps): ReactElement {
  const radix = usePage((state) => state.radix);
  const names = usePage((state) => state.loaded?.names);
  const natural = preferred ?? (pointer ? names?.pointer(value) : names?.value(value));
  const text = radix === 'hex' ? hexWord(value) : radix === 'decimal' ? String(value | 0) : natural;
  return <span title={`${hexWord(value)} = ${value | 0}${value < 0 ? ` (unsigned ${value >>> 0})` : ''}`}>{text}</span>;
}

interface ChipProps extends Subject {
  readonly className?: string;
  readonly children: ReactNode;
}

/** A box for one cell, tinted when it changes and outlined when a previewed step uses it. A click finds its writer. */
export function Chip({ cell, lanes, newer, className = '', children }: ChipProps): ReactElement {
  return (
    <span className={`chip ${className} ${useMarks(cell)}`} data-cell={cell} {...tracing({ cell, lanes, newer })}>
      {children}
    </span>
  );
}
