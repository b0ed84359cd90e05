// Chen's store buffer reduction: a program that keeps the discipline on every run of the sequentially consistent
// machine cannot tell that there are store buffers.
import { type GhostRange, hexWord, lineName, located, onLine, type Transfer } from '../../toolchain';
import {
  choiceOf,
  type Core,
  entryAddress,
  hasStoreBuffers,
  type MachineEvent,
  type Monitor,
  PAGE_BYTES,
  sizeMask,
  type Step,
  waitsForEmptyBuffer,
  wordAddress,
} from '../../machine';
import { type Check, type CheckContext, type EventOf, siteOf } from '../../debugger';
import { evaluate, isVirtual, NoValue, toWord, translate, type Viewpoint } from '../ghost/evaluate';
import { placeOf } from '../places';
import { READ_ONLY, SETS_OF } from './discipline';
import { Fences, theoremDrain } from './fences';
import { Judge, type Move } from './judge';
import { Policy } from './policy';
import { DEED, ScTwin } from './twin';

const MAX_RANGE_BYTES = 1 << 20;

/** The physical words of a range, a page at a time. */
function piecesOf(range: GhostRange, viewpoint: Viewpoint): Omit<Move, 'sets'>[] {
  const start = toWord(evaluate(range.address, viewpoint)) >>> 0;
  const bytes = evaluate(range.bytes, viewpoint);
  if (bytes < 0n || bytes > MAX_RANGE_BYTES)
    throw new NoValue(`a range has 0 to ${MAX_RANGE_BYTES} bytes, not ${bytes}`);
  const end = start + Number(bytes);
  const pieces: Omit<Move, 'sets'>[] = [];
  for (let at = start - (start % 4); bytes > 0n && at < end;) {
    const stop = Math.min(end, at - (at % PAGE_BYTES) + PAGE_BYTES);
    const address = isVirtual(range.address, viewpoint) ? translate(at | 0, viewpoint) : at | 0;
    if (viewpoint.machine.memory.isPort(address))
      throw new NoValue(`${hexWord(address)} is a port, and so always shared`);
    pieces.push({ address, words: Math.ceil((stop - at) / 4) });
    at = stop;
  }
  return pieces;
}

/** What an annotation moves, now that its instruction has run. Without a guard, a failed rmw moves nothing. Throws NoValue. */
function movesOf({ kind, ranges, guard }: Transfer, viewpoint: Viewpoint, succeeded: boolean): Move[] {
  if (guard ? evaluate(guard, viewpoint) === 0n : !succeeded) return [];
  return ranges.flatMap((range) => piecesOf(range, viewpoint)).map((piece) => ({ ...piece, sets: SETS_OF[kind] }));
}

export class OwnershipMonitor implements Monitor {
  readonly policy: Policy;
  readonly judge: Judge;
  readonly twin: ScTwin;
  readonly fences: Fences;
  private wordBeforeDrain = 0;

  constructor(private readonly context: CheckContext) {
    this.policy = new Policy(context.names);
    this.judge = new Judge(context, this.policy);
    this.twin = new ScTwin(context, this.judge);
    this.fences = new Fences(context);
  }

  start(): void {
    this.judgeTables();
  }

  intervened(): void {
    if (!this.twin.isLost.get()) this.judgeTables();
  }

  before(step: Step): void {
    const { machine } = this.context;
    const { kind, unit } = machine.componentOf(step);
    this.judge.tablesMayDiffer = false;
    if (kind === 'sb')
      this.wordBeforeDrain = machine.memory.peek(machine.cores[unit]!.buffer.addressAt(choiceOf(step)));
  }

  after(step: Step, events: readonly MachineEvent[]): void {
    if (this.twin.isLost.get()) return;
    const { machine } = this.context;
    const { kind, unit } = machine.componentOf(step);
    if (kind === 'core') this.noteDraining(machine.cores[unit]!);
    for (const event of events) this.follow(event);
    if (this.judge.tablesMayDiffer && !this.twin.isLost.get()) this.judgeTables();
  }

  private noteDraining(core: Core): void {
    const { unit, plan, config } = core;
    const deed = theoremDrain(core);
    const drains = plan.causes === 0 && waitsForEmptyBuffer(core, plan.instruction!, plan.word);
    if (!drains && deed === undefined) return;
    if (drains || config.drain === 'on') this.fences.drained(unit);
    else this.fences.undrained(core, deed!);
    this.judge.tablesMayDiffer ||= deed !== undefined && core.inUserMode;
    this.twin.catchUp(unit);
    this.judge.releases.clear(unit);
  }

