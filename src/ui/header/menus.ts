export { MoveItems } from '../stops/MoveItems';
export { CacheItems, MemoryItems } from './MachineItems';
export { ProgramItems } from './ProgramItems';
export { RunItems } from './RunItems';
export { SharePanel } from './SharePanel';
