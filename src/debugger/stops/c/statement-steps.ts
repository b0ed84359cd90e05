// Which steps of a run belong together as one statement, so that Back and Step can treat them as one.
import type { Machine } from '../../../machine';
import type { Program } from '../../../toolchain';
import { codePlaceAt } from '../../c/places';
import type { StepReport } from '../../describe/report';
import type { History } from '../../history/history';
import { fetchAddressOf } from '../../inspect/fetch-address';
import type { StepMode } from '../stops';
import { isStart, standsAtStart } from './statement-goals';

/** The positions before and after one step over, into or out. */
export interface StatementSpan {
  readonly core: number;
  readonly mode: StepMode;
  /** Physical: where the core was. */
  readonly address?: number;
  readonly from: number;
  readonly to: number;
}

/** The physical address of the instruction that a step completed. */
export function executedBy({ events: [first] }: StepReport): number | undefined {
  return first?.type === 'execute' ? first.address : undefined;
}

const serves = ({ kind, unit }: StepReport, core: number): boolean =>
  unit === core && (kind === 'core' || kind === 'sb' || kind === 'mmu');

export class StatementSteps {
  /** In order of position. */
  private readonly taken: StatementSpan[] = [];

  constructor(
    private readonly program: Program,
    private readonly machine: Machine,
    private readonly history: History,
  ) {}

  /** Returns what to call when the step over, into or out has ended. */
  begin(core: number, mode: StepMode): () => void {
    const { history } = this;
    const start = { core, mode, address: fetchAddressOf(this.machine.cores[core]!), from: history.position };
    return () => void (history.position > start.from && this.taken.push({ ...start, to: history.position }));
  }

  forgetAfter(position: number): void {
    while ((this.taken.at(-1)?.to ?? 0) > position) this.taken.pop();
  }

  get lastSpan(): StatementSpan | undefined {
    return this.taken.findLast(({ to }) => to === this.history.position);
  }

  get undoneSpan(): StatementSpan | undefined {
    return this.taken.findLast(({ from }) => from === this.history.position);
  }

  /** Whether choosing this step can stand for its statement. An interrupt cannot, nor can one of several translations. */
  standsForStatement(report: StepReport): boolean {
    const { machine } = this;
    const address = executedBy(report);
    if (address === undefined || codePlaceAt(this.program, address) === undefined) return false;
    return machine.enabled().filter((step) => machine.componentOf(step) === machine.cores[report.unit]).length === 1;
  }

  /** The last steps, as far back as they are one core's work on one statement. They may come from a run or a link. */
  get lastPiece(): StatementSpan | undefined {
    const { recent, position } = this.history;
    const last = recent.at(-1);
    if (last === undefined || executedBy(last) === undefined) return undefined;
    let first = recent.length - 1;
    for (let i = first; i >= 0 && serves(recent[i]!, last.unit); i--) {
      if (recent[i]!.kind !== 'core') continue;
      const address = executedBy(recent[i]!);
      if (address === undefined) break;
      first = i;
      if (isStart(this.program, address)) break;
    }
    return {
      core: last.unit,
      mode: 'into',
      address: executedBy(recent[first]!),
      from: position - recent.length + first,
      to: position,
    };
  }

  /** Redoes the next step and, if that was an instruction, the following ones of its statement. */
  redoPiece(): void {
    const { history, machine, program } = this;
    const first = history.redo();
    if (first === undefined || executedBy(first) === undefined) return;
    const core = machine.cores[first.unit]!;
    for (let last = first; last.kind !== 'core' || !standsAtStart(core, program);) {
      const next = history.redo();
      if (next === undefined) return;
      if (!serves(next, core.unit)) return history.undo();
      last = next;
    }
  }
}
