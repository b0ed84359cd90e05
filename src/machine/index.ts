// All that other layers may use of this one.
export type { BootImage, CoreStart, HostFile, Segment } from './boot-image';
export { type CallFrame, MAX_DEPTH, recordedCalls } from './call-stack';
export {
  DEFAULT_CONFIG,
  type MachineConfig,
  MAX_CACHE_BYTES,
  MAX_CORES,
  type ProtocolName,
  SETTING_RULES,
  type SettingRule,
} from './config';
export { eventsDuring, type MachineEvent, type Observer } from './events';
export { fromLanes, intoLanes, laneMask, merge, sizeMask, wordAddress } from './lanes';
export { Machine, type MachineOptions } from './machine';
export {
  FIRST_PORT,
  isPort,
  isPortIn,
  type Region,
  type MemoryMap,
  MIPS86_MAP,
  offsetOf,
  PAGE_BYTES,
  PAGE_WORDS,
  pageOf,
} from './memory-map';
export { hasStoreBuffers } from './memory-model';
export type { MemorySystem } from './memory-system';
export { keepingPlan, type Monitor } from './monitor';
export {
  choiceOf,
  type Component,
  componentIdOf,
  type ComponentKind,
  hex,
  makeStep,
  type Step,
  type StepLabel,
} from './steps';
export type { BufferedStore } from './store-buffer';
export type { IntegerWarning, MachineWarning, Mips32Warning, PortWarning } from './warnings';

export type { InterruptCommand } from './apic/icr';
export { IO_APIC, IO_APIC_PORT, LINES, type RedirectEntry } from './apic/io-apic';
export { APIC_PORT, LOCAL_APIC } from './apic/local-apic';

export { type Cache, type Geometry, MISS } from './cache/cache';
export {
  type BusRequest,
  LINE_STATES,
  type LineState,
  type OwnAction,
  type Protocol,
  type ProtocolRow,
  PROTOCOLS,
} from './cache/protocols';

export { CAUSE, type CauseName, causeNames, completesDespite, lowestCause } from './core/causes';
export { Core } from './core/core';
export type { CoreStatus } from './core/plan';
export { waitsForEmptyBuffer } from './core/prepare';
export { Registers } from './core/registers';

export type { DeviceSpec } from './devices/device';
export { DEVICES } from './devices/devices';
export type { DiskMedium } from './devices/disk-medium';
export { DISK_DEVICE, DISK_ERROR, DISK_PORT, DISK_STATUS, type DiskState } from './devices/disk-registers';
export { DISK } from './devices/disk';
export { Dma, DMA0, DMA1, DMA_CONTROLLERS, DMA_CTRL, DMA_PORT, DMA_STATUS, type DmaPhase } from './devices/dma';
export { Socket } from './devices/socket';
export { TIMER, TIMER_PORT } from './devices/timer';
export {
  byteIn,
  DIVISOR_PORT,
  errorsIn,
  IER,
  LCR,
  LSR,
  MCR,
  UART_CAUSE,
  UART_PORT,
  type UartCause,
} from './devices/uart-registers';
export type { UartAction } from './devices/uart-wire';
export { UART } from './devices/uart';

export { ALL_LANES, bytesWrittenBy, entriesFor, forwardingEntries, lanesAmong, lanesReadBy } from './footprint/bytes';
export { CELL, type Cell, type CellKind, coreOfCell, deviceOfCell, indexOfCell, kindOfCell } from './footprint/cells';
export { type DataFlow, dataFlowOf, dataFlowOfEvent } from './footprint/data-flow';
export { type Conflict, conflictsBetween, FootprintTracker, type TakenStep } from './footprint/footprint';
export { plannedRole, type StepRole } from './footprint/role';

export { outgrowsBuffer } from './fpu/doubles';
export { doubleOf, type Precision, singleOf, wordOfSingle, wordsOfDouble } from './fpu/formats';
export { javaText, parseDouble, parseJava, parseSingle } from './fpu/number-text';
export { FCSR_IN_FORCE } from './fpu/instructions';
export { fpr, readFloat } from './fpu/registers';
export { type FloatOperand, OPERAND_SHIFT } from './fpu/operands';

export { MAX_INPUT_BYTES } from './host/input';
export { KEPT_OUTPUT_BYTES } from './host/output';
export { TIME_SERVICE } from './host/services';

export { layoutAt, PORT_ADDRESSES, PORT_LAYOUTS, portName } from './io/port-names';
export type { PortLayout } from './io/ports';

export { encode, type FieldValues, HALT_WORD, type InstructionSet } from './isa/encoding';
export { iindex, rd, rs, rt, sa, sxtImm, zxtImm } from './isa/fields';
export { type Access, type AccessSize, type Instruction, isAccess, mayStore, type Operand } from './isa/instruction';
export {
  FCSR,
  FIRST_FLAG,
  FIRST_FPR,
  CP0,
  HIDDEN,
  FIRST_SPR,
  GPR,
  GPR_NAMES,
  HI,
  LO,
  PC,
  REGISTER_COUNT,
  type RegisterId,
  registerName,
  SPR,
  SPR_NAMES,
} from './isa/registers';
export {
  addressesAfter,
  addressOf,
  changesStatus,
  execute,
  isCall,
  isRegisterJump,
  mayTrap,
  nextPcOf,
  overflows,
  successorsOf,
  type Surroundings,
  switchesContext,
  targetOf,
  writesSpr,
} from './isa/semantics';
export {
  bitsOf,
  evaluate,
  knownValue,
  type Register,
  registerIn,
  registersIn,
  type Role,
  rolesIn,
  type Term,
} from './isa/terms';

export { loadedJitRunnersOf, loadJit } from './jit/loader';
export { jitRunnersOf } from './jit/runner';
export { NO_SIDE_EXITS, type SideExits } from './jit/side-exits';

export { mmuActionOf } from './mmu/mmu';
export {
  ALL_RIGHTS,
  ASID_MASK,
  ENTRIES_PER_TABLE,
  entryAddress,
  entryIndex,
  extendWalk,
  FETCH_RIGHTS,
  freshWalk,
  grants,
  hasAll,
  LOAD_RIGHTS,
  PTE,
  readEntry,
  rightsText,
  ROOT_LEVEL,
  STORE_RIGHTS,
  translateByTables,
  type Walk,
} from './mmu/page-table';
export { demandedRequests } from './mmu/requests';

export { codeIn, EXCEPTION } from './mips32/exceptions';
export { mips32Platform } from './mips32/platform';
export { loadPlatform, MIPS86, type Platform, platformOf, providePlatforms } from './platforms/platform';

export type { Field, FieldArray, Flag, Space } from './state/fields';
export { Queue } from './state/queue';
export { restoreSnapshot, type Snapshot, type SnapshotUpdate, takeSnapshot, updateSince } from './state/snapshot';
export type { State } from './state/state';
export {
  allocateStorage,
  capacityOf,
  FIRST_FIELD,
  FIRST_FRAME,
  FRAME_COUNT,
  FRAME_OWNERS,
  mapIndexOf,
  MAX_FRAMES,
  memoryBehind,
  StorageFullError,
  storageIn,
  type StorageOptions,
  unmapFrames,
  usedEnd,
} from './state/storage';
export { WriteLog } from './state/write-log';
export { GAME_SETTINGS, type GameSetting } from './config';
export type { Equipment } from './host/course/equipment';
export { INSTRUCTION_MS } from './host/course/timekeeper';
export { FILE_LIMITS, type WrittenFile } from './host/files';
export { type Folder, projectFolder } from './host/folder';
