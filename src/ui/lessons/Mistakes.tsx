import type { ReactElement } from 'react';
import type { Diagnostic } from '../../toolchain';
import { revealLine } from '../store/store';

export function Mistakes({ errors }: { readonly errors: readonly Diagnostic[] }): ReactElement {
  return (
    <ul className="lesson-mistakes" aria-label="Mistakes in the lesson">
      {errors.map(({ line, column, message }, index) => (
        <li key={index}>
          <button className="problem-error" onClick={() => revealLine(line, column)}>
            <strong>
              line {line}:{column}
            </strong>{' '}
            {message}
          </button>
        </li>
      ))}
    </ul>
  );
}
