import { lazy, type ReactElement, Suspense } from 'react';
import { plural } from '../../toolchain';
import { Boundary } from '../common/Boundary';
import { revealPlace } from '../store/files';
import { usePage } from '../store/store';

const MissingFile = lazy(() => import('../tabs/MissingFile'));

const MAX_LISTED = 100;
const SEVERITIES = { error: 'Error', warning: 'Warning', note: 'Note' };

function List(): ReactElement | null {
  const diagnostics = usePage((state) => state.diagnostics);
  if (diagnostics.length === 0) return null;
  return (
    <ul className="problems" aria-label="Problems in the source">
      {diagnostics.slice(0, MAX_LISTED).map(({ file, line, column, severity, message, missing }, index) => (
        <li key={index}>
          <button className={`problem-${severity}`} onClick={() => revealPlace({ file, line, column })}>
            <strong>
              {SEVERITIES[severity]}, {file && `${file}, `}line {line}:{column}
            </strong>{' '}
            {message}
          </button>
          {missing && (
            <Boundary>
              <Suspense>
                <MissingFile name={missing} />
              </Suspense>
            </Boundary>
          )}
        </li>
      ))}
      {diagnostics.length > MAX_LISTED && <li className="muted">and {diagnostics.length - MAX_LISTED} more</li>}
    </ul>
  );
}

export function Problems(): ReactElement {
  const errors = usePage((state) => state.diagnostics.filter(({ severity }) => severity === 'error').length);
  return (
    <>
      <p className="visually-hidden" aria-live="polite">
        {errors > 0 && `${plural(errors, 'error')} in the source. In the editor, F8 goes to the next.`}
      </p>
      <List />
    </>
  );
}