  private follow(event: MachineEvent): void {
    const { judge, twin, policy } = this;
    const { memory } = this.context.machine;
    switch (event.type) {
      case 'execute': {
        const { core, address } = event;
        if (policy.code.has(address) && policy.firstClass(address) === READ_ONLY) return;
        return twin.issue(core, { kind: DEED.fetch, instruction: address, address, size: 4, value: 0 });
      }
      case 'load':
      case 'store':
        return this.access(event);
      case 'rmw':
        return this.rmw(event);
      case 'drain':
        return twin.drained(event, this.wordBeforeDrain ^ memory.peek(event.address));
      case 'service-access':
        return this.service(event);
      case 'walk-create':
        return judge.entry(event.core, entryAddress(event.walk));
      case 'walk-mark':
        judge.entry(event.core, event.address);
        return twin.overwritten(event.address, event.bits);
      case 'walk-extend':
        judge.entry(event.core, event.address);
        twin.compareWord(`MMU ${event.core}`, event.address, memory.peek(event.address));
        if (event.result.level > 0) judge.entry(event.core, entryAddress(event.result));
        return;
      case 'dma':
        judge.device(event.device, event.address, event.write);
        if (event.write) twin.overwritten(event.address, -1);
        return;
      default:
    }
  }

  private access(event: EventOf<'load' | 'store'>): void {
    const { type, core, address, size } = event;
    const instruction = this.siteOf(core);
    const isVolatile = this.policy.isVolatile(this.instructionOf(core), address);
    this.noteExtension(event);
    if (type === 'store') this.fences.stored(core, instruction, address, isVolatile);
    else if (isVolatile) this.fences.volatileLoad(core, instruction, address);
    const kind =
      type === 'load' ? (isVolatile ? DEED.volatileLoad : DEED.load) : isVolatile ? DEED.volatileStore : DEED.store;
    this.twin.issue(
      core,
      { kind, instruction, address, size, value: event.value & sizeMask(size) },
      this.movesAt(core, true),
    );
  }

  private rmw(event: EventOf<'rmw'>): void {
    const { core, address, expected, found } = event;
    const instruction = this.siteOf(core);
    this.noteExtension(event);
    this.judge.access(found === expected ? 'XS' : 'XF', core, instruction, address);
    this.twin.compareWord(`Core ${core}`, address, found, instruction);
    const moves = this.movesAt(core, found === expected);
    if (moves.length > 0) this.judge.transfer(core, instruction, moves, false);
  }

  /** A console service runs in one step and with an empty buffer, like an rmw. */
  private service({ core, address, size, write }: EventOf<'service-access'>): void {
    for (let word = wordAddress(address); word < address + size; word += 4) {
      this.judge.access(write ? 'XS' : 'XF', core, this.siteOf(core), word | 0);
    }
  }

  private movesAt(unit: number, succeeded: boolean): Move[] {
    const { machine, report } = this.context;
    const core = machine.cores[unit]!;
    return this.policy.transfersAt(this.instructionOf(unit)).flatMap((transfer) => {
      try {
        return movesOf(transfer, { machine, core, translates: core.inUserMode }, succeeded);
      } catch (error) {
        if (!(error instanceof NoValue)) throw error;
        const at = located(transfer);
        const message = `Core ${unit} cannot work out the annotation${onLine(at)}: ${error.message}.`;
        report({ rule: 'ANNOTATION', message, ...at, key: `ANNOTATION ${unit} ${lineName(at)}` });
        return [];
      }
    });
  }

  private noteExtension({ core, address, uncached }: EventOf<'load' | 'store' | 'rmw'>): void {
    const { names, program, report } = this.context;
    if (!this.context.names.isPort(address) && !(uncached && program.image.config.caches !== 'off')) return;
    const instruction = this.siteOf(core);
    const deed = `Core ${core} uses ${names.address(address)} ${placeOf(names, instruction)}`;
    const [rule, message] = this.context.names.isPort(address)
      ? ['DEVICE', `${deed}. The theorem has no devices. The check extends it, and takes ports as shared and volatile.`]
      : ['UNCACHED', `${deed} without its cache. The theorem has one coherent memory, which such an access may break.`];
    report({ rule, message, ...names.lineAt(instruction), key: rule, premise: true });
  }

  private instructionOf(core: number): number {
    return this.context.machine.cores[core]!.plan.fetchAddress;
  }

  private siteOf(core: number): number {
    return siteOf(this.context.program, this.context.machine.cores[core]!);
  }

  private judgeTables(): void {
    for (const core of this.context.machine.cores) this.judge.tables(core, this.twin.wordAt);
  }
}

export const OWNERSHIP: Check<OwnershipMonitor> = {
  name: 'ownership',
  monitor: (context) => new OwnershipMonitor(context),
  needs({ checkData: { ownership }, image }) {
    // The order of accesses matters if ownership can change hands, or if store buffers make the twin lag behind.
    const isStatic =
      !hasStoreBuffers(image.config.memory) && !ownership?.accesses.some(({ transfers }) => transfers.length > 0);
    return { reduction: isStatic ? 'all' : 'registers', caches: false, memory: 'sc' };
  },
};
