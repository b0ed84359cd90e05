// All that other layers may use of this one.
export type { Departure } from './departures';
export { observedValues, readLocation, satisfies } from './locations';
export { watchForViolations } from './violation-watch';
export {
  coreViolations,
  findingsIn,
  neverViolations,
  standstillViolations,
  type Violation,
  violationsIn,
} from './violations';
export { type LoggedWarning, WarningLog } from './warning-log';

export { siteOf } from './c/call-site';
export { callStackOf, type CFrame } from './c/call-stack';
export { observedPointerName } from './c/names';
export { type Locator, objectsOf } from './c/objects';
export { functionAt } from './c/places';
export { type CValue, globalsOf, numberIn, partsOf, textOf } from './c/values';
export { inMemory, physicalFor, seenBy, usedBy, type View } from './c/views';

export { compareProtocols, PROTOCOL_NAMES, type ProtocolComparison } from './caches/compare-protocols';
export { CacheCounter, COUNTER_NAMES, COUNTER_TITLES, type CounterName, type Counters } from './caches/counters';

export { accessValue } from './describe/accesses';
export { byteText, deviceTitle, lineTitle, STATUS_BIT_WORDS } from './describe/bits';
export { busPhasesOf } from './describe/bus-phases';
export { accessSummary, supplierOf } from './describe/caches';
export { instructionText } from './describe/core-steps';
export { capitalised, formatValue, hexByte, listed, Names, unitsNamed } from './describe/names';
export { pcPlace } from './describe/pc-place';
export { portValue } from './describe/ports';
export { reportMove, type StepReport } from './describe/report';
export { type EventOf, eventsOf, quoted } from './describe/sentence';
export { floatUseOf } from './describe/mips32/float-use';
export { MIPS32_WORDS } from './describe/mips32/words';
export { loadPlatformAndWords, provideWords, wordsOf } from './describe/platform-words';
export { CAUSE_WORDS, plannedSpan, storageFullMessage, whyInterrupted } from './describe/trouble';
export { frameName, pageNumber } from './describe/walks';
export type { Warning } from './describe/warnings';

export { joinRepeats, stepsInCommon } from './history/schedule-parts';

export { devicesInUse, devicesNamedBy } from './inspect/devices-in-use';
export { diskImage, diskSector, type DiskView, inspectDisk } from './inspect/disk';
export { type DmaView, inspectDma } from './inspect/dma';
export { fetchAddressOf } from './inspect/fetch-address';
export {
  type CoreInterruptsView,
  inspectInterrupts,
  type InterruptPathView,
  type LineView,
  type RequestView,
} from './inspect/interrupts';
export { type Latest, latestStep } from './inspect/latest-step';
export { inspectPorts, type RegisterView } from './inspect/registers';
export { isSought, lineStart, type SoughtEvent } from './inspect/sought-event';
export { type StackFrame, stackFramesOf, type StackWord } from './inspect/stack-frames';
export { inspectTimer, type TimerView } from './inspect/timer';
export { inspectTlb, type TlbEntry } from './inspect/tlb';
export {
  mappedRanges,
  refusal,
  tableFrames,
  type TableVisit,
  traceTranslation,
  type Translation,
} from './inspect/translation';
export { inspectUart, type UartView, wakesOnInput } from './inspect/uart';

export {
  bindChecks,
  type Check,
  type CheckContext,
  checkNamed,
  checksBoundTo,
  type Report,
  type SearchNeeds,
} from './monitors/check';
export { bootProgram, checkFindings, findingsMet, monitorsOf } from './monitors/checks';
export { type MetFinding, Monitors } from './monitors/monitors';

export { type BranchComparison, compareBranches, type Side } from './past/compare';
export { type Echo, echoesOf } from './past/echoes';
export { type Origin, originOf } from './past/origin';
export { type Bin, overviewOf } from './past/overview';
export { Replay, Scratch, type Work } from './past/replay';
export { detailOfNext, type NamedValue, type StepDetail, type Subject } from './past/step-detail';
export { type Pair, pairAt, swapAt, type Swapped } from './past/swap';
export { type Arrow, type Trace, type TracedStep, traceOf } from './past/trace';

export { diskImageMove } from './schedule/disk-image';
export { drawBelow } from './schedule/draw';
export { Player } from './schedule/player';
export { beginsWith } from './schedule/prefix';
export {
  appendStep,
  formatMove,
  formatSchedule,
  isSupplied,
  lengthOf,
  MAX_SCHEDULE_WORDS,
  MAX_SEED,
  type Move,
  parseSchedule,
  type Schedule,
  ScheduleError,
} from './schedule/schedule';
export type { SchedulerName, StretchEnd, Watch } from './schedule/schedulers';
export { setMove, type SetTarget, whyTooLarge } from './schedule/set-move';
export { isSpinning } from './schedule/spinning';
export { nameStep } from './schedule/step-names';
export { whyRefused } from './schedule/supply';

export type { Automation } from './session/automatic-steps';
export type { Command } from './session/commands';
export { PollingWatch } from './session/polling';
export type { Remark } from './session/remarks';
export type { Session } from './session/session';
export { type PastStep, type Situation, situationOf, type StepOption } from './session/situation';
export { type Build, type Opening, Workbench } from './session/workbench';

export { embedSnippet } from './sharing/embed-snippet';
export { LinkError, LONGEST_ADDRESS, looksLikeLink } from './sharing/link-text';
export { type FoundLink, isNote, linkOf, linksIn } from './sharing/links-in-text';
export { decodeLink } from './sharing/decode-link';
export { encodeLink } from './sharing/permalink';
export { readSavedSource, savedSource } from './sharing/saved-source';
export {
  encodeScenarioFile,
  type FileContents,
  MAX_FILE_BYTES,
  openFile,
  readFile,
  SCENARIO_EXTENSION,
} from './sharing/scenario-file';
export {
  type AttemptRecord,
  freshScenario,
  type Layout,
  lessonOf,
  type Scenario,
  SCENARIO,
  storedFields,
} from './sharing/scenario';
export { STOP_LISTS } from './sharing/stored-stops';

export { callsOf, type CoreCalls } from './stops/calls';
export { checksumOf } from './stops/checksum';
export { BreakpointFollower } from './stops/following';
export { loadLanguage, needLanguage } from './stops/language';
export { codeLineFrom } from './stops/lines';
export { hasStatements, loadSourceLevel, sourceLevelOf } from './stops/source-level';
export {
  type Access,
  type Accessor,
  type Breakpoint,
  type Halt,
  NO_STOPS,
  type RunTarget,
  type StepMode,
  type Stops,
  type Watchpoint,
} from './stops/stops';
export { ASSEMBLY_LANGUAGE, readNumber } from './stops/typed-text';
export {
  attempt,
  type Language,
  type Reading,
  type ResolvedLocation,
  viewpointOf,
  type WatchLocation,
} from './stops/viewpoint';

export { C_LANGUAGE } from './stops/c/conditions';
export { canGoOn, placeOf, standsAtStart, statementEntriesOf } from './stops/c/statement-goals';
export { statementText } from './stops/c/statement-text';
export type { Pacer, Pause } from './real-time/pacer';
