import type { ReactElement } from 'react';
import type { Arrow, Trace, TracedStep } from '../../debugger';
import { tintOf } from '../common/tint';
import type { LaneList } from './lane-list';
import { CHARACTER_WIDTH, cutTo, type TimeScale } from './scale';

const BLOCK_HEIGHT = 16;
const HALF = BLOCK_HEIGHT / 2;
/** Below this many characters, a label shrinks to its initial. */
const SHORTEST_LABEL = 5;

interface MarksProps {
  readonly trace: Trace;
  readonly scale: TimeScale;
  readonly lanes: LaneList;
  readonly position: number;
  readonly width: number;
}

interface Box {
  readonly step: TracedStep;
  readonly left: number;
  readonly width: number;
  readonly y: number;
}

function labelFor({ step, width }: Box): string {
  const characters = Math.floor((width - 4) / CHARACTER_WIDTH);
  if (step.automatic || width < CHARACTER_WIDTH + 2) return '';
  if (characters >= Math.min(step.brief.length + 1, SHORTEST_LABEL)) return cutTo(step.brief, characters);
  return step.registerOnly ? '' : step.brief.charAt(0).toUpperCase();
}

function Block({ box, isAhead }: { readonly box: Box; readonly isAhead: boolean }): ReactElement {
  const { step, left, width, y } = box;
  const height = step.automatic ? HALF : BLOCK_HEIGHT;
  return (
    <g
      className={`block ${tintOf(step)} ${isAhead ? 'ahead' : ''} ${step.automatic ? 'automatic' : ''}`}
      data-step={step.number}
    >
      <title>{`Step ${step.number.toLocaleString('en')}: ${step.title}. ${step.detail}`}</title>
      <rect x={left} y={y - height / 2} width={width} height={height} rx={Math.min(4, width / 3)} />
      <text x={left + width / 2} y={y}>
        {labelFor(box)}
      </text>
    </g>
  );
}

/** From the store down into its buffer's lane, and along that to the drain or the end. */
function Wait({ store, y, end, drains }: { store: Box; y: number; end: number; drains: boolean }): ReactElement {
  const x = store.left + Math.min(store.width / 2, 10);
  return (
    <g className={`wait ${tintOf(store.step)}`}>
      <path d={`M${x},${store.y + HALF}V${y}H${end}`} />
      {drains && end - x > 6 && <path className="head" d={`M${end},${y}l-6,-3.5v7z`} />}
    </g>
  );
}

/** From the writer's end to the edge of the reader that faces it. */
function ReadsFrom({ writer, reader, position }: { writer: Box; reader: Box; position: number }): ReactElement {
  const down = writer.y <= reader.y ? 1 : -1;
  const [x1, x2] = [writer.left + writer.width, reader.left + Math.min(reader.width / 2, 16)];
  const tip = reader.y - down * (HALF - 1);
  const start = writer.y === reader.y ? writer.y - HALF : writer.y;
  const gutter = reader.y - down * (HALF + 5);
  return (
    <g className={reader.step.number === position ? 'reads-from present' : 'reads-from'}>
      <path d={`M${x1},${start}C${Math.min(x1 + 30, x2)},${start} ${x2},${gutter - down * 8} ${x2},${gutter}`} />
      <path className="head" d={`M${x2},${tip}l-3,${-down * 6.5}h6z`} />
    </g>
  );
}

/** Single steps, and the arrows between them. */
export function StepMarks({ trace, scale, lanes, position, width }: MarksProps): ReactElement {
  const boxes = trace.steps.map((step): Box => {
    const [start, end] = [scale.xOf(step.number - 1), scale.xOf(step.number)];
    const gap = Math.min(3, (end - start) / 4);
    return { step, left: start + gap / 2, width: end - start - gap, y: lanes.middleOf(step) };
  });
  const boxOf = (number: number | undefined): Box | undefined => boxes[(number ?? NaN) - trace.from - 1];
  const isInView = ({ from, to = trace.to }: Arrow): boolean => scale.xOf(from - 1) < width && scale.xOf(to) > 0;
  const arrows = trace.arrows.filter(isInView);
  return (
    <>
      {arrows.map(({ kind, from, to }) => {
        const [store, drain] = [boxOf(from)!, boxOf(to)];
        const y = lanes.middleOf({ kind: 'sb', unit: store.step.unit });
        const end = drain?.left ?? scale.xOf(trace.to);
        return kind === 'wait' && <Wait key={from} store={store} y={y} end={end} drains={drain !== undefined} />;
      })}
      {boxes.map(
        (box) =>
          box.left < width &&
          box.left + box.width > 0 && <Block key={box.step.number} box={box} isAhead={box.step.number > position} />,
      )}
      {arrows.map(
        ({ kind, from, to }) =>
          kind === 'read' &&
          scale.xOf(to - 1) < width && (
            <ReadsFrom key={`${from} ${to}`} writer={boxOf(from)!} reader={boxOf(to)!} position={position} />
          ),
      )}
    </>
  );
}
