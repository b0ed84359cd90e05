import type { ReactElement } from 'react';
import { type FlowRow, type FlowView as View, inspectFlow } from '../../../checks';
import { plural } from '../../../toolchain';
import { Card } from '../../common/Card';
import { DetailFrame } from '../../common/DetailFrame';
import { Table } from '../../common/Table';
import { useMachine } from '../../connection/use-machine';
import './flow.css';
import { LowSetCard } from './LowSetCard';
import { MarkForm } from './MarkForm';

const TAINT_WORDS = { data: 'by data', indirect: 'by address or path', none: 'none' } as const;
const EDGE_WORDS = { data: 'gives its data to', address: 'picks the address for', control: 'decides' } as const;

function Evidence({
  row: { value, other, run, role, taint },
  runs,
}: {
  readonly row: FlowRow;
  readonly runs: readonly string[];
}): ReactElement {
  if (value === undefined) return <span className="muted">not compared</span>;
  if (run === undefined)
    return <span className="muted">{taint === 'none' ? 'the same' : 'the same: no flow found'}</span>;
  return (
    <>
      <code>{other}</code> <span className="muted">with {runs[run]}</span>{' '}
      {role === 'public' && <strong className="bad">leak</strong>}
    </>
  );
}

function Places({ rows, runs, isCut, hasParted }: View): ReactElement {
  return (
    <Card
      label="Where the secrets are"
      note={`taint is an estimate; ${plural(runs.length, 'second run')} with other secrets put it to the test`}
    >
      <Table
        className="flow-table"
        label="Where the secrets are"
        headings={['place', 'taint', 'this run', 'in a second run']}
      >
        {rows.map((row, index) => (
          <tr key={index}>
            <th scope="row">
              <code>{row.name}</code> {row.role && <span className="pill">{row.role}</span>}
            </th>
            <td>
              <span className={`taint taint-${row.taint}`}>{TAINT_WORDS[row.taint]}</span>
            </td>
            <td>
              <code>{row.value}</code>
            </td>
            <td>
              <Evidence row={row} runs={runs} />
            </td>
          </tr>
        ))}
      </Table>
      {isCut && <p className="muted">More words of memory are left out.</p>}
      {hasParted && (
        <p className="muted">A second run has taken another path, so it may be at another point of the program.</p>
      )}
    </Card>
  );
}

function Edges({ edges }: Pick<View, 'edges'>): ReactElement {
  return (
    <Card label="Flow in the last step">
      {edges.length === 0 && <p className="muted">It carried no taint.</p>}
      {edges.map(({ from, to, kind }) => (
        <p key={`${from} ${to} ${kind}`} className="flow-edge">
          <span className="chip">{from}</span>
          <span className={`flow-arrow flow-${kind}`}>{EDGE_WORDS[kind]}</span>
          <span className="chip">{to}</span>
        </p>
      ))}
    </Card>
  );
}

export default function FlowView(): ReactElement {
  const view = useMachine(inspectFlow);
  return (
    <DetailFrame title="Follow the secrets">
      {view === undefined ? <p className="muted">The flow check is off.</p> : <MarkForm />}
      {view?.runs.length === 0 && (
        <p className="muted">
          Mark a variable or a register, and what it holds at the start is followed through the machine.
        </p>
      )}
      {view && view.runs.length > 0 && (
        <>
          <Places {...view} />
          <Edges edges={view.edges} />
        </>
      )}
      <LowSetCard />
    </DetailFrame>
  );
}
