// What one step in user mode may do: Theorems 2 to 4 of Khakpour, Schwarz and Dam.
import {
  addressOf,
  CAUSE,
  type Core,
  FIRST_SPR,
  HI,
  isAccess,
  LO,
  lowestCause,
  type MachineEvent,
  pageOf,
  PC,
  REGISTER_COUNT,
  registerName,
  SPR,
  translateByTables,
} from '../../machine';
import { hexWord, lineName, located, type Partition } from '../../toolchain';
import { formatValue, type Names, type Report } from '../../debugger';
import type { Policy } from './policy';

const INTERRUPT_SPRS: readonly number[] = [SPR.sr, SPR.esr, SPR.eca, SPR.epc, SPR.edata, SPR.mode, SPR.emode];
const MASKABLE = CAUSE.io | CAUSE.ovf;
const IDS = Array.from({ length: REGISTER_COUNT }, (_, id) => id);

/** A core's step that starts in user mode. Make it while the core's plan is filled, and ask it after the step. */
export class UserStep {
  /** Where the instruction is; for a failed fetch, the pc. */
  readonly address: number;
  private readonly before: readonly number[];
  private readonly word: number;

  constructor(private readonly core: Core) {
    this.before = IDS.map((id) => core.registers.get(id));
    const isFetched = core.pc % 4 === 0 && !(core.plan.causes & CAUSE.pff);
    this.address = isFetched ? core.plan.fetchAddress : core.pc;
    this.word = core.plan.word;
  }

  /** The SPRs that it changed and may not. */
  protectedChanges(events: readonly MachineEvent[]): string[] {
    const allowed = events.some(({ type }) => type === 'interrupt') ? INTERRUPT_SPRS : [];
    return this.changes(IDS.slice(FIRST_SPR, HI).filter((id) => !allowed.includes(id - FIRST_SPR)));
  }

  /** The rules S1 to S4 that it broke on its way into system mode, each with what is wrong. */
  modeSwitch(events: readonly MachineEvent[], owns: (address: number) => boolean): [rule: string, problem: string][] {
    const { core, before } = this;
    if (!events.some(({ type }) => type === 'interrupt')) return [['S1', 'it took no interrupt']];
    const problems: [string, string][] = [];
    const expect = (rule: string, id: number, wanted: number): void => {
      const found = core.registers.get(id);
      if (found !== (wanted | 0))
        problems.push([rule, `${registerName(id)} is ${hexWord(found)} and should be ${hexWord(wanted)}`]);
    };
    const [pc, sr] = [before[PC]!, before[FIRST_SPR + SPR.sr]!];
    const eca = core.spr(SPR.eca);
    const cause = lowestCause(eca);
    const continues = cause === CAUSE.sysc || cause === CAUSE.ovf;

    expect('S1', PC, core.platform.map.handler);
    if (eca === 0 || eca & MASKABLE & ~sr) problems.push(['S1', `eca is ${hexWord(eca)} while sr was ${hexWord(sr)}`]);
    expect('S2', FIRST_SPR + SPR.sr, 0);
    expect('S2', FIRST_SPR + SPR.esr, sr);
    expect('S2', FIRST_SPR + SPR.emode, before[FIRST_SPR + SPR.mode]!);
    expect('S3', FIRST_SPR + SPR.epc, continues ? pc + 4 : pc);
    const instruction = core.isa.decode(this.word);
    if (cause === CAUSE.pfls && isAccess(instruction)) {
      expect('S3', FIRST_SPR + SPR.edata, addressOf(instruction, this.word, { get: (id) => before[id]! }));
    }
    const changed = continues ? [] : this.changes([...IDS.slice(0, FIRST_SPR), HI, LO]);
    for (const change of changed) problems.push(['S3', `the interrupted instruction changed ${change}`]);
    if (cause === CAUSE.sysc && !this.isOwnSyscall(core.spr(SPR.epc) - 4, owns)) {
      problems.push([
        'S4',
        `the word before epc, at ${hexWord(core.spr(SPR.epc) - 4)}, is no syscall in the caller's own pages`,
      ]);
    }
    return problems;
  }

  private isOwnSyscall(virtual: number, owns: (address: number) => boolean): boolean {
    const { core, before } = this;
    const pc = before[PC]!;
    const address =
      pageOf(virtual) === pageOf(pc)
        ? this.address + (virtual - pc)
        : translateByTables(core.memory, core.pto, virtual, 0);
    return (
      address !== undefined &&
      address % 4 === 0 &&
      owns(address) &&
      core.isa.decode(core.view(address))?.kind === 'syscall'
    );
  }

  private changes(ids: readonly number[]): string[] {
    const { core, before } = this;
    return ids
      .filter((id) => core.registers.get(id) !== before[id])
      .map((id) => `${registerName(id)} from ${hexWord(before[id]!)} to ${hexWord(core.registers.get(id))}`);
  }
}

/** The writes outside the partition by a step of its core or store buffer. `at` is the instruction, if it was one. */
export function strayWrites(
  events: readonly MachineEvent[],
  partition: Partition,
  policy: Policy,
  names: Names,
  at: number | undefined,
): Report[] {
  const span = at === undefined ? undefined : names.spanAt(at);
  const subject = `Partition ${partition.name}${span ? `, on ${lineName(span)} (${span.text}),` : ''}`;
  return events.flatMap((event): Report[] => {
    const writes =
      event.type === 'store' ||
      event.type === 'drain' ||
      (event.type === 'rmw' && event.found === event.expected) ||
      (event.type === 'service-access' && event.write);
    if (!writes || policy.ownerOf(event.address) === partition) return [];
    const what = `${'value' in event ? formatValue(event.value) : 'input'} to ${policy.describe(event.address)}`;
    const message =
      event.type === 'drain'
        ? `While ${partition.name} runs, core ${event.core}'s store buffer writes ${what}.`
        : `${subject} stores ${what}.`;
    return [
      { rule: 'EXFILTRATION', message, ...located(span), key: `EXFILTRATION ${partition.name} ${at ?? 'buffer'}` },
    ];
  });
}
