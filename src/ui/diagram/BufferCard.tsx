import type { ReactElement } from 'react';
import { type BufferedStore, CELL, entriesFor, type Machine } from '../../machine';
import { accessValue, type Names } from '../../debugger';
import { Card } from '../common/Card';
import { StepButton } from '../common/StepButton';
import { useNames, useOptions, usePage } from '../store/store';
import { Chip, Value } from '../common/Value';
import { useMachine } from '../connection/use-machine';
import { previewedOption } from '../store/marks';
import './buffer-card.css';

interface Entry extends BufferedStore {
  readonly place: string;
  readonly text: string;
  readonly mayLeave: boolean;
}

const readBuffer = (machine: Machine, names: Names, unit: number): Entry[] =>
  machine.cores[unit]!.buffer.entries().map((store, position) => ({
    ...store,
    place: names.place(store.address, machine),
    text: accessValue(names, store, machine),
    mayLeave: machine.cores[unit]!.buffer.mayLeave(position),
  }));

const SIZE_NOTES: Readonly<Record<number, string>> = { 1: 'byte', 2: 'half' };
const DRAWN_SLOTS = 3;

/** The queue is drawn with its oldest store at the right, next to a button for each store that may leave. */
export function BufferCard({ unit, compact }: { readonly unit: number; readonly compact: boolean }): ReactElement {
  const entries = useMachine(readBuffer, unit) ?? [];
  const names = useNames();
  const drains = useOptions('sb', unit);
  const incoming = usePage((state) =>
    previewedOption(state)?.events.some((event) => event.type === 'store' && event.core === unit),
  );
  const { sb } = names.program.image.config;
  const free = Math.min(Math.max((compact ? 1 : DRAWN_SLOTS) - entries.length, compact ? 0 : 1), sb - entries.length);
  return (
    <Card
      label={`Store buffer ${unit}`}
      title={compact ? 'Buffer' : 'Store buffer'}
      node={`sb${unit}`}
      className="buffer-card"
      note={entries.length === sb ? 'full' : !compact && entries.length > 1 && 'oldest at right'}
      action={(drains.length > 0 ? drains : [undefined]).map((drain, index) => (
        <StepButton key={index} option={drain}>
          {drains.length > 1 ? drain?.brief : drain ? 'Drain' : 'Empty'}
        </StepButton>
      ))}
    >
      <ol className="queue" aria-label="Buffered stores, oldest first">
        {entries.map(({ address, size, value, place, text, mayLeave }, index) => (
          <li key={index}>
            <Chip
              cell={CELL.buffered(unit, address)}
              newer={entriesFor(entries.slice(index + 1), address).length}
              className={mayLeave ? 'entry may-leave' : 'entry'}
            >
              <span>
                {SIZE_NOTES[size] && <span className="chip-name">{SIZE_NOTES[size]} </span>}
                {place} ← <Value value={value} text={text} />
              </span>
            </Chip>
          </li>
        ))}
        {Array.from({ length: free }, (_, index) => (
          <li
            key={`free ${index}`}
            aria-hidden
            className={index === 0 && incoming ? 'free-slot will-write' : 'free-slot'}
          />
        ))}
      </ol>
    </Card>
  );
}
