import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Player } from '../../debugger/schedule/player';
import { formatSchedule } from '../../debugger/schedule/schedule';
import { expectWitnessesToReplay, explored, keysOf, PETERSON, programOf, replay } from '../../testing/explore-helpers';
import * as random from '../../testing/explore-programs';
import { explore } from '../explore';
import { Workspace } from '../workspace';
import type { WorkerPool, Job, Report } from './worker-pool';
import { runHelper } from './helper';

const numRuns = Number(process.env.RUNS ?? 40);
const workspaces = [new Workspace(), new Workspace()];

/** Helpers in this thread. Whenever one is polled it does `pace` tiny slices, and it dies after `life` in all. */
function poolOf(workers: number, pace: number, { slice = 5, life = Infinity } = {}) {
  const tally = { findings: 0, running: 0 };
  const startHelper = (job: Job) => {
    const work = runHelper(structuredClone(job), workspaces[job.thread - 1]);
    const inbox: Report[] = [];
    let slices = 0;
    tally.running++;
    const poll = () => {
      for (let turn = 0; turn < pace && inbox.length === 0; turn++) {
        if (slices++ >= life) return 'lost';
        const { value } = work.next();
        if (value) inbox.push(structuredClone(value));
        tally.findings += value?.findings.length ?? 0;
      }
      return inbox.shift();
    };
    return { poll, stop: () => tally.running-- };
  };
  return { workers, startHelper, slice, soloStates: 0, tally } satisfies WorkerPool & { tally: object };
}

describe('a search with helpers', () => {
  it('finds what it finds alone, and its witnesses replay', () => {
    const programs = fc.oneof(...Object.values(random));
    const stepsTaken = fc.constantFrom(0, 0, 6);
    const pools = fc.tuple(fc.constantFrom(2, 3), fc.constantFrom(1, 3, 50), fc.constantFrom(1, 20));
    let helpersFindings = 0;
    fc.assert(
      fc.property(programs, stepsTaken, pools, fc.boolean(), (source, steps, [workers, pace, slice], reduce) => {
        const program = programOf(source);
        const player = new Player(replay(program, ''));
        if (steps > 0) player.run('random1', pace, steps);
        const options = { from: player.schedule, reduce };
        const alone = explored(program, { ...options, witnesses: false, maxStates: 3000 });
        fc.pre(alone.complete);
        const pool = poolOf(workers, pace, { slice });
        const helped = explored(program, { ...options, pool, maxStates: 50_000 });
        expect([helped.complete, helped.verdict, keysOf(helped)]).toEqual([true, alone.verdict, keysOf(alone)]);
        expectWitnessesToReplay(program, helped, formatSchedule(options.from));
        expect(pool.tally.running).toBe(0);
        helpersFindings += pool.tally.findings;
      }),
      { numRuns, unbiased: true },
    );
    expect(helpersFindings).toBeGreaterThan(numRuns / 2);
  });

  const options = { reduce: false, maxStates: 100_000 };
  const program = programOf(PETERSON, 'caches=off');

  it('counts each state once', () => {
    expect(explored(program, { ...options, pool: poolOf(3, 2) }).states).toBe(explored(program, options).states);
  });

  it('starts again alone if a helper dies', () => {
    const helped = explored(program, { ...options, pool: poolOf(2, 50, { life: 100 }) });
    expect(helped).toEqual(explored(program, options));
  });

  it('keeps to the limit on states, and to --first', () => {
    expect(explored(program, { ...options, maxStates: 100, pool: poolOf(2, 5) }).limit).toBe('states');
    const first = explored(program, { ...options, first: true, pool: poolOf(2, 50) });
    expect([first.limit, first.violations.length]).toEqual(['found', 1]);
  });

  it('stops its helpers when it is cancelled', () => {
    const pool = poolOf(3, 1);
    const task = explore(program, { ...options, pool });
    for (let slices = 0; slices < 5; slices++) task.next(false);
    expect(pool.tally.running).toBe(2);
    expect(task.next(true)).toMatchObject({ done: true, value: { limit: 'cancelled' } });
    expect(pool.tally.running).toBe(0);
  });
});
