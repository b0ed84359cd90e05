import { scaleLinear } from 'd3-scale';
import { memo, type PointerEvent, type ReactElement, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Bin } from '../../debugger';
import { reveal, useWidth } from '../common/layout';
import { tintOf } from '../common/tint';
import { lastAction } from '../store/marks';
import { useSituation } from '../store/store';
import { type LaneList, laneName } from './lane-list';
import './lanes.css';
import type { TimeScale } from './scale';
import { scrubTo, useScrub } from './scrub';
import { StepMarks } from './StepMarks';
import { binsInWords, isSampled, stepInWords } from './text-form';
import { useView, type View } from './use-view';

const NAMES_WIDTH = 68;
const TOP = 4;
const AXIS_HEIGHT = 15;
const TICK_WIDTH = 110;
/** How far a wheel turns for one level of zoom. */
const WHEEL_NOTCH = 80;

const TALLEST = 17;
const LOWEST = 2;

interface BinMarksProps {
  readonly bins: readonly Bin[];
  readonly scale: TimeScale;
  readonly lanes: LaneList;
}

/** In each lane, a bar for its share of the steps of each bin. */
const BinMarks = memo(function BinMarks({ bins, scale, lanes }: BinMarksProps) {
  const largest = Math.max(...bins.flatMap(({ shares, counted }) => shares.map(({ steps }) => steps / counted)));
  return lanes.lanes.map((lane) => {
    const bars = bins.map(({ from, to, counted, shares }) => {
      const share = shares.find(({ kind, unit }) => kind === lane.kind && unit === lane.unit);
      if (share === undefined) return '';
      const height = Math.max((TALLEST * share.steps) / counted / largest, LOWEST);
      const width = Math.max(scale.xOf(to) - scale.xOf(from) - 1, 0.5);
      return `M${scale.xOf(from)},${lanes.middleOf(lane) - height / 2}h${width}v${height}h${-width}z`;
    });
    return <path key={laneName(lane)} className={`bars ${tintOf(lane)}`} d={bars.join('')} />;
  });
});

/** The view follows the position, except that it holds still for as long as the position was set by pointing at it. */
interface Hold {
  readonly anchor: number;
  readonly positions: readonly number[] | 'dragging';
}

function Axis({ view: { scale, lanes, bins }, width }: { readonly view: View; readonly width: number }): ReactElement {
  const note = bins && isSampled(bins) ? 'sampled' : 'step';
  const ticks = scaleLinear([scale.positionAt(0), scale.positionAt(width)], [0, 1]).ticks(width / TICK_WIDTH);
  const fits = (tick: number): boolean =>
    Number.isInteger(tick) && scale.xOf(tick) < width - 8 * String(tick).length - 16;
  return (
    <g className="axis" transform={`translate(0,${lanes.height})`}>
      <text x={-NAMES_WIDTH} y={AXIS_HEIGHT / 2}>
        {note}
      </text>
      {ticks.filter(fits).map((tick) => (
        <g key={tick} transform={`translate(${scale.xOf(tick)},0)`}>
          <path d={`M0,0v${AXIS_HEIGHT - 3}`} />
          <text x={4} y={AXIS_HEIGHT / 2}>
            {tick.toLocaleString('en')}
          </text>
        </g>
      ))}
    </g>
  );
}

/** How many stores are in each buffer at the end of the run. */
function Waiting({ view: { trace, lanes }, x }: { readonly view: View; readonly x: number }): ReactElement[] {
  const waiting = trace?.arrows
    .filter(({ to }) => to === undefined)
    .map(({ from }) => trace.steps[from - trace.from - 1]!.unit);
  return [...new Set(waiting)].map((unit) => (
    <text key={unit} className="lane-note" x={x + 7} y={lanes.middleOf({ kind: 'sb', unit })}>
      {waiting!.filter((other) => other === unit).length} waiting
    </text>
  ));
}

function TextForm({ view, position, width }: { view: View; position: number; width: number }): ReactElement {
  const { trace, bins = [], scale } = view;
  const inView = trace?.steps.filter(({ number }) => scale.xOf(number) > 0 && scale.xOf(number - 1) < width);
  const lines = inView?.map((step) => stepInWords(step, trace!, position)) ?? binsInWords(bins);
  // Keyed by step, a line keeps its layout while the view moves on.
  return (
    <ol className="visually-hidden" aria-label="Steps in view" data-no-export>
      {lines.map((line, index) => (
        <li key={inView?.[index]!.number ?? index}>{line}</li>
      ))}
    </ol>
  );
}

