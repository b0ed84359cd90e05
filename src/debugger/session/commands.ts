// All that the page can ask of the workbench. It is plain data, so that it can be posted to a Worker.
import type { SuppliedMove } from '../schedule/schedule';
import type { SchedulerName } from '../schedule/schedulers';
import type { Scenario } from '../sharing/scenario';
import type { RunTarget, Stops, StepMode } from '../stops/stops';
import type { Automation } from './automatic-steps';
import type { Session } from './session';

/** What the user does to the run. */
export type RunCommand =
  | { readonly type: 'take'; readonly name: string }
  | { readonly type: 'finish-walk'; readonly core: number; readonly page: number }
  | { readonly type: 'supply'; readonly move: SuppliedMove }
  /** A slow run is made of steps that are `inRun`. */
  | { readonly type: 'step'; readonly scheduler: SchedulerName; readonly seed: number; readonly inRun?: boolean }
  | { readonly type: 'run'; readonly scheduler: SchedulerName; readonly seed: number; readonly to?: RunTarget }
  /** `isPaced` plays a game backwards at its own speed, past any stops. */
  | { readonly type: 'run-back'; readonly to?: RunTarget; readonly isPaced?: boolean }
  | { readonly type: 'redo-to-stop' }
  | { readonly type: 'step-core'; readonly core: number; readonly mode: StepMode }
  | { readonly type: 'seek'; readonly position: number }
  | { readonly type: 'back' | 'stop' };

export type Command =
  | RunCommand
  | { readonly type: 'reset' }
  /** Replays the run without the edits, faults and the like that the user made by hand. */
  | { readonly type: 'replay-unaided' }
  | { readonly type: 'open'; readonly scenario: Scenario }
  | ({ readonly type: 'edit' } & Pick<Scenario, 'source' | 'project' | 'setup' | 'machine' | 'checks'>)
  /** Replaces the schedule, and goes to `position` in it. `exact` takes no automatic steps after that. */
  | { readonly type: 'play'; readonly schedule: string; readonly position: number; readonly exact: boolean }
  | { readonly type: 'automate'; readonly preferences: Partial<Automation> }
  /** They hold for every program from here on. */
  | { readonly type: 'stops'; readonly stops: Stops }
  /** Goes on with a run or a long seek for one more slice. */
  | { readonly type: 'work' };

export function controlRun(session: Session, command: RunCommand): void {
  switch (command.type) {
    case 'take':
      return session.take(command.name);
    case 'finish-walk':
      return session.finishWalk(command.core, command.page);
    case 'supply':
      return session.supply(command.move);
    case 'step':
      return session.step(command.scheduler, command.seed, command.inRun);
    case 'run':
      return session.run(command.scheduler, command.seed, command.to);
    case 'run-back':
      return session.runBack(command.to);
    case 'redo-to-stop':
      return session.redoToStop();
    case 'step-core':
      return session.stepCore(command.core, command.mode);
    case 'seek':
      return session.seek(command.position);
    default:
      return session[command.type]();
  }
}
