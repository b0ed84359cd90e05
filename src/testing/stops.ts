import { expect } from 'vitest';
import { formatSchedule, parseSchedule } from '../debugger/schedule/schedule';
import { Session } from '../debugger/session/session';
import { callsOf } from '../debugger/stops/calls';
import { lineOf } from '../debugger/stops/stepping';
import { assembled, smallStorage, stateOf } from './machines';
import { built } from './toolchain';

/** A session with stops, and short ways to drive it. */
export function open(
  source,
  { breakpoints = [], watchpoints = [], schedule = '', registerSteps = false, project } = {},
) {
  const automation = { registerSteps, mmuSteps: false };
  const session = new Session(
    project ? built(source, { project }) : assembled(source),
    automation,
    parseSchedule(schedule),
    smallStorage(),
  );
  session.setStops({
    breakpoints: breakpoints.map((fields) => ({ enabled: true, condition: '', ...fields })),
    watchpoints: watchpoints.map((fields) => ({ enabled: true, condition: '', on: 'write', ...fields })),
  });
  const { machine, history, names } = session;
  const act = (method, ...args) => {
    session[method](...args);
    session.work();
    return session.halt?.sentence;
  };
  act('seek', Infinity, registerSteps);
  const rig = {
    session,
    machine,
    history,
    names,
    act,
    run: (until) => act('run', 'fair1', 0, until),
    line: (core = 0) => lineOf(machine.cores[core], names)?.line,
    t0: (core = 0) => machine.cores[core].registers.get(8),
    step: (mode, core = 0) => act('stepCore', core, mode) ?? rig.line(core),
    calls: (core = 0) =>
      callsOf(machine, names)[core].rows.map(
        ({ name, line, times }) => `${name}:${line}${times > 1 ? `*${times}` : ''}`,
      ),
    schedule: () => formatSchedule(history.player.schedule),
    set: (word) => act('supply', parseSchedule(word)[0]),
    expectToReplay: () => expect(stateOf(open(source, { schedule: rig.schedule() }).machine)).toBe(stateOf(machine)),
  };
  return rig;
}
