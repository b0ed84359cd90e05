import type { ReactElement } from 'react';
import type { LineState } from '../../machine';
import { coreTint } from '../common/tint';
import type { Edge } from './protocol-edges';
import { STATE_MEANINGS, STATE_NAMES } from './StateBadge';

export interface Transition {
  readonly core: number;
  readonly from: LineState;
  readonly to: LineState;
}

const RADIUS = 17;
const PLACES: Readonly<Record<LineState, readonly [number, number]>> = {
  M: [130, 22],
  O: [286, 48],
  E: [26, 112],
  S: [286, 166],
  I: [130, 202],
};

/** How far along an edge its label sits, where the middle would collide with another edge or its label. */
const LABEL_AT: Readonly<Record<string, number>> = { ES: 0.22, MI: 0.32, OI: 0.32, SM: 0.6, MS: 0.56 };

function Arrow({
  edge: { from, to, label },
  lit,
}: {
  readonly edge: Edge;
  readonly lit: Transition | undefined;
}): ReactElement {
  const [[x1, y1], [x2, y2]] = [PLACES[from], PLACES[to]];
  const length = Math.hypot(x2 - x1, y2 - y1);
  const along = LABEL_AT[from + to] ?? 0.5;
  return (
    <g className={lit ? `protocol-edge lit ${coreTint(lit.core)}` : 'protocol-edge'} data-edge={from + to}>
      <g transform={`translate(${x1},${y1}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`}>
        <path d={`M${RADIUS + 2},0H${length - RADIUS - 8}`} />
        <polygon points="0,0 -9,-4.5 -9,4.5" transform={`translate(${length - RADIUS - 2},0)`} />
      </g>
      <text x={x1 + (x2 - x1) * along} y={y1 + (y2 - y1) * along}>
        {label}
      </text>
    </g>
  );
}

interface ProtocolDiagramProps {
  readonly title: string;
  readonly states: readonly LineState[];
  readonly edges: readonly Edge[];
  readonly transitions: readonly Transition[];
}

export function ProtocolDiagram({ title, states, edges, transitions }: ProtocolDiagramProps): ReactElement {
  const description = edges.map(({ from, to, label }) => `${from} to ${to} on ${label}`).join('; ');
  return (
    <figure className="protocol-diagram">
      <figcaption className="muted">{title}</figcaption>
      <svg viewBox="0 0 332 224" role="img" aria-label={`${title}: ${description}`}>
        {edges.map((edge) => (
          <Arrow
            key={edge.from + edge.to}
            edge={edge}
            lit={transitions.find(({ from, to }) => from === edge.from && to === edge.to)}
          />
        ))}
        {states.map((state) => {
          const arrived = transitions.find(({ to }) => to === state);
          return (
            <g key={state} className={`protocol-state state-${state}`} transform={`translate(${PLACES[state].join()})`}>
              <title>{`${STATE_NAMES[state]}: ${STATE_MEANINGS[state]}`}</title>
              {arrived && <circle className={`arrived ${coreTint(arrived.core)}`} r={RADIUS + 3} />}
              <circle r={RADIUS} />
              <text>{state}</text>
            </g>
          );
        })}
      </svg>
    </figure>
  );
}
