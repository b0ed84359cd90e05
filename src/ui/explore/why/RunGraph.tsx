import { type ReactElement, useMemo, useState } from 'react';
import type { ExecutionGraph, Relation } from '../../../analysis';
import { coreTint } from '../../common/tint';
import { useWidth } from '../../common/layout';
import { useNames } from '../../store/store';
import { ArrowLine } from './ArrowLine';
import { type Arrow, type Box, layOutRun } from './layout';
import { eventLabel, eventNote } from './sentences';

const CHARACTER_WIDTH = 7.6;
/** A picture that would have to shrink further to fit is scrolled. */
const MIN_SCALE = 0.7;

interface EventBoxProps {
  readonly box: Box;
  readonly graph: ExecutionGraph;
  readonly onHover: (id: number | undefined) => void;
}

function EventBox({ box: { event, x, y, width, height }, graph, onHover }: EventBoxProps): ReactElement {
  const label = eventLabel(event, useNames());
  const inCycle = graph.cycle.some(({ from }) => from === event.id);
  const isOvertaken = graph.reorderings.some(({ store }) => store === event.id);
  const overtakes = graph.reorderings.some(({ load }) => load === event.id);
  const role = isOvertaken ? 'overtaken' : overtakes ? 'went first' : undefined;
  const room = width - 10;
  return (
    <g
      className={`event ${event.core === undefined ? 'tint' : coreTint(event.core)} ${inCycle ? 'in-cycle' : ''}`}
      transform={`translate(${x} ${y})`}
      onPointerEnter={() => onHover(event.id)}
      onPointerLeave={() => onHover(undefined)}
    >
      <title>{[label, event.text, eventNote(event)].filter(Boolean).join('\n')}</title>
      <rect x={-width / 2} y={-height / 2} width={width} height={height} rx={8} />
      <text
        className="event-label"
        y={-7}
        textLength={label.length * CHARACTER_WIDTH > room ? room : undefined}
        lengthAdjust="spacingAndGlyphs"
      >
        {label}
      </text>
      <text className="event-note" y={10}>
        {eventNote(role ? { ...event, buffered: false, repeats: 1 } : event)}
        {role && <tspan className="event-role"> {role}</tspan>}
      </text>
    </g>
  );
}

interface RunGraphProps {
  readonly graph: ExecutionGraph;
  readonly hidden: readonly Relation[];
}

export function RunGraph({ graph, hidden }: RunGraphProps): ReactElement {
  const [ref, available] = useWidth();
  const [hovered, setHovered] = useState<number>();
  const { width, height, top, columns, boxes, arrows } = useMemo(() => layOutRun(graph, available), [graph, available]);
  const scale = Math.min(1, Math.max(MIN_SCALE, available / width));
  const emphasis = ({ from, to, place }: Arrow): string => {
    if (hovered !== undefined) return from === hovered || to === hovered ? '' : 'faded';
    return graph.cycle.length > 0 && place === undefined ? 'quiet' : '';
  };
  return (
    <div ref={ref} className="run-graph" role="group" aria-label="Graph of the run" tabIndex={0}>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        width={width * scale}
        height={height * scale}
        role="img"
        aria-label="Loads and stores by core. The text below says the same."
      >
        {columns.map(({ core, x, width }) => (
          <g key={core} className={`run-column ${coreTint(core)}`}>
            <rect x={x - width / 2} y={top} width={width} height={height - top - 12} rx={10} />
            <text x={x} y={top + 17}>
              Core {core}
            </text>
          </g>
        ))}
        {arrows
          .filter(({ relation, place }) => place !== undefined || !hidden.includes(relation))
          .map((arrow) => (
            <ArrowLine key={`${arrow.relation} ${arrow.from} ${arrow.to}`} arrow={arrow} className={emphasis(arrow)} />
          ))}
        {boxes.map((box) => (
          <EventBox key={box.event.id} box={box} graph={graph} onHover={setHovered} />
        ))}
      </svg>
    </div>
  );
}
