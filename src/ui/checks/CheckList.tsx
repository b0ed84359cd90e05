import { Check, CircleDashed, TriangleAlert, X } from 'lucide-react';
import { type ComponentType, createElement, lazy, type ReactElement, Suspense, useState } from 'react';
import type { MetFinding } from '../../debugger';
import { CHECK_SUMMARIES } from '../../toolchain';
import type { CheckVerdict } from '../../analysis';
import { useJobs } from '../explore/jobs/jobs';
import { uncoveredIn } from '../explore/outcomes/coverage';
import { ShowMore } from '../common/ShowMore';
import { useNames, useSituation } from '../store/store';
import './checks.css';
import { FindingCard, type ShownFinding } from './FindingCard';

const FIRST_SHOWN = 2;

const LOOKS = {
  good: [Check, 'good'],
  open: [CircleDashed, 'muted'],
  premise: [TriangleAlert, ''],
  bad: [X, 'verdict-bad'],
} as const;

/** By check: what is shown under its verdict while it is on. */
const CHECK_PANELS: Readonly<Record<string, ComponentType>> = {
  assertions: lazy(() => import('./ghost/GhostPanel')),
  ownership: lazy(() => import('./ownership/OwnershipPanel')),
  isolation: lazy(() => import('./isolation/IsolationPanel')),
  flow: lazy(() => import('./flow/FlowPanel')),
  'virtual-memory': lazy(async () => ({ default: (await import('../kernel/KernelPanel')).KernelPanel })),
  cvm: lazy(async () => ({ default: (await import('../kernel/KernelPanel')).CvmPanel })),
};

type Standing = readonly [look: keyof typeof LOOKS, text: string];

const ALL_RUNS: Readonly<Record<CheckVerdict['verdict'], Standing>> = {
  holds: ['good', 'holds'],
  held: ['open', 'held on those tried'],
  violated: ['bad', 'violated'],
  'premise-broken': ['premise', 'a premise is broken'],
};

const uncapitalised = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

function Verdict({ of, standing: [look, text] }: { readonly of: string; readonly standing: Standing }): ReactElement {
  const [Icon, className] = LOOKS[look];
  return (
    <>
      <dt>{of}</dt>
      <dd className={className}>
        <Icon size={14} /> {text}
      </dd>
    </>
  );
}

function CheckEntry({ name, met }: { readonly name: string; readonly met: readonly MetFinding[] }): ReactElement {
  const [shown, setShown] = useState(FIRST_SHOWN);
  const { violations, position, departures } = useSituation();
  const job = useJobs((jobs) => jobs.explore);
  const exploration = job?.result?.exploration;
  const verdict = exploration?.checks?.find((check) => check.name === name);
  const found = [...(exploration?.violations ?? []), ...(verdict?.premises ?? [])].filter(({ kind }) => kind === name);
  // The latest comes first. A mistake that is made again is shown with its present values.
  const present = violations.filter(({ kind }) => kind === name).map((violation) => ({ ...violation, step: position }));
  const findings = new Map<string, ShownFinding>();
  for (const finding of [...present, ...met.toReversed(), ...found])
    if (!findings.has(finding.key)) findings.set(finding.key, finding);

  const isViolated = present.length > 0 || met.some(({ premise }) => !premise);
  const thisRun: Standing = isViolated
    ? ALL_RUNS.violated
    : met.length > 0
      ? ALL_RUNS['premise-broken']
      : ['good', 'holds so far'];
  let allRuns: Standing = verdict ? ALL_RUNS[verdict.verdict] : ['open', job?.busy ? 'searching…' : 'not searched'];
  if (verdict?.sampled && verdict.verdict === 'holds') allRuns = ['good', 'holds for the values tried'];
  if (isViolated && verdict?.verdict === 'held') allRuns = ['open', 'search incomplete'];
  const uncovered =
    job?.result && verdict?.verdict !== 'violated' ? uncoveredIn({ departures, met }, job.result) : undefined;
  if (uncovered) allRuns = ['open', 'verdict withdrawn'];
  const panel = CHECK_PANELS[name];
  return (
    <div className="check-entry" role="group" aria-label={`Check ${name}`}>
      <div className="check-entry-head">
        <h3>{name}</h3>
        <dl>
          <Verdict of="This run" standing={thisRun} />
          <Verdict of="All runs" standing={allRuns} />
        </dl>
      </div>
      <p className="check-note">Demands: {uncapitalised(CHECK_SUMMARIES[name]!)}</p>
      {uncovered && <p className="check-note">{uncovered.reason}</p>}
      <Suspense>{panel && createElement(panel)}</Suspense>
      {findings.size > 0 && (
        <ul>
          {[...findings.values()].slice(0, shown).map((finding) => (
            <FindingCard key={finding.key} finding={finding} />
          ))}
        </ul>
      )}
      <ShowMore shown={shown} total={findings.size} onMore={() => setShown(shown + 8)} />
    </div>
  );
}

/** Each check that is on: its verdicts, what it has found in this run or another, and its own panel. */
export default function CheckList(): ReactElement {
  const { checks } = useNames().program;
  const met = useSituation().met;
  return (
    <>
      {checks.map((name) => (
        <CheckEntry key={name} name={name} met={met.filter(({ kind }) => kind === name)} />
      ))}
    </>
  );
}
