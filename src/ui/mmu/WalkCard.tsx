import { type ReactElement, useCallback } from 'react';
import { listed, type Names, refusal, type Translation } from '../../debugger';
import { FETCH_RIGHTS, hasAll, LOAD_RIGHTS, type Machine, pageOf, STORE_RIGHTS } from '../../machine';
import { hexWord } from '../../toolchain';
import { Card } from '../common/Card';
import { StepButton } from '../common/StepButton';
import { useNames, useOptions } from '../store/store';
import { useMachine } from '../connection/use-machine';
import { finishWalk } from '../store/transport';
import { FLAG_LEGEND } from './flags';
import { type MmuView, readWalk, type Subject } from './read-mmu';
import { WALK_VERBS, walkEventOf } from './walk-steps';
import { WalkPicture } from './WalkPicture';

const USES = { read: LOAD_RIGHTS, written: STORE_RIGHTS, executed: FETCH_RIGHTS };

function verdict(translation: Translation, { virtual, rights, record }: Subject, names: Names): string {
  const tables = record === undefined ? 'The tables' : 'Now the tables';
  const refused = refusal(translation, rights);
  if (refused !== undefined || translation.physical === undefined)
    return `${tables} refuse ${hexWord(virtual)}: ${refused}. That is a page fault.`;
  const uses = Object.entries(USES).flatMap(([use, needed]) => (hasAll(translation.rights, needed) ? use : []));
  const label = names.labelAround(translation.physical) ? ` (${names.address(translation.physical)})` : '';
  return `${tables} map ${hexWord(virtual)} to ${hexWord(translation.physical)}${label}, which may be ${listed(uses)}.`;
}

export function WalkCard({
  unit,
  view,
  subject,
  past,
}: {
  readonly unit: number;
  readonly view: MmuView;
  readonly subject: Subject;
  /** Those whose records are told. */
  readonly past: readonly Subject[];
}): ReactElement | null {
  const names = useNames();
  const read = useCallback((machine: Machine, _: Names, virtual: number) => readWalk(machine, unit, virtual), [unit]);
  const walkView = useMachine(read, subject.virtual);
  const page = pageOf(subject.virtual);
  const next = useOptions('mmu', unit).find(
    (option) => walkEventOf(option)?.walk.page === page && walkEventOf(option)?.type !== 'walk-drop',
  );
  const [coreStep, rival] = useOptions('core', unit);
  if (walkView === undefined) return null;

  const walks = view.walks.filter(({ walk }) => walk.page === page && walk.asid === view.asid);
  const text = verdict(walkView.translation, subject, names);
  const refused = refusal(walkView.translation, subject.rights) !== undefined;
  return (
    <Card
      label="Page walk"
      action={
        <>
          <StepButton option={next}>{next ? WALK_VERBS[walkEventOf(next)!.type] : 'No step'}</StepButton>
          <button
            className="button small"
            aria-disabled={next === undefined}
            onClick={() => next && finishWalk(unit, page)}
          >
            Finish this walk
          </button>
          <StepButton option={rival ? undefined : coreStep}>
            {rival ? 'Core: pick a walk' : coreStep ? 'Core: execute' : 'Core cannot move'}
          </StepButton>
        </>
      }
    >
      <div className="scrolls" tabIndex={0} role="group" aria-label="Picture of the walk">
        <WalkPicture subject={subject} view={walkView} walks={walks} description={text} />
      </div>
      {past.map(
        ({ record }) =>
          record && (
            <p key={record} className="bad">
              {record}
            </p>
          ),
      )}
      <p className={refused && subject.record === undefined ? 'bad' : ''}>
        {text}
        {walks.some(({ stale }) => stale) && (
          <strong className="bad"> The TLB holds a stale walk for this page, and the core may still use it.</strong>
        )}
      </p>
      <p className="muted walk-legend">Solid arrows are walked, dashed ones not yet. {FLAG_LEGEND}</p>
    </Card>
  );
}
