// The parts of the memory card that assembly and C share.
import type { ReactElement, ReactNode } from 'react';
import { hasStoreBuffers } from '../../machine';
import { Card } from '../common/Card';
import { Table } from '../common/Table';
import { showDetail, useNames } from '../store/store';
import './memory.css';

/** Beyond this, one column names the cores that see something else. */
const MAX_CORE_COLUMNS = 4;

/** The headings of the columns after "in memory". `room` is the number of them that fit. */
export function useViewHeadings(room = MAX_CORE_COLUMNS): string[] {
  const { cores, memory } = useNames().program.image.config;
  if (!hasStoreBuffers(memory)) return [];
  return cores > Math.min(Math.max(room, 1), MAX_CORE_COLUMNS)
    ? ['still buffered']
    : Array.from({ length: cores }, (_, core) => `core ${core} sees`);
}

interface InMemoryProps {
  /** What main memory holds, and the cache that has something newer, if there is one. */
  readonly behind: { readonly text: ReactNode; readonly cache: number } | undefined;
  /** The newest value. */
  readonly children: ReactNode;
}

/** The contents of the column "in memory", which begin with main memory's own value. */
export function InMemory({ behind, children }: InMemoryProps): ReactElement {
  return (
    <span className="in-memory">
      {behind && <span className="mono behind">{behind.text} </span>}
      <span className="newest">
        {behind && (
          <span className="muted" title="Main memory gets the newer value when the line is written back.">
            but cache {behind.cache} has{' '}
          </span>
        )}
        {children}
      </span>
    </span>
  );
}

/** Follows an array or a string, whose newest contents are shown. */
export function NotWrittenBack({ cache }: { readonly cache: number | undefined }): ReactElement | null {
  return cache === undefined ? null : <span className="not-written-back">not yet written back from cache {cache}</span>;
}

interface MemoryFrameProps {
  readonly note: string | false;
  readonly headings: readonly string[];
  /** Some data is left to the hex view. */
  readonly isCut?: boolean;
  readonly className?: string;
  readonly children: readonly ReactElement[];
}

export function MemoryFrame({ note, headings, isCut, className = '', children: rows }: MemoryFrameProps): ReactElement {
  return (
    <Card
      label="Memory"
      node="memory"
      className={`memory-card ${className}`}
      note={note}
      action={
        <button className="link-button" onClick={() => showDetail({ kind: 'memory' })}>
          {isCut ? 'more in the hex view' : 'hex view'}
        </button>
      }
    >
      {rows.length > 0 && (
        <div className="scrolls">
          <Table label="Variables" headings={['name', 'in memory', ...headings]}>
            {rows}
          </Table>
        </div>
      )}
    </Card>
  );
}
