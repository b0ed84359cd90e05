// The cases of a homework, each with what it expects beside what the program did.
import { Bug, Check, X } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import type { CaseResult, Verdict } from '../../lessons';
import { Table } from '../common/Table';
import { LineLink } from '../common/violations';
import { editDocument } from '../documents/edit';
import { usePage } from '../store/store';
import { play } from '../store/transport';
import './cases.css';
import { useAttemptEffect } from './effects';

/** A case opens at its first step, or where its run went wrong. */
function openCase({ given, schedule = '' }: CaseResult, { machine = [], checks = [] }: Verdict['laidOver'] = {}): void {
  const { document, loaded } = usePage.getState();
  const { image, checks: own } = loaded!.names.program;
  const settings = Object.entries(image.config).map((setting) => setting.join('='));
  // The student's file may have lost the lesson's machine or checks.
  editDocument({
    setup: given,
    edited: document.edited,
    machine: machine.every((setting) => settings.includes(setting)) ? document.machine : machine,
    checks: [...document.checks, ...checks.filter((name) => !own.includes(name))],
  });
  play(schedule);
}

/** A pasted answer has lost the lesson's `.machine` and `.check` lines, and Run must still agree with the cases. */
function keepLessonsMachine({ machine = [], checks = [] }: NonNullable<Verdict['laidOver']>): void {
  const { document, loaded } = usePage.getState();
  const { image, checks: own } = loaded!.names.program;
  const isPlatform = (setting: string): boolean => setting.startsWith('platform=');
  const platform = machine.find(isPlatform)!;
  const hasPlatform = [`platform=${image.config.platform}`, ...document.machine].includes(platform);
  const lacking = checks.filter((name) => !own.includes(name) && !document.checks.includes(name));
  if (hasPlatform && lacking.length === 0) return;
  editDocument({
    machine: hasPlatform ? document.machine : [...document.machine.filter((each) => !isPlatform(each)), platform],
    checks: [...document.checks, ...lacking],
    edited: document.edited,
  });
}

function closeCase(): void {
  editDocument({ setup: undefined, edited: usePage.getState().document.edited });
  play('');
}

interface CaseProps {
  readonly result: CaseResult;
  readonly isOpen: boolean;
  readonly onOpen: () => void;
}

function Case({ result, isOpen, onOpen }: CaseProps): ReactElement {
  const { title, isSecret, passed, given, comparisons, problem, warnings } = result;
  const Icon = passed ? Check : X;
  return (
    <li className={`case case-${passed ? 'passed' : 'failed'}`} aria-current={isOpen}>
      <button className="case-head" title="Open this case in the debugger" onClick={onOpen}>
        <Icon size={15} role="img" aria-hidden={false} aria-label={passed ? 'Passes:' : 'Fails:'} />
        <strong>
          {title} {isSecret && <span className="muted">(secret)</span>}
        </strong>
        <span className="case-action">
          <Bug size={13} /> Debug
        </span>
      </button>
      {given && (
        <p className="case-given">
          {given.split('\n').map((line, index) => (
            <span key={index}>{line}</span>
          ))}
        </p>
      )}
      {problem && (
        <p>
          {problem} <LineLink {...result} />
        </p>
      )}
      {comparisons.length > 0 && (
        <Table
          label={`Results of ${title}`}
          headings={['Result', 'Expected', problem ? 'So far' : 'Actual']}
          className="case-results"
        >
          {comparisons.map(({ what, expected, actual, passed }, index) => (
            <tr key={index}>
              <th scope="row">{what}</th>
              <td>{expected}</td>
              <td className={passed ? undefined : 'case-wrong'}>{actual}</td>
            </tr>
          ))}
        </Table>
      )}
      {warnings.map((warning) => (
        <p key={warning} className="case-warning">
          Warning: {warning}
        </p>
      ))}
    </li>
  );
}

interface CasesProps {
  /** The latest one, even if the text has changed since. */
  readonly verdict: Verdict | undefined;
  readonly isOutdated: boolean;
}

export default function Cases({ verdict, isOutdated }: CasesProps): ReactElement {
  const setup = usePage(({ document }) => document.setup);
  const { cases = [], laidOver } = verdict ?? {};
  const open = cases.find(({ given }) => given === setup);
  useAttemptEffect(isOutdated ? undefined : laidOver, keepLessonsMachine);
  const list = useRef<HTMLUListElement>(null);
  const firstFailed = cases.findIndex(({ passed }) => !passed);
  useEffect(() => {
    const [box, item] = [list.current, list.current?.children[firstFailed]];
    const hidden = box && item ? item.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom : 0;
    if (item instanceof HTMLElement && (hidden > 0 || item.offsetTop < box!.scrollTop)) box!.scrollTop = item.offsetTop;
  }, [firstFailed]);
  return (
    <>
      {cases.length > 0 && (
        <ul ref={list} className="cases" aria-label="Cases" aria-busy={isOutdated}>
          {cases.map((result, index) => (
            <Case key={index} result={result} isOpen={result === open} onOpen={() => openCase(result, laidOver)} />
          ))}
        </ul>
      )}
      {setup !== undefined && (
        <p className="open-case" role="status" aria-label="Open case">
          The debugger runs {open ? `the case “${open.title}”` : 'a case'}.{' '}
          <button className="link-button" onClick={closeCase}>
            Back to the whole program
          </button>
        </p>
      )}
    </>
  );
}
