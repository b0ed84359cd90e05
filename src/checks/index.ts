// All that other layers may use of this one.
export { monitorOf, withChecks } from './all-checks';

export { type FlowRow, type FlowView, inspectFlow } from './flow/inspect';
export { deriveLowSet, describeWitness, type LowSet } from './flow/low-set';

export { ASSERTIONS } from './ghost/assertions';

export { inspectIsolation, type IsolationView, type PairTable } from './isolation/inspect';

export { type FrameView, KernelInspector, type PageView, type ProcessView, type WordView } from './kernel/inspect';

export { OWNERSHIP } from './ownership/ownership';
export { classText } from './ownership/sentences';
export { MAX_TIDIED_STEPS, tidy, type Tidying } from './ownership/tidy';
export { DEED, type Deed } from './ownership/twin';
