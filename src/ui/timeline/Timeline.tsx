import { ChevronDown, ChevronUp, ZoomIn, ZoomOut } from 'lucide-react';
import { type KeyboardEvent, lazy, type ReactElement, Suspense, useState } from 'react';
import type { Situation } from '../../debugger';
import { plural } from '../../toolchain';
import { Boundary } from '../common/Boundary';
import { useBranches } from '../store/branches';
import { tintOf } from '../common/tint';
import { showPanel, usePast } from '../store/past';
import { useIsCode, usePresenting } from '../present/presenting';
import { useStepsOnShow } from '../store/marks';
import { usePage, useSituation } from '../store/store';
import { scrubTo, useScrub } from './scrub';
import './timeline.css';
import { widestZoom } from './zoom';

const Lanes = lazy(() => import('./Lanes'));
const BranchMenu = lazy(() => import('../branches/BranchMenu'));

function LastStep({ situation }: { readonly situation: Situation }): ReactElement {
  const [step, ...automatic] = useStepsOnShow(situation);
  const destination = usePage(({ schedule }) => schedule.position);
  const isCode = useIsCode();
  const inspecting = usePast((state) => state.panel === 'step');
  return (
    <div className="last-step">
      <p role="status" aria-label="Last step">
        {step && (
          <>
            <strong className={tintOf(step)}>{step.title.endsWith('…') ? step.title : `${step.title}.`}</strong>{' '}
            {step.detail}
            {automatic.length > 0 && <span className="muted"> Then {plural(automatic.length, 'automatic step')}.</span>}
          </>
        )}
        {!step && situation.busy === 'seek' && (
          <span className="muted">Replaying the run up to step {destination.toLocaleString('en')}…</span>
        )}
        {!step && !situation.canGoBack && !situation.busy && situation.violations.length === 0 && (
          <span className="muted">
            {situation.position === 0 ? 'Nothing has happened yet' : 'Only automatic steps so far'}. Press{' '}
            {isCode ? 'Step or Run' : 'a coloured button, or pick a step from the list'}.
          </span>
        )}
      </p>{' '}
      {step && (
        <button
          className="link-button"
          aria-pressed={inspecting}
          onClick={() => showPanel(inspecting ? undefined : 'step')}
        >
          what it read and wrote
        </button>
      )}
    </div>
  );
}

/** The step counter. If only automatic steps have been taken, it still says that this is the start. */
function Position({ position, length, canGoBack, busy }: Situation): ReactElement {
  const number = <span data-testid="position">{position.toLocaleString('en')}</span>;
  if (position > 0 && !canGoBack && !busy)
    return (
      <span title={`After ${plural(position, 'automatic step')}`}>
        Start<span className="visually-hidden">, after automatic steps: {number}</span>
      </span>
    );
  return (
    <>
      Step {number}
      {length > position && ` of ${length.toLocaleString('en')}`}
    </>
  );
}

function Scrubber({ position, length, busy }: Situation): ReactElement {
  const shown = useScrub((state) => state.target) ?? position;
  return (
    <input
      type="range"
      className="scrubber"
      aria-label="Position in the run"
      aria-valuetext={`Step ${shown.toLocaleString('en')} of ${length.toLocaleString('en')}`}
      max={length}
      value={shown}
      disabled={length === 0 || busy === 'run'}
      onChange={({ target }) => scrubTo(target.valueAsNumber)}
    />
  );
}

const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': -1, '=': -1, '-': 1 };

/** The whole run, behind and ahead: a slider, and below it a lane per component. */
export function Timeline(): ReactElement {
  const situation = useSituation();
  const { length } = situation;
  const hasBranches = useBranches(({ others }) => others.length > 0);
  // On a small screen, or a projector, the diagram needs the room.
  const [isOpen, setIsOpen] = useState(() => ({
    working: innerHeight >= 800 && innerWidth >= 900,
    presenting: false,
    code: false,
  }));
  const isPresenting = usePresenting((state) => state.isOn);
  const use = useIsCode() ? 'code' : isPresenting ? 'presenting' : 'working';
  const open = isOpen[use];
  const setOpen = (value: boolean): void => setIsOpen({ ...isOpen, [use]: value });
  const [wantedZoom, setZoom] = useState(0);
  const widest = widestZoom(length);
  const zoom = Math.min(wantedZoom, widest);
  const zoomBy = (levels: number): void => {
    const level = Math.max(zoom + levels, 0);
    // Zoomed out to the whole run, the view keeps showing all of it as it grows.
    setZoom(level >= widest ? Infinity : level);
    setOpen(true);
  };
  const zoomByKey = ({ key, ctrlKey, metaKey }: KeyboardEvent): void =>
    void (key in ZOOM_KEYS && !ctrlKey && !metaKey && zoomBy(ZOOM_KEYS[key]!));

  return (
    <section className="timeline" aria-label="Timeline" onKeyDown={zoomByKey}>
      <LastStep situation={situation} />
      <div className="timeline-head">
        {/* Its width must not depend on the position, or the slider would shift under the pointer. */}
        <h2 className="eyebrow" style={{ minWidth: `${2 * length.toLocaleString('en').length + 9}ch` }}>
          <Position {...situation} />
        </h2>
        <Scrubber {...situation} />
        {hasBranches && (
          <Boundary>
            <Suspense>
              <BranchMenu />
            </Suspense>
          </Boundary>
        )}
        {open && (
          <span className="timeline-zoom">
            <button aria-label="Zoom in" title="Zoom in (+)" aria-disabled={zoom === 0} onClick={() => zoomBy(-1)}>
              <ZoomIn size={16} />
            </button>
            <button
              aria-label="Zoom out"
              title="Zoom out (−)"
              aria-disabled={zoom === widest}
              onClick={() => zoomBy(1)}
            >
              <ZoomOut size={16} />
            </button>
            <button className="link-button" onClick={() => setZoom(zoom === widest ? 0 : Infinity)}>
              {zoom === widest ? 'single steps' : 'whole run'}
            </button>
          </span>
        )}
        <button className="link-button timeline-fold" aria-expanded={open} onClick={() => setOpen(!open)}>
          timeline {open ? <ChevronDown size={14} /> : <ChevronUp size={14} />}
        </button>
      </div>
      {open && (
        <Boundary>
          <Suspense>
            <Lanes zoom={zoom} onZoom={zoomBy} />
          </Suspense>
        </Boundary>
      )}
    </section>
  );
}
