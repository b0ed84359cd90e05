import { Fragment, type ReactElement, useCallback, useState } from 'react';
import { CELL, type Machine } from '../../machine';
import type { Names } from '../../debugger';
import { OwnerMark } from '../checks/ownership/OwnerMark';
import { coreTint } from '../common/tint';
import { useWidth } from '../common/layout';
import { useMachine } from '../connection/use-machine';
import { InMemory, MemoryFrame, NotWrittenBack, useViewHeadings } from '../memory/MemoryFrame';
import { tracing } from '../common/tracing';
import { useNames } from '../store/store';
import { MoreRow, RowName, useOpenings, ValueChip, ValueText } from './ValueParts';
import { type GlobalRow, readGlobals } from './read-globals';

const GLOBALS_AT_ONCE = 12;

// As in c.css.
const MAX_CHARACTERS = 26;
const CHARACTER_PX = 8;
const CELL_PADDING_PX = 32;
const HEADING_PX = 82;
const NAMES_PX = 90;

function Buffered({
  row,
  core,
  named,
}: {
  readonly row: GlobalRow;
  readonly core: number;
  readonly named?: boolean;
}): ReactElement | null {
  const seen = row.buffered[core];
  if (seen === undefined) return null;
  const traces = row.number !== undefined && tracing({ cell: CELL.buffered(core, row.value.address!) });
  return (
    <span className={`sees-buffered ${coreTint(core)}`}>
      {named && `core ${core} sees `}
      <strong className="mono" {...traces}>
        <ValueText {...row} {...seen} />
      </strong>
      {!named && ' buffered'}
    </span>
  );
}

function Cells({ row, columns }: { readonly row: GlobalRow; readonly columns: number }): ReactElement {
  const { buffered, behind, number, isOpen } = row;
  const others = buffered.map((_, core) => <Buffered key={core} row={row} core={core} named />);
  // An open array or struct leaves its values to its parts.
  if (number === undefined) {
    return (
      <td colSpan={columns + 1} className="c-wide">
        {!isOpen && <ValueChip row={row} />}
        {!isOpen && <NotWrittenBack cache={row.newerIn} />}
        {!isOpen && others}
      </td>
    );
  }
  return (
    <>
      <td>
        <InMemory behind={behind}>
          <ValueChip row={row} address={row.value.address} />
        </InMemory>
        {columns === 0 && <span className="c-others">{others}</span>}
      </td>
      {columns === buffered.length
        ? buffered.map((seen, core) => (
            <td key={core}>
              {seen ? (
                <Buffered row={row} core={core} />
              ) : (
                <span className="mono c-text">
                  <ValueText {...row} />
                </span>
              )}
            </td>
          ))
        : columns > 0 && <td>{others}</td>}
    </>
  );
}

/** A guess, in pixels. A pointer counts as long even while it is NULL, so that the columns do not come and go. */
function widthNeeded(rows: readonly GlobalRow[], columns: number): number {
  const lengths = rows.map(({ number, text, typeName }) =>
    number === undefined ? 0 : Math.max(text.length, typeName.includes('*') ? 10 : 0),
  );
  const column = Math.max(
    CHARACTER_PX * Math.min(Math.max(0, ...lengths), MAX_CHARACTERS) + CELL_PADDING_PX,
    HEADING_PX,
  );
  return NAMES_PX + (columns + 1) * column;
}

/** The memory card of a C program: its globals by their types, in memory and as each core sees them. */
export default function GlobalsCard({ isCompact = false }: { readonly isCompact?: boolean }): ReactElement {
  const { globals } = useNames().program.c!;
  const views = useViewHeadings();
  const [ref, width] = useWidth();
  const [openings, show] = useOpenings('globals');
  const [count, setCount] = useState(GLOBALS_AT_ONCE);
  const read = useCallback(
    (machine: Machine, { program }: Names) => (program.c ? readGlobals(machine, program, openings, count) : []),
    [openings, count],
  );
  const rows = useMachine(read) ?? [];
  // Without room for a column per core, a core's view goes under memory's, and only where it differs.
  const headings = !isCompact && width >= widthNeeded(rows, views.length) ? views : [];
  return (
    <div ref={ref}>
      <MemoryFrame note={globals.length === 0 && 'no globals'} headings={headings} className="c-values">
        {rows.map((row) => (
          <Fragment key={row.path}>
            <tr>
              <th scope="row">
                <RowName row={row} show={show} />
                {!row.isOpen && <OwnerMark address={row.value.address!} bytes={row.size} />}
              </th>
              <Cells row={row} columns={headings.length} />
            </tr>
            <MoreRow row={row} show={show} columns={headings.length + 2} />
            {row === rows.at(-1) && count < globals.length && (
              <tr>
                <td colSpan={headings.length + 2}>
                  <button className="link-button" onClick={() => setCount(4 * count)}>
                    {count} of {globals.length.toLocaleString('en')}: more globals
                  </button>
                </td>
              </tr>
            )}
          </Fragment>
        ))}
      </MemoryFrame>
    </div>
  );
}
