import type { ReactElement } from 'react';
import type { StateGraph, StateNode } from '../../../analysis';
import { useJobs } from '../jobs/jobs';
import type { NodePosition } from './layout';
import { SMALLEST_LABEL_SCALE } from './use-zoom';

const LINE_HEIGHT = 14;

interface LabelsProps {
  readonly graph: StateGraph;
  readonly labels: readonly string[];
  readonly positions: readonly NodePosition[];
  readonly zoom: number;
}

/** Outcomes are labelled on their right, and other states above. All run rightwards, where the fit leaves room. */
export function Labels({ graph, labels, positions, zoom }: LabelsProps): ReactElement {
  const underSc = useJobs((jobs) => jobs.explore?.result?.underSc);
  const scale = Math.max(1, SMALLEST_LABEL_SCALE / zoom);
  const clearance = 5 + 13 / scale;
  const isTsoOnly = ({ outcome }: StateNode): boolean => outcome !== undefined && underSc?.[outcome] === 'no';
  const isAlarming = (node: StateNode): boolean => node.violations.length > 0 || isTsoOnly(node);

  // Where labels would overlap, the alarming ones stay. Zooming in brings the others back.
  const shown: StateNode[] = [];
  const isWithin = (lines: number, node: StateNode, other: StateNode): boolean => {
    const [a, b] = [positions[node.id]!, positions[other.id]!];
    return node !== other && a.layer === b.layer && Math.abs(a.y - b.y) < lines * LINE_HEIGHT * scale - 1;
  };
  const labelled = graph.nodes.filter(({ id }) => labels[id]);
  for (const node of labelled.toSorted((a, b) => Number(isAlarming(b)) - Number(isAlarming(a))))
    if (!shown.some((other) => isWithin(1, node, other))) shown.push(node);

  return (
    <g className="state-labels" aria-hidden>
      {shown.map((node) => {
        const isAbove = node.outcome === undefined;
        return (
          <text
            key={node.id}
            className={isAlarming(node) ? 'alarming' : undefined}
            transform={`translate(${positions[node.id]!.x} ${positions[node.id]!.y}) scale(${scale})`}
            x={isAbove ? -8 / scale : clearance}
            y={isAbove ? -6 - clearance : 0}
          >
            {labels[node.id]}
            {isTsoOnly(node) && !labelled.some((other) => isWithin(2, node, other)) && (
              <tspan x={clearance} dy={LINE_HEIGHT}>
                TSO only
              </tspan>
            )}
          </text>
        );
      })}
    </g>
  );
}
