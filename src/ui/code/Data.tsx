import { ChevronDown, ChevronRight, X } from 'lucide-react';
import {
  type CSSProperties,
  type ReactElement,
  Suspense,
  useCallback,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { create } from 'zustand';
import type { Names } from '../../debugger';
import { type Core, indexOfCell, isPort, kindOfCell, type Machine } from '../../machine';
import { hexWord, lineName } from '../../toolchain';
import { GlobalsCard, useIsC } from '../c/views';
import { AddressField } from '../memory/AddressField';
import { lastAction } from '../store/marks';
import { type PageState, showDetail, useNames, usePage } from '../store/store';
import { CellGroup, Pane, useFormat, ValueCell } from './Cells';
import {
  type Block,
  blocksOf,
  type Choice,
  DATA_TYPES,
  type DataRow,
  type DataType,
  type Region,
  regionsOf,
  rowsBetween,
  rowShowing,
  typesFor,
} from './data-rows';
import { useCoreView } from './last-stop';

// As in state.css.
const ROW_HEIGHT = 22;
const CHARACTER_WIDTH = 7.2;
const PADDING = 16;
/** Browsers cannot lay out much more. Beyond it, a pixel of the scroll bar stands for several. */
const MOST_HEIGHT = 6_000_000;
const SPARE_ROWS = 3;
const LOOKED_AT = 'looked at';

interface DataState {
  readonly choices: ReadonlyMap<string, Choice>;
  readonly lookedAt?: Region;
}

const useData = create<DataState>(() => ({ choices: new Map() }));
usePage.subscribe(
  ({ document }, before) =>
    document.id !== before.document.id && useData.setState({ choices: new Map(), lookedAt: undefined }),
);

const choose = ({ key }: Region, choice: Choice): void =>
  useData.setState(({ choices }) => ({ choices: new Map(choices).set(key, { ...choices.get(key), ...choice }) }));

/** Shows the memory from an address on, above the labelled data. */
export function lookAt(address: number, bytes = 1024): void {
  // Reading a port would disturb it, and the hex view says so.
  if (isPort(address) || isPort(address + bytes - 1)) return showDetail({ kind: 'memory', unit: address });
  const lookedAt = { key: LOOKED_AT, name: hexWord(address), address, bytes };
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

function Row({ core, row }: { readonly core: number; readonly row: DataRow }): ReactElement {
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

function lastWritten({ situation }: PageState): number | undefined {
  const written = situation && !situation.busy ? lastAction(situation).flatMap(({ writes }) => writes) : [];
  const cell = written.find((each) => ['memory', 'buffered'].includes(kindOfCell(each)));
  return cell === undefined ? undefined : indexOfCell(cell) >>> 0;
}

interface DataView {
  readonly rows: readonly DataRow[];
  /** In pixels: all that scrolls, where the rows that were read go, and the scroll position of the row to follow. */
  readonly height: number;
  readonly top: number;
  readonly followedTop?: number;
  readonly isFollowedInView: boolean;
}

function Rows({ core }: { readonly core: number }): ReactElement {
  const { choices, lookedAt } = useData();
  const format = useFormat();
  const isC = useIsC();
  const written = usePage(lastWritten);
  // An array stays at its last write until the next.
  const [followed, setFollowed] = useState(written);
  const isAtStart = usePage(({ situation }) => !situation?.canReset);
  if ((isAtStart || written !== undefined) && written !== followed) setFollowed(written);
  const scroller = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const [{ width, room }, setSize] = useState({ width: 0, room: 0 });
  useLayoutEffect(() => {
    const element = scroller.current!;
    const measure = (): void => setSize({ width: element.clientWidth, room: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const read = useCallback(
    (now: Core, earlier: Core | undefined, names: Names, machine: Machine): DataView | undefined => {
      if (width === 0) return undefined;
      const regions = [...(lookedAt ? [lookedAt] : []), ...regionsOf(machine, names)];
      const blocks = blocksOf(now, names, regions, {
        format,
        choices,
        followed,
        columns: (width - PADDING) / CHARACTER_WIDTH,
      });
      const last = blocks.at(-1);
      const whole = last ? (last.start + 1 + last.rows) * ROW_HEIGHT : 0;
      const height = Math.min(whole, MOST_HEIGHT);
      const scale = height < whole ? (whole - room) / (height - room) : 1;
      const scrolled = Math.min(scrollTop, Math.max(height - room, 0));
      const first = Math.max(Math.floor((scrolled * scale) / ROW_HEIGHT) - SPARE_ROWS, 0);
      const end = Math.ceil((scrolled * scale + room) / ROW_HEIGHT) + SPARE_ROWS;
      const row = followed === undefined ? undefined : rowShowing(blocks, followed);
      const below = (row ?? 0) * ROW_HEIGHT - scrolled * scale;
      return {
        rows: rowsBetween(now, earlier, blocks, first, end),
        height,
        top: first * ROW_HEIGHT - scrolled * (scale - 1),
        followedTop: row === undefined ? undefined : (row * ROW_HEIGHT - room / 2) / scale,
        isFollowedInView: below >= 0 && below + ROW_HEIGHT <= room,
      };
    },
    [lookedAt, format, choices, followed, width, room, scrollTop],
  );
  const view = useCoreView(core, read);

  // The step that wrote it may also bring a fault, whose report takes room from this pane.
  const position = usePage(({ situation }) => !situation?.busy && situation?.position);
  const occasion = written === undefined ? undefined : `${position} ${room}`;
  const revealed = useRef<string>(undefined);
  useEffect(() => {
    if (revealed.current === occasion || view === undefined) return;
    revealed.current = occasion;
    if (occasion && view.followedTop !== undefined && !view.isFollowedInView)
      scroller.current!.scrollTop = view.followedTop;
  }, [occasion, view]);
  useEffect(() => void (lookedAt && scroller.current!.scrollTo({ top: 0 })), [lookedAt]);

  return (
    <CellGroup
      ref={scroller}
      className={isC && !view?.height ? 'data-scroller is-empty' : 'data-scroller'}
      aria-label="Values in memory"
      onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
    >
      {view?.height === 0 && !isC && <p className="state-empty">The program has no labelled data.</p>}
      <div className="data-rows" style={{ height: view?.height }}>
        <div style={{ top: view?.top }}>
          {view?.rows.map((row) => (
            <Row key={`${row.block.region.key} ${row.number - row.block.start}`} core={core} row={row} />
          ))}
        </div>
      </div>
    </CellGroup>
  );
}

export function Data({ core }: { readonly core: number }): ReactElement {
  const isC = useIsC();
  const actions = (
    <>
      <AddressField label="Address to look at" action="Show" core={core} onAddress={lookAt} />
      <button
        className="link-button"
        onClick={() => showDetail({ kind: 'memory', unit: useData.getState().lookedAt?.address })}
      >
        hex view
      </button>
    </>
  );
  return (
    <Pane title="Data" className="data" actions={actions}>
      {isC && (
        <div className="data-globals">
          <Suspense>
            <GlobalsCard isCompact />
          </Suspense>
        </div>
      )}
      <Rows core={core} />
    </Pane>
  );
}
