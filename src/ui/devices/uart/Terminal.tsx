import { lazy, type MouseEvent, type ReactElement, Suspense } from 'react';
import { CELL, KEPT_OUTPUT_BYTES, type Machine } from '../../../machine';
import type { UartView } from '../../../debugger';
import { plural } from '../../../toolchain';
import { useMachine } from '../../connection/use-machine';
import { useMarks } from '../../store/marks';
import { usePage, useSituation } from '../../store/store';
import { awaitsInput, run } from '../../store/transport';

const XtermBox = lazy(() => import('./XtermBox'));

/** Once the start of the output is cut, each frame is drawn afresh. Drawing all of it would make Stop slow to answer. */
const BYTES_WHILE_RUNNING = 2048;
const BYTES_READ_ALOUD = 2048;
/** Colours and cursor movements, which a screen reader would spell out. */
const CONTROL_SEQUENCE = /\p{Cc}(?<![\t\n\r])\[[\d;?]*[@-~]/gu;
const NOTHING = new Uint8Array();

const readOutput = ({ output }: Machine): { kept: Uint8Array; cut: boolean } => ({
  kept: output.kept(),
  cut: output.isCut,
});

/** Moves the focus to the terminal, because the button disappears once the bytes are received. */
function runOn({ currentTarget }: MouseEvent): void {
  currentTarget.closest('.uart-terminal')?.querySelector('textarea')?.focus();
  run();
}

function Hint({ typedAhead, cut }: { readonly typedAhead: number; readonly cut: boolean }): ReactElement {
  const situation = useSituation();
  const running = usePage((state) => state.running);
  const canRun = !running && !situation.busy && (situation.options.length > 0 || awaitsInput(situation));
  const state =
    typedAhead > 0
      ? `${plural(typedAhead, 'typed byte')} not received yet.`
      : situation.awaitsUartInput
        ? 'Waiting for a key.'
        : cut && `The last ${KEPT_OUTPUT_BYTES / 1024} KiB.`;
  return (
    <p className="terminal-hint">
      {state && <strong>{state}</strong>}
      {typedAhead === 0 && (
        <>
          <span className="when-outside">Click above to type.</span>
          <span className="when-inside">Tab leaves the terminal.</span>
        </>
      )}
      {typedAhead > 0 && canRun && (
        <button className="link-button" onClick={runOn}>
          Run on
        </button>
      )}
    </p>
  );
}

/** The far end of the UART's wire. It shows the machine's output, so it follows undo. */
export function Terminal({ uart }: { readonly uart: UartView }): ReactElement {
  const { kept = NOTHING, cut = false } = useMachine(readOutput) ?? {};
  const { busy, awaitsUartInput } = useSituation();
  const marks = useMarks(CELL.console);
  return (
    <div className={awaitsUartInput ? 'uart-terminal terminal-waiting' : 'uart-terminal'}>
      <div className={`terminal-frame ${marks}`} data-node="terminal">
        <Suspense>
          <XtermBox bytes={busy && cut ? kept.subarray(-BYTES_WHILE_RUNNING) : kept} />
        </Suspense>
      </div>
      <pre className="visually-hidden" role="log" aria-live="off" aria-label="Terminal output">
        {!busy && new TextDecoder().decode(kept.subarray(-BYTES_READ_ALOUD)).replace(CONTROL_SEQUENCE, '')}
      </pre>
      <Hint typedAhead={uart.typedAhead} cut={cut} />
    </div>
  );
}
