import type { Core, Machine } from '../machine';
import { hexWord, lineName, type Located, located } from '../toolchain';
import { siteOf } from './c/call-site';
import { checkFindings, checkViolations } from './monitors/checks';
import type { Names } from './describe/names';
import { plannedSpan, whyFaulted, whyInterrupted, whyUndefined } from './describe/trouble';
import { satisfies } from './locations';

export interface Violation extends Located {
  /** `never`, `undefined`, `fault`, `stuck`, or the name of a check. */
  readonly kind: string;
  /** Which of a check's rules it breaks. */
  readonly rule?: string;
  readonly message: string;
  /** Other places that take part, such as the first access of a race. */
  readonly related?: readonly (Located & { readonly label: string; readonly step?: number })[];
  /** Present if it only takes the run outside what a check can vouch for. It then stops no run and fails no command. */
  readonly premise?: true;
  /** Equal for violations that are the same mistake, met in different states. */
  readonly key: string;
}

/** Faults and undefined accesses, on any of the core's choices of walks. */
export function coreViolations(core: Core, names: Names): Violation[] {
  const violations: Violation[] = [];
  for (const { choice, status } of core.options()) {
    if (status !== 'fault' && status !== 'undefined') continue;
    core.prepareChoice(choice);
    const span = plannedSpan(core, names);
    const place = span ? `on ${lineName(span)} (${span.text})` : `at ${hexWord(core.pc)}`;
    violations.push({
      kind: status,
      message: `Core ${core.unit} stops ${place}: ${status === 'fault' ? whyFaulted(core, names) : whyUndefined(core)}.`,
      ...located(span),
      key: `${status} ${core.unit} ${core.pc} ${span && siteOf(names.program, core)} ${status === 'fault' ? core.plan.fault : ''} ${core.plan.causes}`,
    });
  }
  return violations;
}

export function neverViolations(machine: Machine, { program }: Names): Violation[] {
  return program.nevers.flatMap(({ condition, text, ...at }, index) =>
    satisfies(machine, condition)
      ? {
          kind: 'never',
          message: `What ${lineName(at)} says must never happen has happened: ${text}`,
          ...located(at),
          key: `never ${index}`,
        }
      : [],
  );
}

/** What is wrong in this one state. That it is stuck may take a search to tell, so that is not among them. */
export function violationsIn(machine: Machine, names: Names): Violation[] {
  return [
    ...neverViolations(machine, names),
    ...checkViolations(machine),
    ...machine.cores.flatMap((core) => coreViolations(core, names)),
  ];
}

/** Its violations and its broken premises. */
export function findingsIn(machine: Machine, names: Names): Violation[] {
  return [...violationsIn(machine, names), ...checkFindings(machine).filter(({ premise }) => premise)];
}

/** The one way to be stuck that shows without a search: nothing can move, and a core is caught in an interrupt. */
export function standstillViolations(machine: Machine): Violation[] {
  if (machine.config.ends === 'no' || machine.enabled().length > 0) return [];
  return machine.cores.flatMap((core) => {
    if (core.status() !== 'interrupt-loop') return [];
    const message = `Core ${core.unit} takes the same interrupt for ever at the handler's first instruction: ${whyInterrupted(core)}.`;
    return { kind: 'stuck', message, key: `stuck ${core.unit}` };
  });
}
