import { type ReactElement, useCallback, useState } from 'react';
import { type Names, physicalFor } from '../../debugger';
import { CELL, GPR, type Machine } from '../../machine';
import { hexWord } from '../../toolchain';
import { OwnerMark } from '../checks/ownership/OwnerMark';
import { AddressField } from './AddressField';
import { Card } from '../common/Card';
import { DetailFrame, type DetailProps } from '../common/DetailFrame';
import { Menu, MenuChoice } from '../common/Menu';
import { coreTint } from '../common/tint';
import { Chip } from '../common/Value';
import { useMachine } from '../connection/use-machine';
import { useStops } from '../store/stops';
import { useNames } from '../store/store';
import { Editable } from './Editable';
import './hex-view.css';
import { type HexRow, type HexWord, readRows, ROW_BYTES, ROW_COUNT } from './read-rows';
import { useRowWindow } from './use-row-window';

/** As in hex-view.css. */
const ROW_HEIGHT = 28;
const PHYSICAL = 'physical';
const OFFSETS = ['+0', '+4', '+8', '+c'];

const readPointers = ({ cores }: Machine): { pc: number; sp: number; physicalSp?: number; pto: number }[] =>
  cores.map((core) => {
    const sp = core.registers.get(GPR.sp);
    return { pc: core.pc >>> 0, sp, physicalSp: physicalFor(core, sp), pto: core.pto };
  });

function asText(words: readonly number[]): string {
  const bytes = words.flatMap((word) => [0, 8, 16, 24].map((shift) => (word >>> shift) & 0xff));
  return bytes.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '·')).join('');
}

/** What the core sees, or else the first core whose buffer has the word. */
const bufferedFor = ({ buffered }: HexWord, core: number): HexWord['buffered'][number] | undefined =>
  buffered.find((each) => each.core === core) ?? buffered[0];

function Word({
  word,
  at,
  core,
}: {
  readonly word: HexWord;
  readonly at: number;
  readonly core: number;
}): ReactElement {
  const name = useNames().address(at);
  const buffered = bufferedFor(word, core);
  const shown = buffered?.value ?? word.value;
  const waiting = word.buffered.map(({ core, value }) => `, but ${value} in the buffer of core ${core}`).join('');
  return (
    <td
      title={`${name} = ${word.value}${waiting && ` in memory${waiting}`}`}
      className={word.stackTops.length > 0 ? 'hex-top' : undefined}
    >
      <Editable place={{ kind: 'memory', address: at, size: 4 }} name={name} value={word.value}>
        <Chip
          cell={buffered ? CELL.buffered(buffered.core, at) : CELL.memory(at)}
          className={buffered ? `is-buffered ${coreTint(buffered.core)}` : shown === 0 ? 'muted' : ''}
        >
          {hexWord(shown).slice(2)}
        </Chip>
      </Editable>
    </td>
  );
}

/** The marks on a row's words, as text. */
function marksOf(words: readonly HexWord[], hasOneCore: boolean): string[] {
  const tops = words.flatMap(({ stackTops }) => stackTops.map((core) => `${hasOneCore ? '' : `${core}:`}$sp`));
  return words.some(({ buffered }) => buffered.length > 0) ? [...tops, 'buffered'] : tops;
}

interface RowProps {
  readonly row: HexRow;
  readonly core: number;
  readonly isVirtual: boolean;
}

