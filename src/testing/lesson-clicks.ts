import { withChecks } from '../checks/all-checks';
import { automationOf, isAutomatic, NO_AUTOMATION } from '../debugger/session/automatic-steps';
import { openingOf } from '../lessons/format/opening';
import { formatSchedule, lengthOf, parseSchedule } from '../debugger/schedule/schedule';
import { nameStep, stepsNamed } from '../debugger/schedule/step-names';
import { Session } from '../debugger/session/session';
import { loadSourceLevel } from '../debugger/stops/source-level';
import { allocateStorage } from '../machine/state/storage';
import { build } from '../toolchain/build';
import { loadCompiler } from '../toolchain/front-ends';

await Promise.all([loadCompiler(), loadSourceLevel()]);

const storage = allocateStorage();

/** The session that the page opens for a lesson. */
export function openLesson(source) {
  const { program } = withChecks(build(source));
  const { automation, start } = openingOf(source);
  const session = new Session(program, automationOf(program, automation), parseSchedule(start), storage);
  session.seek(Infinity, true);
  session.work();
  return session;
}

/**
 * What a student does to take the steps of a schedule while the page takes the automatic ones.
 * A click is `{ name, index }` in the list of next steps, with index -1 for a step by hand, or `{ name: 'run' }`.
 */
export function clicksOf(source, schedule) {
  const wanted = [];
  const exact = openLesson(source);
  const { program, automation } = exact;
  const moves = parseSchedule(schedule).slice(parseSchedule(openingOf(source).start).length);
  exact.automation = NO_AUTOMATION;
  exact.seek(lengthOf(parseSchedule(openingOf(source).start)));
  exact.work();
  for (const move of moves) {
    if (move.kind !== 'step') {
      if (move.kind !== 'stretch' || move !== moves.at(-1))
        throw new Error('Only steps and a last Run can be clicked.');
      wanted.push({ name: 'run', position: Infinity });
      break;
    }
    for (let left = move.count; left > 0; left--) {
      exact.take(move.name);
      exact.work();
      if (!isAutomatic(exact.history.recent.at(-1), program, automation))
        wanted.push({ name: move.name, position: exact.history.position });
    }
  }

  const session = openLesson(source);
  const taken = () => formatSchedule(session.history.player.schedule);
  const opened = taken();
  const openedAt = session.history.position;
  const clicks = wanted.flatMap(({ name, position }) => {
    // A click on a statement of C takes several steps.
    if (automation.byStatement && position <= session.history.position) return [];
    const { machine } = session;
    const [step, rival] = stepsNamed(machine, name);
    if (name !== 'run' && (step === undefined || rival !== undefined))
      throw new Error(
        `After ${taken()}, ${name} is not one of ${machine.enabled().map((it) => nameStep(machine, it))}`,
      );
    const index = machine.enabled().indexOf(step);
    if (name === 'run') session.run('fair1', 0);
    else session.take(name);
    session.work();
    return { name, index, position: session.history.position };
  });
  return { clicks, opened, openedAt, ended: taken() };
}
