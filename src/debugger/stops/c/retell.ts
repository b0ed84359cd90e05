// Puts a situation in terms of statements: each core's next one, and the last that was taken.
import { type Core, dataFlowOf, eventsDuring, StorageFullError, WriteLog } from '../../../machine';
import { codePlaceAt, functionAt } from '../../c/places';
import type { Session } from '../../session/session';
import type { PastStep, Situation, StepOption } from '../../session/situation';
import { drainStep, neededStep } from '../core-run';
import { type Effects, effectsOf } from './effects';
import { isStart, statementGoal } from './statement-goals';
import { executedBy } from './statement-steps';
import { statementText } from './statement-text';

/** A statement that calls the library can be long, and this is done for every core after every step. */
const MAX_PREVIEWED_STEPS = 300;
const MAX_TITLE_TEXT = 44;

/** What a core does that goes on from this address: `runs x = 1`. */
function deedAt({ program }: Session, source: string, address: number): string {
  const place = codePlaceAt(program, address)!;
  const called = functionAt(program.c!, address);
  if (called && place.statement === undefined) return `runs the rest of ${called.name}`;
  // A function that needs no prologue starts with its first statement instead of its head.
  const isFirst = called && place.statement!.address === called.address;
  if (isFirst && statementText(source, place, Infinity, program).split(/\W+/).includes(called.name))
    return `enters ${called.name}`;
  const text = statementText(source, place, MAX_TITLE_TEXT, program).replace(/;$/, '');
  if (called && text === '}') {
    const isLast = codePlaceAt(program, called.end - 4)?.statement === place.statement;
    return `leaves ${isLast ? called.name : 'the block'}`;
  }
  return `${isStart(program, address) ? 'runs' : 'finishes'} ${text}`;
}

/** Runs the core's statement, tells it and takes it back. */
function preview(session: Session, core: Core): Effects | undefined {
  const { machine, program, names } = session;
  const { state } = machine;
  const { log, onWarning } = state;
  const goal = statementGoal('into', core, program)!;
  state.log = new WriteLog();
  state.onWarning = undefined;
  try {
    let isDone = false;
    const events = eventsDuring(machine, () => {
      for (let left = MAX_PREVIEWED_STEPS; left > 0 && !isDone; left--) {
        const step = neededStep(machine, core);
        const isOwn = step !== undefined && machine.componentOf(step) === core;
        if (step !== undefined) machine.apply(step);
        isDone = step === undefined || (isOwn && goal(core));
      }
      for (
        let step;
        isDone && session.automation.drainsAfterStatement && (step = drainStep(machine, core)) !== undefined;
      )
        machine.apply(step);
    });
    return isDone
      ? effectsOf(events, machine, core, names)
      : { ...dataFlowOf(events, machine), detail: 'It takes many steps.' };
  } catch (error) {
    if (error instanceof StorageFullError) return undefined;
    throw error;
  } finally {
    state.undo(0);
    state.log = log;
    state.onWarning = onWarning;
  }
}

function asStatement(session: Session, source: string, option: StepOption): StepOption {
  if (!session.statements!.standsForStatement(option)) return option;
  const title = `Core ${option.unit} ${deedAt(session, source, executedBy(option)!)}`;
  return { ...option, title, ...preview(session, session.machine.cores[option.unit]!) };
}

function lastStatementOf(session: Session, source: string, { recent }: Situation): PastStep | undefined {
  const { statements, automation, program, machine, names } = session;
  const span = statements!.lastSpan ?? (automation.byStatement ? statements!.lastPiece : undefined);
  if (span === undefined) return undefined;
  const steps = recent.filter(({ number }) => number > span.from);
  const executed = steps.filter((step) => step.unit === span.core && executedBy(step) !== undefined);
  const { address } = span;
  if (executed.length === 0 || address === undefined || codePlaceAt(program, address) === undefined) return undefined;
  // It is this step that is animated, and that "what it read and wrote" opens.
  const main = executed.findLast(({ events }) => events.length > 1) ?? executed.at(-1)!;
  const length = span.to - span.from;
  const told = effectsOf(
    steps.flatMap(({ events }) => events),
    machine,
    machine.cores[span.core]!,
    names,
  );
  const deed =
    span.mode === 'out' ? 'steps out' : span.mode === 'alone' ? 'runs alone' : deedAt(session, source, address);
  // Only the recent steps are on record, and part of a story would mislead.
  const detail = steps.length < length ? `That takes ${length.toLocaleString('en')} steps.` : told.detail;
  return { ...main, ...told, detail, title: `Core ${span.core} ${deed}`, automatic: false };
}

export function retell(session: Session, source: string, situation: Situation): Situation {
  if (situation.busy) return situation;
  const options = session.automation.byStatement
    ? situation.options.map((option) => asStatement(session, source, option))
    : situation.options;
  return { ...situation, options, lastStatement: lastStatementOf(session, source, situation) };
}
