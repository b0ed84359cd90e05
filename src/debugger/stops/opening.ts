// A core that starts on a breakpoint never arrives there, and automatic steps may have carried it past one before
// the breakpoint was set. The first run from the start stops for those too.
import type { StepReport } from '../describe/report';
import { describeHit } from './hits';
import type { Probe } from './probe';
import type { RunContext } from './run-task';
import type { Halt, RunTarget } from './stops';

export function haltWhereCoresStand(context: RunContext, probe: Probe): Halt | undefined {
  const halts = probe.standing().map((hit) => describeHit(hit, context));
  return halts[0] && { ...halts[0], sentence: halts.map(({ sentence }) => sentence).join(' ') };
}

/** If all steps so far are automatic, goes to the first breakpoint among them. Without one, it ends where it began. */
export function haltInOpening(
  context: RunContext,
  isAutomatic: (report: StepReport) => boolean,
  until?: RunTarget,
): Halt | undefined {
  const { history } = context;
  const { position, recent } = history;
  if (!context.probe(until).traps.hasCode || position > recent.length || !recent.every(isAutomatic)) return undefined;
  history.seek(0);
  const probe = context.probe(until);
  const halt = haltWhereCoresStand(context, probe);
  if (halt) return halt;
  while (history.position < position) {
    const hit = probe.review([history.redo()!]);
    if (hit?.kind === 'code') return describeHit(hit, context);
  }
  return undefined;
}
