// Collects the lines of one function.
import type { SourceRange } from '../debug-info';
import type { Access, Label, Value, Variable } from '../il/il';
import type { Labels } from '../labels';
import type { Global } from '../syntax-tree';
import type { Frame } from './frame';
import { displaced, excerpt, INDENT, type Line, type SourceText, spanOf, statement } from './lines';

export interface Target {
  readonly labels: Labels;
  readonly hasKernel: boolean;
  /** Whether `CORE_NUMBER` is set wherever a core starts. Otherwise the APIC is asked. */
  readonly keepsCoreNumber: boolean;
  /** Told of each global that the code names. */
  readonly refer: (global: Global) => void;
}

export class Emitter {
  readonly lines: Line[] = [];
  /** Annotations that belong to the next volatile access. */
  readonly awaitingAccess: Line[] = [];
  /** An annotation has been written, and the instruction that it belongs to has not. */
  awaitsInstruction = false;
  private readonly names = new Map<Label, string>();
  private announced?: SourceRange;

  /** Library code has no `source`. */
  constructor(
    readonly target: Target,
    readonly frame: Frame,
    public origin: SourceRange,
    private readonly source: SourceText | undefined,
  ) {}

  /** Starts the code of a statement with its text. */
  announce(): void {
    const { origin, source } = this;
    if (source && origin !== this.announced) this.add(`${INDENT}# ${origin.line}: ${excerpt(source, origin)}`);
    this.announced = origin;
  }

  add(text?: string, at = spanOf(this.origin), isWritten = false): Line {
    const line = { text, at, origin: this.origin, isWritten };
    this.lines.push(line);
    return line;
  }

  emit(name: string, ...operands: readonly (string | number)[]): void {
    this.announce();
    this.awaitsInstruction = false;
    this.add(statement(name, ...operands));
  }

  access(
    name: string,
    operands: readonly string[],
    { isVolatile, isGuess }: Pick<Access, 'isVolatile' | 'isGuess'>,
  ): void {
    this.announce();
    if (isVolatile && !isGuess && this.awaitingAccess.length > 0) this.lines.push(...this.awaitingAccess.splice(0));
    else if (isVolatile && name !== 'rmw') this.add(statement('.volatile'));
    this.emit(name, ...operands);
  }

  move(to: string, from: string): void {
    if (to !== from) this.emit('move', to, from);
  }

  nameOf(label: Label): string {
    if (!this.names.has(label)) this.names.set(label, this.target.labels.numbered(`.L${label.name}`));
    return this.names.get(label)!;
  }

  addressOf({ global, offset }: Value & { kind: 'address' }): string {
    this.target.refer(global);
    return displaced(global.label, offset);
  }

  registerOf(variable: Variable | undefined): string | undefined {
    const home = variable && this.frame.homes.get(variable);
    return typeof home === 'string' ? home : undefined;
  }

  offsetOf(variable: Variable): number {
    return this.frame.homes.get(variable) as number;
  }

  keep(variable: Variable | undefined, register: string): void {
    const home = variable && this.frame.homes.get(variable);
    if (typeof home === 'string') this.move(home, register);
    else if (home !== undefined) this.emit('sw', register, `${home}($sp)`);
  }
}
