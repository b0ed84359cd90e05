import { Fragment, type ReactElement } from 'react';
import { callsOf, type CoreCalls } from '../../debugger';
import { lineName } from '../../toolchain';
import { coreTint } from '../common/tint';
import { useMachine } from '../connection/use-machine';
import { revealPlace } from '../store/files';
import './stops.css';
import { StepLinks } from './StepLinks';

export function Stack({ core, calls: { rows } }: { readonly core: number; readonly calls: CoreCalls }): ReactElement {
  return (
    <div className={`call-stack ${coreTint(core)}`} role="group" aria-label={`Calls of core ${core}`}>
      <div className="stop-row">
        <strong>Core {core}</strong>
        <span className="card-action">
          <StepLinks core={core} names={['over', 'into', 'out']} />
        </span>
      </div>
      <ol>
        {rows.map(({ level, name = 'too deep to record', file, line, isRecorded, times }, i) => {
          const inner = rows[i - 1];
          const skipped = inner ? inner.level - inner.times - level : 0;
          return (
            <Fragment key={i}>
              {skipped > 0 && <li className="call-row muted">… {skipped.toLocaleString('en')} more</li>}
              <li>
                <button className="call-row" aria-disabled={!line} onClick={() => line && revealPlace({ file, line })}>
                  <span className="mono">
                    {name}
                    {times > 1 && ` ×${times.toLocaleString('en')}`}
                  </span>
                  <span className="muted">
                    {line ? ` ${lineName({ file, line })}` : isRecorded && ' outside the source'}
                  </span>
                </button>
              </li>
            </Fragment>
          );
        })}
      </ol>
    </div>
  );
}

export default function CallStacks(): ReactElement {
  const stacks = useMachine(callsOf) ?? [];
  return (
    <section aria-label="Call stack">
      <h2 className="eyebrow">Call stack</h2>
      {stacks.map((calls, core) => calls.depth > 0 && <Stack key={core} core={core} calls={calls} />)}
    </section>
  );
}
