import { ArrowLeft } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { showDetail, usePage } from '../store/store';

/** What a full view is given: see `Detail`. */
export interface DetailProps {
  readonly unit?: number;
}

interface DetailFrameProps {
  readonly title: string;
  readonly note?: ReactNode;
  readonly actions?: ReactNode;
  readonly className?: string;
  readonly children: ReactNode;
}

/** The heading of a full view, with the way back. */
export function DetailFrame({ title, note, actions, className = '', children }: DetailFrameProps): ReactElement {
  const isCode = usePage((state) => state.layout === 'code');
  return (
    <section className={`detail ${className}`} aria-label={title}>
      <div className="detail-head">
        <button className="button" autoFocus onClick={() => showDetail(undefined)}>
          <ArrowLeft size={15} /> {isCode ? 'Registers' : 'Machine'}
        </button>
        <h2>{title}</h2>
        {note && <span className="muted">{note}</span>}
        {actions && <span className="card-action">{actions}</span>}
      </div>
      {children}
    </section>
  );
}
