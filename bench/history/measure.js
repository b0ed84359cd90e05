// One workload of ../history.js. The source comes on standard input, and a row of the table goes out as JSON.
import { readFileSync } from 'node:fs';
import { CELL } from '../../src/machine/footprint/cells';
import { originOf } from '../../src/debugger/past/origin';
import { Replay, Scratch } from '../../src/debugger/past/replay';
import { NO_AUTOMATION } from '../../src/debugger/session/automatic-steps';
import { Session } from '../../src/debugger/session/session';
import { situationOf } from '../../src/debugger/session/situation';
import { GPR_NAMES } from '../../src/machine/isa/registers';
import { allocateStorage, FIRST_FIELD, usedEnd } from '../../src/machine/state/storage';
import { loadJit } from '../../src/machine/jit/loader';
import { build } from '../../src/toolchain/build';

await loadJit();

const SPREAD_JUMPS = 24;
const SEARCHED_STEPS = 5_000_000;
const [scheduler, steps] = [process.argv[2], Number(process.argv[3])];
const megabytes = (bytes) => Math.round(bytes / 1e6);

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

// Checkpoints are spaced by the clock. On a busy computer they would lie fewer steps apart, and flatter the CPU times.
Date.now = cpuMs;

function timed(action) {
  const [cpu, start] = [cpuMs(), performance.now()];
  action();
  return { cpu: cpuMs() - cpu, wall: performance.now() - start };
}

function heldBytes() {
  // Buffers are freed a collection late.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const { program, diagnostics } = build(readFileSync(0, 'utf8'));
if (!program) throw new Error(diagnostics.map(({ line, message }) => `${line}: ${message}`).join('\n'));
const storage = allocateStorage();
const before = heldBytes();
const session = new Session(program, NO_AUTOMATION, [], storage);
const { history } = session;

const run = timed(() => {
  session.run(scheduler, 1);
  session.work(() => history.position >= steps);
});
if (history.position < steps) throw new Error(`The workload ended after ${history.position} steps`);
session.stop();
session.work();
const end = history.position;
const [held, used] = [heldBytes() - before, 4 * (usedEnd(storage) - FIRST_FIELD)];

// The worst targets lie just short of a checkpoint, and are reached from the other end of the run.
const { positions } = history.checkpoints;
const gaps = positions.map((position, i) => ({ position, steps: (positions[i + 1] ?? end) - position }));
const widest = gaps.toSorted((a, b) => b.steps - a.steps).slice(0, 4);
const spread = Array.from({ length: SPREAD_JUMPS }, (_, i) => gaps[Math.floor((i * gaps.length) / SPREAD_JUMPS)]);
const jumps = [...widest, ...spread].flatMap(({ position, steps }) =>
  [position < end / 2 ? end : 0, position + steps - 1].map((target) =>
    timed(() => {
      session.seek(target);
      session.work();
      if (situationOf(session).position !== target) throw new Error(`The jump to ${target} fell short`);
    }),
  ),
);
// The worst case: no step writes this register, so all are searched.
const search = timed(() => {
  const replay = new Replay(new Scratch(session, allocateStorage()));
  const work = originOf(replay, { cell: CELL.register(0, GPR_NAMES.indexOf('k1')) }, Math.min(end, SEARCHED_STEPS));
  while (!work.next().done);
});
const sorted = (clock) => jumps.map((jump) => Math.round(jump[clock])).sort((a, b) => a - b);

console.log(
  JSON.stringify({
    'run, CPU s': Number((run.cpu / 1000).toFixed(1)),
    'machine, MB': megabytes(used),
    'history, MB': megabytes(held),
    checkpoints: positions.length,
    'median jump, CPU ms': sorted('cpu')[jumps.length >> 1],
    'worst, CPU ms': sorted('cpu').at(-1),
    'worst, wall ms': sorted('wall').at(-1),
    'origin, steps/CPU ms': Math.round(Math.min(end, SEARCHED_STEPS) / search.cpu),
  }),
);
