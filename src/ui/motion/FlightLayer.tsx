import { easeCubicInOut } from 'd3-ease';
import { select } from 'd3-selection';
import { line } from 'd3-shape';
import 'd3-transition';
import { type ReactElement, useEffect, useRef } from 'react';
import type { Names, StepReport } from '../../debugger';
import { tintOf } from '../common/tint';
import { lastAction } from '../store/marks';
import { usePage } from '../store/store';
import type { Flight, Leg } from './flights';
import './flights.css';
import { routeOf } from './route';

const LEG_MS = 520;
const FADE_MS = 260;
const CHARACTER_WIDTH = 7.6;

function fly(svg: SVGSVGElement, flight: Flight, tint: string, delay: number, duration: number): void {
  const route = routeOf(svg, flight);
  if (route === undefined) return;
  const group = select(svg)
    .append('g')
    .attr('class', `flight ${tint} ${flight.signal ? 'flight-signal' : ''}`)
    .attr('opacity', 0);
  const path = group.append('path').attr('d', line()(route)).node()!;
  const token = group.append('g');
  const width = flight.text.length * CHARACTER_WIDTH + 18;
  token
    .append('rect')
    .attr('x', -width / 2)
    .attr('y', -12)
    .attr('width', width)
    .attr('height', 24)
    .attr('rx', 12);
  token.append('text').text(flight.text);
  const length = path.getTotalLength();
  group
    .transition()
    .delay(delay)
    .duration(duration)
    .ease(easeCubicInOut)
    .tween('travel', () => (progress: number) => {
      const { x, y } = path.getPointAtLength(progress * length);
      group.attr('opacity', 1);
      token.attr('transform', `translate(${x},${y})`);
      path.setAttribute('stroke-dasharray', `${progress * length} ${length}`);
    })
    .transition()
    .duration(FADE_MS)
    .attr('opacity', 0)
    .remove();
}

/** React runs the effects of a store's change before the browser paints it. Returns a function that cancels. */
function afterPaint(act: () => void): () => void {
  let timer: number | undefined;
  const frame = requestAnimationFrame(() => (timer = window.setTimeout(act)));
  return () => {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
  };
}

/** Shows the last step's values travelling over its parent. The state is already drawn, so it never delays a click. */
export function FlightLayer({ legsOf }: { readonly legsOf: (step: StepReport, names: Names) => Leg[] }): ReactElement {
  const layer = useRef<SVGSVGElement>(null);
  const moves = usePage((state) => state.moves);
  const position = usePage((state) => state.situation?.position);
  const shown = useRef(moves);
  useEffect(() => {
    const svg = layer.current!;
    const { situation, loaded } = usePage.getState();
    const [step] = situation && moves !== shown.current ? lastAction(situation) : [];
    shown.current = moves;
    if (step === undefined || loaded === undefined || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    const legs = legsOf(step, loaded.names).filter((leg) => leg.length > 0);
    const cancel = afterPaint(() =>
      legs.forEach((leg, index) => leg.forEach((flight) => fly(svg, flight, tintOf(step), index * LEG_MS, LEG_MS))),
    );
    return () => {
      cancel();
      select(svg).selectAll('.flight').interrupt().remove();
    };
  }, [moves, position, legsOf]);
  return <svg ref={layer} className="flight-layer" aria-hidden />;
}
