// Moving the machine: single steps, going back, and runs.
import type { Automation, SchedulerName, Situation } from '../../debugger';
import type { Command } from '../../workers';
import type { Request } from '../connection/connection';
import { frameListeners, send } from './frames';
import { isUsersMove, type Pace, usePage } from './store';

const PAUSE_MS: Readonly<Record<Exclude<Pace, 'full'>, number>> = { slow: 1100, brisk: 200 };

let timer: number | undefined;
let keysOnStart = new Set<string>();

export function scheduling(): { scheduler: SchedulerName; seed: number } {
  const { random, seed } = usePage.getState();
  return random ? { scheduler: 'random1', seed } : { scheduler: 'fair1', seed: 0 };
}

export const awaitsInput = (situation: Situation): boolean =>
  situation.awaitsUartInput || situation.cores.some(({ status }) => status === 'awaits-input');

/** Nothing can move, and no input would change that. */
export const hasEnded = (situation: Situation): boolean =>
  situation.canReset && !situation.busy && situation.options.length === 0 && !awaitsInput(situation);

export function stop(): void {
  const { running, situation } = usePage.getState();
  clearTimeout(timer);
  usePage.setState({ running: false });
  if (running || situation?.busy) send({ type: 'stop' });
}

/** Stops a run but lets a replay finish, so that the next command starts from the replay's end. */
export function stopRunning(): void {
  const { running, situation } = usePage.getState();
  if (running || situation?.busy === 'run') stop();
}

/** Whatever the user does by hand ends a run first. */
export function byHand(request: Request): void {
  stop();
  send(request);
}

/** While an edit is being replayed: the steps that were asked for before the page knew. They mean where the replay ends. */
let stepsAfterEdit: Request[] | undefined;

function stepByHand(command: () => Command | undefined): void {
  byHand(() => (stepsAfterEdit ? void stepsAfterEdit.push(command) : command()));
}

frameListeners.add(({ situation }, command) => {
  const isOvertaken = isUsersMove(command) || command.type === 'open' || command.type === 'stop';
  const waiting = command.type === 'edit' ? [] : isOvertaken ? undefined : stepsAfterEdit;
  stepsAfterEdit = situation?.busy ? waiting : undefined;
  if (!situation?.busy) waiting?.forEach(send);
});

export const take = (name: string): void => stepByHand(() => ({ type: 'take', name }));
export const step = (): void => stepByHand(() => ({ type: 'step', ...scheduling() }));
export const back = (): void => byHand({ type: 'back' });
export const reset = (): void => byHand({ type: 'reset' });
export const seek = (position: number): void => byHand({ type: 'seek', position });
export const finishWalk = (core: number, page: number): void => byHand({ type: 'finish-walk', core, page });
export const automate = (preferences: Partial<Automation>): void => send({ type: 'automate', preferences });

/** Replaces the schedule. By default it goes to its end. */
export const play = (schedule: string, position = Infinity, exact = true): void =>
  byHand({ type: 'play', schedule, position, exact });

export function takeListed(index: number): void {
  stepByHand(() => {
    const option = usePage.getState().situation?.options[index];
    return option && { type: 'take', name: option.name };
  });
}

export const supply = (move: (Command & { type: 'supply' })['move']): void => send({ type: 'supply', move });
export const typeText = (text: string): void =>
  supply({ kind: 'input', bytes: new TextEncoder().encode(text), count: 1 });

function nextMove(): Command | undefined {
  const { running, pace, situation } = usePage.getState();
  if (!running) return undefined;
  if (situation === undefined || !hasEnded(situation))
    return pace === 'full' ? { type: 'run', ...scheduling() } : { type: 'step', ...scheduling(), inRun: true };
  keysOnStart.clear();
  return { type: 'reset' };
}

const advance = (): void => send(nextMove);

/** A run that has ended starts again. */
export function run(): void {
  keysOnStart = new Set(usePage.getState().situation?.violations.map(({ key }) => key));
  usePage.setState({ running: true, preview: undefined });
  advance();
}

export function setRunSettings(settings: { pace?: Pace; random?: boolean; seed?: number }): void {
  const { running } = usePage.getState();
  stop();
  usePage.setState(settings);
  if (running) run();
}

frameListeners.add(({ situation, notice }, command) => {
  const { running, pace } = usePage.getState();
  if (!running || situation?.busy || command.type === 'stop') return;
  clearTimeout(timer);
  const violated = situation?.violations.some(({ key }) => !keysOnStart.has(key));
  if (situation === undefined || violated || notice) usePage.setState({ running: false });
  // A program that only polls the UART has steps, but none that matters until a key is pressed.
  else if (situation.awaitsUartInput) return;
  else if (situation.options.length > 0) timer = window.setTimeout(advance, pace === 'full' ? 0 : PAUSE_MS[pace]);
  else if (!awaitsInput(situation)) usePage.setState({ running: false });
});
