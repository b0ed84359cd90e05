import { Pencil, Rewind, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useRef } from 'react';
import { type Breakpoint, capitalised, type Watchpoint } from '../../debugger';
import { lineName } from '../../toolchain';
import { revealPlace } from '../store/files';
import { useKeyedTitle } from '../store/single-keys';
import { useNames } from '../store/store';
import { COMMANDS } from './commands';
import { breakpointProblem, breakpointTerms, stopNote, watchpointProblem, watchpointTerms } from './stop-text';
import { BreakpointForm, WatchpointForm } from './StopForms';
import './stops.css';
import { hasAny, openForm, putBreakpoint, putWatchpoint, removeAllStops, useStops } from '../store/stops';

const NEW_WATCHPOINT: Watchpoint = { place: '', enabled: true, on: 'write', condition: '' };

interface RowProps<Stop> {
  readonly name: string;
  readonly stop: Stop;
  readonly problem: string | undefined;
  readonly put: (stop: Stop | undefined) => void;
  readonly onEdit: () => void;
  readonly children: ReactNode;
}

function Row<Stop extends Breakpoint | Watchpoint>(props: RowProps<Stop>): ReactElement {
  const { name, stop, problem, put, onEdit, children } = props;
  const note = stopNote(stop, useNames().program);
  return (
    <>
      <div className="stop-row">
        <input
          type="checkbox"
          aria-label={`Stop at the ${name}`}
          checked={stop.enabled}
          onChange={() => put({ ...stop, enabled: !stop.enabled })}
        />
        <span className="stop-text">{children}</span>
        <button className="icon-button" aria-label={`Edit the ${name}`} title="Edit" onClick={onEdit}>
          <Pencil size={13} />
        </button>
        <button className="icon-button" aria-label={`Remove the ${name}`} title="Remove" onClick={() => put(undefined)}>
          <X size={15} />
        </button>
      </div>
      {problem ? <p className="bad">{problem}</p> : note && <p className="muted">{note}</p>}
    </>
  );
}

export default function StopList(): ReactElement {
  const { program } = useNames();
  const stops = useStops((state) => state.stops);
  const form = useStops((state) => state.form);
  const backTitle = useKeyedTitle('Run back to one of these', COMMANDS.back.keys);
  const section = useRef<HTMLElement>(null);
  // The control that has the focus is about to go, and perhaps the whole list.
  const keepFocus = (): void =>
    (hasAny(useStops.getState().stops) ? section.current : document.getElementById('machine'))?.focus();
  const putting =
    <Stop,>(put: (stop: Stop | undefined) => void) =>
    (stop: Stop | undefined): void => {
      put(stop);
      if (stop) return;
      openForm(undefined);
      keepFocus();
    };
  const finishing =
    <Stop,>(put: (stop: Stop) => void) =>
    (stop?: Stop): void => {
      if (stop) put(stop);
      openForm(undefined);
      keepFocus();
    };
  const openIndex = form?.kind === 'watchpoint' ? form.index : undefined;
  const watchpoints =
    openIndex === stops.watchpoints.length ? [...stops.watchpoints, NEW_WATCHPOINT] : stops.watchpoints;
  return (
    <section aria-label="Breakpoints and watchpoints" className="stop-list" ref={section} tabIndex={-1}>
      <h2 className="eyebrow">Breakpoints and watchpoints</h2>
      <ul>
        {stops.breakpoints.map((stop) => {
          const { file, line } = stop;
          const place = lineName({ file: file ?? program.mainFile, line });
          const put = (next: Breakpoint | undefined): void => putBreakpoint(stop, next);
          return (
            <li key={place}>
              <Row
                name={`breakpoint on ${place}`}
                stop={stop}
                problem={breakpointProblem(stop, program)}
                put={putting(put)}
                onEdit={() => openForm({ kind: 'breakpoint', file, line })}
              >
                <button className="stop-place" onClick={() => revealPlace(stop)}>
                  {capitalised(place)}
                </button>{' '}
                <span className="muted">{breakpointTerms(stop)}</span>
              </Row>
              {form?.kind === 'breakpoint' && form.file === file && form.line === line && (
                <BreakpointForm stop={stop} onDone={finishing(put)} />
              )}
            </li>
          );
        })}
        {watchpoints.map((stop, index) => {
          const put = (next: Watchpoint | undefined): void => putWatchpoint(index, next);
          return (
            <li key={index}>
              {stop !== NEW_WATCHPOINT && (
                <Row
                  name={`watchpoint on ${stop.place}`}
                  stop={stop}
                  problem={watchpointProblem(stop, program)}
                  put={putting(put)}
                  onEdit={() => openForm({ kind: 'watchpoint', index })}
                >
                  <span className="mono">{stop.place}</span>{' '}
                  <span className="muted">{watchpointTerms(stop, program)}</span>
                </Row>
              )}
              {index === openIndex && <WatchpointForm stop={stop} onDone={finishing(put)} />}
            </li>
          );
        })}
      </ul>
      {hasAny(stops) && (
        <div className="chips">
          <button className="button small" {...backTitle} onClick={COMMANDS.back.perform}>
            <Rewind size={13} /> Run back
          </button>
          <span className="card-action">
            <button className="link-button" aria-label="Add a watchpoint" onClick={COMMANDS.watchpoint.perform}>
              add
            </button>
            <button className="link-button" onClick={() => putting(removeAllStops)(undefined)}>
              remove all
            </button>
          </span>
        </div>
      )}
    </section>
  );
}
