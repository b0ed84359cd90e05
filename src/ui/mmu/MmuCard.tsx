import type { ReactElement } from 'react';
import { CELL, type Machine } from '../../machine';
import { inspectTlb, type Names, pageNumber, type TlbEntry } from '../../debugger';
import { Card } from '../common/Card';
import { StepButton } from '../common/StepButton';
import { useNames, useOptions } from '../store/store';
import { useMachine } from '../connection/use-machine';
import { useMarks } from '../store/marks';
import { finishWalk } from '../store/transport';
import './mmu-card.css';
import { STALENESS, summaryOfTlb } from './tlb-summary';
import { WALK_VERBS, walkEventOf } from './walk-steps';

const MAX_SHOWN = 3;

const readTlb = (machine: Machine, _: Names, unit: number): TlbEntry[] => inspectTlb(machine.cores[unit]!);
const readAsid = (machine: Machine, _: Names, unit: number): number => machine.cores[unit]!.asid;

function Translation({
  unit,
  entry: { walk, stale },
}: {
  readonly unit: number;
  readonly entry: TlbEntry;
}): ReactElement {
  const asid = useMachine(readAsid, unit);
  const [page, frame] = [pageNumber(walk.page), pageNumber(walk.base)];
  const label = useNames().labelAt(walk.base << 12);
  return (
    <li
      className={`chip translation ${stale ? 'stale' : ''} ${useMarks(CELL.walk(unit, walk))}`}
      title={`Page ${page} is in frame ${frame}. ${stale ? STALENESS[stale] : ''}`}
    >
      {page} → {label ?? frame}
      {stale && <span className="visually-hidden">, stale</span>}
      {walk.asid !== asid && <span className="muted"> ASID {walk.asid}</span>}
    </li>
  );
}

export function MmuCard({ unit }: { readonly unit: number }): ReactElement {
  const { translations, stale } = summaryOfTlb(useMachine(readTlb, unit) ?? []);
  const [option] = useOptions('mmu', unit);
  const event = option && walkEventOf(option);
  const hidden = translations.length - MAX_SHOWN;
  return (
    <Card
      label={`MMU ${unit}`}
      title="MMU"
      node={`mmu${unit}`}
      className="mmu-card"
      opens={{ kind: 'mmu', unit }}
      action={<StepButton option={option}>{event ? WALK_VERBS[event.type] : 'Idle'}</StepButton>}
    >
      <p className="tlb-head">
        <span className="muted">
          TLB
          {stale > 0 && <strong className="bad"> {stale} stale</strong>}
        </span>
        {event && event.type !== 'walk-drop' && (
          <button className="link-button" data-no-export onClick={() => finishWalk(unit, event.walk.page)}>
            Finish this walk
          </button>
        )}
      </p>
      <ul className="chips translations" aria-label="Translations in the TLB">
        {translations.length === 0 && <li className="muted">no translation</li>}
        {translations.slice(0, MAX_SHOWN).map((entry) => (
          <Translation key={Object.values(entry.walk).join()} unit={unit} entry={entry} />
        ))}
        {hidden > 0 && <li className="muted">and {hidden} more</li>}
      </ul>
    </Card>
  );
}
