import type { FoundViolation, Outcome } from '../../analysis';
import { lineName } from '../../toolchain';
import { ruleTitle } from '../common/rule-titles';
import { violationTitle } from '../common/violations';
import { usePage } from '../store/store';
import { outcomeText, type Row } from './rows';

/** A short name for an outcome or violation. */
export function findingName(finding: Outcome | FoundViolation, aside?: string): string {
  if (!('kind' in finding)) return outcomeText(finding, usePage.getState().loaded?.names.program);
  const { kind, rule, line } = finding;
  const title = rule ? ruleTitle(finding) : violationTitle(kind);
  return [title, line !== undefined && kind !== 'stuck' && lineName(finding), aside].filter(Boolean).join(', ');
}

export const rowName = ({ finding, aside }: Row): string => findingName(finding, aside);
