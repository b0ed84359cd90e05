import { Download } from 'lucide-react';
import { type ReactElement, useCallback, useEffect, useMemo, useState } from 'react';
import { embedSnippet, type Scenario } from '../../debugger';
import { plural } from '../../toolchain';
import { saveStage, saveTimeline } from '../export/pictures';
import { saveScenario } from '../files/save';
import { titleOf } from '../store/current-scenario';
import { hasErrors, isAtLesson, usePage } from '../store/store';
import { copyText, linkTo } from './sharing';

/** Chat programs and mail begin to cut links at about this length. */
const LONG_LINK = 8000;
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

interface CopyRowProps {
  readonly label: string;
  readonly text: string;
  readonly autoFocus?: boolean;
  readonly onCopy: () => Promise<void>;
}

function CopyRow({ label, text, autoFocus, onCopy }: CopyRowProps): ReactElement {
  return (
    <div className="field-row">
      <input
        className="field"
        aria-label={label}
        readOnly
        autoFocus={autoFocus}
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
      <button className="button" aria-label={`Copy the ${label.toLowerCase()}`} onClick={() => void onCopy()}>
        Copy
      </button>
    </div>
  );
}

export function SharePanel({ scenario }: { readonly scenario: Scenario }): ReactElement {
  const link = useMemo(() => linkTo(scenario), [scenario]);
  const [status, setStatus] = useState<{ text: string; good: boolean }>();
  const copy = useCallback(
    (text: string, what: string): Promise<void> =>
      copyText(text).then((good) => {
        const byHand = `The browser would not copy it. Select the ${what} and copy it by hand.`;
        setStatus({ text: good ? `The ${what} is copied to the clipboard.` : byHand, good });
      }),
    [],
  );
  useEffect(() => void (link && copy(link, 'link')), [link, copy]);
  const hasPictures = usePage((state) => state.loaded !== undefined && !hasErrors(state));
  const showsDetail = usePage((state) => state.detail !== undefined || state.layout === 'code');
  const isWriting = !usePage(isAtLesson);
  const title = usePage(titleOf);
  const snippet = link && embedSnippet(link, title);
  const saveButton = (label: string, save: () => void | Promise<void>): ReactElement => (
    <button
      className="button small"
      onClick={() =>
        void Promise.resolve()
          .then(save)
          .catch((error: Error) => setStatus({ text: error.message, good: false }))
      }
    >
      <Download size={14} /> {label}
    </button>
  );
  return (
    <>
      {link ? (
        <>
          <p>
            This link opens the program as it is now
            {scenario.position > 0 && `, after ${plural(scenario.position, 'step')}`}
            {scenario.stops && ', with your breakpoints and watchpoints'}. Everything is in the link itself; nothing is
            uploaded.
          </p>
          {scenario.attempt && isWriting && (
            <p className="muted">
              It has your own steps and repair. To hand the lesson out, first click “Open as a student”.
            </p>
          )}
          {scenario.attempt?.helped && <p className="muted">It also says that the page showed you the answer.</p>}
          <CopyRow label="Link" text={link} autoFocus onCopy={() => copy(link, 'link')} />
        </>
      ) : (
        <p>This program and its run are too large for a link. Save them as a scenario file.</p>
      )}
      <p role="status" className={status?.good ? 'good' : ''}>
        {status?.text}
      </p>
      {link && LOOPBACK.includes(location.hostname) && (
        <p className="muted">
          The address is this computer's, so on another one the link works once mips86 runs there too.
        </p>
      )}
      {link && link.length > LONG_LINK && (
        <p className="muted">
          It has {link.length.toLocaleString('en')} characters, and some programs cut long links. A scenario file is
          safer.
        </p>
      )}
      {snippet && (
        <section>
          <h2 className="eyebrow">In a course page</h2>
          <CopyRow label="Embed code" text={snippet} onCopy={() => copy(snippet, 'embed code')} />
        </section>
      )}
      {hasPictures && (
        <section>
          <h2 className="eyebrow">Pictures for slides</h2>
          <div className="chips">
            {saveButton(showsDetail ? 'This view as SVG' : 'Diagram as SVG', saveStage)}
            {saveButton('Timeline as SVG', saveTimeline)}
          </div>
        </section>
      )}
      <section>
        <h2 className="eyebrow">As a file</h2>
        <div className="chips">
          {saveButton('Scenario file', saveScenario)}
          <span className="card-note">The program with its run, to open or drop here.</span>
        </div>
      </section>
    </>
  );
}
