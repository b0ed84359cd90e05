// What stands beside the editor in the layout for writing code.
import { lazy, type ReactElement, Suspense } from 'react';
import { isLesson } from '../../lessons';
import { Boundary } from '../common/Boundary';
import { DisplaySlot } from '../display/DisplaySlot';
import { PastPanel } from '../past/PastPanel';
import { Brief } from '../source/Brief';
import { Findings } from '../steps/Checks';
import { hasAny, useStops } from '../store/stops';
import { isAtLesson, type PageState, usePage } from '../store/store';
import './code.css';
import { Data } from './Data';
import { Registers } from './Registers';
import { Stack } from './Stack';
import './state.css';
import './switch.css';
import { Toolbar } from './Toolbar';

const StopList = lazy(() => import('../stops/StopList'));

/** A program's conditions, or the tools for writing a lesson. An opening comment alone can be read in the editor. */
function hasBrief(state: PageState): boolean {
  const { program } = state.loaded!.names;
  if (isAtLesson(state)) return false;
  return program.question !== undefined || program.nevers.length > 0 || isLesson(state.document.source);
}

/** What comes and goes during a run. It is at the lower edge, so that it moves no value from under the eye. */
function Tray(): ReactElement {
  const hasStops = useStops(({ stops, form }) => hasAny(stops) || form !== undefined);
  return (
    <div className="code-tray">
      <Findings />
      <PastPanel />
      <Boundary>
        <Suspense>{hasStops && <StopList />}</Suspense>
      </Boundary>
    </div>
  );
}

export default function CodeView(): ReactElement {
  const cores = usePage(({ loaded }) => loaded!.names.program.image.config.cores);
  const core = useStops((state) => Math.min(state.core, cores - 1));
  return (
    <div className="code-view">
      <h2 className="visually-hidden">Registers and memory</h2>
      {usePage(hasBrief) && <Brief />}
      <Toolbar core={core} />
      <div className="code-state">
        <DisplaySlot />
        <Registers core={core} />
        <div className="code-memory">
          <Data core={core} />
          <Stack core={core} />
        </div>
      </div>
      <Tray />
    </div>
  );
}
