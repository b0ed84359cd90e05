// prettier-ignore
export const GPR_NAMES: readonly string[] = [
  'zero', 'at', 'v0', 'v1', 'a0', 'a1', 'a2', 'a3', 't0', 't1', 't2', 't3', 't4', 't5', 't6', 't7',
  's0', 's1', 's2', 's3', 's4', 's5', 's6', 's7', 't8', 't9', 'k0', 'k1', 'gp', 'sp', 'fp', 'ra',
];

/** The GPRs that conventions give a role. */
export const GPR = { zero: 0, at: 1, v0: 2, a0: 4, a1: 5, a2: 6, gp: 28, sp: 29, ra: 31 } as const;

/** SPRs 9 to 31 have no names and are free for the kernel. */
export const SPR = { sr: 0, esr: 1, eca: 2, epc: 3, edata: 4, pto: 5, asid: 6, mode: 7, emode: 8 } as const;
export const SPR_NAMES: readonly string[] = Object.keys(SPR);

/** One numbering for all of a core's registers: GPRs 0-31, SPRs 32-63, then hi, lo and pc. */
export type RegisterId = number;
export const FIRST_SPR: RegisterId = 32;
export const HI: RegisterId = 64;
export const LO: RegisterId = 65;
export const PC: RegisterId = 66;
/** Of MIPS-86. A core's own number is `registers.count`. */
export const REGISTER_COUNT = 67;

/** MIPS32's coprocessor 0. Its registers 8 to 15 are these eight in a row. */
export const CP0 = { BadVAddr: 72, Count: 73, Compare: 75, Status: 76, Cause: 77, EPC: 78 } as const;
/** In a delay slot, how far the jump leads past the next instruction. The others are described in src/machine/mips32. */
export const HIDDEN = { delayed: 67, reservation: 68, requests: 69, strayJump: 70 } as const;
const MIPS32_NAMES = new Map(Object.entries({ ...CP0, ...HIDDEN }).map(([name, id]) => [id as RegisterId, name]));

/** Only a core with coprocessor 1 has these: `$f0` to `$f31`, eight condition flags that hold 0 or 1, and the rest of FCSR. */
export const FIRST_FPR: RegisterId = 80;
export const FIRST_FLAG: RegisterId = 112;
export const FCSR: RegisterId = 120;

export function registerName(id: RegisterId): string {
  if (id >= FIRST_FPR) return id < FIRST_FLAG ? `$f${id - FIRST_FPR}` : id < FCSR ? `$fcc${id - FIRST_FLAG}` : 'fcsr';
  if (id < FIRST_SPR) return `$${GPR_NAMES[id]}`;
  if (id < HI) return SPR_NAMES[id - FIRST_SPR] ?? `spr${id - FIRST_SPR}`;
  return id === HI ? 'hi' : id === LO ? 'lo' : (MIPS32_NAMES.get(id) ?? 'pc');
}
