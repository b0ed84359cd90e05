import type { ReactElement } from 'react';
import { type Answer, byStatements, type Outcome } from '../../../analysis';
import { hasStoreBuffers } from '../../../machine';
import { useNames } from '../../store/store';
import { useJobs } from '../jobs/jobs';
import type { Reach } from '../rows';

const MODELS: Readonly<Record<Answer, readonly [text: string, meaning: string]>> = {
  yes: ['SC and TSO', 'It can happen even if every store is seen at once.'],
  no: ['TSO only', 'It can happen only because stores wait in a store buffer.'],
  unknown: ['SC unknown', 'The search without store buffers did not settle this.'],
};

const REACHES: Readonly<Record<Reach, readonly [text: string, meaning: string]>> = {
  reached: ['reached', 'The machine is there now.'],
  passed: ['happened', 'It has happened earlier in this run.'],
  reachable: ['reachable', 'Some order of steps leads there from the present state.'],
  'ruled-out': ['ruled out', 'No order of steps leads there from the present state.'],
  unknown: ['unknown', 'The search from the present state is incomplete, or the run is too long for one.'],
  pending: ['…', 'Not searched yet.'],
};

const COMPILED_ONLY = [
  'compiled only',
  'It can happen only because another core moves in the middle of a C statement.',
] as const;

export function ModelTag({
  underSc,
  values,
}: {
  readonly underSc: Answer;
  readonly values?: Outcome['values'];
}): ReactElement {
  const isSc = !hasStoreBuffers(useNames().program.image.config.memory);
  const statements = useJobs((jobs) => jobs.statements?.result);
  const needsCompiling =
    (isSc || underSc === 'yes') && values && statements && byStatements(values, statements) === 'no';
  const [text, meaning] = needsCompiling
    ? COMPILED_ONLY
    : isSc
      ? ['SC', 'This machine has no store buffers.']
      : MODELS[underSc];
  return (
    <span className={`tag model-${needsCompiling ? 'no' : underSc}`} title={meaning}>
      {text}
    </span>
  );
}

export function ReachTag({
  reach,
  isViolation,
}: {
  readonly reach: Reach;
  readonly isViolation?: boolean;
}): ReactElement {
  const [text, meaning] = REACHES[reach];
  return (
    <span className={`tag reach-${reach}`} title={meaning}>
      {/* A violation may have happened earlier in this run, so it is only ruled out from here on. */}
      {isViolation && reach === 'ruled-out' ? 'not from here on' : text}
    </span>
  );
}
