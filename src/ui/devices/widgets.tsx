// Small parts that the devices' cards and full views share.
import { Zap } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { CELL } from '../../machine';
import { Chip } from '../common/Value';
import { showDetail } from '../store/store';

/** A device's interrupt line. */
export function LineLamp({ line, high }: { readonly line: number; readonly high: boolean }): ReactElement {
  return (
    <Chip cell={CELL.irq(line)} className="flag">
      <span className={high ? 'lamp lamp-on' : 'lamp'} />
      line {line} {high ? 'high' : 'low'}
    </Chip>
  );
}

interface ProgressProps {
  readonly label: string;
  readonly done: number;
  readonly total: number;
}

/** How many words have been moved. */
export function Progress({ label, done, total }: ProgressProps): ReactElement {
  return (
    <p className="progress">
      <progress aria-label={label} value={done} max={total} />
      <span>
        {done} of {total} {total === 1 ? 'word' : 'words'}
      </span>
    </p>
  );
}

interface FaultButtonProps {
  readonly possible: boolean;
  /** What it does or, if it is not possible, what it waits for. */
  readonly hint: string;
  readonly inject: () => void;
  readonly children: ReactNode;
}

/** For the steps that no run ever takes by itself. */
export function FaultButton({ possible, hint, inject, children }: FaultButtonProps): ReactElement {
  return (
    <button className="button small" aria-disabled={!possible} title={hint} onClick={possible ? inject : undefined}>
      <Zap size={13} /> {children}
    </button>
  );
}

export function PathLink(): ReactElement {
  return (
    <button className="link-button" onClick={() => showDetail({ kind: 'interrupts' })}>
      interrupt path
    </button>
  );
}
