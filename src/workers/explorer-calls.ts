import { tidy, withChecks } from '../checks';
import {
  compareWithSc,
  drive,
  explore,
  fix,
  guide,
  locate,
  sample,
  stateGraph,
  type Task,
  why,
  type WorkerPool,
  Workspace,
} from '../analysis';
import { auditSource, judgeSource, lostGoalOfSource } from '../lessons';
import { MIPS32_WORDS, parseSchedule, provideWords } from '../debugger';
import { loadJit } from '../machine';
import { build, prepareToBuild, type Program } from '../toolchain';
import type { Call, CallKind, ExplorerApi, ExplorerCalls, SourceRequest } from './explorer-protocol';

provideWords(MIPS32_WORDS);

const PAUSE_EVERY_MS = 15;
const PROGRESS_EVERY_MS = 100;

type RequestOf<Kind extends CallKind> = ExplorerCalls[Kind]['request'];
type Started<Kind extends CallKind> =
  Task<ExplorerCalls[Kind]['result']> | Promise<Task<ExplorerCalls[Kind]['result']>>;

function programOf({ source, overrides }: SourceRequest): Program {
  const { program, diagnostics } = withChecks(build(source, overrides));
  if (program) return program;
  const error = diagnostics.find(({ severity }) => severity === 'error');
  throw new Error(`${error?.file ? `${error.file}:` : ''}${error?.line}:${error?.column}: ${error?.message}`);
}

/** Lets waiting messages in. Browsers delay nested timers by 4 ms, and messages by nothing. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

export function createExplorer(pool?: WorkerPool): ExplorerApi {
  const running = new Map<CallKind, AbortController>();
  const spareWorkspaces: Workspace[] = [];

  function cancel(kind?: CallKind): void {
    for (const [each, controller] of running) if (kind === undefined || kind === each) controller.abort();
  }

  /** For a task that builds the source itself, and to which its errors are a result. */
  function callOnText<Kind extends CallKind>(
    kind: Kind,
    start: (request: RequestOf<Kind>, workspace: Workspace) => Started<Kind>,
  ): Call<Kind> {
    return async (request, onProgress) => {
      cancel(kind);
      const controller = new AbortController();
      running.set(kind, controller);
      const workspace = spareWorkspaces.pop() ?? new Workspace();
      let paused = performance.now();
      let reported = paused;
      try {
        await Promise.all([prepareToBuild(request.source, request.overrides), loadJit()]);
        return await drive(await start(request, workspace), {
          isCancelled: () => controller.signal.aborted,
          pause: (progress) => {
            const now = performance.now();
            if (now - paused < PAUSE_EVERY_MS || controller.signal.aborted) return undefined;
            if (now - reported >= PROGRESS_EVERY_MS) {
              reported = now;
              onProgress?.(progress);
            }
            return nextTurn().then(() => void (paused = performance.now()));
          },
        });
      } finally {
        spareWorkspaces.push(workspace);
      }
    };
  }

  function call<Kind extends CallKind>(
    kind: Kind,
    start: (program: Program, request: RequestOf<Kind>, workspace: Workspace) => Started<Kind>,
  ): Call<Kind> {
    return callOnText(kind, (request, workspace) => start(programOf(request), request, workspace));
  }

  return {
    explore: call('explore', (program, { maxStates, first, reduce, earlier }, workspace) =>
      compareWithSc(program, { maxStates, first, reduce, earlier, workspace, pool }),
    ),
    reachable: call('reachable', (program, { maxStates, schedule }, workspace) =>
      explore(program, { maxStates, from: parseSchedule(schedule), witnesses: false, workspace }),
    ),
    guide: call('guide', (program, { maxStates, schedule, target }, workspace) =>
      guide(program, parseSchedule(schedule), target, { maxStates, workspace }),
    ),
    sample: call('sample', (program, { runs, seed, maxSteps }, workspace) =>
      sample(program, { runs, seed, maxSteps, workspace }),
    ),
    statements: call('statements', async (_, { source, overrides, maxStates }) =>
      (await import('../analysis/c/explore-statements')).exploreStatements(source, overrides, { maxStates }),
    ),
    why: call('why', (program, { schedule }, workspace) => why(program, parseSchedule(schedule), workspace)),
    tidy: call('tidy', (program, { schedule }, workspace) => tidy(program, parseSchedule(schedule), workspace)),
    fix: call('fix', (program, { source, overrides, maxStates }, workspace) =>
      fix({ source, overrides, program }, { maxStates, workspace }),
    ),
    judge: callOnText('judge', ({ source, attempt, maxStates }, workspace) =>
      judgeSource(source, attempt, { maxStates, workspace }),
    ),
    lostGoal: callOnText('lostGoal', ({ source, schedule, met, maxStates }, workspace) =>
      lostGoalOfSource(source, schedule, met, { maxStates, workspace }),
    ),
    audit: callOnText('audit', ({ source, maxStates }, workspace) => auditSource(source, { maxStates, workspace })),
    stateGraph: call('stateGraph', (program, { maxNodes }, workspace) => stateGraph(program, { maxNodes, workspace })),
    locate: call('locate', (program, { schedule, maxNodes }, workspace) =>
      locate(program, parseSchedule(schedule), { maxNodes, workspace }),
    ),
    cancel,
  };
}
