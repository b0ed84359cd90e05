// Gives each broken rule to the check that it belongs to.
import type { Flag } from '../../machine';
import type { CheckContext, Report } from '../../debugger';
import { onLine } from '../../toolchain';
import type { Difference } from './relation';

export type Rule =
  | `VM-${'SIM' | 'FAULTS' | 'VICTIM' | 'ISOLATE' | 'TLB' | 'QUIESCE' | 'SYNC'}`
  | `CVM-${'B' | 'SILENT' | 'CAUSE' | 'PRE' | 'DEV' | 'INV' | 'LIVE'}`;

/** The two rules that say "the machines are equal": paging kept them so, or the kernel's own work did. */
export type RelationRule = Extract<Rule, 'VM-SIM' | 'CVM-B'>;

const checkOf = (rule: Rule): string => (rule.startsWith('VM') ? 'virtual-memory' : 'cvm');

export class Verdicts {
  /** The machines have parted. Later differences would only repeat the first, so the lockstep is over. */
  readonly hasParted: Flag;
  /** The physical address of the instruction that this step's findings point at. */
  blamed: number | undefined = undefined;
  private readonly reporters = new Map<string, (finding: Report) => void>();

  constructor(private readonly context: CheckContext) {
    this.hasParted = context.machine.state.flag();
  }

  join(check: string, context: CheckContext): void {
    this.reporters.set(check, (finding) => context.report(finding));
  }

  /** A rule is broken, and the machines are still in step. */
  report(rule: Rule, message: string, more: Partial<Report> = {}): void {
    this.reporters.get(checkOf(rule))?.(this.finding(rule, message, more));
  }

  /** A rule is broken that the abstract machine cannot go on from. The other check can then vouch for nothing more. */
  reportAndPart(rule: Rule, message: string, more: Partial<Report> = {}): void {
    if (this.hasParted.get()) return;
    this.hasParted.set(true);
    this.report(rule, message, more);
    const reason = this.reporters.has(checkOf(rule)) ? 'The abstract machine has stopped.' : message;
    for (const [check, report] of this.reporters) {
      if (check === checkOf(rule)) continue;
      report(this.finding(rule, `${reason} This check cannot follow the run from here.`, { premise: true }));
    }
  }

  /** `occasion` starts the sentence. Either check reports a difference, under its own rule if the fitter one is off. */
  reportDifference(fitter: RelationRule, occasion: string, difference: Difference | undefined): void {
    if (difference === undefined) return;
    const rule = this.reporters.has(checkOf(fitter)) ? fitter : fitter === 'CVM-B' ? 'VM-SIM' : 'CVM-B';
    const { text, written } = difference;
    this.reportAndPart(
      rule,
      `${occasion}, ${text}.`,
      written ? { related: [{ label: 'Last written', step: written }] } : {},
    );
  }

  private finding(rule: Rule, message: string, more: Partial<Report>): Report {
    const at = this.context.names.lineAt(this.blamed);
    return { rule, message, ...at, key: `${rule}${onLine(at)}`, ...more };
  }
}
