import { StorageFullError } from '../../machine';
import { storageFullMessage } from '../describe/trouble';
import type { History } from '../history/history';
import { ScheduleError } from '../schedule/schedule';
import type { RunTask } from '../stops/run-task';
import type { Halt } from '../stops/stops';

/** Work that comes before a seek. It returns false if it paused, and true on every call once it is done. */
type Detour = (pauses: () => boolean) => boolean;

type Task =
  | { readonly kind: 'seek'; readonly target: number; readonly first?: Detour; readonly then?: () => void }
  /** Replays the last steps of other work, so that they are logged and described again. It is short, and what the user does next must wait for it. */
  | { readonly kind: 'settle'; readonly target: number; readonly first?: undefined; readonly then?: undefined }
  | { readonly kind: 'run'; readonly run: RunTask; readonly onEnd?: () => void };

/** How the last action ended. Each new action clears it. */
export interface Ending {
  /** Why it fell short, if it did. */
  problem: { readonly kind: 'schedule' | 'memory'; readonly message: string } | undefined;
  /** Why the last run ended, or the stop that the last step met. */
  halt: Halt | undefined;
}

/** A session's one pending task. It may take long, and so is done a slice at a time. A new action replaces it. */
export class Agenda {
  private task: Task | undefined;

  /** `onCut` is called when a problem has ended the schedule early. */
  constructor(
    private readonly history: History,
    private readonly ending: Ending,
    private readonly onCut: () => void,
  ) {}

  get busy(): 'run' | 'seek' | undefined {
    return this.task && (this.run?.isLive ? 'run' : 'seek');
  }

  get run(): RunTask | undefined {
    return this.task?.kind === 'run' ? this.task.run : undefined;
  }

  /** Where the user takes the machine to be: at the end of a seek, although it is still on its way there. */
  get destination(): number {
    const { task, history } = this;
    if (task === undefined) return history.position;
    return task.kind === 'run' ? task.run.finalPosition : Math.min(task.target, history.player.length);
  }

  seek(target: number, then?: () => void, first?: Detour): void {
    this.clearEnding();
    this.task = { kind: 'seek', target, first, then };
  }

  start(run: RunTask, onEnd?: () => void): void {
    this.clearEnding();
    this.task = { kind: 'run', run, onEnd };
  }

  /** Does something short at once. */
  act(action: () => void): void {
    this.settle();
    this.clearEnding();
    this.guard(action);
    this.rest();
  }

  /** A run that is under way goes on after the action, unless the action meets a stop. A seek arrives first. */
  interject(action: () => void): void {
    const { task } = this;
    if (task?.kind === 'seek') {
      const then = (): void => {
        task.then?.();
        action();
      };
      this.task = { ...task, then };
      return;
    }
    const running = this.run?.isLive ? task : undefined;
    action();
    if (running && !this.ending.halt) this.task = running;
  }

  stop(): void {
    const { task } = this;
    if (task?.kind === 'settle') return;
    if (task?.kind === 'run') task.onEnd?.();
    this.rest(this.run?.finalPosition);
  }

  /** Puts the machine where the user takes it to be: on the way there, or in a search backwards, it is elsewhere. */
  settle(): void {
    if (this.run?.isLive === false) this.stop();
    if (this.task?.kind === 'settle') this.work(() => false);
  }

  /** Works on the task until it is done or `pauses` says so. */
  work(pauses: () => boolean): void {
    for (let paused = false; this.task && !paused;) {
      const { task } = this;
      paused = this.guard(() => this.advance(task, pauses)) === 'paused';
    }
  }

  /** A schedule that stops applying, or a full memory, ends the schedule there. The result is then undefined. */
  guard<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      const { ending } = this;
      if (error instanceof ScheduleError) ending.problem = { kind: 'schedule', message: error.message };
      else if (error instanceof StorageFullError)
        ending.problem = { kind: 'memory', message: storageFullMessage(error) };
      else throw error;
      this.history.cut();
      this.onCut();
      this.rest();
      return undefined;
    }
  }

  private advance(task: Task, pauses: () => boolean): 'paused' | 'ended' {
    if (task.kind === 'run') {
      this.ending.halt = task.run.work(pauses);
      if (this.ending.halt === undefined) return 'paused';
      this.stop();
    } else {
      if (task.first?.(pauses) === false || !this.history.seek(task.target, pauses)) return 'paused';
      this.task = undefined;
      task.then?.();
    }
    return 'ended';
  }

  /** Even a seek to the present position is of use: it keeps the log within its bounds. */
  private rest(target = this.history.position): void {
    this.task = { kind: 'settle', target };
  }

  private clearEnding(): void {
    this.ending.problem = this.ending.halt = undefined;
  }
}
