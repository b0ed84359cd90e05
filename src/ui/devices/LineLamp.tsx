import type { ReactElement } from 'react';
import { CELL } from '../../machine/footprint/cells';
import { Chip } from '../common/Value';

/** A device's interrupt line. */
export function LineLamp({ line, high }: { readonly line: number; readonly high: boolean }): ReactElement {
  return (
    <Chip cell={CELL.irq(line)} className="flag">
      <span className={high ? 'lamp lamp-on' : 'lamp'} />
      line {line} {high ? 'high' : 'low'}
    </Chip>
  );
}
