// What a person needs to know about a session's present state, beyond the state itself.
import { type CoreStatus, type Step, StorageFullError } from '../../machine';
import { findingsMet } from '../monitors/checks';
import type { MetFinding } from '../monitors/monitors';
import { type Departure, departuresOf } from '../departures';
import type { StepReport } from '../describe/report';
import { whyWaiting } from '../describe/waiting';
import { wakesOnInput } from '../inspect/uart';
import { satisfies } from '../locations';
import { nameStep } from '../schedule/step-names';
import { standstillViolations, type Violation, violationsIn } from '../violations';
import type { LoggedWarning } from '../warning-log';
import type { Session } from './session';

export interface StepOption extends StepReport {
  /** As in schedules. */
  readonly name: string;
}

export interface PastStep extends StepReport {
  /** Counts from 1, so it is also the position after the step. */
  readonly number: number;
  readonly automatic: boolean;
}

export interface Situation {
  readonly position: number;
  readonly length: number;
  readonly busy: Session['busy'];
  readonly canGoBack: boolean;
  /** Reset would lead somewhere else. */
  readonly canReset: boolean;
  readonly options: readonly StepOption[];
  /** How many enabled steps are left out of `options`. */
  readonly unlisted: number;
  readonly recent: readonly PastStep[];
  /** The last steps told as one, if they were a statement of C. */
  readonly lastStatement?: PastStep;
  readonly cores: readonly { readonly status: CoreStatus; readonly reason?: string }[];
  readonly isFinal: boolean;
  /** Nothing can move, but a byte typed now would interrupt a core through the UART or the keyboard. */
  readonly awaitsUartInput: boolean;
  /** Whether the condition of `.exists` or `.forall` is true in this state. */
  readonly questionHolds?: boolean;
  readonly violations: readonly Violation[];
  /** What the checks have found on the way here. Their findings are among `violations` for one step only. */
  readonly met: readonly MetFinding[];
  /** Where the run has left what a search covers. */
  readonly departures: readonly Departure[];
  readonly warnings: readonly LoggedWarning[];
  readonly problem: Session['problem'];
}

/** The list is cut short, since a speculative MMU can have thousands of steps enabled at once. */
const MAX_OPTIONS_PER_COMPONENT = 24;

function optionFor({ machine, history }: Session, step: Step): StepOption {
  const name = nameStep(machine, step);
  try {
    return { name, ...history.preview(step) };
  } catch (error) {
    if (!(error instanceof StorageFullError)) throw error;
    const { kind, unit } = machine.componentOf(step);
    const sentence = { title: `${name} cannot store`, detail: 'The limit on memory has been reached.', brief: '' };
    return { name, kind, unit, events: [], reads: [], writes: [], ...sentence };
  }
}

/** `isAtStart` is for a caller whose Reset leads somewhere other than step 0. */
export function situationOf(session: Session, isAtStart = session.backTarget === undefined): Situation {
  const { machine, history, names, program, busy } = session;
  const { position, recent } = history;
  const enabled = busy ? [] : machine.enabled();
  const isWithinCap = (step: Step, index: number): boolean => {
    const earlier = enabled[index - MAX_OPTIONS_PER_COMPONENT];
    return earlier === undefined || machine.componentOf(earlier) !== machine.componentOf(step);
  };
  const options = enabled.filter(isWithinCap).map((step) => optionFor(session, step));
  return {
    position,
    length: history.player.length,
    busy,
    canGoBack: session.backTarget !== undefined,
    canReset: !isAtStart,
    options,
    unlisted: enabled.length - options.length,
    recent: recent.map((report, i) => ({
      ...report,
      number: position - recent.length + i + 1,
      automatic: session.isAutomatic(report),
    })),
    cores: machine.cores.map((core) => {
      const status = core.status();
      return { status, reason: whyWaiting(core, status, names) };
    }),
    isFinal: machine.isFinal(),
    awaitsUartInput: !busy && enabled.length === 0 && wakesOnInput(machine),
    questionHolds: program.question && satisfies(machine, program.question.condition),
    violations: [...violationsIn(machine, names), ...standstillViolations(machine)],
    met: findingsMet(machine),
    departures: departuresOf(history.player),
    warnings: session.warnings.upTo(position),
    problem: session.problem,
  };
}
