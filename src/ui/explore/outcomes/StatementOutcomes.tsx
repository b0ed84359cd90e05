// The outcomes that a C program would have if each statement were one step, to set beside those of its code.
import { type ReactElement, useMemo } from 'react';
import { byStatements, type Exploration, type StatementExploration, WEAK_ORDERS_NOTE } from '../../../analysis';
import { listed } from '../../../debugger';
import { capitalised } from '../../../debugger';
import { lineName } from '../../../toolchain';
import { counted } from '../../common/counted';
import { isAutomatic } from '../jobs/follow-page';
import { type Job, useJobs } from '../jobs/jobs';
import { JobStatus } from '../jobs/JobStatus';
import { useJob } from '../jobs/requests';
import { outcomeText } from '../rows';
import { useNames } from '../../store/store';

const MAX_LISTED = 4;

type Searched = StatementExploration & { status: 'searched' };

function Comparison({ found, compiled }: { readonly found: Searched; readonly compiled: Exploration }): ReactElement {
  const { program } = useNames();
  const { question } = program;
  const { outcomes, violations, complete, verdict } = found;
  const added = compiled.outcomes.filter(({ values }) => byStatements(values, found) === 'no').length;
  const shown = outcomes.filter(({ values }) => Object.keys(values).length > 0);
  const answers =
    question?.quantifier === 'exists'
      ? {
          yes: 'What the program asks about could happen then.',
          no: 'What the program asks about could not happen then.',
        }
      : { yes: 'The condition would hold.', no: 'The condition would fail.' };
  return (
    <>
      <ul className="mono">
        {shown.slice(0, MAX_LISTED).map((outcome, index) => (
          <li key={index}>{outcomeText(outcome, program)}</li>
        ))}
      </ul>
      <p>
        {shown.length > MAX_LISTED && `And ${counted(shown.length - MAX_LISTED, 'more outcome')}. `}
        {verdict && verdict !== 'unknown' && `${answers[verdict]} `}
        {violations.length > 0 && (
          <span className="bad">
            {listed(
              violations
                .slice(0, MAX_LISTED)
                .map(
                  ({ message, ...at }) =>
                    `${at.line ? `${capitalised(lineName(at))}: ` : ''}${message.replace(/\.$/, '')}`,
                ),
            )}
            .{' '}
          </span>
        )}
        {complete &&
          violations.length === 0 &&
          compiled.violations.some(({ kind }) => kind === 'never' || kind === 'fault') &&
          'No run would have a fault or meet a “never” condition. '}
        {!complete && `This search stopped after ${counted(found.states, 'state')}, so there may be more. `}
        {added > 0 && (
          <>
            <strong>
              {counted(added, 'outcome')} {added > 1 ? 'arise' : 'arises'} only once compiled
            </strong>
            , where a statement is several loads and stores, and stores can wait.
          </>
        )}
        {complete && compiled.complete && added === 0 && shown.length > 0 && 'Compiling adds no outcome.'}
      </p>
    </>
  );
}

function Search({ explore }: { readonly explore: Job<'explore'> }): ReactElement {
  const { source, overrides, maxStates } = explore.request;
  const request = useMemo(() => ({ source, overrides, maxStates }), [source, overrides, maxStates]);
  const job = useJob('statements', request);
  const result = job?.result;
  // An automatic search says nothing about a program that it cannot handle, such as a kernel.
  if (result?.status === 'unsupported' && isAutomatic(request)) return <></>;
  return (
    <div className="c-statement-outcomes" role="group" aria-label="Outcomes by whole statements">
      <strong>If each C statement were one step</strong>
      <JobStatus kind="statements" />
      {result?.status === 'unsupported' && <p>This cannot be searched, because {result.reason}.</p>}
      {result?.status === 'searched' && <Comparison found={result} compiled={explore.result!.exploration} />}
    </div>
  );
}

export default function StatementOutcomes(): ReactElement | null {
  const explore = useJobs((jobs) => jobs.explore);
  const { image, c } = useNames().program;
  if (!explore?.result || image.config.cores === 1) return null;
  return (
    <>
      {c?.usesWeakOrders && <p className="explore-note">{WEAK_ORDERS_NOTE}</p>}
      <Search explore={explore} />
    </>
  );
}
