// A value in a register or in memory, and the panes that hold many of them.
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type HTMLAttributes, type KeyboardEvent, type ReactElement, type ReactNode, type Ref, useState } from 'react';
import { create } from 'zustand';
import type { SetTarget, StepReport } from '../../debugger';
import { CELL, GPR, laneMask, type MachineEvent, registerName } from '../../machine';
import { tracing } from '../common/tracing';
import { Editable } from '../memory/Editable';
import { lastAction, useMarks } from '../store/marks';
import { chooseRadix } from '../store/radix';
import { useNames, usePage } from '../store/store';
import { type Format, formsOf, type Reading, textOf, type ValueType } from './formats';

const useCharacters = create(() => ({ areOn: false }));

export function chooseFormat(format: Format): void {
  useCharacters.setState({ areOn: format === 'character' });
  chooseRadix(format === 'character' ? 'auto' : format);
}

export function useFormat(): Format {
  const radix = usePage((state) => state.radix);
  return useCharacters(({ areOn }) => (areOn && radix === 'auto' ? 'character' : radix));
}

function writtenBy(event: MachineEvent): { address: number; size: number }[] {
  const isWrite =
    event.type === 'store' ||
    event.type === 'drain' ||
    event.type === 'rmw' ||
    (event.type === 'service-access' && event.write);
  return isWrite ? [{ address: event.address >>> 0, size: event.size }] : [];
}

/** The bytes of memory that these steps wrote. Their footprints tell only the words. */
const bytesWrittenIn = (steps: readonly StepReport[]): { address: number; size: number }[] =>
  steps.flatMap(({ events }) => events.flatMap(writtenBy));

interface ValueCellProps {
  readonly core: number;
  readonly place: SetTarget;
  /** What the form that edits it calls it. */
  readonly name: string;
  readonly type: ValueType;
  readonly reading: Reading;
  /** In place of the number. */
  readonly text?: string;
  /** The first line of its tooltip. */
  readonly note?: string;
  readonly className?: string;
  /** What stands before the value. */
  readonly children?: ReactNode;
}

/** It is outlined if the last step wrote it, and tinted if it differs from the stop before. */
export function ValueCell({
  core,
  place,
  name,
  type,
  reading,
  text,
  note = name,
  className = '',
  children,
}: ValueCellProps): ReactElement {
  const names = useNames();
  const format = useFormat();
  const isRegister = place.kind === 'register';
  const cell = isRegister
    ? CELL.register(core, place.register)
    : reading.isBuffered
      ? CELL.buffered(core, place.address)
      : CELL.memory(place.address);
  const isBesideWrite = usePage(({ situation }) => {
    if (isRegister || type.size >= 4 || situation === undefined) return false;
    const written = bytesWrittenIn(lastAction(situation));
    return (
      written.length > 0 &&
      written.every(({ address, size }) => address + size <= place.address || address >= place.address + type.size)
    );
  });
  const isWritten = useMarks(cell).includes('changed') && !isBesideWrite;
  const { before } = reading;
  const title = [
    note,
    formsOf(reading, type, names),
    before && `Was ${textOf(before, type, format, names)} at the stop before`,
  ];
  const shown = (
    <span
      className={`cell ${className} ${isWritten ? 'changed' : ''} ${before ? 'moved' : ''}`}
      title={title.filter(Boolean).join('\n')}
      data-name={name}
      {...tracing({ cell, lanes: isRegister ? undefined : laneMask(place.address, Math.min(type.size, 4)) })}
      {...((isWritten || before) && { 'aria-description': 'Has just changed. Goes to the step that wrote it' })}
      tabIndex={-1}
    >
      {children ?? <span className="visually-hidden">{name}</span>}{' '}
      <span className="cell-value">{text ?? textOf(reading, type, format, names)}</span>
    </span>
  );
  if (isRegister && place.register === GPR.zero) return <span className="editable">{shown}</span>;
  return (
    <Editable
      place={place}
      name={name}
      value={reading.value}
      float={type.precision && { precision: type.precision, high: reading.high }}
      tabIndex={-1}
    >
      {shown}
    </Editable>
  );
}

type RegisterCellProps = Omit<ValueCellProps, 'place' | 'name' | 'children'> & {
  readonly id: number;
  readonly name?: string;
};

export function RegisterCell({ id, name = registerName(id), ...props }: RegisterCellProps): ReactElement {
  return (
    <ValueCell place={{ kind: 'register', core: props.core, register: id }} name={name} {...props}>
      <span className="cell-name">{name}</span>
    </ValueCell>
  );
}

const MOVES: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const move = MOVES[event.key];
  const cells = [...event.currentTarget.querySelectorAll<HTMLElement>('.cell[role=button]')];
  const at = cells.indexOf(event.target as HTMLElement);
  if (
    move === undefined ||
    (at < 0 && event.target !== event.currentTarget && !(event.target as Element).matches('.pencil'))
  )
    return;
  const from = at < 0 ? cells.indexOf((event.target as Element).previousElementSibling as HTMLElement) : at;
  const { top } = event.currentTarget.getBoundingClientRect();
  const next = from < 0 ? cells.find((cell) => cell.getBoundingClientRect().top >= top) : cells[from + move];
  if (next === undefined) return;
  event.preventDefault();
  next.focus();
}

/** One stop for Tab, however many values it has. Up and Down move among them. */
export function CellGroup(
  props: HTMLAttributes<HTMLDivElement> & { readonly ref?: Ref<HTMLDivElement> },
): ReactElement {
  return (
    <div
      role="group"
      tabIndex={0}
      aria-description="Up and Down move between the values. F2 edits one."
      onKeyDown={moveFocus}
      {...props}
    />
  );
}

interface PaneProps {
  readonly title: string;
  readonly className: string;
  readonly actions?: ReactNode;
  /** Its title folds it away, which leaves the room to the other panes. */
  readonly canFold?: boolean;
  readonly children: ReactNode;
}

export function Pane({ title, className, actions, canFold, children }: PaneProps): ReactElement {
  const [isOpen, setOpen] = useState(true);
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <section className={`state-pane ${className}`} aria-label={title}>
      <div className="state-head">
        <h3>
          {canFold ? (
            <button className="card-link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
              {title} <Chevron size={14} />
            </button>
          ) : (
            title
          )}
        </h3>
        {actions}
      </div>
      {isOpen && children}
    </section>
  );
}
