import { ArrowRight, Ban } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { inspectInterrupts, type InterruptPathView } from '../../../debugger';
import { Card } from '../../common/Card';
import { DetailFrame } from '../../common/DetailFrame';
import { inRows, useWidth } from '../../common/layout';
import { useMachine } from '../../connection/use-machine';
import { FlightLayer } from '../../motion/FlightLayer';
import { useFollowedMover } from '../../motion/use-followed-mover';
import { useDevicesInUse } from '../use-devices';
import { CoreColumn } from './CoreColumn';
import './interrupts.css';
import { LineColumn } from './LineColumn';
import { linesInUse } from './lines';
import { pathLegs } from './path-flights';
import { pathAsText, standingsOf } from './words';

const MIN_LINE_WIDTH = 190;
const MIN_CORE_WIDTH = 290;

function Wires({ lines, cores }: InterruptPathView): ReactElement {
  const [ref, width] = useWidth();
  const [picture, setPicture] = useState<HTMLElement | null>(null);
  useFollowedMover(picture);
  const lineRows = inRows(lines, width / MIN_LINE_WIDTH);
  const coreRows = inRows(cores, width / MIN_CORE_WIDTH);
  // The bus is drawn in segments, with lines above and cores below. The last lines and first cores share one.
  const shared = Math.max(lineRows.length - 1, 0);
  const lengths = [...Array(shared + coreRows.length).keys()];
  return (
    <div ref={setPicture}>
      <div ref={ref} className={lengths.length > 1 ? 'interrupt-path with-spine' : 'interrupt-path'}>
        {width > 0 &&
          lengths.map((index) => (
            <div key={index} className="path-section" data-bus-row>
              <div className="path-row">
                {lineRows[index]?.map((view) => (
                  <LineColumn key={view.line} view={view} />
                ))}
              </div>
              <div className="path-bus" data-node="bus" />
              <div className="path-row">
                {coreRows[index - shared]?.map((apic) => (
                  <CoreColumn key={apic.core} apic={apic} />
                ))}
              </div>
            </div>
          ))}
        <FlightLayer legsOf={pathLegs} />
      </div>
    </div>
  );
}

function Standings({ path }: { readonly path: InterruptPathView }): ReactElement {
  const standings = standingsOf(path).toSorted((a, b) => Number(b.blocked) - Number(a.blocked));
  return (
    <Card label="Where each interrupt stands" className="standings">
      <ul>
        {standings.map(({ subject, why, blocked }) => (
          <li key={subject} className={blocked ? 'standing-held' : ''}>
            {blocked ? <Ban size={15} /> : <ArrowRight size={15} />}
            <span>
              <strong>{subject}</strong> {why}
            </span>
          </li>
        ))}
        {standings.length === 0 && (
          <li className="muted">None is on its way: every line is low, and no IPI is pending.</li>
        )}
      </ul>
    </Card>
  );
}

export default function InterruptView(): ReactElement | null {
  const whole = useMachine(inspectInterrupts);
  const devices = useDevicesInUse();
  const [allLines, setAllLines] = useState(false);
  const [asText, setAsText] = useState(false);
  if (whole === undefined) return null;
  const path = allLines ? whole : { ...whole, lines: linesInUse(whole.lines, devices) };
  return (
    <DetailFrame
      title="The interrupt path"
      className="interrupt-view"
      actions={
        <>
          <label className="checkbox">
            <input type="checkbox" checked={allLines} onChange={({ target }) => setAllLines(target.checked)} />
            unused devices
          </label>
          <label className="checkbox">
            <input type="checkbox" checked={asText} onChange={({ target }) => setAsText(target.checked)} />
            as text
          </label>
        </>
      }
    >
      {asText ? (
        <Card label="The path as text">
          {pathAsText(path).map((sentence) => (
            <p key={sentence}>{sentence}</p>
          ))}
        </Card>
      ) : (
        <Wires {...path} />
      )}
      <Standings path={path} />
    </DetailFrame>
  );
}
