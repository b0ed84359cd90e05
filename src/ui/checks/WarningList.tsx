import type { ReactElement } from 'react';
import { LineLink } from '../common/violations';
import { useSituation } from '../store/store';
import { seek } from '../store/transport';
import './checks.css';
import { ruleNote, ruleTitle } from '../common/rule-titles';

/** The misuses of devices on the way to this state. */
export default function WarningList(): ReactElement[] {
  return useSituation().warnings.map(({ rule, message, file, line, step }) => (
    <div key={`${step} ${message}`} className="finding finding-warning">
      <strong>Warning: {ruleTitle({ kind: 'warnings', rule })}</strong>
      <p>{message}</p>
      <p className="check-note">{ruleNote({ kind: 'warnings', rule })}</p>
      <span className="finding-actions">
        <LineLink file={file} line={line} />
        <button className="link-button" onClick={() => seek(step)}>
          Go to step {step}
        </button>
      </span>
    </div>
  ));
}
