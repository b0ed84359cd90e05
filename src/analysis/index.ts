// All that other layers may use of this one.
export { DEFAULT_MAX_STATES, explore, type ExploreOptions, type SearchOptions } from './explore';
export type {
  Answer,
  CheckVerdict,
  Comparison,
  Exploration,
  Findings,
  FoundViolation,
  Guidance,
  Limit,
  Outcome,
  Sampling,
  Values,
} from './results';
export { DEFAULT_SAMPLE_STEPS, sample } from './sample';
export { drive, finish, type Progress, type Task } from './task';
export { Workspace } from './workspace';

export { statementLines } from './c/statement-lines';
export { byStatements, type StatementExploration, WEAK_ORDERS_NOTE } from './c/statement-results';

export { type Fence, type FixResult, isMissingFence } from './fix/fix-result';
export { fix } from './fix/fix';
export { fenceText, observedText, questionText } from './fix/wording';

export { Dice } from './generate/dice';
export { LAYOUT, memoryOf } from './generate/draft';
export { MAX_LENGTH } from './generate/drafter';
export { complete, DEFAULT_PLAN, type Plan, shrink, type Sketch, sketches } from './generate/generate';
export { FEATURES, type Purpose, PURPOSE_NAMES } from './generate/purposes';
export { imageOf, TestBench } from './generate/test-bench';
export { testImage, testSource } from './generate/test-files';
export { departures, type GeneratedTest, testState } from './generate/test-format';

export { runHelper } from './parallel/helper';
export { type Helper, type Job, MAX_WORKERS, type Report, type WorkerPool } from './parallel/worker-pool';

export { compareWithSc } from './queries/compare-with-sc';
export { guide } from './queries/guide';
export type { StateEdge, StateGraph, StateNode } from './queries/state-graph-data';
export { locate, stateGraph } from './queries/state-graph';

export { DepthFirstSearch, type TransitionSystem } from './search/depth-first';
export { stepsOf } from './search/frames';
export { follow } from './search/start';
export { StateHash } from './search/state-hash';

export type { EventEdge, ExecutionGraph, MemoryEvent, Relation } from './why/execution-graph';
export { why } from './why/why';
