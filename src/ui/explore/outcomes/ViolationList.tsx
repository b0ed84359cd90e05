import type { ReactElement } from 'react';
import { isSameLine, type Program } from '../../../toolchain';
import type { FoundViolation } from '../../../analysis';
import { useNames } from '../../store/store';
import { ReplayButton, RowActions } from './RowActions';
import type { Row } from '../rows';
import { ModelTag, ReachTag } from './Tags';
import { rowName } from '../finding-name';

/** Words a violation as a possibility. Its own message assumes that the machine is in the violating state. */
function possibility({ nevers }: Program, { kind, file, line, message }: FoundViolation): string {
  const never = kind === 'never' ? nevers.find((each) => isSameLine(each, { file, line })) : undefined;
  if (never) return `A run can reach ${never.text}.`;
  if (kind === 'stuck') return message.replace(/^From here no run ever ends/, 'A run can become unable to end');
  return `In some run: ${message}`;
}

interface ListProps {
  readonly rows: readonly Row<FoundViolation>[];
  readonly withActions?: boolean;
}

export function ViolationList({ rows, withActions }: ListProps): ReactElement | null {
  const { program } = useNames();
  if (rows.length === 0) return null;
  return (
    <ul className="found-violations" aria-label="Violations found">
      {rows.map((row) => {
        const { key, kind } = row.finding;
        const isOfCheck = program.checks.includes(kind);
        const name = rowName(row);
        return (
          <li key={key} className="found-violation">
            <strong>{name}</strong>
            {/* In the side pane, the list of checks above already has this message. */}
            {(withActions || !isOfCheck) && <p>{possibility(program, row.finding)}</p>}
            <div className="found-violation-foot">
              <ReplayButton row={row} name={isOfCheck ? `${name} (${kind})` : name} />
              <ModelTag underSc={row.underSc} />
              <ReachTag reach={row.reach} isViolation />
              {withActions && <RowActions row={row} />}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
