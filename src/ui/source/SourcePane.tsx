import { lazy, type ReactElement, Suspense } from 'react';
import { Boundary } from '../common/Boundary';
import { firstOpening } from '../common/later';
import { LitmusBar } from '../explore/litmus/LitmusBar';
import { isAtLesson, type PageState, usePage } from '../store/store';
import { Brief } from './Brief';
import { useShowsAssembly } from '../editor/editor-options';
import { Problems } from './Problems';
import './source.css';
import { SourceBar } from './SourceBar';

// Monaco is several times the size of the rest, and the first step can be clicked without it.
const Editor = lazy(() => firstOpening.then(() => import('./Editor')));
const FileTabs = lazy(() => firstOpening.then(() => import('../tabs/FileTabs')));
const AssemblyView = lazy(() => import('../editor/c/AssemblyView'));

const hasTabs = (state: PageState): boolean =>
  state.document.project !== undefined || (state.layout === 'code' && !isAtLesson(state));

function PlainSource(): ReactElement {
  const source = usePage((state) => state.document.source);
  // A lesson's tags hold its hints and its solution. The editor folds them.
  const [program] = source.slice(0, 5000).split(/^\W+@lesson\b/m);
  return <pre className="plain-source">{program}</pre>;
}

export function SourcePane({ hasBrief = true }: { readonly hasBrief?: boolean }): ReactElement {
  const showsAssembly = useShowsAssembly();
  const showsTabs = usePage(hasTabs);
  return (
    <section className="source-pane" aria-label="Program" tabIndex={-1}>
      {hasBrief && <Brief />}
      <LitmusBar />
      {showsTabs && (
        <Boundary>
          <Suspense fallback={<div className="tabs-to-come" />}>
            <FileTabs />
          </Suspense>
        </Boundary>
      )}
      <div className="editors">
        <Boundary>
          <Suspense fallback={<PlainSource />}>
            <Editor />
          </Suspense>
          <Suspense>{showsAssembly && <AssemblyView />}</Suspense>
        </Boundary>
      </div>
      <Problems />
      <SourceBar />
    </section>
  );
}
