import { type Machine, recordedCalls } from '../../machine';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { Fragment, type ReactElement, useCallback, useState } from 'react';
import { callsOf, callStackOf, type Names } from '../../debugger';
import { lineName } from '../../toolchain';
import { coreTint } from '../common/tint';
import { useMachine } from '../connection/use-machine';
import { Stack } from '../stops/CallStacks';
import { revealPlace } from '../store/files';
import { MoreRow, RowName, useOpenings, ValueChip } from './ValueParts';
import { argumentsOf, type LocalRow, localRows } from './read-frames';

const FRAMES_AT_ONCE = 8;

interface FrameRow {
  /** React's key. It counts from the outermost call, so it stays the same while inner calls come and go. */
  readonly key: string;
  /** Its index in the whole stack, hidden frames included. */
  readonly index: number;
  readonly name: string;
  readonly argumentText?: string;
  readonly file?: string;
  readonly line?: number;
  readonly hasLocals: boolean;
}

function readFrames(machine: Machine, names: Names, unit: number, count: number): { rows: FrameRow[]; isCut: boolean } {
  const { program } = names;
  const core = machine.cores[unit];
  if (core === undefined) return { rows: [], isCut: false };
  const { frames, isCut } = callStackOf(program, core, count);
  const rows = frames.flatMap((frame, index) => {
    // How the library does its work is of no interest.
    if (frame.function?.isLibrary && frames[index + 1]?.function?.isLibrary) return [];
    const { function: called, file, line, locals } = frame;
    const name = called?.name ?? 'assembly';
    return {
      key: `${recordedCalls(core).depth - index} ${name}`,
      index,
      name,
      argumentText: called && !called.isLibrary ? argumentsOf(program, machine, core, frame) : undefined,
      file,
      line: called?.isLibrary ? undefined : line,
      hasLocals: locals.length > 0,
    };
  });
  return { rows, isCut };
}

function Locals({
  unit,
  index,
  name,
}: {
  readonly unit: number;
  readonly index: number;
  readonly name: string;
}): ReactElement {
  const [openings, show] = useOpenings(`${unit} ${name}`);
  const read = useCallback(
    (machine: Machine, { program }: Names): LocalRow[] => {
      const core = machine.cores[unit];
      const frame = core && callStackOf(program, core, index + 1).frames[index];
      return frame ? localRows(program, machine, core, frame, index === 0, openings) : [];
    },
    [unit, index, openings],
  );
  return (
    <table className="c-values c-frame-locals" aria-label={`Variables of ${name}`}>
      <tbody>
        {useMachine(read)?.map((row) => (
          <Fragment key={row.path}>
            <tr>
              <th scope="row">
                <RowName row={row} show={show} />
              </th>
              <td>
                {(row.number !== undefined || !row.isOpen || row.value.register !== undefined) && (
                  <ValueChip row={row} core={unit} address={row.address} isBuffered={row.isBuffered} />
                )}
              </td>
            </tr>
            <MoreRow row={row} show={show} columns={2} />
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}

function Frames({ unit }: { readonly unit: number }): ReactElement {
  const [count, setCount] = useState(FRAMES_AT_ONCE);
  const [chosen, setChosen] = useState<ReadonlyMap<string, boolean>>(new Map());
  const read = useCallback((machine: Machine, names: Names) => readFrames(machine, names, unit, count), [unit, count]);
  const { rows = [], isCut } = useMachine(read) ?? {};
  const innermostOwn = rows.find(({ line }) => line !== undefined)?.key;
  return (
    <div className={`call-stack ${coreTint(unit)}`} role="group" aria-label={`Calls of core ${unit}`}>
      <strong>Core {unit}</strong>
      <ol>
        {rows.map(({ key, index, name, argumentText, file, line, hasLocals }) => {
          const isOpen = hasLocals && (chosen.get(key) ?? key === innermostOwn);
          const Chevron = isOpen ? ChevronDown : ChevronRight;
          const call = `${name}${argumentText === undefined ? '' : `(${isOpen && argumentText ? '…' : argumentText})`}`;
          return (
            <li key={key}>
              <div className="c-frame">
                {hasLocals ? (
                  <button
                    className="mono"
                    aria-expanded={isOpen}
                    onClick={() => setChosen(new Map(chosen).set(key, !isOpen))}
                  >
                    <Chevron size={12} />
                    <span>{call}</span>
                  </button>
                ) : (
                  <span className="mono">{call}</span>
                )}
                {line === undefined ? (
                  <span className="muted">library</span>
                ) : (
                  <button className="link-button" onClick={() => revealPlace({ file, line })}>
                    {lineName({ file, line })}
                  </button>
                )}
              </div>
              {isOpen && <Locals unit={unit} index={index} name={name} />}
            </li>
          );
        })}
      </ol>
      {isCut && (
        <button className="link-button" onClick={() => setCount(4 * count)}>
          more callers
        </button>
      )}
    </div>
  );
}

/** Frames of C are unwound from the stack. Outside C there are only the calls that the machine has recorded. */
function readKinds({ cores }: Machine, { program }: Names): ('c' | 'recorded' | undefined)[] {
  return cores.map((core) => {
    const [frame] = core.isRunning ? callStackOf(program, core, 1).frames : [];
    if (frame?.function) return recordedCalls(core).depth > 0 || frame.locals.length > 0 ? 'c' : undefined;
    return recordedCalls(core).depth > 0 ? 'recorded' : undefined;
  });
}

export default function CallFrames(): ReactElement | null {
  const kinds = useMachine(readKinds) ?? [];
  const recorded = useMachine(callsOf);
  if (!kinds.some(Boolean)) return null;
  return (
    <section aria-label="Call stack">
      <h2 className="eyebrow">Call stack</h2>
      {kinds.map((kind, unit) =>
        kind === 'c' ? (
          <Frames key={unit} unit={unit} />
        ) : (
          kind && recorded && <Stack key={unit} core={unit} calls={recorded[unit]!} />
        ),
      )}
    </section>
  );
}
