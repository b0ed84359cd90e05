import type { ReactElement } from 'react';
import { DetailFrame } from '../../common/DetailFrame';
import { withSettings } from '../../documents/machine-line';
import { openSource } from '../../documents/documents';
import { useNames, usePage } from '../../store/store';
import './litmus.css';

/** Settings that were laid over the litmus file go into the `.machine` line, so that the machine stays the same. */
function openAssembly(assembly: string): void {
  const settings = usePage.getState().document.machine.map((setting) => setting.split('=') as [string, string]);
  openSource(settings.length > 0 ? withSettings(assembly, Object.fromEntries(settings)) : assembly);
}

export default function TranslationView(): ReactElement {
  const { litmus } = useNames().program;
  if (litmus === undefined) return <DetailFrame title="Translation">This program is not a litmus test.</DetailFrame>;
  const open = (
    <button className="button primary" onClick={() => openAssembly(litmus.assembly)}>
      Open as an assembly program
    </button>
  );
  return (
    <DetailFrame title="Translation" note="what the machine runs" actions={open}>
      {litmus.filter && <p className="muted">Assembly has no filter, so the translation may list more outcomes.</p>}
      <pre className="card translation" role="group" aria-label="Assembly" tabIndex={0}>
        {litmus.assembly.split(/(#.*)/).map((part, index) => (
          <span key={index} className={index % 2 === 1 ? 'muted' : undefined}>
            {part}
          </span>
        ))}
      </pre>
    </DetailFrame>
  );
}
