// Runs C-IL, a statement at a time. Globals and stack frames have the addresses that they have in the compiled code.
import { GPR, PC } from '../../../machine';
import type { SourceLine } from '../../diagnostics';
import type { Compilation } from '../compile';
import type { GeneratedFunction } from '../generate/function';
import { failureOf } from '../generate/intrinsics';
import { codeOf } from '../generate/registers';
import { type Label, someIn, type Step, type StepOf, type Value, valuesOf, type Variable } from '../il/il';
import { positionsOf } from '../il/tidy';
import { isDivision, OPERATORS } from '../operators';
import type { Program } from '../../program';
import { serve } from './services';
import { type Activation, Fault, Memory, Unsupported, type World } from './world';

const MAX_CALL_DEPTH = 100_000;
/** Assembly that changes nothing where there are no buffers. */
const HARMLESS = /^(\s|;|mfence|sync|nop)*$/i;

interface Code extends GeneratedFunction {
  readonly positions: ReadonlyMap<Label, number>;
  readonly slots: ReadonlyMap<Variable, number>;
  /** For each step, whether another core could tell when it happens. */
  readonly isVisible: readonly boolean[];
}

const touchesMemory = (step: Step): boolean =>
  step.kind === 'store' ||
  step.kind === 'intrinsic' ||
  valuesOf(step).some((value) => someIn(value, ({ kind }) => kind === 'load'));

export class Interpreter {
  private readonly codes: readonly Code[];
  private readonly addresses: ReadonlyMap<string, number>;
  private readonly byAddress: ReadonlyMap<number, number>;

  constructor(
    private readonly program: Program,
    { functions, hasKernel, hasAssemblyFiles, unit }: Compilation,
    labels: Program['labels'],
  ) {
    if (hasKernel) throw new Unsupported('it has a kernel');
    if (hasAssemblyFiles || unit.items.some(({ kind }) => kind === 'asm'))
      throw new Unsupported('it contains assembly');
    if (unit.items.some((item) => item.kind === 'directive' && item.pragma.text === 'init'))
      throw new Unsupported('it sets registers');
    this.addresses = new Map(labels.map(({ name, address }) => [name, address | 0]));
    this.codes = functions.map((generated) => {
      const { steps, variables } = generated.routine;
      const slots = new Map(
        variables.filter(({ bytes }) => bytes === undefined).map((variable, slot) => [variable, slot]),
      );
      return { ...generated, positions: positionsOf(steps), slots, isVisible: steps.map(touchesMemory) };
    });
    this.byAddress = new Map(
      functions.map(({ routine }, index) => [this.addresses.get(routine.definition.global.label)!, index]),
    );
  }

  start(): World {
    const { segments, cores, hosting } = this.program.image;
    const world = {
      memory: new Memory(segments),
      stacks: cores.map(() => []),
      output: '',
      inputTaken: 0,
      heapEnd: hosting!.heapStart,
    };
    for (const [core, { running, registers }] of cores.entries()) {
      const values = new Map(registers);
      // A function that is also called has a few instructions before it, where its cores start.
      const entry = this.program.c!.functions.find(({ address }) => address >= values.get(PC)! >>> 0);
      if (running && !entry) throw new Unsupported(`core ${core} does not start in a function`);
      if (!running) continue;
      const argv = this.codes[this.byAddress.get(entry!.address | 0) ?? -1]?.argv;
      const given = argv ? [argv.count, this.addresses.get(argv.vector.label)!] : [core];
      this.enter(world, core, entry!.address | 0, values.get(GPR.sp)!, given);
    }
    return world;
  }

  /** Of a core that has not ended. */
  nextStep({ stacks }: World, core: number): Step {
    const { routine, position } = stacks[core]!.at(-1)!;
    const step = this.codes[routine]!.routine.steps[position];
    if (!step) throw new Unsupported('it contains assembly');
    return step;
  }

  isNextVisible({ stacks }: World, core: number): boolean {
    const { routine, position } = stacks[core]!.at(-1)!;
    return this.codes[routine]!.isVisible[position] === true;
  }

  /** Of the statement that the core is at, or of the call that took it into the library. */
  lineOf({ stacks }: World, core: number): SourceLine | undefined {
    const frame = stacks[core]!.findLast(({ routine }) => this.codes[routine]!.source);
    return frame && this.codes[frame.routine]!.routine.steps[frame.position]?.origin;
  }

