// Gives each variable of a function a register or a place in its frame.
// A named variable keeps its home for its whole scope, so that a debugger can always show it.
import { errors } from '../../diagnostics';
import { quote } from '../../wording';
import { type Routine, someIn, type Step, valuesOf, type Variable } from '../il/il';
import { positionsOf } from '../il/tidy';
import { MAX_FRAME_BYTES } from '../limits';
import { alignUp } from '../types';
import { ARGUMENTS, makesCall, registersIn, SAVED, UNSAVED } from './registers';

/** From `$sp` up: arguments for callees, variables, saved registers. Above it are the function's own arguments. */
export interface Frame {
  readonly size: number;
  /** A register's name, or an offset from `$sp`. */
  readonly homes: ReadonlyMap<Variable, string | number>;
  readonly saved: readonly { readonly register: string; readonly offset: number }[];
}

/** Positions among the steps. A variable that is last read where another is first written can share its register. */
interface Life {
  from: number;
  to: number;
}

function livesOf({ steps, scopes, parameters }: Routine): Map<Variable, Life> {
  const lives = new Map<Variable, Life>();
  const extend = (variable: Variable, index: number): void => {
    const { from = index, to = index } = lives.get(variable) ?? {};
    lives.set(variable, { from: Math.min(from, index), to: Math.max(to, index) });
  };
  for (const [index, step] of steps.entries()) {
    for (const value of valuesOf(step))
      someIn(value, (part) => 'variable' in part && (extend(part.variable, index), false));
    for (const writer of step.kind === 'asm' ? step.operands : [step])
      if ('result' in writer && writer.result) extend(writer.result, index);
  }
  const positions = positionsOf(steps);
  for (const { variable, reserved, to } of scopes)
    if (!('kind' in variable)) for (const label of [reserved, to]) extend(variable, positions.get(label)!);
  for (const parameter of parameters) {
    extend(parameter, -1);
    if (!parameter.local) extend(parameter, steps.length);
  }
  return lives;
}

/** Tells whether any step strictly inside a variable's live range passes the test. */
function crossing(steps: readonly Step[], test: (step: Step) => boolean): (life: Life) => boolean {
  const before = [0];
  for (const step of steps) before.push(before.at(-1)! + +test(step));
  return ({ from, to }) => to > from && before[to]! > before[from + 1]!;
}

const isCall = (step: Step): boolean => step.kind === 'call' || (step.kind === 'asm' && makesCall(step.asm));
const setsArguments = (step: Step): boolean => isCall(step) || (step.kind === 'intrinsic' && step.name === 'syscall');

function chooseRegisters(
  routine: Routine,
  lives: Map<Variable, Life>,
  taken: ReadonlySet<string>,
): Map<Variable, string> {
  const { steps, parameters } = routine;
  const [crossesCall, losesArguments] = [crossing(steps, isCall), crossing(steps, setsArguments)];
  const freeFrom = new Map<string, number>();
  const registers = new Map<Variable, string>();
  const positions = new Map(parameters.map((parameter, position) => [parameter, position]));
  for (const [variable, life] of [...lives].sort(([, a], [, b]) => a.from - b.from)) {
    const position = positions.get(variable);
    if (variable.bytes !== undefined || (position ?? 0) >= ARGUMENTS.length) continue;
    const start = steps[life.from];
    const isPassing =
      !variable.local &&
      life.to === life.from + 1 &&
      start !== undefined &&
      start.kind !== 'asm' &&
      setsArguments(start);
    const choices = [
      ...(isPassing ? ['$v0'] : []),
      ...(position === undefined || losesArguments(life) ? [] : [ARGUMENTS[position]!]),
      ...(crossesCall(life) ? [] : UNSAVED),
      ...SAVED,
    ];
    const register = choices.find((each) => !taken.has(each) && (freeFrom.get(each) ?? -1) <= life.from);
    if (register === undefined) continue;
    registers.set(variable, register);
    freeFrom.set(register, Math.max(life.to, life.from + 1));
  }
  return registers;
}

/** A function that nothing calls has no caller whose registers it would have to keep. */
export function layOutFrame(routine: Routine, isOutermost: boolean): Frame {
  const { steps, parameters, definition } = routine;
  const lives = livesOf(routine);
  const inAssembly = new Set(steps.flatMap((step) => (step.kind === 'asm' ? registersIn(step.asm) : [])));
  const homes = new Map<Variable, string | number>(chooseRegisters(routine, lives, inAssembly));
  const calls = steps.filter(isCall);
  let size = calls.reduce((most, call) => Math.max(most, 16, call.kind === 'call' ? 4 * call.values.length : 0), 0);
  const reserve = (bytes: number): number => (size += alignUp(bytes, 4)) - alignUp(bytes, 4);

  const used = new Set([...homes.values(), ...inAssembly, ...(calls.length > 0 ? ['$ra'] : [])]);
  const onStack = new Set(parameters.slice(ARGUMENTS.length));
  for (const variable of routine.variables)
    if (lives.has(variable) && !homes.has(variable) && !onStack.has(variable))
      homes.set(variable, reserve(variable.bytes ?? 4));
  const kept = isOutermost ? [] : [...SAVED, '$ra'].filter((register) => used.has(register));
  const saved = kept.map((register) => ({ register, offset: reserve(4) }));
  size = definition.isNaked ? 0 : alignUp(size, 8);
  if (size > MAX_FRAME_BYTES) {
    const { name, at } = definition.global;
    throw errors.limit(
      at,
      `${quote(name)} needs ${size} bytes of stack; the limit is ${MAX_FRAME_BYTES}. Make its arrays static.`,
    );
  }
  for (const [position, parameter] of parameters.entries())
    if (onStack.has(parameter)) homes.set(parameter, size + 4 * position);
  return { size, homes, saved: definition.isNaked ? [] : saved };
}