export default function Lanes({ zoom, onZoom }: { zoom: number; onZoom: (levels: number) => void }): ReactElement {
  const situation = useSituation();
  const position = useScrub((state) => state.target) ?? situation.position;
  const [measure, outerWidth] = useWidth();
  const width = Math.max(outerWidth - NAMES_WIDTH, 0);
  const [hold, setHold] = useState<Hold & { readonly zoom: number }>();
  const holds = hold?.zoom === zoom && (hold.positions === 'dragging' || hold.positions.includes(position));
  if (hold && !holds) setHold(undefined);
  const anchor = holds ? Math.min(hold.anchor, situation.length) : position;
  const view = useView(anchor, zoom, width);
  const { scale, lanes, trace, bins } = view;
  const picture = useRef<SVGSVGElement>(null);
  const turned = useRef(0);

  const point = ({ clientX, currentTarget }: PointerEvent): void => {
    // The box is larger than its own pixels while presenting.
    const box = currentTarget.getBoundingClientRect();
    const x = ((clientX - box.left) * outerWidth) / box.width - NAMES_WIDTH;
    const target = scale.positionAt(Math.min(Math.max(x, 0), width));
    if (target !== position) scrubTo(target);
  };
  const grab = (event: PointerEvent): void => {
    if (event.button !== 0 || situation.busy === 'run') return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setHold({ anchor, zoom, positions: 'dragging' });
    point(event);
  };
  const onWheel = useEffectEvent((event: WheelEvent) => {
    const across = event.shiftKey ? event.deltaX + event.deltaY : event.deltaX;
    if (!event.ctrlKey && !event.shiftKey && Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    turned.current += event.ctrlKey ? event.deltaY : across;
    if (Math.abs(turned.current) < WHEEL_NOTCH) return;
    const direction = Math.sign(turned.current);
    turned.current = 0;
    if (event.ctrlKey) return onZoom(direction);
    const stride = Math.max(Math.round((scale.positionAt(width) - scale.positionAt(0)) / 4), 1);
    const moved = Math.min(Math.max(anchor + direction * stride, 0), situation.length);
    setHold({ anchor: moved, zoom, positions: [position] });
  });
  useEffect(() => {
    // React's own wheel listeners are passive, and could not keep the browser from zooming the page.
    const { current } = picture;
    current!.addEventListener('wheel', onWheel, { passive: false });
    return () => current!.removeEventListener('wheel', onWheel);
  }, []);

  // With many components, the lane of the last step may be scrolled out of sight.
  const [mover] = lastAction(situation);
  const moverLane =
    mover && !holds && lanes.lanes.some((lane) => laneName(lane) === laneName(mover)) && laneName(mover);
  useEffect(() => {
    const name = moverLane && picture.current!.querySelector(`[data-lane="${moverLane}"]`);
    if (name) reveal(picture.current!.parentElement!, name);
  }, [moverLane]);

  const height = TOP + lanes.height + (zoom > 0 ? AXIS_HEIGHT : 0);
  const now = scale.xOf(position);
  return (
    <div
      ref={measure}
      className="timeline-body"
      tabIndex={0}
      role="group"
      aria-label="Lanes"
      aria-busy={view.isLoading}
    >
      <svg
        ref={picture}
        className="timeline-picture"
        // An exported picture is widened to hold these steps.
        data-steps-width={trace && zoom === 0 ? scale.xOf(trace.to) - scale.xOf(trace.from) : undefined}
        width={outerWidth}
        height={height}
        aria-hidden
        onPointerDown={grab}
        onPointerMove={(event) => hold?.positions === 'dragging' && point(event)}
        onLostPointerCapture={() => setHold({ anchor, zoom, positions: [position] })}
      >
        <g transform={`translate(${NAMES_WIDTH},${TOP})`}>
          {lanes.lanes.map((lane) => (
            <g key={laneName(lane)} transform={`translate(0,${lanes.middleOf(lane)})`}>
              <text className="lane-name" data-lane={laneName(lane)} x={-NAMES_WIDTH}>
                {laneName(lane)}
              </text>
              <path className="lane-line" d={`M0,0H${width}`} />
            </g>
          ))}
          <svg y={-TOP} width={width} height={height}>
            <g transform={`translate(0,${TOP})`}>
              {trace && <StepMarks trace={trace} scale={scale} lanes={lanes} position={position} width={width} />}
              {bins && <BinMarks bins={bins} scale={scale} lanes={lanes} />}
              {bins && <rect className="veil" x={now} width={Math.max(width - now, 0)} height={lanes.height} />}
              {zoom === 0 && trace?.to === situation.length && <Waiting view={view} x={scale.xOf(trace.to)} />}
              <path className="now" d={`M${now},0V${lanes.height}`} />
            </g>
          </svg>
          {zoom > 0 && <Axis view={view} width={width} />}
        </g>
      </svg>
      {view.error && <p className="bad">The steps could not be drawn: {view.error}.</p>}
      <TextForm view={view} position={position} width={width} />
    </div>
  );
}
