import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import { type CSSProperties, type KeyboardEvent, type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import type { StateGraph } from '../../../analysis';
import { tintOf } from '../../common/tint';
import { useWidth } from '../../common/layout';
import { replay } from '../replay';
import { edgeText, nodeLabels, nodeText } from './describe';
import { Edges } from './Edges';
import { Labels } from './Labels';
import { layOutStates, nodeAfterKey } from './layout';
import { Nodes } from './Nodes';
import { SMALLEST_LABEL_SCALE, useZoom, type ZoomControls } from './use-zoom';

const MAX_LABEL = 36;
const CHARACTER_WIDTH = 7.6;
const MARGIN = 34;
/** Zoomed out further, lines and marks stop shrinking with the graph. */
const SMALLEST_MARK_SCALE = 0.5;

/** Labels take half of the width at most. */
function shortened(labels: readonly string[], width: number): string[] {
  const most = Math.min(MAX_LABEL, Math.floor(width / 2 / (CHARACTER_WIDTH * SMALLEST_LABEL_SCALE)));
  return labels.map((label) => (label.length > most ? `${label.slice(0, most - 1)}…` : label));
}

function ZoomButtons({ scaleBy, fit }: ZoomControls): ReactElement {
  const buttons = [
    ['Zoom in', ZoomIn, () => scaleBy(1.5)],
    ['Zoom out', ZoomOut, () => scaleBy(1 / 1.5)],
    ['Fit the graph', Maximize, fit],
  ] as const;
  return (
    <div className="chips zoom-buttons">
      {buttons.map(([label, Icon, perform]) => (
        <button key={label} className="button small" aria-label={label} title={label} onClick={perform}>
          <Icon size={14} />
        </button>
      ))}
    </div>
  );
}

export function StateMap({ graph, present }: { readonly graph: StateGraph; readonly present?: number }): ReactElement {
  const layout = useMemo(() => layOutStates(graph), [graph]);
  const [frame, width] = useWidth();
  const labels = useMemo(() => shortened(nodeLabels(graph), width), [graph, width]);
  const { positions } = layout;
  const bounds = useMemo(() => {
    const labelWidth = (Math.max(0, ...labels.map(({ length }) => length)) + 1) * CHARACTER_WIDTH;
    const { width, height } = layout;
    const [left, top] = [-MARGIN, -height / 2 - MARGIN];
    return { left, top, width: width + 2 * MARGIN, height: height + 2 * MARGIN, labelWidth };
  }, [layout, labels]);
  const svg = useRef<SVGSVGElement>(null);
  const [transform, controls] = useZoom(svg, bounds, width);
  const [hovered, setHovered] = useState<number>();
  const [focused, setFocused] = useState<number>();
  const followed = focused ?? present;
  const described = hovered ?? followed;
  const outgoing = useMemo(() => graph.edges.filter(({ from }) => from === described), [graph, described]);
  useEffect(() => {
    if (followed !== undefined) controls.reveal(positions[followed]!.x, positions[followed]!.y);
  }, [controls, positions, followed]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (focused === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    const next = nodeAfterKey(layout, focused, event.key);
    if (next !== undefined) svg.current?.querySelector<SVGElement>(`[data-state="${next}"]`)?.focus();
    else if (event.key === 'Enter' || event.key === ' ') replay(graph.nodes[focused]!.schedule);
    else return;
    event.preventDefault();
  };
  const markScale = { '--mark-scale': Math.max(1, SMALLEST_MARK_SCALE / transform.k) } as CSSProperties;
  return (
    <>
      <div ref={frame} className="state-map">
        <svg ref={svg} role="group" aria-label="States" onKeyDown={onKeyDown} onBlur={() => setFocused(undefined)}>
          <g transform={transform.toString()} style={markScale}>
            <Edges edges={graph.edges} positions={positions} className="state-edges" />
            <Edges edges={outgoing} positions={positions} className="state-edges state-edges-out" />
            <Nodes
              graph={graph}
              positions={positions}
              present={present}
              tabStop={followed ?? 0}
              onHover={setHovered}
              onFocus={setFocused}
            />
            <Labels graph={graph} labels={labels} positions={positions} zoom={transform.k} />
          </g>
        </svg>
        <ZoomButtons {...controls} />
      </div>
      <div className="state-caption">
        {described !== undefined && (
          <>
            <p>
              {described === present && <strong>You are here. </strong>}
              {nodeText(graph, graph.nodes[described]!)}
            </p>
            <ul className="chips" aria-label="Steps from this state">
              {outgoing.map((edge) => (
                <li key={edge.step} className={tintOf(edge)}>
                  {edgeText(edge)}
                </li>
              ))}
            </ul>
          </>
        )}
      </div>
    </>
  );
}
