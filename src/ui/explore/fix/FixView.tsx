import type { ReactElement } from 'react';
import { type Fence, fenceText, type FixResult } from '../../../analysis';
import { capitalised } from '../../../debugger';
import { lineName, splitLines } from '../../../toolchain';
import { Card } from '../../common/Card';
import { counted } from '../../common/counted';
import { DetailFrame } from '../../common/DetailFrame';
import { noteHelp } from '../../store/assistance';
import { edit, editFile } from '../../documents/edit';
import { fileIn, fileKey, isBuilt, revealPlace } from '../../store/files';
import { showDetail, usePage } from '../../store/store';
import '../explore.css';
import { JobStatus } from '../jobs/JobStatus';
import { useJob, useProgramRequest } from '../jobs/requests';
import './fix.css';

const CONTEXT_LINES = 2;

function FenceCard({ fence }: { readonly fence: Fence }): ReactElement {
  const document = usePage((state) => state.loaded!.document);
  const lines = splitLines(fileIn(document, fileKey(fence.file))?.text ?? '');
  const following = fence.side === 'before' ? fence.line : fence.line + 1;
  const numbered = (from: number, to: number): ReactElement[] =>
    lines.slice(from - 1, to - 1).map((text, index) => (
      <div key={from + index}>
        <span className="line-number">{from + index}</span>
        {text}
      </div>
    ));
  const indentation = /^\s*/.exec(lines[fence.line - 1] ?? '')![0];
  const showLine = (
    <button className="link-button" onClick={() => revealPlace(fence)}>
      Show {lineName(fence)}
    </button>
  );
  return (
    <Card label={capitalised(fenceText(fence))} action={showLine} className="fence-card">
      <div className="excerpt mono">
        {numbered(Math.max(1, following - CONTEXT_LINES), following)}
        <ins>
          <span className="line-number">+</span>
          {indentation}
          {fence.core === undefined ? 'mfence' : `a fence in P${fence.core}`}
        </ins>
        {numbered(following, following + CONTEXT_LINES)}
      </div>
    </Card>
  );
}

function Offer({ fix }: { readonly fix: FixResult & { status: 'fixed' } }): ReactElement {
  // The editor is ahead of the machine for a moment after each key, and that typing must not be overwritten.
  const isCurrent = usePage(isBuilt);
  const apply = (): void => {
    noteHelp('code');
    edit(fix.source);
    for (const { name, text } of fix.files ?? []) editFile(name, text!);
    showDetail(undefined);
    document.getElementById('outcomes-title')?.focus();
  };
  return (
    <>
      <div className="chips">
        <button className="button primary" disabled={!isCurrent} onClick={apply}>
          Add {counted(fix.fences.length, 'fence')}
        </button>
        <span className="muted">Undo in the editor takes the change back.</span>
      </div>
      {fix.fences.map((fence) => (
        <FenceCard key={fenceText(fence)} fence={fence} />
      ))}
      <p className="explore-note">
        A fence makes its core wait until its store buffer is empty, so no later load can overtake an earlier store.
      </p>
    </>
  );
}

export default function FixView(): ReactElement {
  const request = useProgramRequest();
  const fix = useJob('fix', request)?.result;
  return (
    <DetailFrame title="Fix it" note="with the fewest fences">
      <JobStatus kind="fix" />
      <p className="explore-lead" role="status">
        {fix?.message}
      </p>
      {fix?.status === 'fixed' && <Offer fix={fix} />}
    </DetailFrame>
  );
}
