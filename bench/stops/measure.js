import { readFileSync } from 'node:fs';
import { NO_AUTOMATION } from '../../src/debugger/session/automatic-steps';
import { Session } from '../../src/debugger/session/session';
import { loadJit } from '../../src/machine/jit/loader';
import { build } from '../../src/toolchain/build';

await loadJit();

const source = readFileSync('bench/workloads/insertion-sort.s', 'utf8');
const lineOf = (label) => source.split('\n').findIndex((text) => text.startsWith(`${label}:`)) + 1;
const breakpoint = (label) => ({ line: lineOf(label), enabled: true, condition: '$s1 = 1' });

const CASES = {
  none: {},
  'breakpoint in the outer loop': { breakpoints: [breakpoint('next')] },
  'breakpoint in the inner loop': { breakpoints: [breakpoint('shift')] },
  watchpoint: { watchpoints: [{ place: 'items-4', enabled: true, on: 'any', condition: '' }] },
};

/** Millions of steps per second of processor time, which other work on the host disturbs least. */
function speed(session, start) {
  const before = process.cpuUsage();
  start();
  session.work();
  const { user, system } = process.cpuUsage(before);
  return Math.round(session.history.player.length / (user + system));
}

function measure(stops) {
  const session = new Session(build(source).program, NO_AUTOMATION);
  session.setStops({ breakpoints: [], watchpoints: [], ...stops });
  const round = () => [speed(session, () => session.run('fair1', 0)), speed(session, () => session.runBack())];
  const rounds = Array.from({ length: 5 }, round);
  const [forwards, backwards] = [0, 1].map((way) => rounds.map((speeds) => speeds[way]).sort((a, b) => a - b)[2]);
  // With nothing to stop at, running back is a jump.
  return stops === CASES.none ? { forwards } : { forwards, backwards };
}

// Otherwise the first case would pay for warming up the engine.
measure(CASES.none);
console.table(Object.fromEntries(Object.entries(CASES).map(([name, stops]) => [name, measure(stops)])));
