import { linkHorizontal } from 'd3-shape';
import { memo, type ReactElement } from 'react';
import type { StateEdge } from '../../../analysis';
import { tintOf } from '../../common/tint';
import type { NodePosition } from './layout';

const link = linkHorizontal();

/** Edges that do not lead to the right belong to loops, and bow so as not to hide the others. */
function pathOf(from: NodePosition, to: NodePosition): string {
  if (from === to) return `M${from.x - 4},${from.y - 5}c-12,-22 20,-22 8,0`;
  if (from.layer < to.layer) return link({ source: [from.x, from.y], target: [to.x, to.y] })!;
  const bow = from.layer === to.layer ? [26, 0] : [0, -34];
  return `M${from.x},${from.y}Q${(from.x + to.x) / 2 + bow[0]!},${(from.y + to.y) / 2 + bow[1]!} ${to.x},${to.y}`;
}

interface EdgesProps {
  readonly edges: readonly StateEdge[];
  readonly positions: readonly NodePosition[];
  readonly className: string;
}

export const Edges = memo(function Edges({ edges, positions, className }: EdgesProps): ReactElement {
  return (
    <g className={className}>
      {edges.map((edge) => (
        <path
          key={`${edge.from} ${edge.step}`}
          className={`${tintOf(edge)} ${edge.kind === 'core' ? '' : 'dashed'}`}
          d={pathOf(positions[edge.from]!, positions[edge.to]!)}
        />
      ))}
    </g>
  );
});
