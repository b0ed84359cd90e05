import type { Command, Frame, Query, Slice } from '../../workers';
import { Connection, type Request } from '../connection/connection';
import { mirror } from '../connection/mirror';
import { Recovery } from './recovery';
import { type Notice, notify, type PageState, usePage } from './store';

const FORWARD_COMMANDS: readonly Command['type'][] = ['take', 'step', 'finish-walk'];

function loadedAfter(state: PageState, { build, situation }: Frame, command: Command): PageState['loaded'] {
  const { names } = mirror;
  if (situation === undefined || names === undefined) return undefined;
  if (build?.program === undefined) return state.loaded;
  // The command has the page's own object, by which `isBuilt` tells that nothing has changed.
  const { project } = command.type === 'open' ? command.scenario : command.type === 'edit' ? command : state.document;
  return {
    names,
    document: { ...state.document, source: build.source, project },
    serial: (state.loaded?.serial ?? 0) + 1,
  };
}

function changesShape({ loaded }: PageState, { build }: Frame): boolean {
  const [before, after] = [loaded?.names.program, build?.program].map((program) => program?.image.config);
  return (
    after !== undefined && (after.cores !== before?.cores || (after.caches === 'off') !== (before.caches === 'off'))
  );
}

/** Whether a command dismisses the notice. Errors stay, and so do notices with an action, unless fleeting. */
function isOutlived(notice: Notice | undefined, { type }: Command): boolean {
  if (notice?.tone !== 'info' || type === 'work') return false;
  return notice.action === undefined || (notice.isFleeting === true && type !== 'open' && type !== 'stops');
}

let lastRemark: Notice | undefined;

function noticeAfter(state: PageState, { notice, remark }: Frame, command: Command): Notice | undefined {
  if (remark) {
    const action = { label: remark.label, perform: () => takeOffer(remark.command) };
    return (lastRemark = { tone: 'info', text: [notice, remark.text].join(' ').trim(), action, isFleeting: true });
  }
  if (notice) return { tone: 'info', text: notice };
  // A run is made of many commands, and the remark that it began with must last through them.
  const lasts = state.notice === lastRemark && (state.running || command.type === 'stop');
  return !lasts && isOutlived(state.notice, command) ? undefined : state.notice;
}

function takeOffer(command: Command): void {
  usePage.setState({ running: false, notice: undefined });
  send(command);
}

/** The whole schedule as the Worker last told it. */
let toldSchedule = '';
/** A program that is on its way to the Worker. Until it is there, frames tell of the last one's run. */
let opening: Command | undefined;

/** While the machine is busy `past` stands still, so that nothing is searched or judged before the run rests. */
function scheduleAfter(before: PageState['schedule'], { schedule, progress }: Frame): PageState['schedule'] {
  if (opening) return before;
  if (schedule) return schedule;
  if (progress === undefined || (progress.position === before.position && toldSchedule === before.whole)) return before;
  return { ...before, whole: toldSchedule, position: progress.position };
}

function onFrame(frame: Frame, command: Command): void {
  const { schedule, progress } = frame;
  toldSchedule = progress ? toldSchedule.slice(0, progress.kept) + progress.added : (schedule?.whole ?? toldSchedule);
  if (command === opening) opening = undefined;
  usePage.setState((state) => {
    const advanced = FORWARD_COMMANDS.includes(command.type) && frame.situation?.position !== state.situation?.position;
    return {
      loaded: loadedAfter(state, frame, command),
      platform: frame.build ? (frame.build.platform ?? 'mips86') : state.platform,
      diagnostics: frame.build?.diagnostics ?? state.diagnostics,
      situation: frame.situation,
      schedule: scheduleAfter(state.schedule, frame),
      automation: frame.automation,
      // An edit may have removed the core, or the caches, that a full view was showing.
      detail: changesShape(state, frame) ? undefined : state.detail,
      moves: state.moves + (advanced ? 1 : 0),
      notice: noticeAfter(state, frame, command),
    };
  });
  recovery.noteAnswered(command, frame);
  frameListeners.forEach((listener) => listener(frame, command));
}

/** Starts another Worker, and gives it what the last one had. */
function restart(): void {
  mirror.renew();
  connection = new Connection({ onFrame, onDeath });
  for (const command of recovery.commands(usePage.getState())) connection.send(command);
  restartListeners.forEach((listener) => listener());
}

function revive(): void {
  if (connection !== undefined) return;
  if (usePage.getState().notice?.action?.perform === revive) notify(undefined);
  restart();
}

function onDeath(reason: string): void {
  connection = opening = undefined;
  cancelDeferred();
  usePage.setState(({ situation }) => ({ running: false, situation: situation && { ...situation, busy: undefined } }));
  const { text, restarts } = recovery.afterDeath(reason, usePage.getState());
  notify({ tone: 'error', text, action: restarts ? undefined : { label: 'Start it again', perform: revive } });
  if (restarts) restart();
  actInTurn();
}

export const frameListeners = new Set<(frame: Frame, command: Command) => void>();
/** Called when a new Worker has taken a dead one's place. It knows only the program, the run and the automation. */
export const restartListeners = new Set<() => void>();

const recovery = new Recovery();
/** Absent once restarting has been given up, until the user does something. */
let connection: Connection | undefined = new Connection({ onFrame, onDeath });

export const workOn = async (query: Query): Promise<Slice> => (await connection?.workOn(query)) ?? { status: 'void' };

let deferred: { readonly command: Command; readonly timer: number } | undefined;

export function cancelDeferred(): void {
  clearTimeout(deferred?.timer);
  deferred = undefined;
}

function sendDeferred(): void {
  const command = deferred?.command;
  cancelDeferred();
  if (command) send(command);
}

/** Sends a command after a while unless another is deferred first, or at once if anything else is sent. */
export function defer(command: Command, delayMs: number): void {
  cancelDeferred();
  deferred = { command, timer: window.setTimeout(sendDeferred, delayMs) };
}

export function send(request: Request): void {
  sendDeferred();
  revive();
  if (typeof request !== 'function' && request.type === 'open') opening = request;
  connection!.send(request);
}

const waitingForTurn: (() => void)[] = [];
const actInTurn = (): undefined => void waitingForTurn.splice(0).forEach((action) => action());

/** Acts once all that has been sent is answered, or the Worker has died over it. */
export function inTurn(action: () => void): void {
  waitingForTurn.push(action);
  send(actInTurn);
}
