import type { ReactElement } from 'react';
import { kindOfCell } from '../../machine';
import type { NamedValue } from '../../debugger';
import { Value } from '../common/Value';

const MAX_VALUES = 12;

export function Named({ named: { cell, name, value } }: { readonly named: NamedValue }): ReactElement {
  return (
    <span>
      {name}
      {value !== undefined && (
        <>
          {' = '}
          <Value value={value} pointer={kindOfCell(cell) === 'register'} />
        </>
      )}
    </span>
  );
}

interface ValuesProps {
  readonly label: string;
  readonly values: readonly NamedValue[];
  /** Makes each a button. */
  readonly onFollow?: (value: NamedValue) => void;
  readonly followed?: NamedValue;
}

export function Values({ label, values, onFollow, followed }: ValuesProps): ReactElement {
  const isFollowed = ({ cell, lanes, newer }: NamedValue): boolean =>
    cell === followed?.cell && lanes === followed.lanes && newer === followed.newer;
  return (
    <div className="chips past-values" role="group" aria-label={label}>
      <span className="muted">{label}</span>
      {values.slice(0, MAX_VALUES).map((value, index) =>
        onFollow ? (
          <button
            key={index}
            className="chip"
            title="Where did this come from?"
            aria-current={isFollowed(value) || undefined}
            onClick={() => onFollow(value)}
          >
            <Named named={value} />
          </button>
        ) : (
          <span key={index} className="chip">
            <Named named={value} />
          </span>
        ),
      )}
      {values.length === 0 && <span className="muted">no value</span>}
      {values.length > MAX_VALUES && <span className="muted">and more</span>}
    </div>
  );
}
