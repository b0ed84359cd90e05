import { type ReactElement, useState } from 'react';
import { CELL, pageOf, PTE, type Walk } from '../../machine';
import { frameName, pageNumber, type StepOption } from '../../debugger';
import { plural } from '../../toolchain';
import { Card } from '../common/Card';
import { StepButton } from '../common/StepButton';
import { Table } from '../common/Table';
import { useNames, useOptions } from '../store/store';
import { useMarks } from '../store/marks';
import { take } from '../store/transport';
import { flagLetters, flagWords } from './flags';
import type { MmuView } from './read-mmu';
import { STALENESS } from './tlb-summary';
import { WALK_VERBS, walkEventOf } from './walk-steps';

const PROGRESS = ['●●● complete', '●●○ halfway', '●○○ fresh'];
const TARGETS = ['frame', 'table', 'root'];

/** Whether a core's step goes through this complete walk: for its data access or, if it has none, for its fetch. */
function goesThrough({ events }: StepOption, walk: Walk): boolean {
  const access = events.find((event) => event.type === 'load' || event.type === 'store' || event.type === 'rmw');
  if (access) {
    const suffices = access.uncached === walk.uncached && (access.type === 'load' || (walk.rights & PTE.write) !== 0);
    return suffices && pageOf(access.virtual) === walk.page && pageOf(access.address) === walk.base;
  }
  return events.some(
    (event) => event.type === 'execute' && pageOf(event.pc) === walk.page && pageOf(event.address) === walk.base,
  );
}

function Row({
  unit,
  asid,
  entry: { walk, stale, dropName },
}: {
  readonly unit: number;
  readonly asid: number;
  readonly entry: MmuView['walks'][number];
}): ReactElement {
  const names = useNames();
  const cell = CELL.walk(unit, walk);
  const work = useOptions('mmu', unit).find((option) => {
    const event = walkEventOf(option);
    return event !== undefined && event.type !== 'walk-drop' && CELL.walk(unit, event.walk) === cell;
  });
  const use = useOptions('core', unit).find(
    (option) => walk.level === 0 && walk.asid === asid && goesThrough(option, walk),
  );
  const bits = walk.rights | (walk.uncached ? PTE.uncached : 0);
  return (
    <tr className={useMarks(cell)}>
      <th scope="row" className="mono">
        {pageNumber(walk.page)}
      </th>
      <td className="mono">{walk.asid}</td>
      <td>{PROGRESS[walk.level]}</td>
      <td className="mono">
        {TARGETS[walk.level]} {frameName(names, walk.base)}
      </td>
      <td className="mono" title={flagWords(bits)}>
        {flagLetters(bits)}
      </td>
      <td>
        {stale && (
          <strong className="bad" title={STALENESS[stale]}>
            stale
          </strong>
        )}
      </td>
      <td className="tlb-actions">
        {use && <StepButton option={use}>Use</StepButton>}
        {work && <StepButton option={work}>{WALK_VERBS[walkEventOf(work)!.type]}</StepButton>}
        <button
          className="link-button"
          aria-label={`Drop the ${PROGRESS[walk.level]!.slice(4)} walk of page ${pageNumber(walk.page)} to ${pageNumber(walk.base)}`}
          onClick={() => take(dropName)}
        >
          drop
        </button>
      </td>
    </tr>
  );
}

export function TlbTable({
  unit,
  view,
  page,
}: {
  readonly unit: number;
  readonly view: MmuView;
  readonly page: number | undefined;
}): ReactElement {
  const { tlb } = useNames().program.image.config;
  const [showsAll, setShowsAll] = useState(false);
  // A stale walk is never hidden.
  const near = view.walks.filter(({ walk, stale }) => page === undefined || walk.page === page || stale);
  const shown = showsAll ? view.walks : near;
  const hidden = view.walks.length - near.length;
  return (
    <Card
      label="TLB"
      note={`${view.walks.length} of ${tlb} walks${shown.length === 0 && hidden > 0 ? ', none for this page' : ''}`}
      action={
        hidden > 0 && (
          <button className="link-button" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'hide' : 'show'} {plural(hidden, 'walk')} for other pages
          </button>
        )
      }
    >
      {shown.length > 0 && (
        <div className="scrolls">
          <Table
            className="tlb-table"
            label="Walks"
            headings={['page', 'ASID', 'progress', 'points to', 'rights']}
            unseen={['stale', 'steps']}
          >
            {shown.map((entry) => (
              <Row key={entry.dropName} unit={unit} asid={view.asid} entry={entry} />
            ))}
          </Table>
        </div>
      )}
    </Card>
  );
}