function Row({ row, core, isVirtual }: RowProps): ReactElement {
  const names = useNames();
  const { address, physical = 0, words } = row;
  const marks = words ? marksOf(words, names.program.image.cores.length === 1) : [];
  const note = [...marks, ...row.labels].join(', ');
  return (
    <tr aria-rowindex={address / ROW_BYTES + 2}>
      <th scope="row" className="muted">
        {hexWord(address)}
      </th>
      {words?.map((word, i) => (
        <Word key={i} word={word} at={physical + 4 * i} core={core} />
      ))}
      {words ? (
        <>
          <td className="muted hex-text">{asText(words.map((word) => (bufferedFor(word, core) ?? word).value))}</td>
          <td title={`${hexWord(physical)} ${note}`}>
            {note || (isVirtual && `→ ${hexWord(physical)}`)}
            <OwnerMark address={physical} bytes={ROW_BYTES} />
          </td>
        </>
      ) : (
        <td colSpan={6} className="muted">
          {row.physical === undefined ? 'not mapped' : `ports, from ${names.address(physical)}`}
        </td>
      )}
    </tr>
  );
}

export default function HexView({ unit: wanted }: DetailProps): ReactElement {
  const { labels, code } = useNames().program;
  const data = labels.find(({ section }) => section === 'data')?.address;
  const rowOf = (address: number): number => Math.floor((address >>> 0) / ROW_BYTES);
  const start = rowOf(wanted ?? data ?? code[0]?.address ?? 0);
  const { scroller, onScroll, spanHeight, first, count, goTo } = useRowWindow(ROW_COUNT, ROW_HEIGHT, start);
  const [space, setSpace] = useState(PHYSICAL);
  const core = space === PHYSICAL ? undefined : Number(space);
  const read = useCallback(
    (machine: Machine, names: Names) => readRows(machine, names, first, count, core),
    [first, count, core],
  );
  const rows = useMachine(read) ?? [];
  const pointers = useMachine(readPointers) ?? [];
  const stepped = useStops((state) => state.core);
  const { pc, sp, physicalSp } = pointers[core ?? stepped] ?? {};
  const places =
    core === undefined ? { Data: data, Code: code[0]?.address, Stack: physicalSp } : { Code: pc, Stack: sp };
  const spaces: Record<string, string> = {
    ...Object.fromEntries(pointers.map((_, unit) => [String(unit), `Core ${unit}'s page tables`])),
    [PHYSICAL]: 'Physical',
  };
  const choose = (choice: string): void => {
    setSpace(choice);
    if (choice !== PHYSICAL) goTo(rowOf(pointers[Number(choice)]!.pc));
    else if (rows[0]?.physical !== undefined) goTo(rowOf(rows[0].physical));
  };
  return (
    <DetailFrame
      title="Memory"
      note="with caches; dashed words are buffered"
      actions={
        <AddressField
          label="Address"
          action="Go"
          core={core}
          isVirtual={core !== undefined}
          onAddress={(address) => goTo(rowOf(address))}
        />
      }
    >
      <Card
        label={`From ${hexWord(first * ROW_BYTES)}`}
        note={core !== undefined && `virtual, pto ${hexWord(pointers[core]?.pto ?? 0)}`}
        action={
          <>
            {Object.entries(places).map(
              ([text, place]) =>
                place !== undefined && (
                  <button key={text} className="button small" onClick={() => goTo(rowOf(place))}>
                    {text}
                  </button>
                ),
            )}
            <Menu label={`Addresses: ${spaces[space]}`} face={spaces[space]} className="button small">
              <MenuChoice title="Addresses" value={space} choices={spaces} onChoose={choose} />
            </Menu>
          </>
        }
      >
        <div
          className="hex-scroller"
          tabIndex={0}
          role="group"
          aria-label="Words of memory"
          ref={scroller}
          onScroll={onScroll}
        >
          <div style={{ height: spanHeight }}>
            <table className="table mono hex-table" aria-rowcount={ROW_COUNT + 1}>
              <thead>
                <tr aria-rowindex={1}>
                  {['address', ...OFFSETS, 'as text', core === undefined ? 'notes' : 'leads to'].map((heading) => (
                    <th key={heading}>{heading}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map((row) => (
                  <Row key={row.address} row={row} core={core ?? stepped} isVirtual={core !== undefined} />
                ))}
              </tbody>
            </table>
          </div>
        </div>
      </Card>
    </DetailFrame>
  );
}
