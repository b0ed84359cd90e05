import { type ReactElement, useState } from 'react';
import type { BranchComparison, Side } from '../../debugger';
import { Card } from '../common/Card';
import { counted } from '../common/counted';
import { DetailFrame } from '../common/DetailFrame';
import { Table } from '../common/Table';
import { tintOf } from '../common/tint';
import { Value } from '../common/Value';
import { useAnswer } from '../store/queries';
import { pickStep } from '../store/past';
import { seek } from '../store/transport';
import './branches.css';
import { type Branch, stepsIn } from '../store/branching';
import { forgetBranch, switchTo, useBranches } from '../store/branches';
import { labelOf, useAllBranches } from './use-all-branches';

interface ColumnProps {
  readonly label: string;
  readonly branch: Branch;
  readonly side: Side | undefined;
  readonly onChoose: (number: number) => void;
}

function Column({ label, branch, side, onChoose }: ColumnProps): ReactElement {
  const { all, current } = useAllBranches();
  const isCurrent = branch.number === current;
  const unlisted = side ? side.length - (side.steps.at(-1)?.number ?? side.length) : 0;
  const goTo = (position: number): void => {
    pickStep(position);
    if (isCurrent) seek(position);
    else switchTo(branch.number, position);
  };
  return (
    <div className="card branch-column" role="group" aria-label={label}>
      <div className="card-head">
        <select
          className="field"
          aria-label={label}
          value={branch.number}
          onChange={({ target }) => onChoose(Number(target.value))}
        >
          {all.map((each) => (
            <option key={each.number} value={each.number}>
              {labelOf(each)}
            </option>
          ))}
        </select>
        <span className="card-action">
          {!isCurrent && (
            <button className="link-button" onClick={() => forgetBranch(branch.number)}>
              forget
            </button>
          )}
          <button className="button small" aria-disabled={isCurrent} onClick={() => switchTo(branch.number)}>
            {isCurrent ? 'On show' : 'Switch'}
          </button>
        </span>
      </div>
      <ol className="branch-steps" aria-label="Its own steps">
        {side?.steps.map((step) => (
          <li key={step.number}>
            <button className={tintOf(step)} onClick={() => goTo(step.number)} title={step.detail}>
              <span className="muted">{step.number.toLocaleString('en')}</span>
              {step.automatic ? (
                <span className="muted">{step.title}</span>
              ) : (
                <span>
                  <strong>{step.title}.</strong> {step.brief.includes('→') && step.detail}
                </span>
              )}
            </button>
          </li>
        ))}
      </ol>
      {side?.steps.length === 0 && <p className="muted">No step of its own.</p>}
      {unlisted > 0 && <p className="muted">And {counted(unlisted, 'step')} more.</p>}
      {side && side.length < stepsIn(branch.schedule) && (
        <p className="bad">Only its first {counted(side.length, 'step')} can be taken in this program.</p>
      )}
    </div>
  );
}

function Differences({
  comparison,
  numbers,
}: {
  comparison: BranchComparison;
  numbers: readonly number[];
}): ReactElement {
  const { differences, unlisted } = comparison;
  return (
    <Card label="How they end" note={differences.length === 0 && 'with the same registers, memory, buffers and output'}>
      {differences.length > 0 && (
        <div className="scrolls branch-differences" tabIndex={0} role="group" aria-label="Differences">
          <Table headings={['what differs', ...numbers.map((number) => `branch ${number}`)]}>
            {differences.map(({ group, name, values }) => (
              <tr key={`${group} ${name}`}>
                <th scope="row">
                  <span className="mono">{name}</span> {group === 'Memory' && <span className="muted">in memory</span>}
                </th>
                {values.map((value, index) => (
                  <td key={index} className="mono">
                    {typeof value === 'number' ? <Value value={value} pointer /> : value}
                  </td>
                ))}
              </tr>
            ))}
          </Table>
        </div>
      )}
      {unlisted > 0 && <p className="muted">{unlisted.toLocaleString('en')} more words of memory differ.</p>}
    </Card>
  );
}

function partingOf({ sharedSteps, sides }: BranchComparison): string {
  if (sides.every(({ length }) => length === sharedSteps)) return 'They take the same steps.';
  return sharedSteps === 0
    ? 'They part at the first step.'
    : `They part after step ${sharedSteps.toLocaleString('en')}.`;
}

export default function BranchesView(): ReactElement {
  const { all, current } = useAllBranches();
  const lastLeft = useBranches(({ others }) => others.at(-1)?.number) ?? current;
  const [chosen, setChosen] = useState([lastLeft, current].sort((a, b) => a - b));
  const named = (number: number | undefined): Branch | undefined => all.find((branch) => branch.number === number);
  const anyBut = (branch: Branch | undefined): Branch => all.findLast((other) => other !== branch) ?? all[0]!;
  const left = named(chosen[0]) ?? anyBut(named(chosen[1]));
  const right = named(chosen[1]) ?? anyBut(left);
  const numbers = [left.number, right.number];
  const { status, result, error } = useAnswer('compare', { schedules: [left.schedule, right.schedule] });
  const comparison = status === 'done' ? result : undefined;
  if (all.length === 1)
    return (
      <DetailFrame title="Branches">
        <p>There is only this run. Go back and choose another step, and it will be kept as a branch.</p>
      </DetailFrame>
    );
  const note = comparison ? partingOf(comparison) : error ? `They could not be compared: ${error}.` : 'Comparing…';
  return (
    <DetailFrame title="Branches" note={<span role="status">{note}</span>}>
      <div className="branch-columns">
        {[left, right].map((branch, index) => (
          <Column
            key={index}
            label={index === 0 ? 'Left branch' : 'Right branch'}
            branch={branch}
            side={comparison?.sides[index]}
            onChoose={(number) => setChosen(numbers.with(index, number))}
          />
        ))}
      </div>
      {comparison && <Differences comparison={comparison} numbers={numbers} />}
    </DetailFrame>
  );
}
