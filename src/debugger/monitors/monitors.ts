import type { Field, FieldArray, Machine, MachineEvent, MachineWarning, Monitor, Step } from '../../machine';
import type { Program } from '../../toolchain';
import { Names } from '../describe/names';
import type { Violation } from '../violations';
import { checkNamed, type Report } from './check';
import { FindingStore } from './finding-store';

export interface MetFinding extends Violation {
  /** How many steps had been taken. */
  readonly step: number;
}

const MAX_FINDINGS_PER_STEP = 32;
/** A run remembers its first so many distinct findings. */
export const MAX_MET = 64;

function digestOf(text: string): number {
  let digest = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) digest = Math.imul(digest ^ text.charCodeAt(i), 0x01000193);
  return digest || 1;
}

/** What a run has met so far. A search does without, since it would tell equal states apart. */
interface Past {
  readonly steps: Field;
  readonly digests: FieldArray;
  readonly findings: FindingStore<MetFinding>;
}

/** The monitors of all the checks that a program switches on, and what they have found. */
export class Monitors implements Monitor {
  readonly byName: ReadonlyMap<string, Monitor>;
  private readonly all: readonly Monitor[];
  private readonly present: FindingStore<Violation>;
  private readonly past: Past | undefined;
  /** Of the findings of the step being taken. */
  private readonly keys = new Set<string>();
  private readonly warnings: MachineWarning[] = [];

  constructor(machine: Machine, program: Program) {
    const { state } = machine;
    const names = new Names(program);
    this.present = new FindingStore(state);
    this.past = state.keepsOrigins
      ? { steps: state.field(), digests: state.array(MAX_MET), findings: new FindingStore(state) }
      : undefined;
    const stepNumber = (): number => this.past?.steps.get() ?? 0;
    const warn = (warning: MachineWarning): void => void this.warnings.push(warning);
    this.byName = new Map(
      program.checks.map((name) => {
        const report = (finding: Report): void => this.add({ kind: name, ...finding, key: `${name} ${finding.key}` });
        return [name, checkNamed(program, name).monitor({ machine, program, names, report, warn, stepNumber })];
      }),
    );
    this.all = [...this.byName.values()];
  }

  get hasFindings(): boolean {
    return !this.present.isEmpty;
  }

  /** What the last step broke. */
  findings(): Violation[] {
    return this.present.items();
  }

  /** The first occurrence of each finding on the way to this state. */
  met(): MetFinding[] {
    return this.past?.findings.items() ?? [];
  }

  start(): void {
    for (const monitor of this.all) monitor.start?.();
  }

  before(step: Step): void {
    this.advance();
    for (const monitor of this.all) monitor.before?.(step);
  }

  after(step: Step, events: readonly MachineEvent[], warn?: (warning: MachineWarning) => void): void {
    for (const monitor of this.all) monitor.after(step, events);
    while (this.warnings.length > 0) {
      const warning = this.warnings.shift()!;
      warn?.(warning);
    }
  }

  intervened(repeat?: (twin: Machine) => void): void {
    this.advance();
    for (const monitor of this.all) monitor.intervened?.(repeat);
  }

  private advance(): void {
    if (this.keys.size > 0) this.keys.clear();
    if (this.hasFindings) this.present.clear();
    this.past?.steps.set(this.past.steps.get() + 1);
  }

  private add(finding: Violation): void {
    const { keys, past } = this;
    if (keys.has(finding.key) || keys.size === MAX_FINDINGS_PER_STEP) return;
    keys.add(finding.key);
    this.present.add(finding);
    if (past === undefined) return;
    const digest = digestOf(finding.key);
    for (let slot = 0; slot < MAX_MET && past.digests.get(slot) !== digest; slot++) {
      if (past.digests.get(slot) !== 0) continue;
      past.digests.set(slot, digest);
      past.findings.add({ ...finding, step: past.steps.get() });
      return;
    }
  }
}
