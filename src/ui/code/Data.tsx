import { type ReactElement, Suspense, useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Names } from '../../debugger';
import { type Core, indexOfCell, kindOfCell, type Machine } from '../../machine';
import { GlobalsCard, useIsC } from '../c/views';
import { AddressField } from '../memory/AddressField';
import { lastAction } from '../store/marks';
import { type PageState, showDetail, usePage } from '../store/store';
import { CellGroup, Pane, useFormat } from './Cells';
import { blocksOf, type DataRow, regionsOf, rowsBetween, rowShowing } from './data-rows';
import './data.css';
import { lookAt, Row, useData } from './DataRows';
import { useCoreView } from './last-stop';

// As in data.css.
const ROW_HEIGHT = 22;
const CHARACTER_WIDTH = 7.2;
const PADDING = 16;
/** Browsers cannot lay out much more. Beyond it, a pixel of the scroll bar stands for several. */
const MOST_HEIGHT = 6_000_000;
const SPARE_ROWS = 3;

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
