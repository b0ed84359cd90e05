import type { ReactElement } from 'react';
import type { TlbEntry } from '../../debugger';
import { entryIndex, grants, offsetOf, pageOf, PTE, ROOT_LEVEL } from '../../machine';
import { hexWord } from '../../toolchain';
import { ROWS_PER_TABLE, type Subject, type WalkView } from './read-mmu';
import { Arrow, Entry, FRAME, Frame, type Point, TABLE } from './WalkShapes';

const WIDTH = 680;
const FIELDS = [
  { name: 'root index', x: 104, width: 150, from: 0, to: 10 },
  { name: 'table index', x: 258, width: 150, from: 10, to: 20 },
  { name: 'offset', x: 412, width: 180, from: 20, to: 32 },
] as const;
const FIELD_BOTTOM = 46;

interface WalkPictureProps {
  readonly subject: Subject;
  readonly view: WalkView;
  /** The TLB's walks for this page under the current ASID. */
  readonly walks: readonly TlbEntry[];
  readonly description: string;
}

export function WalkPicture({
  subject: { virtual, rights },
  view,
  walks,
  description,
}: WalkPictureProps): ReactElement {
  const { tables, translation, contents } = view;
  const binary = (virtual >>> 0).toString(2).padStart(32, '0');
  const values = [entryIndex(pageOf(virtual), ROOT_LEVEL), entryIndex(pageOf(virtual), 1), offsetOf(virtual)];
  // Only walks that can serve this access count as progress towards it.
  const reached = Math.min(
    ...walks.filter(({ walk, stale }) => !stale && (walk.rights & rights) === rights).map(({ walk }) => walk.level),
  );
  const rowY = ({ index, first }: WalkView['tables'][number]): number => TABLE.top + (index - first + 0.5) * TABLE.row;
  const staleFrames = [
    ...new Set(walks.filter(({ walk, stale }) => stale && walk.level === 0).map(({ walk }) => walk.base)),
  ].slice(0, 3);
  const frameY = TABLE.top - 24;
  const staleY = (index: number): number =>
    frameY + (index + (translation.physical === undefined ? 0 : 1)) * (FRAME.height + 8);
  const height = Math.max(TABLE.top + ROWS_PER_TABLE * TABLE.row, staleY(staleFrames.length) - 8) + 4;

  return (
    <svg className="walk-picture" viewBox={`0 0 ${WIDTH} ${height}`} role="img" aria-label={description}>
      <text x={2} y={34} fontWeight={700}>
        {hexWord(virtual)}
      </text>
      {FIELDS.map(({ name, x, width, from, to }, i) => (
        <g key={name} className="walk-field" textAnchor="middle">
          <text x={x + width / 2} y={9} className="walk-caption">
            {name} {values[i]}
          </text>
          <rect x={x} y={20} width={width} height={FIELD_BOTTOM - 20} rx={6} />
          <text x={x + width / 2} y={34}>
            {binary.slice(from, to)}
          </text>
        </g>
      ))}
      <text x={2} y={TABLE.top - 11} fontWeight={700}>
        pto
      </text>
      <Arrow
        points={[
          [28, TABLE.top - 11],
          [TABLE.xs[0] - 4, TABLE.top - 11],
        ]}
        walked={reached <= ROOT_LEVEL}
      />
      {tables.map((table, i) => {
        const [x, y] = [TABLE.xs[i]!, rowY(table)];
        const centre = FIELDS[i]!.x + FIELDS[i]!.width / 2;
        const inlet = x + TABLE.width - 12;
        const selected = !grants(table.entry, rights)
          ? 'refuses'
          : reached <= table.level
            ? 'selected walked'
            : 'selected';
        const onward: Point = i === 0 ? [TABLE.xs[1] - 4, TABLE.top - 11] : [FRAME.x, frameY + FRAME.height / 2];
        const bend = x + TABLE.width + 22;
        return (
          <g key={table.level}>
            <text x={x} y={TABLE.top - 11} className="walk-caption">
              {i === 0 ? 'root' : 'table'} at {hexWord(table.table)}
            </text>
            {table.entries.map((entry, row) => {
              const index = table.first + row;
              return (
                <Entry
                  key={index}
                  address={table.table + 4 * index}
                  index={index}
                  entry={entry}
                  at={[x, TABLE.top + row * TABLE.row]}
                  look={index === table.index ? selected : ''}
                />
              );
            })}
            <Arrow
              points={[
                [centre, FIELD_BOTTOM],
                [centre, 72],
                [inlet, 72],
                [inlet, y - TABLE.row / 2],
              ]}
              walked={reached <= table.level}
            />
            {(table.entry & PTE.present) !== 0 && (
              <Arrow
                points={[[x + TABLE.width, y], [bend, y], [bend, onward[1]], onward]}
                walked={reached < table.level}
              />
            )}
          </g>
        );
      })}
      {translation.physical !== undefined && (
        <>
          <Arrow
            points={[
              [502, FIELD_BOTTOM],
              [502, 64],
              [600, 64],
              [600, frameY],
            ]}
            walked={reached === 0}
          />
          <Frame
            address={translation.physical}
            word={contents.get(pageOf(translation.physical))}
            y={frameY}
            look={reached === 0 ? 'walked' : ''}
            caption="the tables lead here"
          />
        </>
      )}
      {staleFrames.map((frame, i) => (
        <Frame
          key={frame}
          address={(frame << 12) | offsetOf(virtual)}
          word={contents.get(frame)}
          y={staleY(i)}
          look="stale"
          caption="a stale walk leads here"
        />
      ))}
    </svg>
  );
}
