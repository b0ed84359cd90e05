import { type ReactElement, useMemo, useState } from 'react';
import type { ExecutionGraph, Relation } from '../../../analysis';
import { Card } from '../../common/Card';
import { DetailFrame } from '../../common/DetailFrame';
import { showDetail, useNames, useSituation } from '../../store/store';
import '../explore.css';
import { JobStatus } from '../jobs/JobStatus';
import { useJob, usePresentRequest } from '../jobs/requests';
import { findingName } from '../finding-name';
import { TextForm } from '../TextForm';
import { cycleOf } from './layout';
import { RunGraph } from './RunGraph';
import { edgeSentence, eventLabel, eventNote, RELATIONS } from './sentences';
import './why.css';

/** With more events than this, a cycle is first shown alone. */
const EVENTS_AT_A_GLANCE = 8;
const MAX_VIOLATIONS = 2;

interface LegendProps {
  readonly hidden: readonly Relation[];
  readonly onChange: (hidden: Relation[]) => void;
}

function Legend({ hidden, onChange }: LegendProps): ReactElement {
  const relations = Object.keys(RELATIONS) as Relation[];
  return (
    <div className="run-legend" role="group" aria-label="Arrows">
      {relations.map((relation) => (
        <label key={relation} className="checkbox">
          <input
            type="checkbox"
            checked={!hidden.includes(relation)}
            onChange={({ target }) =>
              onChange(relations.filter((each) => (each === relation ? !target.checked : hidden.includes(each))))
            }
          />
          <svg width={34} height={10} className={`arrow arrow-${relation}`} aria-hidden>
            <path d="M0,5H27" />
            <polygon points="34,5 25,0.5 25,9.5" />
          </svg>
          <span>
            <strong>{RELATIONS[relation].name}:</strong> {RELATIONS[relation].meaning}
          </span>
        </label>
      ))}
    </div>
  );
}

function Cycle({ graph }: { readonly graph: ExecutionGraph }): ReactElement {
  const names = useNames();
  const fixIt = (
    <button className="button small" onClick={() => showDetail({ kind: 'fix' })}>
      Fix it
    </button>
  );
  return (
    <Card label="The cycle" note="what SC would demand" action={graph.reorderings.length > 0 && fixIt}>
      <ol className="cycle-steps">
        {graph.cycle.map((edge) => {
          const isReordered = graph.reorderings.some(({ store, load }) => store === edge.from && load === edge.to);
          return (
            <li key={edge.from} className={isReordered ? 'reordered' : undefined}>
              {edgeSentence(graph, edge, names)} {isReordered && <strong>But TSO let the load go first.</strong>}
            </li>
          );
        })}
      </ol>
      <p>Nothing can come before itself, so with every store seen at once (SC) this run cannot happen.</p>
    </Card>
  );
}

function GraphAsText({ graph }: { readonly graph: ExecutionGraph }): ReactElement {
  const names = useNames();
  return (
    <TextForm>
      {graph.events.map((event) => (
        <li key={event.id}>
          <strong>
            {event.core !== undefined && `Core ${event.core}: `}
            {eventLabel(event, names)}
          </strong>{' '}
          ({eventNote(event)}).{' '}
          {graph.edges
            .filter(({ from }) => from === event.id)
            .map((edge) => edgeSentence(graph, edge, names))
            .join(' ')}
        </li>
      ))}
    </TextForm>
  );
}

/** What has gone wrong in the run that is drawn. */
function Violations(): ReactElement[] {
  const { violations, met } = useSituation();
  const earlier = met.filter(({ key, premise }) => !premise && !violations.some((present) => present.key === key));
  return [...violations, ...earlier.toReversed()].slice(0, MAX_VIOLATIONS).map((violation) => (
    <p key={violation.key} className="explore-lead">
      <strong className="bad">{findingName(violation)}.</strong> {violation.message}
    </p>
  ));
}

export default function WhyView(): ReactElement {
  const request = usePresentRequest();
  const graph = useJob('why', request)?.result;
  const [hidden, setHidden] = useState<Relation[]>([]);
  const [choseCycle, chooseCycle] = useState<boolean>();
  const hasCycle = graph !== undefined && graph.cycle.length > 0;
  const onlyCycle = hasCycle && (choseCycle ?? graph.events.length > EVENTS_AT_A_GLANCE);
  const drawn = useMemo(() => (graph && onlyCycle ? cycleOf(graph) : graph), [graph, onlyCycle]);
  const cycleSwitch = hasCycle && (
    <label className="checkbox">
      <input type="checkbox" checked={onlyCycle} onChange={({ target }) => chooseCycle(target.checked)} />
      Only the cycle
    </label>
  );
  return (
    <DetailFrame title="Why?" note="the loads and stores of this run" actions={cycleSwitch}>
      {request ? <JobStatus kind="why" /> : <p className="muted">The run is drawn once the machine stops.</p>}
      <Violations />
      {graph?.events.length === 0 && <p className="explore-lead">No core has loaded or stored yet. Take a step.</p>}
      {graph && drawn && graph.events.length > 0 && (
        <>
          <p className="explore-lead">{graph.sentence}</p>
          <div className="card">
            {graph.truncated && <p className="explore-note">The run is long, so only its last part is drawn.</p>}
            <RunGraph graph={drawn} hidden={hidden} />
            <Legend hidden={hidden} onChange={setHidden} />
          </div>
          {hasCycle && <Cycle graph={graph} />}
          <GraphAsText graph={graph} />
        </>
      )}
    </DetailFrame>
  );
}
