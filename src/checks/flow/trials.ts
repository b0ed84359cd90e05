// One step in user mode, taken from two states that differ as asked.
import {
  allocateStorage,
  CAUSE,
  type Core,
  encode,
  FETCH_RIGHTS,
  FIRST_SPR,
  isAccess,
  Machine,
  type MachineConfig,
  MIPS86,
  pageOf,
  PC,
  REGISTER_COUNT,
  type RegisterId,
  registerName,
  SPR,
  STORE_RIGHTS,
  WriteLog,
} from '../../machine';
import { disassemble } from '../../toolchain';
import { Dice, imageOf, LAYOUT, memoryOf, testState } from '../../analysis';

/** A made-up register that stands for the local APIC's pending interrupts. */
export const PENDING: RegisterId = REGISTER_COUNT;
const VECTOR = 32;
const ASID = 1;
/** Empty, as is every page whose address differs from it in one bit: each is a valid root table. */
const EMPTY_TABLE = 0x70000000;
const REFUSED_PAGE = LAYOUT.kernelPage;

export interface Trial {
  readonly text: string;
  /** Whose step it is. The core's finds its walks in the TLB, and the MMU's finds the TLB empty. */
  readonly mover: 'core' | 'mmu';
  readonly word: number;
  readonly registers: readonly number[];
  readonly isPending: boolean;
}

/** Every instruction with each register in each of its fields, and the MMU's first step. */
export function trials(): Trial[] {
  const dice = new Dice(1, 'trials');
  const drawRegisters = (): number[] => {
    const registers = Array.from({ length: REGISTER_COUNT }, (_, id) => (id === 0 ? 0 : dice.operand()));
    const sprs = { mode: 1, pto: LAYOUT.rootTable, asid: ASID, sr: dice.word() };
    for (const [name, value] of Object.entries(sprs)) registers[FIRST_SPR + SPR[name as keyof typeof SPR]] = value;
    registers[PC] = LAYOUT.entry;
    return registers;
  };
  const ofCore = MIPS86.isa.all.flatMap((instruction) =>
    Array.from({ length: 32 }, (_, n): Trial => {
      const all = {
        rs: n,
        rt: 1 + ((n + 7) % 31),
        rd: (n + 13) % 32,
        sa: dice.below(32),
        imm: 4,
        iindex: LAYOUT.code >> 2,
      };
      const uses = (...operands: string[]): boolean =>
        instruction.operands.some((operand) => operands.includes(operand));
      const word = encode(instruction, {
        ...(uses('rs', 'address') && { rs: all.rs }),
        ...(uses('rt') && { rt: all.rt }),
        ...(uses('rd', 'spr') && { rd: all.rd }),
        ...(uses('sa') && { sa: all.sa }),
        ...(uses('simm', 'uimm', 'address', 'branch') && { imm: all.imm }),
        ...(uses('jump') && { iindex: all.iindex }),
      });
      const registers = drawRegisters();
      if (n > 0 && isAccess(instruction)) registers[n] = dice.oneIn(4) ? REFUSED_PAGE : LAYOUT.userWindow;
      // A privileged instruction gets no pending interrupt: it would not run, and movs2g has only one trial for each SPR.
      const isPending = !instruction.privileged && dice.oneIn(8);
      if (!isPending && dice.oneIn(2)) registers[FIRST_SPR + SPR.sr]! |= CAUSE.io;
      return { text: disassemble(word, LAYOUT.entry), mover: 'core', word, registers, isPending };
    }),
  );
  const registers = drawRegisters().with(FIRST_SPR + SPR.pto, EMPTY_TABLE);
  // A jump is the plainest way for a register to reach the pc, so those trials give the first witnesses.
  const isJump = ({ text }: Trial): number => Number(text.startsWith('jr '));
  return [
    ...ofCore.sort((a, b) => isJump(b) - isJump(a)),
    { text: "the MMU's first step", mover: 'mmu', word: 0, registers, isPending: false },
  ];
}

