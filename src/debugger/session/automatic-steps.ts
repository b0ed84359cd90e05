// Which steps are not worth a click. They are taken for the user, and are in the schedule like any other.
import type { EventOf } from '../describe/sentence';
import { atomsOf, type Location, type Program, readingsIn } from '../../toolchain';
import {
  choiceOf,
  type Machine,
  mmuActionOf,
  PC,
  platformOf,
  type RegisterId,
  registersIn,
  type Step,
  successorsOf,
} from '../../machine';
import type { StepReport } from '../describe/report';
import type { History } from '../history/history';
import { sourceLevelOf } from '../stops/source-level';

export interface Automation {
  readonly registerSteps: boolean;
  readonly mmuSteps: boolean;
  /** In C, choosing a core's step runs the rest of its statement. */
  readonly byStatement?: boolean;
  /** And then empties the core's store buffer. */
  readonly drainsAfterStatement?: boolean;
}

export const NO_AUTOMATION: Automation = { registerSteps: false, mmuSteps: false };

/** What the page does for a program, unless the lesson or the user has chosen otherwise. */
export function automationOf(program: Program | undefined, choices: Partial<Automation>): Automation {
  // With one core there is no interleaving to get to, and its instructions are what there is to see.
  const chosen = { registerSteps: (program?.image.config.cores ?? 1) > 1, mmuSteps: false, ...choices };
  const byStatement = program !== undefined && sourceLevelOf(program) !== undefined && chosen.byStatement !== false;
  // Automatic steps would carry a core past the statements that touch no memory.
  return { ...chosen, byStatement, registerSteps: chosen.registerSteps && !byStatement };
}

/** Whether an `.assert` or `.ghost` statement could notice this register-only step. */
function isNoticedByGhosts(
  { checkData, code, image }: Program,
  { core, address, word }: EventOf<'execute'>,
  written: readonly RegisterId[],
): boolean {
  const { next, target, isIndirect } = successorsOf(platformOf(image.config).isa.decode(word)!, word, address);
  const mayLeadTo = (at: number): boolean =>
    isIndirect || image.config['delay-slots'] === 'on' || at === next || at === target;
  const isHalt = (at: number): boolean => code.some((span) => span.address === at && /^halt$/i.test(span.text));
  return (checkData.ghost?.statements ?? []).some((statement) => {
    if ((statement.address | 0) === address) return true;
    // The statements of a halt run as its core arrives.
    if (mayLeadTo(statement.address | 0) && isHalt(statement.address)) return true;
    return [statement.value, statement.target ?? []]
      .flat()
      .flatMap(readingsIn)
      .some((read) => read.kind === 'register' && read.core === core && [PC, ...written].includes(read.register));
  });
}

/** Whether the step only computes within its core. A step that a `.never` or ghost code could notice is left to the user. */
export function isRegisterOnly({ events }: StepReport, program: Program): boolean {
  const [event] = events;
  if (events.length !== 1 || event?.type !== 'execute') return false;
  const instruction = platformOf(program.image.config).isa.decode(event.word)!;
  if (!instruction.isLocal) return false;
  const written = registersIn(instruction.writes, event.word);
  if (isNoticedByGhosts(program, event, written)) return false;
  const changes = (location: Location, value?: number): boolean => {
    if (location.kind !== 'register' || location.core !== event.core) return false;
    return location.register === PC ? ((value ?? event.pc) | 0) === event.pc : written.includes(location.register);
  };
  return !program.nevers
    .flatMap(({ condition }) => atomsOf(condition))
    .some((atom) =>
      'other' in atom ? changes(atom.location) || changes(atom.other) : changes(atom.location, atom.value),
    );
}

export function isAutomatic(report: StepReport, program: Program, automation: Automation): boolean {
  if (report.kind === 'mmu') return automation.mmuSteps && report.events[0]?.type !== 'walk-drop';
  return automation.registerSteps && isRegisterOnly(report, program);
}

/**
 * The step of this core or its MMU that might be automatic. The MMU works only while the core has nothing to do,
 * so that making a fresh walk beside a stale one stays the user's choice.
 */
function automaticCandidate(machine: Machine, core: number, automation: Automation): Step | undefined {
  const stepsOf = (kind: string): Step[] =>
    machine
      .enabled()
      .filter((step) => machine.componentOf(step).kind === kind && machine.componentOf(step).unit === core);
  const status = machine.cores[core]!.status();
  if (status === 'ready') {
    const steps = automation.registerSteps ? stepsOf('core') : [];
    return steps.length === 1 ? steps[0] : undefined;
  }
  if (!automation.mmuSteps || (status !== 'untranslated' && status !== 'halted')) return undefined;
  return stepsOf('mmu').find((step) => mmuActionOf(choiceOf(step)) !== 'drop');
}

/** The MMU's next step towards a translation of one page, if it has one. */
export function stepOfWalk(machine: Machine, core: number, page: number): Step | undefined {
  const mmu = machine.mmus[core]!;
  const advancesWalk = (step: Step): boolean =>
    machine.componentOf(step) === mmu &&
    mmuActionOf(choiceOf(step)) !== 'drop' &&
    mmu.walkOf(choiceOf(step)).page === page;
  return machine.enabled().find(advancesWalk);
}

/** Per core and click. A loop that touches no memory would otherwise never hand back control. */
const MAX_AUTOMATIC_STEPS = 100;

interface AutomatedRun {
  readonly machine: Machine;
  readonly history: History;
  readonly automation: Automation;
  isAutomatic(report: StepReport): boolean;
}

/** Redoes the automatic steps that come next in the schedule. If those are all that is left of it, takes new ones. */
export function takeAutomaticSteps(run: AutomatedRun): void {
  const { history, machine, automation } = run;
  for (let left = MAX_AUTOMATIC_STEPS * machine.cores.length; history.hasFuture; left--) {
    if (left === 0) return;
    if (!run.isAutomatic(history.redo()!)) return history.undo();
  }
  for (const { unit } of machine.cores) {
    for (let left = MAX_AUTOMATIC_STEPS; left > 0; left--) {
      const step = automaticCandidate(machine, unit, automation);
      if (step === undefined || !run.isAutomatic(history.preview(step))) break;
      history.take(step);
    }
  }
}
