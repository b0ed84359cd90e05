// All that other layers may use of this one.
export type { CompareProtocols } from './counters.worker';
export type {
  AtSchedule,
  Call,
  CallKind,
  ExplorerApi,
  ExplorerCalls,
  ProgressListener,
  SourceRequest,
} from './explorer-protocol';
export type { DeriveLowSet } from './flows.worker';
export type { Lifeline } from './lifeline';
export { type Command, CONTROL, type Frame, type MachineApi, type SharedMemory } from './machine-protocol';
export type { PastApi, ProgressOf, Query, QueryKind, RequestOf, ResultOf, Slice } from './past-protocol';