  /** Throws a Fault, or Unsupported. */
  step(world: World, core: number): void {
    const stack = world.stacks[core]!;
    const frame = stack.at(-1)!;
    const { positions } = this.codes[frame.routine]!;
    const step = this.nextStep(world, core);
    const evaluate = (value: Value): number => this.evaluate(world.memory, frame, value);
    switch (step.kind) {
      case 'assign':
        this.set(world.memory, frame, step.result, evaluate(step.value));
        break;
      case 'store':
        world.memory.store(evaluate(step.address), step.size, evaluate(step.value));
        break;
      case 'goto':
      case 'ifnot':
        if (step.kind === 'goto' || evaluate(step.condition) === 0) frame.position = positions.get(step.label)!;
        break;
      case 'call':
        return this.enter(world, core, evaluate(step.callee), frame.sp, step.values.map(evaluate));
      case 'return': {
        const value = step.value ? evaluate(step.value) : 0;
        stack.pop();
        const caller = stack.at(-1);
        if (!caller) return;
        this.set(world.memory, caller, (this.nextStep(world, core) as StepOf<'call'>).result, value);
        caller.position++;
        return;
      }
      case 'intrinsic':
        this.set(
          world.memory,
          frame,
          step.result,
          this.perform(world, core, step, step.name === '__builtin_fail' ? [] : step.values.map(evaluate)),
        );
        break;
      case 'asm':
        if (step.operands.length > 0 || !HARMLESS.test(codeOf(step.asm))) throw new Unsupported('it contains assembly');
        break;
      default:
    }
    frame.position++;
  }

  private enter({ memory, stacks }: World, core: number, address: number, sp: number, values: readonly number[]): void {
    const routine = this.byAddress.get(address);
    if (routine === undefined) throw new Fault('what is called is not a function');
    if (stacks[core]!.length === MAX_CALL_DEPTH) throw new Unsupported(`its calls go more than ${MAX_CALL_DEPTH} deep`);
    const code = this.codes[routine]!;
    const frame = {
      routine,
      position: 0,
      sp: (sp - code.frame.size) | 0,
      words: new Array<number>(code.slots.size).fill(0),
    };
    const { parameters, definition } = code.routine;
    if (definition.type.isVariadic) values.forEach((value, position) => memory.store(sp + 4 * position, 4, value));
    parameters.forEach((parameter, position) => this.set(memory, frame, parameter, values[position] ?? 0));
    stacks[core]!.push(frame);
  }

  private set(memory: Memory, frame: Activation, variable: Variable | undefined, value: number): void {
    if (!variable) return;
    const slot = this.codes[frame.routine]!.slots.get(variable);
    if (slot === undefined) memory.store(this.addressOf(frame, variable), 4, value);
    else frame.words[slot] = value;
  }

  private addressOf({ routine, sp }: Activation, variable: Variable): number {
    return (sp + (this.codes[routine]!.frame.homes.get(variable) as number)) | 0;
  }

  private evaluate(memory: Memory, frame: Activation, value: Value): number {
    switch (value.kind) {
      case 'constant':
        return value.value;
      case 'address': {
        const base = this.addresses.get(value.global.label);
        if (base === undefined) throw new Unsupported('it contains assembly');
        return (base + value.offset) | 0;
      }
      case 'frame':
        return (this.addressOf(frame, value.variable) + value.offset) | 0;
      case 'variable':
        return frame.words[this.codes[frame.routine]!.slots.get(value.variable)!]!;
      case 'load':
        return memory.load(this.evaluate(memory, frame, value.address), value.size, value.signed);
      case 'binary': {
        const left = this.evaluate(memory, frame, value.left);
        const right = this.evaluate(memory, frame, value.right);
        if (right === 0 && isDivision(value.operator)) throw new Fault('it divides by zero');
        return OPERATORS[value.operator](left, right);
      }
    }
  }

  private perform(world: World, core: number, step: StepOf<'intrinsic'>, values: readonly number[]): number {
    const { name } = step;
    const [first = 0, second = 0, third = 0] = values;
    switch (name) {
      case 'mfence':
        return 0;
      case 'core_id':
        return core;
      case 'rmw': {
        const old = world.memory.load(first, 4, true);
        if (old === second) world.memory.store(first, 4, third);
        return old;
      }
      case 'halt':
        return (world.stacks[core]!.length = 0);
      case 'syscall':
        return serve(world, core, first, second, this.program.image.input);
      case '__builtin_more_arguments': {
        const { routine, sp } = world.stacks[core]!.at(-1)!;
        const code = this.codes[routine]!;
        return (sp + code.frame.size + 4 * code.routine.parameters.length) | 0;
      }
      case '__builtin_fail':
        throw new Fault(failureOf(step));
      default:
        throw new Unsupported(`it uses ${name}()`);
    }
  }
}
