import type { ReactElement } from 'react';
import type { PageView, ProcessView } from '../../checks';
import { Card } from '../common/Card';
import { pageId, processTint } from './read-kernel';

interface PagesCardProps {
  readonly processes: readonly ProcessView[];
  readonly selected: number;
  readonly onPick: (id: number) => void;
}

function describe({ location, frame, sector, isSaved }: PageView): readonly [where: string, more: string] {
  if (location === 'swap') return ['In swap', `sector ${sector}`];
  if (location === 'zero') return ['All zeros', 'not used yet'];
  if (location === 'nowhere') return ['Absent', 'nowhere'];
  const swap = sector === undefined ? '' : isSaved ? 'also in swap' : 'not saved yet';
  return [frame === undefined ? 'In memory' : `In frame ${frame}`, swap];
}

/** Each process's pages, and where each of them is. */
export function PagesCard({ processes, selected, onPick }: PagesCardProps): ReactElement {
  return (
    <Card label="Pages" note="pick one to see its words">
      {processes.map(({ pid, core, pages }) => (
        <div key={pid} className={`process-row ${processTint(pid)}`}>
          <h4>
            Process {pid} {core !== undefined && <small>on core {core}</small>}
          </h4>
          {pages.length === 0 ? (
            <p className="muted">It has no memory.</p>
          ) : (
            <ul className="page-tiles" aria-label={`Pages of process ${pid}`}>
              {pages.map((view) => {
                const id = pageId(pid, view.page);
                const [where, more] = describe(view);
                return (
                  <li key={id}>
                    <button
                      className="page-tile"
                      data-filled={view.location === 'frame' || undefined}
                      data-empty={view.location === 'zero' || view.location === 'nowhere' || undefined}
                      aria-pressed={selected === id}
                      onClick={() => onPick(id)}
                    >
                      <small>Page {view.page} </small>
                      <strong>{where} </strong>
                      {more}
                    </button>
                  </li>
                );
              })}
            </ul>
          )}
        </div>
      ))}
    </Card>
  );
}
