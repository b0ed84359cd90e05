// The pieces of the picture of a walk.
import { line } from 'd3-shape';
import type { ReactElement } from 'react';
import { CELL, offsetOf, pageOf, PTE } from '../../machine';
import { pageNumber } from '../../debugger';
import { hexWord, lineName } from '../../toolchain';
import { useMarks } from '../store/marks';
import { useNames } from '../store/store';
import { flagColumns, flagWords } from './flags';

export type Point = [number, number];

export const TABLE = { xs: [62, 296], top: 112, width: 176, row: 25 } as const;
export const FRAME = { x: 520, width: 158, height: 62 } as const;

/** Solid once the MMU has come this way; dashed while only the tables say so. */
export function Arrow({ points, walked }: { readonly points: Point[]; readonly walked: boolean }): ReactElement {
  const [x, y] = points.at(-1)!;
  const down = points.at(-2)![0] === x;
  return (
    <g className={walked ? 'walk-arrow walked' : 'walk-arrow'}>
      <path d={line()(points)!} pathLength={walked ? 1 : undefined} />
      <polygon points="0,0 -7,-4 -7,4" transform={`translate(${x},${y}) rotate(${down ? 90 : 0})`} />
    </g>
  );
}

interface EntryProps {
  readonly address: number;
  readonly index: number;
  readonly entry: number;
  readonly at: Point;
  readonly look: string;
}

export function Entry({ address, index, entry, at, look }: EntryProps): ReactElement {
  const present = (entry & PTE.present) !== 0;
  return (
    <g className={`walk-entry ${look}`} transform={`translate(${at.join()})`}>
      <title>{`${hexWord(address)} holds ${hexWord(entry)}: ${present ? flagWords(entry) : 'absent'}`}</title>
      <rect className={useMarks(CELL.memory(address))} width={TABLE.width} height={TABLE.row} />
      <text x={34} y={TABLE.row / 2} textAnchor="end">
        {index}
      </text>
      <text x={46} y={TABLE.row / 2}>
        {present ? `${pageNumber(pageOf(entry))} ${flagColumns(entry)}` : 'absent'}
      </text>
    </g>
  );
}

interface FrameProps {
  readonly address: number;
  readonly word: number | undefined;
  readonly y: number;
  readonly look: string;
  readonly caption: string;
}

export function Frame({ address, word, y, look, caption }: FrameProps): ReactElement {
  const names = useNames();
  const place = names.labelAround(address) ? names.address(address).slice(0, 10) : `+${offsetOf(address)}`;
  const holds =
    word === undefined
      ? 'ports'
      : names.spanAt(address)
        ? `code, ${lineName(names.spanAt(address)!)}`
        : `${place} = ${names.value(word)}`;
  return (
    <g className={`walk-frame ${look}`} transform={`translate(${FRAME.x},${y})`}>
      <rect width={FRAME.width} height={FRAME.height} rx={8} />
      <text x={9} y={14}>
        frame {pageNumber(pageOf(address))}
      </text>
      <text x={9} y={31} fontWeight={700}>
        {holds.length > 19 ? `${holds.slice(0, 18)}…` : holds}
      </text>
      <text x={9} y={48} className="walk-caption">
        {caption}
      </text>
    </g>
  );
}
