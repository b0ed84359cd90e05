import type { ReactElement } from 'react';
import type { Cell } from '../../../machine';
import { hexByte } from '../../../debugger';
import { Chip } from '../../common/Value';

const SHOWN = 4;

interface VectorsProps {
  readonly cell: Cell;
  readonly name?: string;
  readonly vectors: readonly number[];
}

/** IRR or ISR, most urgent first. */
export function Vectors({ cell, name, vectors }: VectorsProps): ReactElement {
  const more = vectors.length > SHOWN ? ` +${vectors.length - SHOWN}` : '';
  return (
    <Chip cell={cell} className="vectors">
      {name && <span className="chip-name">{name} </span>}
      {vectors.length === 0 ? (
        <span className="muted">empty</span>
      ) : (
        <strong>{vectors.slice(0, SHOWN).map(hexByte).join(' ') + more}</strong>
      )}
    </Chip>
  );
}
