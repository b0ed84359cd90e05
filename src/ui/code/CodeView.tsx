// What stands beside the editor in the layout for writing code.
import { Circle } from 'lucide-react';
import { lazy, type ReactElement, type ReactNode, Suspense, useState } from 'react';
import { isLesson } from '../../lessons';
import { plural } from '../../toolchain';
import { Boundary } from '../common/Boundary';
import { DisplaySlot } from '../display/DisplaySlot';
import { PastPanel } from '../past/PastPanel';
import { Brief } from '../source/Brief';
import { Findings } from '../steps/Checks';
import { openForm, useStops } from '../store/stops';
import { isAtLesson, type PageState, usePage } from '../store/store';
import './code.css';
import './state.css';
import { Data } from './Data';
import { Registers } from './Registers';
import { Stack } from './Stack';
import './switch.css';
import { Toolbar } from './Toolbar';

const StopList = lazy(() => import('../stops/StopList'));

/** A program's conditions, or the tools for writing a lesson. An opening comment alone can be read in the editor. */
function hasBrief(state: PageState): boolean {
  const { program } = state.loaded!.names;
  if (isAtLesson(state)) return false;
  return program.question !== undefined || program.nevers.length > 0 || isLesson(state.document.source);
}

/** The editor's margin shows the breakpoints, so their list waits to be asked for. Watchpoints show nowhere else. */
function useStopList(): [toggle: ReactNode, isShown: boolean] {
  const { stops, form } = useStops();
  const [wanted, setWanted] = useState<boolean>();
  const count = stops.breakpoints.length + stops.watchpoints.length;
  if (form !== undefined && wanted !== true) setWanted(true);
  if (form === undefined && count === 0 && wanted !== undefined) setWanted(undefined);
  const isShown = wanted ?? stops.watchpoints.length > 0;
  const toggle = count > 0 && (
    <button
      className="button small"
      aria-label={`List of ${plural(count, 'stop')}`}
      title="Breakpoints and watchpoints"
      aria-pressed={isShown}
      onClick={() => {
        openForm(undefined);
        setWanted(!isShown);
      }}
    >
      <Circle size={9} className="stop-dot" /> {count}
    </button>
  );
  return [toggle, isShown];
}

export default function CodeView(): ReactElement {
  const cores = usePage(({ loaded }) => loaded!.names.program.image.config.cores);
  const core = useStops((state) => Math.min(state.core, cores - 1));
  const [stopsToggle, showsStops] = useStopList();
  return (
    <div className="code-view">
      <h2 className="visually-hidden">Registers and memory</h2>
      {usePage(hasBrief) && <Brief />}
      <Toolbar core={core}>{stopsToggle}</Toolbar>
      <div className="code-state">
        <DisplaySlot />
        <Registers core={core} />
        <div className="code-memory">
          <Data core={core} />
          <Stack core={core} />
        </div>
      </div>
      {/* What comes and goes is at the lower edge, so that it moves no value from under the eye. */}
      <div className="code-tray">
        <Findings />
        <PastPanel />
        <Boundary>
          <Suspense>{showsStops && <StopList />}</Suspense>
        </Boundary>
      </div>
    </div>
  );
}
