import type { ReactElement } from 'react';
import { inspectIsolation, type IsolationView as View } from '../../../checks';
import { listed } from '../../../debugger';
import { Card } from '../../common/Card';
import { DetailFrame } from '../../common/DetailFrame';
import { useMachine } from '../../connection/use-machine';
import { useSituation } from '../../store/store';
import { seek } from '../../store/transport';
import { LowSetCard } from '../flow/LowSetCard';
import { ruleNote, ruleTitle } from '../../common/rule-titles';
import './isolation.css';
import { PairTable } from './PairTable';

function Partitions({ partitions, comparison }: View): ReactElement {
  return (
    <Card label="Partitions" note="all other memory is the kernel's">
      {partitions.length === 0 && <p className="muted">There are none. Declare one with .partition NAME, ADDRESS.</p>}
      <ul className="partition-list">
        {partitions.map(({ name, pages, devices, cores }) => (
          <li key={name} className="chips">
            <strong>{name}</strong> <span className="mono">{listed([pages, ...devices])}</span>
            {cores.length > 0 && <span className="pill">runs on core {listed(cores.map(String))}</span>}
          </li>
        ))}
      </ul>
      {comparison?.devices.map(({ name, kind, problem }) => (
        <p key={name} className={problem ? 'bad' : 'muted'}>
          {problem ? `${name} ${problem}.` : `${name} is now within its class, ${kind}.`}
        </p>
      ))}
    </Card>
  );
}

function Runs({ partition, isOver, low, high, foreign }: NonNullable<View['comparison']>): ReactElement {
  return (
    <>
      <Card
        label={`What ${partition} may see`}
        note={isOver ? 'as it leaves user mode; must be equal' : 'must be equal'}
      >
        <PairTable label={`What ${partition} may see`} other="second run" pairs={low} mustAgree />
      </Card>
      <Card label={`What is hidden from ${partition}`} note="changed on purpose">
        <PairTable label="Hidden variables" other="second run" pairs={high} />
        <p className="muted">
          The second run takes the same steps, with the memory outside {partition}, the exception registers and the
          other partitions changed.
        </p>
      </Card>
      {foreign.rows.length > 0 && (
        <Card label="What the others may see" note="must be equal">
          <PairTable label="What the others may see" other={`run without ${partition}`} pairs={foreign} mustAgree />
        </Card>
      )}
    </>
  );
}

export default function IsolationView(): ReactElement {
  const view = useMachine(inspectIsolation);
  const met = useSituation().met.filter(({ kind }) => kind === 'isolation');
  const step = met.find(({ rule }) => rule === 'INFILTRATION' || rule === 'INTERFERENCE')?.step;
  const toFirst = step !== undefined && (
    <button className="link-button" onClick={() => seek(step)}>
      The runs first differ at step {step}
    </button>
  );
  return (
    <DetailFrame title="The runs side by side" actions={toFirst}>
      {view === undefined && <p className="muted">The isolation check is off.</p>}
      {met
        .filter(({ premise }) => premise)
        .map((finding) => (
          <div key={finding.key} className="finding finding-warning">
            <strong>
              {ruleTitle(finding)}, at step {finding.step}
            </strong>
            <p>{finding.message}</p>
            <p className="check-note">{ruleNote(finding)}</p>
          </div>
        ))}
      {view?.comparison && <Runs {...view.comparison} />}
      {view && !view.comparison && (
        <p className="muted">No partition is running. The other runs start whenever one enters user mode.</p>
      )}
      {view && <Partitions {...view} />}
      <LowSetCard />
    </DetailFrame>
  );
}
