// A stretch of the run, step by step, with the arrows between its steps.
import { bytesWrittenBy, forwardingEntries, lanesAmong, lanesReadBy } from '../../machine';
import type { StepReport } from '../describe/report';
import { isRegisterOnly } from '../session/automatic-steps';
import { titleWithVariables, variablesIn } from './cell-names';
import type { Replay, Work } from './replay';

export interface TracedStep extends Pick<StepReport, 'kind' | 'unit' | 'title' | 'detail' | 'brief'> {
  readonly number: number;
  readonly automatic: boolean;
  readonly registerOnly: boolean;
}

/** Both ends are step numbers. */
export type Arrow =
  /** From a store to its drain, which may lie beyond the stretch or not have happened. */
  | { readonly kind: 'wait'; readonly from: number; readonly to?: number }
  /** From a write to a step that read it. */
  | { readonly kind: 'read'; readonly from: number; readonly to: number };

export interface Trace {
  /** The positions before the first step and after the last. */
  readonly from: number;
  readonly to: number;
  readonly steps: readonly TracedStep[];
  readonly arrows: readonly Arrow[];
}

/** Only a console service writes more at once. Reads of the bytes beyond these get no arrow. */
const MAX_TRACKED_BYTES = 1024;

class ArrowFinder {
  private readonly arrows: Arrow[] = [];
  /** Per core, the step that made each buffered store; undefined if it came before the stretch. */
  private readonly buffered: (number | undefined)[][];
  private readonly lastWriters = new Map<number, number>();

  constructor(private readonly replay: Replay) {
    this.buffered = replay.machine.cores.map(({ buffer }) => buffer.entries().map(() => undefined));
  }

  add({ events }: StepReport, number: number): void {
    const { buffered, lastWriters } = this;
    const sources = new Set<number | undefined>();
    for (const event of events) {
      const read = lanesReadBy(event, this.replay.machine);
      for (let address = read?.address ?? 0, byte = 0; read && byte < 4; byte++, address++)
        if (lanesAmong({ address, size: 1 }, read.address) & read.lanes) sources.add(lastWriters.get(address));
      if (event.type === 'load')
        for (const index of forwardingEntries(this.replay.machine, event)) sources.add(buffered[event.core]![index]);
      if (event.type === 'store' && event.buffered) buffered[event.core]!.push(number);
      const store = event.type === 'drain' ? buffered[event.core]!.splice(event.position, 1)[0] : undefined;
      if (store !== undefined) this.arrows.push({ kind: 'wait', from: store, to: number });
      const written = bytesWrittenBy(event);
      if (written) this.noteWrite(written.address, written.size, number);
    }
    const move = this.replay.player.lastMove;
    if (move?.kind === 'set' && move.place.kind === 'memory')
      this.noteWrite(move.place.address, move.place.size, number);
    for (const from of sources) if (from !== undefined) this.arrows.push({ kind: 'read', from, to: number });
  }

  finish(): Arrow[] {
    const waiting = this.buffered.flat().filter((from) => from !== undefined);
    return [...this.arrows, ...waiting.map((from): Arrow => ({ kind: 'wait', from }))];
  }

  private noteWrite(address: number, size: number, number: number): void {
    for (let byte = 0; byte < Math.min(size, MAX_TRACKED_BYTES); byte++)
      this.lastWriters.set((address + byte) | 0, number);
  }
}

export function* traceOf(replay: Replay, from: number, to: number): Work<Trace> {
  yield* replay.goTo(from);
  const { session } = replay.scratch;
  const start = replay.position;
  const finder = new ArrowFinder(replay);
  const steps: TracedStep[] = [];
  for (let report; replay.position < to && (report = replay.report()); yield* replay.pause()) {
    const { kind, unit, detail, brief } = report;
    const variables = kind === 'core' ? variablesIn(replay.machine.cores[unit]!, replay.names) : [];
    const title = titleWithVariables(report.title, variables);
    const [automatic, registerOnly] = [session.isAutomatic(report), isRegisterOnly(report, session.program)];
    steps.push({ number: replay.position, kind, unit, title, detail, brief, automatic, registerOnly });
    finder.add(report, replay.position);
  }
  return { from: start, to: start + steps.length, steps, arrows: finder.finish() };
}
