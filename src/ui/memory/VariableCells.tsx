import { createContext, type ReactElement, use } from 'react';
import { CELL, laneMask } from '../../machine';
import type { Subject } from '../../debugger';
import { hexWord } from '../../toolchain';
import { coreTint } from '../common/tint';
import { Chip, Value } from '../common/Value';
import { tracing } from '../common/tracing';
import { useNames } from '../store/store';
import { Editable } from './Editable';
import { InMemory, NotWrittenBack } from './MemoryFrame';
import type { ScalarRow, VariableRow } from './read-variables';

type Scalar = Pick<ScalarRow, 'name' | 'address' | 'size' | 'value'>;

const subjectOf = ({ address, size }: Scalar): Subject => ({
  cell: CELL.memory(address),
  lanes: laneMask(address, size),
});

export const InPageTable = createContext(false);

function RowValue({ value, pointer }: { readonly value: number; readonly pointer?: boolean }): ReactElement {
  const isEntry = use(InPageTable) && value !== 0;
  return <Value value={value} pointer={pointer} text={isEntry ? hexWord(value) : undefined} />;
}

function ScalarChip({ scalar, pointer }: { readonly scalar: Scalar; readonly pointer?: boolean }): ReactElement {
  const { name, address, size, value } = scalar;
  return (
    <Editable place={{ kind: 'memory', address: address >>> 0, size }} name={name} value={value}>
      <Chip {...subjectOf(scalar)}>
        <RowValue value={value} pointer={pointer} />
      </Chip>
    </Editable>
  );
}

interface BufferedProps {
  readonly row: ScalarRow;
  readonly core: number;
  /** It shares its column with other cores. */
  readonly named?: boolean;
}

function Buffered({ row, core, named }: BufferedProps): ReactElement | null {
  const value = row.buffered[core];
  if (value === undefined) return null;
  return (
    <span className={`sees-buffered ${coreTint(core)}`}>
      {named && `core ${core}: `}
      <strong className="mono" {...tracing({ cell: CELL.buffered(core, row.address) })}>
        <RowValue value={value} />
      </strong>
      {!named && ' buffered'}
    </span>
  );
}

function ScalarCells({ row, columns }: { readonly row: ScalarRow; readonly columns: number }): ReactElement {
  const { value, behind, buffered } = row;
  return (
    <>
      <td>
        <InMemory behind={behind && { cache: behind.cache, text: <RowValue value={behind.value} pointer /> }}>
          <ScalarChip scalar={row} pointer />
        </InMemory>
      </td>
      {columns === buffered.length
        ? buffered.map((seen, core) => (
            <td key={core}>
              {seen === undefined ? (
                <span className="mono" {...tracing(subjectOf(row))} tabIndex={-1}>
                  <RowValue value={value} pointer />
                </span>
              ) : (
                <Buffered row={row} core={core} />
              )}
            </td>
          ))
        : columns > 0 && (
            <td>
              <span className="chips">
                {buffered.map((_, core) => (
                  <Buffered key={core} row={row} core={core} named />
                ))}
              </span>
            </td>
          )}
    </>
  );
}

/** A row's cells after its name. `columns` follow "in memory". */
export function VariableCells({ row, columns }: { readonly row: VariableRow; readonly columns: number }): ReactElement {
  const names = useNames();
  if (row.kind === 'scalar') return <ScalarCells row={row} columns={columns} />;
  return (
    <td colSpan={columns + 1}>
      <span className="chips value-list">
        {row.kind === 'text' ? (
          <span className="mono">{JSON.stringify(row.text)}</span>
        ) : (
          row.values.map((value, index) => {
            const address = row.address + index * row.size;
            const buffered = row.buffered[index];
            if (buffered !== undefined)
              return (
                <Chip key={index} cell={CELL.buffered(0, address)} className={`is-buffered ${coreTint(0)}`}>
                  <RowValue value={buffered} />
                </Chip>
              );
            return <ScalarChip key={index} scalar={{ name: names.address(address), address, size: row.size, value }} />;
          })
        )}
        {row.kind === 'list' && row.total > row.values.length && <span className="muted">… {row.total} in all</span>}
        {row.kind === 'list' && row.asText !== undefined && (
          <span className="as-text">
            <span className="muted">as text</span> <span className="mono">{JSON.stringify(row.asText)}</span>
          </span>
        )}
        {row.kind === 'list' && row.buffered.some((value) => value !== undefined) && (
          <span className={`sees-buffered ${coreTint(0)}`}>dashed: buffered</span>
        )}
        <NotWrittenBack cache={row.newerIn} />
      </span>
    </td>
  );
}
