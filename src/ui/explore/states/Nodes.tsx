import { memo, type ReactElement } from 'react';
import type { StateGraph, StateNode } from '../../../analysis';
import { replay } from '../replay';
import { nodeText } from './describe';
import type { NodePosition } from './layout';

/** Each kind of state has a shape of its own. */
export function Shape({ kind }: { readonly kind: 'plain' | 'open' | 'outcome' | 'violation' }): ReactElement {
  if (kind === 'outcome') return <rect className="shape shape-outcome" x={-7} y={-7} width={14} height={14} rx={2} />;
  if (kind === 'violation') return <polygon className="shape shape-violation" points="0,-9 9,7 -9,7" />;
  return <circle className={`shape shape-${kind}`} r={6.5} />;
}

interface NodesProps {
  readonly graph: StateGraph;
  readonly positions: readonly NodePosition[];
  readonly present: number | undefined;
  /** The one node that Tab stops at. */
  readonly tabStop: number;
  readonly onHover: (id: number | undefined) => void;
  readonly onFocus: (id: number) => void;
}

export const Nodes = memo(function Nodes(props: NodesProps): ReactElement {
  const { graph, positions, present, tabStop, onHover, onFocus } = props;
  const inner = new Set(graph.edges.map(({ from }) => from));
  const shapeOf = ({ id, outcome, violations, open }: StateNode): ReactElement => {
    if (violations.length > 0) return <Shape kind="violation" />;
    return <Shape kind={outcome !== undefined ? 'outcome' : open && !inner.has(id) ? 'open' : 'plain'} />;
  };
  return (
    <g>
      {graph.nodes.map((node) => (
        <g
          key={node.id}
          className="state"
          transform={`translate(${positions[node.id]!.x} ${positions[node.id]!.y})`}
          role="button"
          data-state={node.id}
          tabIndex={node.id === tabStop ? 0 : -1}
          aria-label={nodeText(graph, node)}
          aria-current={node.id === present}
          onClick={() => replay(node.schedule)}
          onFocus={() => onFocus(node.id)}
          onPointerEnter={() => onHover(node.id)}
          onPointerLeave={() => onHover(undefined)}
        >
          <circle className="state-ring" r={14} />
          {shapeOf(node)}
        </g>
      ))}
    </g>
  );
});
