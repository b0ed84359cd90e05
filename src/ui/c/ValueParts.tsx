// The cells that the tables of globals and of locals share.
import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { CELL, laneMask, registerName } from '../../machine';
import { hexWord } from '../../toolchain';
import { Chip } from '../common/Value';
import { Editable } from '../memory/Editable';
import { usePage } from '../store/store';
import './c.css';
import { type Openings, PARTS_AT_ONCE, type ValueRow } from './value-rows';

const INDENT_PX = 12;
/** A long list would otherwise push its names out of sight. */
const MAX_INDENTS = 6;

const indent = (depth: number): object => ({ marginLeft: Math.min(depth, MAX_INDENTS) * INDENT_PX });

type Show = (path: string, parts: number) => void;

const NONE: Openings = new Map();

/** Which values are opened. Not component state, because an edit or a change of layout mounts the cards again. */
const useAll = create<Readonly<Record<string, Openings>>>(() => ({}));

usePage.subscribe(({ document }, before) => document.id !== before.document.id && useAll.setState({}, true));

/** `table` tells one table of values from the others. */
export function useOpenings(table: string): [Openings, Show] {
  const openings = useAll((all) => all[table] ?? NONE);
  return [openings, (path, parts) => useAll.setState({ [table]: new Map(openings).set(path, parts) })];
}

export function RowName({ row, show }: { readonly row: ValueRow; readonly show: Show }): ReactElement {
  const { path, value, depth, typeName, isOpen } = row;
  const home = value.register === undefined ? `at ${hexWord(value.address!)}` : `in ${registerName(value.register)}`;
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <span className="c-name" style={indent(depth)} title={`${path}: ${typeName}, ${home}`}>
      {isOpen === undefined ? (
        <span className="mono">{value.name}</span>
      ) : (
        <button
          className="mono"
          aria-expanded={isOpen}
          aria-label={path}
          onClick={() => show(path, isOpen ? 0 : PARTS_AT_ONCE)}
        >
          <Chevron size={12} />
          {value.name}
        </button>
      )}
      <span className="c-type">{typeName}</span>
    </span>
  );
}

export function MoreRow({
  row: { more, depth },
  show,
  columns,
}: {
  readonly row: ValueRow;
  readonly show: Show;
  readonly columns: number;
}): ReactElement | null {
  if (more === undefined) return null;
  return (
    <tr>
      <td colSpan={columns}>
        <button className="link-button" style={indent(depth)} onClick={() => show(more.path, 2 * more.shown)}>
          {more.shown} of {more.total.toLocaleString('en')}: more of {more.path}
        </button>
      </td>
    </tr>
  );
}

export function ValueText({ isInteger, number, text }: Pick<ValueRow, 'isInteger' | 'number' | 'text'>): ReactElement {
  const radix = usePage((state) => state.radix);
  if (!isInteger || number === undefined || radix === 'auto') return <>{text}</>;
  return <>{radix === 'hex' ? hexWord(number) : number}</>;
}

interface ValueChipProps {
  readonly row: ValueRow;
  /** The core whose view this is. Without one it is memory's. */
  readonly core?: number;
  /** Physical. Absent for a register, or a page that is not mapped. */
  readonly address?: number;
  readonly isBuffered?: boolean;
  readonly named?: boolean;
}

/** A scalar can be traced to its writer and edited, like any word. */
export function ValueChip({ row, core, address, isBuffered, named }: ValueChipProps): ReactElement {
  const { number, value, size, path } = row;
  const { register } = value;
  const content = (
    <>
      {named && <span className="chip-name">{value.name}</span>}{' '}
      <span className="c-text" title={row.text}>
        <ValueText {...row} />
      </span>
    </>
  );
  if (number === undefined || (register === undefined && address === undefined))
    return <span className={named ? 'chip' : 'mono c-whole'}>{content}</span>;
  if (register !== undefined) {
    return (
      <Editable place={{ kind: 'register', core: core!, register }} name={path} value={number}>
        <Chip cell={CELL.register(core!, register)}>{content}</Chip>
      </Editable>
    );
  }
  const cell = isBuffered ? CELL.buffered(core!, address!) : CELL.memory(address!);
  const chip = (
    <Chip cell={cell} lanes={laneMask(address!, size)}>
      {content}
    </Chip>
  );
  // An edit would overwrite a bit-field's neighbours, and would stay hidden behind a buffered store.
  if (value.bits || isBuffered || address! % size !== 0) return chip;
  return (
    <Editable place={{ kind: 'memory', address: address! >>> 0, size }} name={path} value={number}>
      {chip}
    </Editable>
  );
}