export const componentName = (id: RegisterId): string => (id === PENDING ? 'pending interrupts' : registerName(id));

interface Observation {
  readonly moved: boolean;
  readonly values: readonly number[];
  /** The TLB's walks under the present ASID. */
  readonly walks: string;
  readonly memory: string;
}

export class TrialMachine {
  private readonly machine: Machine;
  private readonly core: Core;
  private readonly log = new WriteLog();
  private trial: Trial | undefined;
  /** The result of the trial with no bit flipped. */
  private plain: Observation | undefined;

  constructor(config: MachineConfig) {
    const draft = { registers: [], operations: [], slots: 1, window: [0, 0], kernelWords: [0, 0] };
    const start = testState(Array<number>(REGISTER_COUNT).fill(0), memoryOf(draft));
    const storage = allocateStorage({ capacityBytes: 1 << 20 });
    this.machine = Machine.boot(imageOf(start, { ...config, caches: 'off' }), { storage });
    this.core = this.machine.cores[0]!;
    this.machine.state.log = this.log;
  }

  setUp(trial: Trial): void {
    const { machine, core } = this;
    this.trial = trial;
    this.plain = undefined;
    machine.state.undo(0);
    trial.registers.forEach((value, id) => core.registers.set(id, value));
    machine.memory.writeAsMaster(LAYOUT.entry, trial.word);
    if (trial.mover === 'mmu') return;
    const walk = { asid: ASID, level: 0, uncached: false };
    core.tlb.add({ ...walk, page: pageOf(LAYOUT.code), base: pageOf(LAYOUT.code), rights: FETCH_RIGHTS });
    core.tlb.add({ ...walk, page: pageOf(LAYOUT.userWindow), base: pageOf(LAYOUT.window), rights: STORE_RIGHTS });
    core.tlb.add({
      ...walk,
      page: pageOf(REFUSED_PAGE),
      level: 1,
      base: pageOf(LAYOUT.secondTable),
      rights: STORE_RIGHTS,
    });
  }

  valueOf(id: RegisterId): number {
    return id === PENDING ? Number(this.trial!.isPending) : this.trial!.registers[id]!;
  }

  /** What differs after the step, of memory and the `low` bits, once these bits are flipped. */
  effectOf(
    flips: readonly (readonly [RegisterId, number])[],
    low: ReadonlyMap<RegisterId, number>,
  ): string | undefined {
    const plain = (this.plain ??= this.observe([]));
    const changed = this.observe(flips);
    if (plain.moved !== changed.moved) return 'whether the step can be taken';
    for (const [id, bits] of low) if ((plain.values[id]! ^ changed.values[id]!) & bits) return componentName(id);
    return plain.walks !== changed.walks ? 'the TLB' : plain.memory !== changed.memory ? 'memory' : undefined;
  }

  private observe(flips: readonly (readonly [RegisterId, number])[]): Observation {
    const { machine, core, log } = this;
    const { mover, isPending } = this.trial!;
    const mark = log.length;
    for (const [id, bits] of flips) if (id !== PENDING) core.registers.set(id, core.registers.get(id) ^ bits);
    if (isPending !== flips.some(([id, bits]) => id === PENDING && bits !== 0)) core.priorities.request(VECTOR);
    const component = mover === 'core' ? core : machine.mmus[0]!;
    const choices: number[] = [];
    component.listChoices(choices);
    if (choices.length > 0) component.apply(choices[0]!);

    const values: number[] = [];
    for (let id = 0; id < REGISTER_COUNT; id++) values.push(core.registers.get(id));
    values[PENDING] = Number(core.priorities.isOffering);
    const walks = core.tlb.walks().filter(({ asid }) => asid === core.asid);
    const seen = {
      moved: choices.length > 0,
      values,
      walks: walks.map(({ page, level, base }) => `${page} ${level} ${base}`).join(),
      memory: `${core.view(LAYOUT.window)} ${core.view(LAYOUT.window + 4)} ${core.buffer.length}`,
    };
    machine.state.undo(mark);
    return seen;
  }
}
