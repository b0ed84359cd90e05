import { X } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import './past.css';
import { showPanel } from '../store/past';

/** A panel above the next steps. It takes the focus when it opens, and gives it back when it is closed. */
export function PanelFrame({
  title,
  children,
}: {
  readonly title: string;
  readonly children: ReactNode;
}): ReactElement {
  const panel = useRef<HTMLElement>(null);
  const opener = useRef<Element>(null);
  useEffect(() => {
    opener.current ??= document.activeElement;
    if (!panel.current!.contains(document.activeElement)) panel.current!.focus();
  }, []);
  const close = (): void => {
    const isThere = opener.current instanceof HTMLElement && opener.current.isConnected;
    (isThere ? (opener.current as HTMLElement) : document.getElementById('machine'))?.focus({ preventScroll: true });
    showPanel(undefined);
  };
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    close();
  };
  return (
    <section ref={panel} className="past-panel" aria-label={title} tabIndex={-1} onKeyDown={closeOnEscape}>
      <div className="past-panel-head">
        <h2 className="eyebrow">{title}</h2>
        <button className="notice-close" aria-label="Close" onClick={close}>
          <X size={16} />
        </button>
      </div>
      {children}
    </section>
  );
}
