// Which registers can user code learn about? After Schwarz and Dam's derivation of a labelling for an instruction set,
// with a search for witnesses in place of their proofs: all that is found does flow, but more might.
import {
  DEFAULT_CONFIG,
  FIRST_SPR,
  HI,
  type MachineConfig,
  PC,
  REGISTER_COUNT,
  type RegisterId,
  SPR,
} from '../../machine';
import { hexWord } from '../../toolchain';
import { Dice } from '../../analysis';
import { componentName, PENDING, type Trial, TrialMachine, trials } from './trials';

/** Two states that differ only in one component, and that one step makes differ in what was known to be low. */
export interface Witness {
  /** The instruction, or the MMU's step. */
  readonly step: string;
  readonly values: readonly [number, number];
  /** What differs afterwards. */
  readonly effect: string;
}

export interface LowComponent {
  /** `sr[7]`, `pto[31:12]`, `hi`, `the GPRs` */
  readonly name: string;
  readonly witness: Witness;
}

export interface LowSet {
  readonly low: readonly LowComponent[];
  /** What no witness was found for. */
  readonly high: readonly string[];
  readonly trials: number;
}

const MODE = FIRST_SPR + SPR.mode;
const IDS = [...Array.from({ length: REGISTER_COUNT - 1 }, (_, index) => index + 1), PENDING];
const BITS = Array.from({ length: 32 }, (_, bit) => 1 << bit);

const isSpr = (id: RegisterId): boolean => id >= FIRST_SPR && id < HI;
const FREE_SPRS = IDS.filter((id) => isSpr(id) && id > FIRST_SPR + SPR.emode);

/** `sr[1]`, `sr[7]`: a name for each stretch of set bits, with its lowest bit. */
function stretches(id: RegisterId, mask: number): [name: string, bit: number][] {
  if (mask === -1) return [[componentName(id), 1]];
  const digits = [...(mask >>> 0).toString(2)].reverse().join('');
  return [...digits.matchAll(/1+/g)].map(({ index: low, 0: { length } }) => [
    `${componentName(id)}[${length > 1 ? `${low + length - 1}:` : ''}${low}]`,
    1 << low,
  ]);
}

class Derivation {
  /** By register: its low bits. Only SPRs are taken bit by bit. */
  readonly low = new Map<RegisterId, number>([
    [PC, -1],
    [MODE, 1],
  ]);
  readonly witnesses = new Map<string, Witness>();
  private readonly dice = new Dice(1, 'changes');

  constructor(private readonly machine: TrialMachine) {}

  highBits(id: RegisterId): number {
    return ~(this.low.get(id) ?? 0);
  }

  /** Adds every component that this trial has a witness for, and says whether there was any. */
  examine(trial: Trial): boolean {
    const { machine, low, witnesses } = this;
    const known = witnesses.size;
    machine.setUp(trial);
    const patterns = [-1, this.dice.word()];
    const high = IDS.filter((id) => this.highBits(id) !== 0);
    // Most trials show nothing even with all that is high changed at once.
    const changingAll = (pattern: number): [RegisterId, number][] =>
      high.map((id) => [id, pattern & this.highBits(id)]);
    if (patterns.every((pattern) => machine.effectOf(changingAll(pattern), low) === undefined)) return false;
    for (const id of high) {
      for (const flip of isSpr(id) ? BITS : patterns) {
        const effect = flip & this.highBits(id) ? machine.effectOf([[id, flip]], low) : undefined;
        if (effect === undefined) continue;
        const value = machine.valueOf(id);
        low.set(id, isSpr(id) ? (low.get(id) ?? 0) | flip : -1);
        const values = [value >>> 0, (id === PENDING ? 1 - value : value ^ flip) >>> 0] as const;
        witnesses.set(`${id} ${isSpr(id) ? flip : 1}`, { step: trial.text, values, effect });
      }
    }
    return witnesses.size > known;
  }
}

/** Starts from the pc and the partition's memory, and adds what has a witness until nothing more has. */
export function deriveLowSet(settings: Partial<Pick<MachineConfig, 'flaw' | 'isa'>> = {}): LowSet {
  const derivation = new Derivation(new TrialMachine({ ...DEFAULT_CONFIG, ...settings }));
  const all = trials();
  for (let grew = true; grew;) grew = all.filter((trial) => derivation.examine(trial)).length > 0;

  const gprs = IDS.filter((id) => id < FIRST_SPR);
  const hasAllGprs = gprs.every((id) => derivation.highBits(id) === 0);
  const low = IDS.filter((id) => !hasAllGprs || id === gprs[0] || !gprs.includes(id)).flatMap((id) =>
    stretches(id, ~derivation.highBits(id)).flatMap(([name, bit]) => {
      // mode[0] is low from the start and so has no witness: take that of mode[1].
      const witness =
        derivation.witnesses.get(`${id} ${bit}`) ?? (id === MODE ? derivation.witnesses.get(`${id} 2`) : undefined);
      return witness ? { name: hasAllGprs && id < FIRST_SPR ? 'the GPRs' : name, witness } : [];
    }),
  );
  const hasNoFreeSpr = FREE_SPRS.every((id) => derivation.highBits(id) === -1);
  const high = IDS.filter((id) => derivation.highBits(id) !== 0 && !(hasNoFreeSpr && FREE_SPRS.includes(id)))
    .flatMap((id) => stretches(id, derivation.highBits(id)).map(([name]) => name))
    .concat(hasNoFreeSpr ? 'spr9 to spr31' : []);
  return { low, high, trials: all.length };
}

export const describeWitness = ({ step, values, effect }: Witness): string =>
  `${step}, with ${values.map(hexWord).join(' against ')}, differs in ${effect}`;
