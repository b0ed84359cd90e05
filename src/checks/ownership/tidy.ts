// Order reduction (Chen, section 5.5): if a run keeps the ownership discipline, then cores need take turns only at
// steps that others can see. All else may be moved next to those, and the run ends in the same state.
import {
  appendStep,
  bootProgram,
  formatSchedule,
  formatValue,
  isSupplied,
  type Move,
  Names,
  nameStep,
  Player,
  type Schedule,
  ScheduleError,
} from '../../debugger';
import { Policy } from './policy';
import { eventsDuring, type Machine, type MachineEvent, registerName, wordAddress } from '../../machine';
import { plural, type Program } from '../../toolchain';
import { type Task, Workspace } from '../../analysis';

export const MAX_TIDIED_STEPS = 200_000;
const SLICE = 5000;

export interface Tidying {
  /** Absent if the run cannot be tidied. */
  readonly schedule?: string;
  readonly message: string;
}

interface Taken {
  readonly move: Move;
  /** The core that it belongs to, with its buffer, MMU and cache. */
  readonly core?: number;
  /** Where it goes among the steps that others can see. Other steps follow their core's step before. */
  position?: number;
  /** For a store: its buffer's step, if the run gets that far. */
  drain?: Taken;
  readonly isDrain: boolean;
}

function isVisible(events: readonly MachineEvent[], instruction: number, policy: Policy): boolean {
  return events.some((event) =>
    event.type === 'load' || event.type === 'store'
      ? policy.isVolatile(instruction, event.address)
      : !['execute', 'cache', 'evict'].includes(event.type),
  );
}

/** `machine` follows the schedule, and `lagging` is always one step behind it, so that it can name that step. */
function* record(
  player: Player,
  [machine, lagging]: readonly [Machine, Machine],
  policy: Policy,
  written: Set<number>,
): Task<Taken[] | undefined> {
  const follower = new Player(lagging);
  const buffered = machine.cores.map((): Taken[] => []);
  const run: Taken[] = [];
  const hasWalked = new Set<number>();
  while (player.position < player.length) {
    if (run.length % SLICE === SLICE - 1 && (yield { phase: 'replay', states: 0, outcomes: 0, violations: 0 }))
      return undefined;
    const events = eventsDuring(machine, () => player.follow(1));
    const position = run.length;
    const last = player.lastMove!;
    if (isSupplied(last)) {
      follower.supply(last);
      run.push({ move: last, position, isDrain: false });
      continue;
    }
    const { kind, unit } = machine.componentOf(player.lastStep);
    const move = { kind: 'step', name: nameStep(lagging, player.lastStep), count: 1 } as const;
    lagging.apply(player.lastStep);
    const core = ['core', 'sb', 'mmu', 'cache'].includes(kind) ? unit : undefined;
    const taken: Taken = { move, core, position, isDrain: kind === 'sb' };
    run.push(taken);
    for (const event of events) {
      if (event.type === 'store' || event.type === 'rmw' || event.type === 'dma')
        written.add(wordAddress(event.address));
      if (event.type === 'store' && event.buffered) buffered[unit]!.push(taken);
      if (event.type === 'drain') buffered[unit]!.splice(event.position, 1)[0]!.drain = taken;
    }
    if (kind === 'mmu') hasWalked.add(unit);
    else if (
      kind === 'core' &&
      !hasWalked.delete(unit) &&
      !isVisible(events, machine.cores[unit]!.plan.fetchAddress, policy)
    ) {
      taken.position = undefined;
    }
  }
  // Others see a store when it leaves the buffer, and never if it stays there.
  for (const taken of run) if (taken.drain && taken.position !== undefined) taken.position = taken.drain.position;
  for (const taken of buffered.flat()) if (taken.position !== undefined) taken.position = run.length;
  return run;
}

/** Cuts each core's steps into blocks that start at a visible step, and orders the blocks by those. */
function inBlocks(run: readonly Taken[]): Taken[] {
  const blocks: { position: number; steps: Taken[] }[] = [];
  const latest = new Map<number | undefined, (typeof blocks)[number]>();
  // Backwards, since no block may go after the next one of its core.
  for (const taken of run.toReversed()) {
    if (taken.isDrain) continue;
    const next = latest.get(taken.core);
    const isOpen = next !== undefined && next.steps.at(-1)!.position === undefined;
    if (!isOpen) blocks.push({ position: next?.position ?? run.length, steps: [] });
    const block = isOpen ? next : blocks.at(-1)!;
    latest.set(taken.core, block);
    block.steps.push(...(taken.drain ? [taken.drain, taken] : [taken]));
    block.position = Math.min(block.position, taken.position ?? Infinity);
  }
  return blocks
    .reverse()
    .sort((a, b) => a.position - b.position)
    .flatMap(({ steps }) => steps.reverse());
}

function switchesIn(run: readonly Taken[]): number {
  const cores = run.flatMap(({ core }) => core ?? []);
  return cores.filter((core, index) => index > 0 && core !== cores[index - 1]).length;
}

/** Everything that the program could go on to see, by name. */
function endOf(machine: Machine, names: Names, written: ReadonlySet<number>): Map<string, string> {
  const end = new Map<string, string>();
  for (const { unit, registers, buffer } of machine.cores) {
    for (let id = 0; id < machine.platform.registerCount; id++)
      end.set(`core ${unit}'s ${registerName(id)}`, formatValue(registers.get(id)));
    const stores = buffer.entries().map(({ address, value }) => `${names.address(address)} = ${formatValue(value)}`);
    end.set(`store buffer ${unit}`, stores.join(', ') || 'empty');
  }
  for (const address of written)
    if (!names.isPort(address)) end.set(names.address(address), formatValue(machine.memory.peek(address)));
  return end;
}

const untidy = (reason: string): Tidying => ({
  message: `This run cannot be tidied: ${reason}. It depends on a store buffer, or on the timing of an access that is not volatile.`,
});

/** The same run with as few turns as the discipline allows, if that ends in the same state. */
export function* tidy(checked: Program, schedule: Schedule, workspace = new Workspace()): Task<Tidying> {
  const program = { ...checked, checks: [] };
  const names = new Names(program);
  const machine = bootProgram(program, { storage: workspace.replay });
  const player = new Player(machine, schedule);
  if (player.length > MAX_TIDIED_STEPS)
    return { message: `Only runs of up to ${MAX_TIDIED_STEPS} steps can be tidied.` };
  const written = new Set<number>();
  const run = yield* record(
    player,
    [machine, bootProgram(program, { storage: workspace.search })],
    new Policy(names),
    written,
  );
  if (run === undefined) return { message: 'Tidying was cancelled.' };

  const ordered = inBlocks(run);
  const moves: Move[] = [];
  for (const { move } of ordered) {
    if (move.kind === 'step') appendStep(moves, move.name);
    else moves.push(move);
  }
  const tidied = bootProgram(program, { storage: workspace.search });
  try {
    new Player(tidied, moves).follow(Infinity);
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    return untidy('in blocks, a core takes another path');
  }
  const before = endOf(machine, names, written);
  for (const [name, value] of endOf(tidied, names, written)) {
    if (value !== before.get(name)) return untidy(`in blocks, ${name} ends as ${value} and not ${before.get(name)}`);
  }
  const turns = `${plural(switchesIn(ordered), 'change')} of core, where the run had ${switchesIn(run)}`;
  return {
    schedule: formatSchedule(moves),
    message: `Tidied to ${turns}. It ends with the same registers and memory.`,
  };
}
