import { Pencil } from 'lucide-react';
import { lazy, type ReactElement, type ReactNode, Suspense, type SyntheticEvent, useRef, useState } from 'react';
import type { SetTarget } from '../../debugger';
import type { Precision } from '../../machine';
import './editable.css';

const EditForm = lazy(() => import('./EditForm'));

export interface EditTarget {
  readonly place: SetTarget;
  /** `x`, or `$t0 of core 1`. */
  readonly name: string;
  readonly value: number;
  /** It is typed as a floating-point number. `high` is a double's second word, which follows `place`. */
  readonly float?: { readonly precision: Precision; readonly high?: number };
}

interface EditableProps extends EditTarget {
  readonly children: ReactNode;
  /** The pencil's. */
  readonly tabIndex?: number;
}

/** Gives a value's chip a pencil. It, a right click and F2 open the form that sets the value, as a step. */
export function Editable({ children, tabIndex, ...target }: EditableProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const pencil = useRef<HTMLButtonElement>(null);
  const open = (event: SyntheticEvent): void => {
    // The form's own events come through here too.
    if (isOpen) return;
    event.preventDefault();
    setOpen(true);
  };
  return (
    <span className="editable" onContextMenu={open} onKeyDown={(event) => event.key === 'F2' && open(event)}>
      {children}
      <button
        ref={pencil}
        className="pencil"
        tabIndex={tabIndex}
        aria-label={`Edit ${target.name}`}
        aria-expanded={isOpen}
        title="Edit (F2)"
        data-no-export
        onClick={() => setOpen(true)}
      >
        <Pencil size={11} />
      </button>
      {isOpen && (
        <Suspense>
          <EditForm {...target} pencil={pencil} onClose={() => setOpen(false)} />
        </Suspense>
      )}
    </span>
  );
}
