import { X } from 'lucide-react';
import { type ReactElement, Suspense } from 'react';
import { CodeView } from '../code/views';
import { useIsCode } from '../present/presenting';
import { Diagram } from '../diagram/Diagram';
import { notify, usePage } from '../store/store';
import { Timeline } from '../timeline/Timeline';
import { Boundary } from '../common/Boundary';
import { DetailView } from './DetailView';
import { useReturnFocus } from './use-return-focus';

function NoticeBar(): ReactElement | null {
  const notice = usePage((state) => state.notice);
  if (notice === undefined) return null;
  return (
    <div className={`notice notice-${notice.tone}`} role="alert">
      <span>{notice.text}</span>
      {notice.action && (
        <button className="button small" onClick={notice.action.perform}>
          {notice.action.label}
        </button>
      )}
      <button className="notice-close" aria-label="Dismiss" onClick={() => notify(undefined)}>
        <X size={16} />
      </button>
    </div>
  );
}

export function MachinePane(): ReactElement {
  const serial = usePage((state) => state.loaded?.serial);
  const id = usePage((state) => state.loaded?.document.id);
  const errors = usePage(({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error').length);
  const broken = errors > 0;
  const detail = usePage((state) => state.detail);
  const View = useIsCode() ? CodeView : Diagram;
  useReturnFocus();
  return (
    <section id="machine" className="machine-pane" aria-label="Machine" tabIndex={-1}>
      {broken && (
        <p className="notice notice-error">
          The program has errors: {errors === 1 ? 'one is' : `${errors} are`} listed under the editor.{' '}
          {serial ? 'The machine waits until it is mended.' : 'The machine appears once it is mended.'}
        </p>
      )}
      {serial !== undefined && (
        <div className="stage" inert={broken} key={detail?.kind}>
          <Boundary>
            <Suspense>{detail ? <DetailView {...detail} /> : <View key={View === Diagram ? serial : id} />}</Suspense>
          </Boundary>
        </div>
      )}
      {/* Below the diagram, so that a notice that comes or goes moves no button from under the pointer. */}
      <div className="machine-foot">
        <NoticeBar />
        {serial !== undefined && (
          <div inert={broken}>
            <Timeline />
          </div>
        )}
      </div>
    </section>
  );
}
