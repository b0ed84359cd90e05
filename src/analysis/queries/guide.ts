import { bootProgram, formatSchedule, Names, nameStep, parseSchedule, Player, type Schedule } from '../../debugger';
import type { Program } from '../../toolchain';
import { explore, type ExploreOptions, type SearchOptions } from '../explore';
import { type Answer, answerFor, type Exploration, type Guidance } from '../results';
import { isAt, STUCK } from '../search/findings';
import { follow } from '../search/start';
import type { Task } from '../task';
import { Workspace } from '../workspace';

/** Stops at the first final state, fault or undefined access, so it is complete only if it starts in a stuck state. */
function searchForWayOut(program: Program, options: ExploreOptions): Task<Exploration> {
  // A final state that the filter rejects ends a run all the same.
  const unfiltered = { ...program, litmus: program.litmus && { ...program.litmus, filter: undefined } };
  return explore(unfiltered, {
    ...options,
    witnesses: false,
    stopsAt: (finding) => !('kind' in finding) || finding.kind === 'fault' || finding.kind === 'undefined',
  });
}

/** Which steps after a schedule keep an outcome or violation reachable. `target` is its key. */
export function* guide(program: Program, from: Schedule, target: string, options: SearchOptions = {}): Task<Guidance> {
  const { workspace = new Workspace() } = options;
  const machine = bootProgram(program, { storage: workspace.replay });
  if (!(yield* follow(new Player(machine, from)))) return { reachable: 'unknown', steps: {} };
  const names = machine.enabled().map((step) => nameStep(machine, step));
  // Ask now: searches take over this machine's storage.
  const isHere = isAt(machine, new Names(program), target);

  const search = { ...options, workspace, stopsAt: ({ key }: { key: string }) => key === target };
  const here = yield* explore(program, { ...search, from, witnesses: ({ key }) => key === target });
  let { schedule } = [...here.outcomes, ...here.violations].find(({ key }) => key === target) ?? {};
  let reachable = isHere ? 'yes' : answerFor(target, here);
  let isCancelled = here.limit === 'cancelled';
  if (isHere) schedule = '';
  else if (target === STUCK && schedule && !isCancelled) {
    // A witness goes on into its loop, though the machine may be stuck already. Input may still have to end first.
    const { complete, limit } = yield* searchForWayOut(program, { ...search, from });
    if (complete) schedule = formatSchedule(parseSchedule(schedule).filter(({ kind }) => kind === 'eof'));
    isCancelled = limit === 'cancelled';
  }
  const steps: Record<string, Answer> = {};
  for (const name of names) {
    steps[name] = reachable === 'no' ? 'no' : 'unknown';
    if (reachable === 'no' || isCancelled) continue;
    const next: Schedule = [...from, { kind: 'step', name, count: 1 }];
    const after = yield* explore(program, { ...search, from: next, witnesses: false });
    steps[name] = answerFor(target, after);
    if (steps[name] === 'yes') reachable = 'yes';
    isCancelled = after.limit === 'cancelled';
  }
  return { reachable, schedule, steps };
}
