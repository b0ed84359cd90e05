import {
  lazy,
  type ReactElement,
  Suspense,
  type SyntheticEvent,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { CELL, KEPT_OUTPUT_BYTES, type Machine, type WrittenFile } from '../../../machine';
import type { Echo } from '../../../debugger';
import { plural } from '../../../toolchain';
import { Card } from '../../common/Card';
import { useMachine } from '../../connection/use-machine';
import { useMarks } from '../../store/marks';
import { ask } from '../../store/queries';
import { usePage, useSituation } from '../../store/store';
import { stop, supply, typeText } from '../../store/transport';
import './console.css';
import { equippedTranscriptOf, transcriptOf } from './transcript';
import { usePromptFocus } from './use-prompt-focus';

const WrittenFiles = lazy(() => import('./WrittenFiles'));

/** A schedule's text up to its last typed input. No later step can change the echoes. */
function untilLastInput(schedule: string): string {
  const start = schedule.lastIndexOf('input:');
  const end = schedule.indexOf(' ', start);
  return start < 0 ? '' : end < 0 ? schedule : schedule.slice(0, end);
}

/** What has been typed on the way to the present state. */
function useEchoes(): readonly Echo[] {
  const typing = usePage(({ schedule }) => untilLastInput(schedule.past));
  const position = usePage(({ situation }) => situation?.position ?? 0);
  const serial = usePage(({ loaded }) => loaded?.serial);
  const [echoes, setEchoes] = useState<readonly Echo[]>([]);
  useEffect(() => {
    if (typing === '') return undefined;
    const request = { position: usePage.getState().schedule.position };
    return ask('echoes', request, ({ status, result = [] }) => status !== 'working' && setEchoes(result));
  }, [typing, serial]);
  return typing === '' ? [] : echoes.filter(({ number }) => number <= position);
}

interface ConsoleView {
  readonly printed: Uint8Array;
  readonly cut: boolean;
  readonly unread: number;
  readonly closed: boolean;
  /** Absent on a platform without files. */
  readonly written?: readonly WrittenFile[];
}

function readConsole({ input, output, host }: Machine): ConsoleView {
  return {
    printed: output.kept(),
    cut: output.isCut,
    unread: input.waiting,
    closed: input.isClosed,
    written: host?.equipment?.files.written(),
  };
}

/** Laying out all that is kept, many times a second, would make Stop slow to answer. */
const BYTES_WHILE_RUNNING = 2000;
const NOTHING = new Uint8Array();

function leave(): void {
  document.getElementById('machine')?.focus({ preventScroll: true });
  stop();
}

/** `inPlace` puts the field for typing on the screen itself, after what was printed last. */
export function ConsoleCard({ inPlace = false }: { readonly inPlace?: boolean }): ReactElement {
  const { printed = NOTHING, cut, unread = 0, closed, written } = useMachine(readConsole) ?? {};
  const situation = useSituation();
  const echoes = useEchoes();
  const pieces = (written ? equippedTranscriptOf : transcriptOf)(
    printed,
    cut ? [] : echoes,
    situation.busy ? BYTES_WHILE_RUNNING : Infinity,
  );
  const text = pieces.map((piece) => piece.text).join('');
  const waiting = situation.cores.some(({ status }) => status === 'awaits-input');
  const [line, setLine] = useState('');
  const field = usePromptFocus();
  const screen = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => void screen.current?.scrollTo({ top: screen.current.scrollHeight }), [text, waiting]);
  const running = usePage((state) => state.running);
  const wasRunning = useRef(false);
  const hasPrinted = situation.isFinal && printed.length > 0;
  useEffect(() => {
    // A full cache or a long list of registers may have pushed the result out of sight.
    if (wasRunning.current && !running && hasPrinted) screen.current?.scrollIntoView({ block: 'nearest' });
    wasRunning.current = running;
  }, [running, hasPrinted]);
  const notes = [
    waiting && 'waits for input',
    closed && 'input has ended',
    unread > 0 && `${plural(unread, 'byte')} typed and not yet read`,
    cut && `the last ${KEPT_OUTPUT_BYTES / 1024} KiB`,
  ];
  const input = !closed && (
    <input
      ref={field}
      className={inPlace ? 'field-in-place' : 'field'}
      style={inPlace ? { width: `${Math.max(line.length + 2, waiting ? 18 : 0)}ch` } : undefined}
      aria-label="Console input"
      placeholder={inPlace && !waiting ? undefined : 'Type, then Enter'}
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      value={line}
      onChange={({ target }) => setLine(target.value)}
      onKeyDown={({ key }) => key === 'Escape' && leave()}
    />
  );
  const endInput = waiting && !closed && (
    <button type="button" className="link-button" onClick={() => supply({ kind: 'eof', count: 1 })}>
      End input
    </button>
  );
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    typeText(`${line}\n`);
    setLine('');
  };
  return (
    <Card
      label="Console"
      node="console"
      className={waiting ? 'console-card console-waiting' : 'console-card'}
      action={inPlace && endInput}
      note={notes.filter(Boolean).join('; ')}
    >
      <pre
        ref={screen}
        className={`console-screen ${useMarks(CELL.console)}`}
        role="log"
        aria-live="off"
        aria-label="Output"
        tabIndex={0}
        // A drag selects text for copying, and must keep it selected.
        onClick={() => inPlace && getSelection()?.isCollapsed && field.current?.focus()}
      >
        {pieces.map(({ text, isTyped }, index) =>
          isTyped ? (
            <span key={index} className="typed">
              {text}
            </span>
          ) : (
            text
          ),
        )}
        {inPlace && <form onSubmit={submit}>{input}</form>}
      </pre>
      <Suspense>{written?.[0] && <WrittenFiles files={written} />}</Suspense>
      {!inPlace && !closed && (
        <form className="field-row" onSubmit={submit}>
          {input}
          {endInput}
        </form>
      )}
    </Card>
  );
}
