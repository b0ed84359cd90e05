import { ArrowLeft, ArrowRight, Play, RotateCcw, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Situation } from '../../debugger';
import { Menu } from '../common/Menu';
import { useKeyedTitle } from '../store/single-keys';
import { hasErrors, usePage } from '../store/store';
import { awaitsInput, back, hasEnded, reset, run, step, stop } from '../store/transport';
import { useMenus } from './use-menus';

/** Selects a boolean, so that the menus render again only when it changes, and not at each step. */
const useHolds = (test: (situation: Situation) => boolean): boolean =>
  usePage((state) => !hasErrors(state) && state.situation !== undefined && test(state.situation));

/** Buttons that cannot act are marked rather than disabled, so that they keep the keyboard focus. */
export function Transport(): ReactElement {
  const busy = usePage((state) => state.running || state.situation?.busy !== undefined);
  const canGoBack = useHolds(({ canGoBack }) => canGoBack);
  const canStep = useHolds(({ options, position, length }) => options.length > 0 || position < length);
  const canRun = useHolds((situation) => situation.options.length > 0 || awaitsInput(situation));
  const canReset = useHolds(({ canReset }) => canReset);
  const again = useHolds(hasEnded) && !busy;
  const runTitle = useKeyedTitle(again ? 'Run again from the start' : 'Run or stop', 'R');
  const menus = useMenus();
  const when = (possible: boolean, action: () => void): object => ({
    'aria-disabled': !possible,
    onClick: possible ? action : undefined,
  });
  return (
    <div className="transport" role="group" aria-label="Move through the run">
      <button className="button" title="Back to the start" {...when(canReset, reset)}>
        <RotateCcw size={15} /> Reset
      </button>
      <button
        className="button"
        title="Undo the last step (←)"
        aria-keyshortcuts="ArrowLeft"
        {...when(canGoBack, back)}
      >
        <ArrowLeft size={15} /> Back
      </button>
      <span className="joined">
        <button
          className="button joined-left"
          title="Redo a step, or let the machine choose one (→)"
          aria-keyshortcuts="ArrowRight"
          {...when(canStep, step)}
        >
          Step <ArrowRight size={15} />
        </button>
        <Menu label="More ways to move" className="button joined-right">
          {menus && <menus.MoveItems />}
        </Menu>
      </span>
      <span className="joined">
        <button
          className={`button joined-left run-button ${busy ? 'stop-button' : ''}`}
          {...runTitle}
          {...when(busy || canRun || again, busy ? stop : run)}
        >
          {busy ? <Square size={14} /> : <Play size={14} />} {busy ? 'Stop' : again ? 'Rerun' : 'Run'}
        </button>
        <Menu label="How to run" className="button joined-right">
          {menus && <menus.RunItems />}
        </Menu>
      </span>
    </div>
  );
}
