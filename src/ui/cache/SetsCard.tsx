import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { CELL, hex } from '../../machine';
import { plural } from '../../toolchain';
import { AddressBits } from '../common/AddressBits';
import { Card } from '../common/Card';
import { Value } from '../common/Value';
import { useMachine } from '../connection/use-machine';
import { useMarks } from '../store/marks';
import { useNames } from '../store/store';
import { take } from '../store/transport';
import { type LineView, readLines } from './read-cache';
import { StateBadge } from './StateBadge';

/** A larger cache shows only the sets that are in use. */
const MAX_SETS_IN_FULL = 8;
const MAX_SETS_SHOWN = 128;
const MAX_WORDS_SHOWN = 8;

function Line({
  unit,
  line,
  tagShift,
  next,
}: {
  readonly unit: number;
  readonly line: LineView;
  readonly tagShift: number;
  readonly next: boolean;
}): ReactElement {
  const name = useNames().address(line.address);
  return (
    <div className={`way ${useMarks(CELL.line(unit, line.address))}`}>
      <div className="chips">
        <StateBadge state={line.state} /> <code>{name}</code>
        <span className="muted">
          tag {hex(line.address >>> tagShift)}
          {next && ', next to go'}
        </span>
        <button
          className="evict"
          aria-label={`Evict the line of ${name}`}
          title="Evict this line"
          onClick={() => take(`cache${unit}:evict=${hex(line.address)}`)}
        >
          <X size={14} /> evict
        </button>
      </div>
      <div className="way-words mono">
        {line.words.slice(0, MAX_WORDS_SHOWN).map((word, i) => (
          <Value key={i} value={word} />
        ))}
        {line.words.length > MAX_WORDS_SHOWN && '…'}
      </div>
    </div>
  );
}

export function SetsCard({ unit, address }: { readonly unit: number; readonly address: number }): ReactElement {
  const { sets, ways, line: lineBytes } = useNames().program.image.config;
  const lines = useMachine(readLines, unit) ?? [];
  const [offsetBits, setBits] = [Math.log2(lineBytes), Math.log2(sets)];
  const chosenSet = (address >>> offsetBits) & (sets - 1);
  const bySlot = new Map(lines.map((line) => [line.slot, line]));
  const inUse = [...new Set([chosenSet, ...lines.map(({ slot }) => Math.floor(slot / ways))])];
  const shown =
    sets <= MAX_SETS_IN_FULL ? [...Array(sets).keys()] : inUse.slice(0, MAX_SETS_SHOWN).sort((a, b) => a - b);
  const wayNumbers = [...Array(ways).keys()];
  const geometry = `${plural(sets, 'set')} × ${plural(ways, 'way')} × ${lineBytes} bytes`;
  return (
    <Card
      label={`Sets and ways of cache ${unit}`}
      note={shown.length < sets ? `${geometry}; ${shown.length} shown` : geometry}
    >
      <AddressBits
        address={address}
        fields={[
          ['tag', 32 - setBits - offsetBits],
          ['set', setBits],
          ['offset', offsetBits],
        ]}
      />
      <div className="scrolls" tabIndex={0} role="group" aria-label="Lines">
        <table className="table sets-table">
          <thead>
            <tr>
              <th>set</th>
              {wayNumbers.map((way) => (
                <th key={way} style={{ width: `${100 / ways}%` }}>
                  way {way}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((set) => (
              <tr key={set}>
                <th scope="row" className="mono">
                  {set === chosenSet ? <strong>{set} ◂</strong> : set}
                </th>
                {wayNumbers.map((way) => {
                  const line = bySlot.get(set * ways + way);
                  return (
                    <td key={way}>
                      {line ? (
                        <Line
                          unit={unit}
                          line={line}
                          tagShift={offsetBits + setBits}
                          next={ways > 1 && line.rank === ways}
                        />
                      ) : (
                        <span className="muted">empty</span>
                      )}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}
