// The assembly of one function: its prologue, its steps and its epilogue.
import { errors } from '../../diagnostics';
import type { Arguments } from '../arguments';
import type { Label, Routine, Step, StepOf } from '../il/il';
import { targetsOf } from '../il/tidy';
import { SERVICE } from '../services';
import { Emitter, type Target } from './emitter';
import { branchUnless, compute, store } from './expressions';
import { type Frame, layOutFrame } from './frame';
import { generateIntrinsic } from './intrinsics';
import { INDENT, type Line, type SourceText } from './lines';
import { ARGUMENTS, CORE_NUMBER } from './registers';
import { generateAsm, generateDirective, spellDirective } from './written-assembly';

export interface Role {
  /** Cores start in it and nothing calls it, so it ends by halting. */
  readonly isOutermost: boolean;
  readonly setsCoreNumber: boolean;
  /** Absent for library code. */
  readonly source?: SourceText;
  /** What cores that start in it get in place of their number. */
  readonly argv?: Arguments;
}

export interface GeneratedFunction extends Role {
  readonly routine: Routine;
  readonly frame: Frame;
  readonly lines: readonly Line[];
  readonly marks: ReadonlyMap<Label | 'start' | 'allocated' | 'saved' | 'released' | 'end', Line>;
}

class FunctionWriter {
  readonly marks = new Map<Parameters<GeneratedFunction['marks']['get']>[0], Line>();
  private readonly exit: Label = { name: 'return' };
  private readonly targets: Set<Label>;
  private readonly last: Step | undefined;
  /** The labels since the last step. */
  private here = new Set<Label>();
  private returnsByEpilogue = false;

  constructor(
    private readonly out: Emitter,
    private readonly routine: Routine,
    private readonly role: Role,
  ) {
    this.targets = targetsOf(routine.steps);
    this.last = routine.steps.findLast(({ kind }) => kind !== 'label');
  }

  write(): void {
    const { out, routine } = this;
    this.writeEntry();
    if (!routine.definition.isNaked) this.writePrologue();
    for (const step of routine.steps) {
      out.origin = step.origin;
      this.writeStep(step);
      if (step.kind !== 'label' && step.kind !== 'directive' && this.here.size > 0) this.here = new Set();
    }
    const unused = out.awaitingAccess[0];
    if (unused) throw errors.misplaced(unused.at, 'This belongs just before a volatile or atomic access, or an rmw().');
    if (this.returnsByEpilogue) this.writeEpilogue();
    this.marks.set('end', out.add());
  }

  private writeEntry(): void {
    const { out, role } = this;
    const { global, starts } = this.routine.definition;
    out.announce();
    for (const start of starts) out.add(spellDirective(start), start.at, true);
    if (starts.length > 0 && !role.isOutermost) {
      this.writeStart();
      out.emit('jal', global.label);
      out.emit('halt');
    }
    if (global.alignment > 4) out.add(`${INDENT}.balign ${global.alignment}`);
    this.marks.set('start', out.add(`${global.label}:`, global.at));
    if (role.isOutermost) this.writeStart();
  }

  private writeStart(): void {
    const { out, role } = this;
    if (role.setsCoreNumber && this.routine.definition.starts.length > 0) out.move(CORE_NUMBER, '$a0');
    if (!role.argv) return;
    out.emit('li', '$a0', role.argv.count);
    out.emit('la', '$a1', role.argv.vector.label);
  }

  private writePrologue(): void {
    const { out, marks } = this;
    const { size, saved, homes } = out.frame;
    const { parameters, definition, scopes } = this.routine;
    for (const { variable } of scopes) {
      const home = 'kind' in variable || !variable.local?.name ? undefined : homes.get(variable);
      if (home !== undefined && !('kind' in variable))
        out.add(`${INDENT}# ${variable.local!.name} is ${typeof home === 'string' ? `in ${home}` : `at ${home}($sp)`}`);
    }
    if (size > 0) out.emit('addiu', '$sp', '$sp', -size);
    marks.set('allocated', out.add());
    for (const { register, offset } of saved) out.emit('sw', register, `${offset}($sp)`);
    marks.set('saved', out.add());
    for (const [position, register] of ARGUMENTS.entries()) {
      if (position < parameters.length) out.keep(parameters[position], register);
      else if (definition.type.isVariadic) out.emit('sw', register, `${size + 4 * position}($sp)`);
    }
  }

