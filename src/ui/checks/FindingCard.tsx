import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Violation } from '../../debugger';
import { lineName } from '../../toolchain';
import { replay } from '../explore/replay';
import { LineLink } from '../common/violations';
import { revealPlace } from '../store/files';
import { useSituation } from '../store/store';
import { seek } from '../store/transport';
import { ruleNote, ruleTitle } from '../common/rule-titles';

/** It has a step if this run has met it, and else the schedule of a run that does. */
export type ShownFinding = Violation & { readonly step?: number; readonly schedule?: string };

export function FindingCard({ finding }: { readonly finding: ShownFinding }): ReactElement {
  const { position } = useSituation();
  const { premise, message, file, line, related = [], step, schedule } = finding;
  const title = ruleTitle(finding);
  const tone = premise ? 'finding-warning' : 'finding-violation';
  return (
    <li className={`finding ${tone} ${step === undefined ? 'finding-elsewhere' : ''}`}>
      <div role={step === undefined || premise ? undefined : 'alert'}>
        <strong>{title}</strong> <span className="muted">{step === undefined ? 'in some run' : `at step ${step}`}</span>
        <p>{message}</p>
        <p className="check-note">{ruleNote(finding)}</p>
      </div>
      <span className="finding-actions">
        {schedule !== undefined && (
          <button
            className="button small"
            aria-label={`Replay: ${title}${line ? `, ${lineName(finding)}` : ''}`}
            onClick={() => replay(schedule)}
          >
            <Play size={12} /> Replay
          </button>
        )}
        <LineLink file={file} line={line} />
        {step !== undefined && step !== position && (
          <button className="link-button" onClick={() => seek(step)}>
            Go to step {step}
          </button>
        )}
        {related.map((other) => (
          <span key={other.label} className="finding-actions">
            {other.line !== undefined && (
              <button className="link-button" onClick={() => revealPlace({ file: other.file, line: other.line! })}>
                {other.label}: {lineName(other)}
              </button>
            )}
            {step !== undefined && other.step !== undefined && (
              <button
                className="link-button"
                aria-label={`${other.label}: step ${other.step}`}
                onClick={() => seek(other.step!)}
              >
                step {other.step}
              </button>
            )}
          </span>
        ))}
      </span>
    </li>
  );
}
