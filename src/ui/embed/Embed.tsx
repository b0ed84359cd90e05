// The compact form for course pages: the machine beside either its steps or its program, or the layout for writing code.
import { ExternalLink } from 'lucide-react';
import { type ReactElement, type SyntheticEvent, useEffect, useState } from 'react';
import { encodeLink, LinkError } from '../../debugger';
import { MachinePane } from '../app/MachinePane';
import { Panes } from '../app/Panes';
import { SidePane } from '../app/SidePane';
import { useWidth } from '../common/layout';
import { useIsCode } from '../present/presenting';
import { Transport } from '../header/Transport';
import { Brief } from '../source/Brief';
import { SourcePane } from '../source/SourcePane';
import { scenarioToShare } from '../store/stops';
import { titleOf } from '../store/current-scenario';
import { pageAddress } from '../store/embedding';
import { hasErrors, usePage } from '../store/store';
import './embed.css';

/** In pixels. Below it, the editor and the registers do not fit side by side. */
const LEAST_CODE_WIDTH = 680;

function OpenInFull(): ReactElement {
  // The referrer tells the full page that a win is this student's own.
  const isOwn = usePage(({ attempt }) => ['open', 'won'].includes(attempt.standing) && !attempt.stepsAhead);
  // A link takes too long to make at every step, so it is made when it is about to be used.
  const refresh = ({ currentTarget }: SyntheticEvent<HTMLAnchorElement>): void => {
    try {
      if (usePage.getState().document.id) currentTarget.href = pageAddress() + encodeLink(scenarioToShare());
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
    }
  };
  return (
    <a
      className="button"
      href={pageAddress() + location.hash}
      target="_blank"
      rel={isOwn ? 'noopener' : 'noreferrer'}
      onPointerDown={refresh}
      onFocus={refresh}
      onClick={refresh}
    >
      Open in full <ExternalLink size={14} />
    </a>
  );
}

export default function Embed(): ReactElement {
  const title = usePage((state) => (state.document.id ? titleOf(state) : 'MIPS-86'));
  const broken = usePage(hasErrors);
  const [wantsSource, setWantsSource] = useState(false);
  // The errors are listed there, and the editor must not vanish when the last one is mended.
  if (broken && !wantsSource) setWantsSource(true);
  useEffect(() => usePage.subscribe((state, before) => state.reveal !== before.reveal && setWantsSource(true)), []);
  useEffect(() => void (document.title = `${title} · MIPS-86`), [title]);
  const isCode = useIsCode();
  const [ref, width] = useWidth();
  return (
    <div ref={ref} className={isCode && width < LEAST_CODE_WIDTH ? 'app embed app-stacked' : 'app embed'}>
      <header className="header">
        <h1>{title}</h1>
        <Transport />
        <div className="header-end">
          {!isCode && (
            <button className="button" aria-pressed={wantsSource} onClick={() => setWantsSource(!wantsSource)}>
              Source
            </button>
          )}
          <OpenInFull />
        </div>
      </header>
      {isCode ? (
        <Panes />
      ) : (
        <main>
          <MachinePane />
          {wantsSource ? (
            <SourcePane />
          ) : (
            <div className="embed-steps">
              <Brief />
              <SidePane />
            </div>
          )}
        </main>
      )}
    </div>
  );
}