  private writeEpilogue(): void {
    const { out } = this;
    const { size, saved } = out.frame;
    out.origin = this.routine.definition.closingBrace;
    if (this.targets.has(this.exit)) this.writeLabel(this.exit);
    for (const { register, offset } of saved) out.emit('lw', register, `${offset}($sp)`);
    out.emit('addiu', '$sp', '$sp', size);
    this.marks.set('released', out.add());
    out.emit('jr', '$ra');
  }

  private writeLabel(label: Label): void {
    const { out } = this;
    const isTarget = this.targets.has(label);
    // A jump to the label must not run the ghost statement before it.
    if (isTarget && out.awaitsInstruction) out.emit('nop');
    if (isTarget) this.here.add(label);
    this.marks.set(label, out.add(isTarget ? `${out.nameOf(label)}:` : undefined));
  }

  private writeCall({ callee, values, result }: StepOf<'call'>): void {
    const { out } = this;
    for (const [position, value] of values.entries()) {
      if (position < ARGUMENTS.length) compute(out, value, 0, ARGUMENTS[position]);
      else out.emit('sw', compute(out, value), `${4 * position}($sp)`);
    }
    if (callee.kind === 'address') out.emit('jal', out.addressOf(callee));
    else out.emit('jalr', compute(out, callee));
    out.keep(result, '$v0');
  }

  private writeReturn(step: StepOf<'return'>): void {
    const { out } = this;
    const { value } = step;
    if (this.role.isOutermost) {
      const hasCode = this.routine.definition.global.name === 'main' && !out.target.hasKernel;
      if (!value || (value.kind === 'constant' && (value.value === 0 || !hasCode))) return out.emit('halt');
      compute(out, value, 0, '$a0');
      if (hasCode) out.emit('li', '$v0', SERVICE.exitWithCode);
      return out.emit(hasCode ? 'syscall' : 'halt');
    }
    if (value) compute(out, value, 0, '$v0');
    if (out.frame.size === 0) return out.emit('jr', '$ra');
    this.returnsByEpilogue = true;
    if (step === this.last) return;
    this.targets.add(this.exit);
    out.emit('b', out.nameOf(this.exit));
  }

  private writeStep(step: Step): void {
    const { out, routine } = this;
    switch (step.kind) {
      case 'assign':
        return out.keep(step.result, compute(out, step.value, 0, out.registerOf(step.result)));
      case 'store':
        return store(out, step, step.value);
      case 'label':
        return this.writeLabel(step.label);
      case 'goto':
        // The machine takes a branch to itself for `halt`, so an empty loop needs one more instruction.
        return out.emit(this.here.has(step.label) ? 'j' : 'b', out.nameOf(step.label));
      case 'ifnot':
        return branchUnless(out, step.condition, out.nameOf(step.label));
      case 'call':
        return this.writeCall(step);
      case 'intrinsic':
        return generateIntrinsic(out, step, routine);
      case 'return':
        return this.writeReturn(step);
      case 'asm':
        return generateAsm(out, step);
      case 'directive':
        return generateDirective(out, step, routine);
    }
  }
}

export function generateFunction(routine: Routine, role: Role, target: Target): GeneratedFunction {
  const { definition, steps } = routine;
  const stray = definition.isNaked && steps.find(({ kind }) => !/^(asm|label|directive|intrinsic)$/.test(kind));
  if (stray)
    throw errors.misplaced({ ...stray.origin, length: 1 }, 'A naked function has no frame, so it can hold only asm.');
  const frame = layOutFrame(routine, role.isOutermost);
  const out = new Emitter(target, frame, definition.head, role.source);
  const writer = new FunctionWriter(out, routine, role);
  writer.write();
  return { ...role, routine, frame, lines: out.lines, marks: writer.marks };
}
