import { lazy, type ReactElement, Suspense } from 'react';
import { Boundary } from '../common/Boundary';
import { Menu } from '../common/Menu';
import { LineLink, violationTitle } from '../common/violations';
import { useNames, useSituation } from '../store/store';

const CheckList = lazy(() => import('../checks/CheckList'));
const WarningList = lazy(() => import('../checks/WarningList'));
const CheckMenu = lazy(() => import('../checks/CheckMenu'));

/** A constant element, so that React does not render the menu again at each step. */
const CHOOSER = <CheckChooser face="Choose" />;

export function CheckChooser({ face }: { readonly face: string }): ReactElement {
  return (
    <Menu className="button small" label="Choose checks" face={face}>
      <Boundary>
        <Suspense>
          <CheckMenu />
        </Suspense>
      </Boundary>
    </Menu>
  );
}

/** What is wrong in this state, the warnings given on the way to it, and the checks that are on. */
export function Findings(): ReactElement {
  const { violations: all, warnings } = useSituation();
  const { checks } = useNames().program;
  const violations = all.filter(({ kind }) => !checks.includes(kind));
  return (
    <>
      {violations.map(({ key, kind, message, file, line }) => (
        <div key={key} className="finding finding-violation" role="alert">
          <strong>{violationTitle(kind)}</strong>
          <p>{message}</p>
          <LineLink file={file} line={line} />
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
    </>
  );
}

export function Checks(): ReactElement {
  return (
    <section aria-label="Checks">
      <div className="checks-head">
        <h2 className="eyebrow">Checks</h2>
        {CHOOSER}
      </div>
      <Findings />
    </section>
  );
}
