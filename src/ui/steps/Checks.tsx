import { lazy, type ReactElement, Suspense } from 'react';
import { Boundary } from '../common/Boundary';
import { Menu } from '../common/Menu';
import { revealLine, useNames, useSituation } from '../store/store';

const CheckList = lazy(() => import('../checks/CheckList'));
const WarningList = lazy(() => import('../checks/WarningList'));
const CheckMenu = lazy(() => import('../checks/CheckMenu'));

const TITLES: Readonly<Record<string, string>> = {
  never: 'Forbidden state',
  fault: 'Fault',
  undefined: 'Undefined access',
  stuck: 'Stuck',
  coherence: 'The caches are not coherent',
};

export const violationTitle = (kind: string): string => TITLES[kind] ?? kind;

export function LineLink({ line }: { readonly line: number | undefined }): ReactElement | null {
  if (line === undefined) return null;
  return (
    <button className="link-button" onClick={() => revealLine(line)}>
      Show line {line}
    </button>
  );
}

/** One element for good, so that steps do not draw it again. */
const CHOOSER = (
  <Menu className="button small" label="Choose checks" face="Choose">
    <Boundary>
      <Suspense>
        <CheckMenu />
      </Suspense>
    </Boundary>
  </Menu>
);

/** What is wrong in this state, the warnings given on the way to it, and the checks that are on. */
export function Checks(): ReactElement {
  const { violations: all, warnings } = useSituation();
  const { checks } = useNames().program;
  const violations = all.filter(({ kind }) => !checks.includes(kind));
  return (
    <section aria-label="Checks">
      <div className="checks-head">
        <h2 className="eyebrow">Checks</h2>
        {CHOOSER}
      </div>
      {violations.map(({ key, kind, message, line }) => (
        <div key={key} className="finding finding-violation" role="alert">
          <strong>{violationTitle(kind)}</strong>
          <p>{message}</p>
          <LineLink line={line} />
        </div>
      ))}
      {warnings.length > 0 && (
        <Boundary>
          <Suspense>
            <WarningList />
          </Suspense>
        </Boundary>
      )}
      {checks.length > 0 && (
        <Boundary>
          <Suspense>
            <CheckList />
          </Suspense>
        </Boundary>
      )}
    </section>
  );
}
