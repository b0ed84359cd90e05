import type { ReactElement } from 'react';
import type { FrameView } from '../../checks';
import './kernel.css';
import { pageId, processTint } from './read-kernel';

interface FrameListProps {
  readonly frames: readonly FrameView[];
  readonly selected?: number;
  readonly onPick: (id: number) => void;
}

export function FrameList({ frames, selected, onPick }: FrameListProps): ReactElement {
  return (
    <ul className="page-tiles" aria-label="Frames">
      {frames.map(({ owners, isNewest }, frame) => (
        <li key={frame}>
          {owners.length === 0 && (
            <span className="page-tile" data-empty>
              <small>Frame {frame} </small>
              not mapped
            </span>
          )}
          {owners.map(({ pid, page }) => (
            <button
              key={pageId(pid, page)}
              className={`page-tile ${processTint(pid)}`}
              data-filled
              aria-pressed={selected === undefined ? undefined : selected === pageId(pid, page)}
              onClick={() => onPick(pageId(pid, page))}
            >
              <small>
                Frame {frame}
                {isNewest && ', newest'}
                {owners.length > 1 && ', shared'}{' '}
              </small>
              <strong>Process {pid} </strong>
              page {page}
            </button>
          ))}
        </li>
      ))}
    </ul>
  );
}
