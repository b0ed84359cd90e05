import { MEMORY_MODELS, type MemoryModelName } from './memory-model';

export const MAX_CORES = 16;

export type ProtocolName = 'moesi' | 'mesi' | 'msi' | 'moesi-update';

/** Deliberate mistakes in the core, for the isolation check to find. docs/isolation.md describes them. */
// prettier-ignore
const FLAWS = ['none', 'user-eret', 'user-movs2g', 'faulting-store', 'unmasked-causes', 'keeps-sr', 'syscall-epc'] as const;

/** The settings of a `.machine` line. */
export interface MachineConfig {
  readonly platform: 'mips86' | 'mars' | 'spim';
  /** Whether the instruction after a branch or a jump runs before it takes effect. */
  readonly 'delay-slots': 'off' | 'on';
  /** A compact map fits into 32 KiB, and is named by what it has at address 0. */
  readonly map: 'default' | 'compact-data' | 'compact-text';
  readonly cores: number;
  readonly memory: MemoryModelName;
  /** Entries in each store buffer. */
  readonly sb: number;
  /** Walks in each TLB. */
  readonly tlb: number;
  readonly drain: 'off' | 'on';
  readonly mmu: 'demand' | 'speculative';
  readonly isa: 'extended' | 'strict';
  readonly caches: ProtocolName | 'off';
  readonly sets: number;
  readonly ways: number;
  /** Bytes in a cache line. */
  readonly line: number;
  readonly ticks: number | 'unlimited';
  readonly ends: 'yes' | 'no';
  /** `paper` also warns of any use of the modem registers, which the formal UART model leaves out. */
  readonly uart: 'chip' | 'paper';
  readonly sectors: number;
  readonly 'sector-words': number;
  readonly flaw: (typeof FLAWS)[number];
  /** How long instructions take on the machine's clock. `auto`, the default, slows down only a game's delay loops. */
  readonly speed?: 'auto' | 'mars' | 'fast';
  /** The bitmap display's first word, and sizes in pixels. No step depends on them, and the page guesses those that are absent. */
  readonly 'display-base'?: number;
  readonly 'display-width'?: number;
  readonly 'display-height'?: number;
  readonly 'unit-width'?: number;
  readonly 'unit-height'?: number;
}

export const DEFAULT_CONFIG: MachineConfig = {
  platform: 'mips86',
  'delay-slots': 'off',
  map: 'default',
  cores: 1,
  memory: 'tso',
  sb: 16,
  tlb: 64,
  drain: 'off',
  mmu: 'demand',
  isa: 'extended',
  caches: 'moesi',
  sets: 4,
  ways: 2,
  line: 16,
  ticks: 'unlimited',
  ends: 'yes',
  uart: 'chip',
  sectors: 1024,
  'sector-words': 128,
  flaw: 'none',
};

/** What a setting accepts: one of some words, or a number in a range. */
export interface SettingRule {
  readonly words?: readonly string[];
  readonly range?: { readonly min: number; readonly max: number; readonly powerOfTwo?: boolean };
}

const GAME_RULES = {
  speed: { words: ['auto', 'mars', 'fast'] },
  'display-base': { range: { min: 0, max: 0xfffffffc } },
  'display-width': { range: { min: 1, max: 2048 } },
  'display-height': { range: { min: 1, max: 2048 } },
  'unit-width': { range: { min: 1, max: 64 } },
  'unit-height': { range: { min: 1, max: 64 } },
};

/** They have no default, and the page offers them beside the display. */
export type GameSetting = keyof typeof GAME_RULES;
export const GAME_SETTINGS = Object.keys(GAME_RULES) as GameSetting[];

export const SETTING_RULES: Readonly<Record<keyof MachineConfig, SettingRule>> = {
  platform: { words: ['mips86', 'mars', 'spim'] },
  'delay-slots': { words: ['off', 'on'] },
  map: { words: ['default', 'compact-data', 'compact-text'] },
  cores: { range: { min: 1, max: MAX_CORES } },
  memory: { words: Object.keys(MEMORY_MODELS) },
  sb: { range: { min: 1, max: 64 } },
  tlb: { range: { min: 8, max: 256 } },
  drain: { words: ['off', 'on'] },
  mmu: { words: ['demand', 'speculative'] },
  isa: { words: ['extended', 'strict'] },
  caches: { words: ['moesi', 'mesi', 'msi', 'moesi-update', 'off'] },
  sets: { range: { min: 1, max: 4096, powerOfTwo: true } },
  ways: { range: { min: 1, max: 256 } },
  line: { range: { min: 4, max: 4096, powerOfTwo: true } },
  ticks: { words: ['unlimited'], range: { min: 0, max: 0x7fffffff } },
  ends: { words: ['yes', 'no'] },
  uart: { words: ['chip', 'paper'] },
  sectors: { range: { min: 1, max: 65536 } },
  'sector-words': { range: { min: 1, max: 1024 } },
  flaw: { words: FLAWS },
  ...GAME_RULES,
};

/** The limit on `sets * ways * line`. */
export const MAX_CACHE_BYTES = 256 * 1024;
