import { type ReactElement, useMemo } from 'react';
import type { StateGraph } from '../../../analysis';
import { counted } from '../../common/counted';
import { DetailFrame } from '../../common/DetailFrame';
import '../explore.css';
import { JobFailure, JobStatus } from '../jobs/JobStatus';
import { useJob, usePresentRequest, useProgramRequest } from '../jobs/requests';
import { TextForm } from '../TextForm';
import { edgeText, nodeText } from './describe';
import { Shape } from './Nodes';
import { StateMap } from './StateMap';
import './states.css';

const MAX_NODES = 400;

function Legend({ complete }: { readonly complete: boolean }): ReactElement {
  const entries = {
    'you are here': <circle className="state-ring state-ring-present" r={8} />,
    outcome: <Shape kind="outcome" />,
    violation: <Shape kind="violation" />,
    ...(!complete && { 'goes on, not drawn': <Shape kind="open" /> }),
    "a core's step": <path d="M-10,0H10" />,
    'a drain or other step': <path className="dashed" d="M-10,0H10" />,
  };
  return (
    <ul className="state-legend" aria-label="Legend">
      {Object.entries(entries).map(([name, shape]) => (
        <li key={name}>
          <svg width={20} height={20} viewBox="-10 -10 20 20" aria-hidden>
            {shape}
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}

function GraphAsText({ graph }: { readonly graph: StateGraph }): ReactElement {
  const lines = useMemo(() => {
    const texts = graph.nodes.map((node) => nodeText(graph, node));
    for (const edge of graph.edges) texts[edge.from] += ` To state ${edge.to} by ${edgeText(edge)}.`;
    return texts.map((text, id) => <li key={id}>{text}</li>);
  }, [graph]);
  return <TextForm>{lines}</TextForm>;
}

function useLimited<Request extends object>(
  request: Request | undefined,
): (Request & { maxNodes: number }) | undefined {
  return useMemo(() => request && { ...request, maxNodes: MAX_NODES }, [request]);
}

export default function StatesView(): ReactElement {
  const graph = useJob('stateGraph', useLimited(useProgramRequest()))?.result;
  const located = useJob('locate', useLimited(usePresentRequest()));
  const size = graph && counted(graph.nodes.length, 'state');
  const note = graph && (graph.complete ? `all ${size}` : `incomplete: the ${size} nearest to the start`);
  const isOffTheMap = located?.busy === false && located.result === undefined && located.error === undefined;
  // A cancelled graph is smaller than the one that the state was looked up in.
  const present = located?.result === undefined ? undefined : graph?.nodes[located.result]?.id;
  return (
    <DetailFrame title="Graph of states" note={note}>
      <JobStatus kind="stateGraph" />
      {graph && graph.nodes.length > 0 && (
        <>
          <div className="card">
            <StateMap graph={graph} present={present} />
            {isOffTheMap && <p className="explore-note">The present state is not in this graph.</p>}
            <JobFailure kind="locate" />
            <Legend complete={graph.complete} />
          </div>
          <p className="explore-note">
            Runs go from left to right. Click a state to go there, or use the arrow keys and Enter. Drag to pan, scroll
            to zoom.
          </p>
          <GraphAsText graph={graph} />
        </>
      )}
    </DetailFrame>
  );
}
