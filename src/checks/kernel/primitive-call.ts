// Follows one call of a primitive, from its first instruction to its return.
import { type Core, DISK, type Field, type FieldArray, GPR, hex, IO_APIC, pageOf, portName } from '../../machine';
import { plural, PRIMITIVE_NAMES, type PrimitiveName } from '../../toolchain';
import { formatValue } from '../../debugger';
import type { AbstractMachine } from './abstract-machine';
import type { AbstractProcess } from './abstract-process';
import { CallFrame } from './call-frame';
import { type Arguments, type Effect, MASKABLE_LINES, PRIMITIVES, type World } from './primitives';
import type { Projection } from './projection';
import type { Difference } from './relation';
import type { Verdicts } from './verdicts';

const MAX_ARGUMENTS = 6;
const REGISTER_ARGUMENTS = 4;

const namePort = (address: number, write: boolean): string =>
  portName(address, write ? 'store' : 'load') ?? hex(address);
const formatArgument = (value: number): string => (Math.abs(value | 0) <= 32 ? String(value | 0) : hex(value));

export class PrimitiveCall implements World {
  readonly projection: Projection;
  readonly frame: CallFrame;
  /** 1 + its place in PRIMITIVE_NAMES, or 0 between calls. */
  private readonly which: Field;
  private readonly words: FieldArray;
  private readonly accesses: Field;
  private readonly lastLoaded: Field;

  constructor(
    private readonly abstract: AbstractMachine,
    private readonly core: Core,
    private readonly verdicts: Verdicts,
  ) {
    const { state } = core;
    this.projection = abstract.projection;
    this.frame = new CallFrame(core);
    this.which = state.field();
    this.words = state.array(MAX_ARGUMENTS);
    this.accesses = state.field();
    this.lastLoaded = state.field();
  }

  get loaded(): number {
    return this.lastLoaded.get();
  }

  /** As the abstract kernel wrote it: `copy(1, 2, 0x100, 0x200, 4)`. */
  get text(): string {
    return `${this.name}(${this.args.slice(0, PRIMITIVES[this.name].arity).map(formatArgument).join(', ')})`;
  }

  private get name(): PrimitiveName {
    return PRIMITIVE_NAMES[this.which.get() - 1]!;
  }

  private get args(): Arguments {
    const word = (index: number): number => this.words.get(index) >>> 0;
    return [word(0), word(1), word(2), word(3), word(4), word(5)];
  }

  process(pid: number): AbstractProcess {
    return this.abstract.process(pid);
  }

  begin(name: PrimitiveName): void {
    const { core } = this;
    this.frame.enter();
    this.which.set(1 + PRIMITIVE_NAMES.indexOf(name));
    for (let i = 0; i < PRIMITIVES[name].arity; i++) {
      const onStack = core.registers.get(GPR.sp) + 4 * i;
      this.words.set(i, i < REGISTER_ARGUMENTS ? core.registers.get(GPR.a0 + i) : core.view(onStack));
    }
    const refusal = PRIMITIVES[name].refusal(this, this.args);
    if (refusal) this.verdicts.reportAndPart('CVM-PRE', `The abstract kernel calls ${this.text}, but ${refusal}.`);
  }

  onPort(address: number, write: boolean, value: number): void {
    // The disk and the interrupt controllers are no devices of the abstract machine.
    if (pageOf(address) === pageOf(DISK.base) || pageOf(address) >= pageOf(IO_APIC.base)) return;
    const use = PRIMITIVES[this.name].port?.(this, this.args);
    const n = this.accesses.get();
    const does = `${this.text} ${write ? `stores ${formatValue(value)} to` : 'loads'} ${namePort(address, write)}`;
    if (use === undefined || n === use.count) {
      return this.verdicts.reportAndPart('CVM-DEV', `${does}, but should use ${n === 0 ? 'no' : 'no further'} port.`);
    }
    if (use.address !== address || use.write !== write || (write && use.give!(n) !== value)) {
      const should = use.write ? `store ${formatValue(use.give!(n))} to` : 'load';
      return this.verdicts.reportAndPart(
        'CVM-DEV',
        `${does}, but should ${should} ${namePort(use.address, use.write)}.`,
      );
    }
    this.accesses.set(n + 1);
    if (write) return;
    this.lastLoaded.set(value);
    use.take?.(n, value);
  }

  end(): void {
    const { verdicts, core } = this;
    const effect = PRIMITIVES[this.name].effect(this, this.args);
    const deviceProblem = this.unfinishedAccess() ?? this.wrongMask(effect);
    if (deviceProblem) verdicts.reportAndPart('CVM-DEV', `${this.text} returns ${deviceProblem}.`);
    const [actual, expected] = [core.registers.get(GPR.v0), effect.result ?? 0];
    if (actual !== expected) {
      verdicts.reportAndPart(
        'CVM-B',
        `${this.text} returns ${formatValue(actual)}, but should return ${formatValue(expected)}.`,
      );
    }
    const difference = this.abstract.firstDifference(core);
    if (difference)
      verdicts.reportDifference(
        isLostByPager(difference, effect) ? 'VM-SIM' : 'CVM-B',
        `After ${this.text}`,
        difference,
      );
    this.frame.leave();
    for (const field of [this.which, this.accesses, this.lastLoaded]) field.set(0);
    for (let i = 0; i < MAX_ARGUMENTS; i++) this.words.set(i, 0);
  }

  private unfinishedAccess(): string | undefined {
    const use = PRIMITIVES[this.name].port?.(this, this.args);
    if (use === undefined) return undefined;
    const port = namePort(use.address, use.write);
    const made = this.accesses.get();
    if (made < use.count)
      return `after ${plural(made, use.write ? 'store' : 'load')} at ${port}, but should make ${use.count}`;
    const isBuffered = use.write && this.core.buffer.coveredLanes(use.address) !== 0;
    return isBuffered ? `while its store to ${port} is still buffered` : undefined;
  }

  private wrongMask({ unmasked }: Effect): string | undefined {
    if (unmasked === undefined) return undefined;
    const { ioapic } = this.projection.machine.peripherals;
    const isMasked = (line: number): boolean => ioapic.entry(line).masked;
    const wrong = MASKABLE_LINES.find((line) => isMasked(line) === ((unmasked & (1 << line)) !== 0));
    return wrong === undefined ? undefined : `while line ${wrong} is ${isMasked(wrong) ? 'masked' : 'unmasked'}`;
  }
}

/** The wrong word is in swap, and is not one that the primitive was to write. */
function isLostByPager({ isInSwap, pid, address = 0 }: Difference, { wrote }: Effect): boolean {
  return isInSwap === true && !(wrote?.pid === pid && address >= wrote.start && address < wrote.start + wrote.bytes);
}
