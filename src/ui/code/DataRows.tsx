// One row of the data, and what the user has chosen to see.
import { ChevronDown, ChevronRight, X } from 'lucide-react';
import type { CSSProperties, ReactElement } from 'react';
import { create } from 'zustand';
import { hexWord, lineName } from '../../toolchain';
import { showDetail, useNames, usePage } from '../store/store';
import { ValueCell } from './Cells';
import {
  type Block,
  type Choice,
  DATA_TYPES,
  type DataRow,
  type DataType,
  declaredType,
  type Region,
  typesFor,
} from './data-rows';

const LOOKED_AT = 'looked at';

interface DataState {
  readonly choices: ReadonlyMap<string, Choice>;
  readonly lookedAt?: Region;
}

export const useData = create<DataState>(() => ({ choices: new Map() }));
usePage.subscribe(
  ({ document }, before) =>
    document.id !== before.document.id && useData.setState({ choices: new Map(), lookedAt: undefined }),
);

const choose = ({ key }: Region, choice: Choice): void =>
  useData.setState(({ choices }) => ({ choices: new Map(choices).set(key, { ...choices.get(key), ...choice }) }));

/** Shows the memory from an address on, above the labelled data. */
export function lookAt(address: number, bytes = 1024): void {
  const { names } = usePage.getState().loaded!;
  // Reading a port would disturb it, and the hex view says so.
  if (names.isPort(address)) return showDetail({ kind: 'memory', unit: address });
  const label = names.labelAround(address);
  const declared = label && declaredType(label);
  const lookedAt = {
    key: LOOKED_AT,
    name: hexWord(address),
    address,
    bytes: Math.min(bytes, 2 ** 32 - address),
    declared: declared === 'text' ? undefined : declared,
  };
  useData.setState({ lookedAt });
  choose(lookedAt, { type: undefined, isOpen: false });
}

const SINGULAR: Readonly<Record<DataType, string>> = {
  words: 'word',
  halves: 'half',
  bytes: 'byte',
  text: 'text',
  floats: 'float',
  doubles: 'double',
};

function TypeChoice({ block: { region, type, count } }: { readonly block: Block }): ReactElement {
  return (
    <span className="data-type">
      <span aria-hidden>
        {type === 'text' || count === 1 ? SINGULAR[type] : `${count.toLocaleString('en')} ${type}`}
      </span>
      <select
        aria-label={`Show ${region.name} as`}
        value={type}
        onChange={({ target }) => choose(region, { type: target.value as DataType })}
      >
        {typesFor(region).map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
    </span>
  );
}

function Values({
  core,
  row: { block, index, values, runs },
}: {
  readonly core: number;
  readonly row: DataRow;
}): ReactElement {
  const names = useNames();
  const { region, type, count, perRow, width } = block;
  if (runs) {
    return (
      <span className="data-text" title={runs.map(({ text }) => text).join('')}>
        {index === 0 && '"'}
        {runs.map(({ text, hasMoved }, i) => (hasMoved ? <mark key={i}>{text}</mark> : text))}
        {(block.rows === 0 || index + perRow >= count) && '"'}
      </span>
    );
  }
  const { size } = DATA_TYPES[type];
  return (
    <span
      className="data-values"
      style={
        {
          '--per-row': perRow,
          maxWidth: count > 1 && count === perRow ? `${count * (width + 4)}ch` : undefined,
        } as CSSProperties
      }
    >
      {values.map((reading, i) => {
        const address = region.address + (index + i) * size;
        const name = region.place
          ? count === 1
            ? region.name
            : `${region.name}[${index + i}]`
          : names.address(address);
        const note = region.place ? `${name}, at ${names.address(address)} = ${hexWord(address)}` : name;
        // A double is edited through its two words.
        const place = { kind: 'memory', address, size: Math.min(size, 4) } as const;
        return (
          <ValueCell
            key={i}
            core={core}
            place={place}
            name={name}
            note={note}
            type={DATA_TYPES[type]}
            reading={reading}
          />
        );
      })}
    </span>
  );
}

export function Row({ core, row }: { readonly core: number; readonly row: DataRow }): ReactElement {
  const { block, number, index } = row;
  const { region, type, canOpen, isOpen, rows } = block;
  const { name, place, address } = region;
  if (number > block.start) {
    const offset = index * DATA_TYPES[type].size;
    return (
      <div className="data-row">
        <span className="data-index" title={hexWord(address + offset)}>
          {place ? `[${index}]` : `…${hexWord(address + offset).slice(-4)}`}
        </span>
        <Values core={core} row={row} />
      </div>
    );
  }
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <div className="data-row data-heading">
      <span className="data-name" title={`${name}, at ${hexWord(address)}${place ? `, ${lineName(place)}` : ''}`}>
        {name}
      </span>
      {rows === 0 ? (
        <Values core={core} row={row} />
      ) : (
        <span className="data-address">{region.key !== LOOKED_AT && hexWord(address)}</span>
      )}
      {canOpen && (
        <button
          className="data-button"
          aria-label={`All of ${name}`}
          title={isOpen ? 'Show less' : 'Show all'}
          aria-expanded={isOpen}
          onClick={() => choose(region, { isOpen: !isOpen })}
        >
          {type !== 'text' && (isOpen ? 'less' : 'all')} <Chevron size={13} />
        </button>
      )}
      <TypeChoice block={block} />
      {region.key === LOOKED_AT && (
        <button
          className="data-button"
          aria-label={`Stop showing ${name}`}
          onClick={() => useData.setState({ lookedAt: undefined })}
        >
          <X size={13} />
        </button>
      )}
    </div>
  );
}
