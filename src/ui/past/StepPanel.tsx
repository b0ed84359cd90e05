import type { ReactElement } from 'react';
import { listed, type Pair } from '../../debugger';
import { type Cell, kindOfCell } from '../../machine';
import { reorderRun } from '../store/branches';
import { tintOf } from '../common/tint';
import { useStepsOnShow } from '../store/marks';
import { notify, useSituation } from '../store/store';
import { play } from '../store/transport';
import { ask, useAnswer } from '../store/queries';
import { startChain } from '../store/origin-chain';
import { PanelFrame } from './PanelFrame';
import { pickStep } from '../store/past';
import { Values } from './Values';

const MAX_IMPLIED = 12;

const MAX_NAMED = 3;

const isOfCaches = (cell: Cell): boolean => ['line', 'set'].includes(kindOfCell(cell));

const isIndependent = ({ conflicts, otherOrder }: Pair): boolean =>
  conflicts.length === 0 && otherOrder === 'same-state';

/** Whether two neighbouring steps could change places, and if not, why. */
function verdictOn(pair: Pair): string {
  const { conflicts, otherOrder, number } = pair;
  if (isIndependent(pair)) return 'Independent: either order gives the same state.';
  const [first] = conflicts;
  const consequence = {
    'same-state': 'Here the other order happens to give the same state.',
    'other-state': 'The other order gives another state.',
    'not-enabled': 'They cannot go in the other order.',
  }[otherOrder];
  if (first === undefined) return consequence;
  const [writer, reader] = (first.writer === 'first' ? [number, number + 1] : [number + 1, number]).map((step) =>
    step.toLocaleString('en'),
  );
  const how = first.writer === 'both' ? 'both change' : `step ${writer} changes and step ${reader} reads`;
  const others = [...new Set(conflicts.slice(1).map(({ cell, name }) => (isOfCaches(cell) ? 'the caches' : name)))];
  const named = others.length > MAX_NAMED ? [...others.slice(0, MAX_NAMED - 1), 'more'] : others;
  return `Conflict on ${first.name}, which ${how}${others.length > 0 ? `; also on ${listed(named)}` : ''}. ${consequence}`;
}

/** `landing` is where the step on show ends up, so that it can be moved on from there. */
function swap({ number, otherOrder }: Pair, landing: number): void {
  ask('swap', { number }, ({ status, result, error }) => {
    if (status === 'failed') notify({ tone: 'error', text: `The steps could not be swapped: ${error}.` });
    if (result === undefined) return;
    pickStep(landing);
    if (result.keepsRest) return reorderRun(result.schedule, landing);
    play(result.schedule, landing);
    if (otherOrder !== 'same-state') return;
    const text =
      'Too many scheduled steps follow to keep them all. The run now ends after the swap, and the old one is a branch.';
    notify({ tone: 'info', text, action: { label: 'OK', perform: () => notify(undefined) } });
  });
}

function Neighbour({ pair, side }: { readonly pair: Pair; readonly side: 'before' | 'after' }): ReactElement {
  const number = side === 'before' ? pair.number : pair.number + 1;
  const other = pair.steps[side === 'before' ? 0 : 1];
  return (
    <div className={`neighbour ${tintOf(other)}`} role="group" aria-label={`The step ${side}`}>
      <p>
        <span className="muted">{side === 'before' ? 'Before' : 'After'} it: </span>
        <strong>{other.title}</strong>
      </p>
      <p className={isIndependent(pair) ? 'good' : 'muted'}>{verdictOn(pair)}</p>
      {pair.otherOrder !== 'not-enabled' && (
        <button className="button small past-action" onClick={() => swap(pair, number)}>
          {pair.otherOrder === 'same-state' ? 'Swap them' : 'Try the other order'}
        </button>
      )}
    </div>
  );
}

function implied(verb: string, names: readonly string[]): string {
  const shown = names.length > MAX_IMPLIED ? [...names.slice(0, MAX_IMPLIED - 1), 'more'] : names;
  return names.length === 0 ? '' : `It ${verb} ${listed(shown)}.`;
}

export default function StepPanel(): ReactElement {
  const situation = useSituation();
  const [shown] = useStepsOnShow(situation);
  const number = situation.busy ? 0 : (shown?.number ?? situation.position);
  const { result, status, error } = useAnswer('inspect', number > 0 ? { number } : undefined);
  const { step, withEarlier, withLater } = (number > 0 && result) || {};
  return (
    <PanelFrame title="What it read and wrote">
      {number === 0 && (
        <p className="muted">{situation.busy ? 'The machine is running.' : 'No step has been taken.'}</p>
      )}
      {error && <p className="bad">This step could not be examined: {error}.</p>}
      {step && (
        <div className="step-regions" aria-busy={status === 'working'}>
          <p className={tintOf(step)}>
            <strong>{step.title}</strong> <span className="muted">step&nbsp;{step.number.toLocaleString('en')}</span>
          </p>
          <Values label="read" values={step.reads} onFollow={(value) => startChain(value, step.number - 1)} />
          <Values label="wrote" values={step.writes} />
          {step.alsoReads.length + step.alsoWrites.length > 0 && (
            <details className="muted">
              <summary>All else that it touches</summary>
              <p>{implied('reads', step.alsoReads)}</p>
              <p>{implied('changes', step.alsoWrites)}</p>
            </details>
          )}
          {withEarlier && <Neighbour pair={withEarlier} side="before" />}
          {withLater && <Neighbour pair={withLater} side="after" />}
        </div>
      )}
    </PanelFrame>
  );
}
