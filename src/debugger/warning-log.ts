import type { Machine } from '../machine';
import type { Names } from './describe/names';
import { describeWarning, type Warning } from './describe/warnings';
import type { Player } from './schedule/player';

export interface LoggedWarning extends Warning {
  /** The number of the step that first gave it. */
  readonly step: number;
}

const MAX_WARNINGS = 100;

/** Collects the machine's warnings along a schedule, each once. */
export class WarningLog {
  /** There were more warnings than it keeps. */
  hasOverflowed = false;
  private readonly byMessage = new Map<string, LoggedWarning>();

  constructor(machine: Machine, names: Names, player: Player) {
    machine.state.onWarning = (raw) => {
      if (this.hasOverflowed) return;
      const warning = describeWarning(raw, names);
      // Once MARS has gone another way, more differences say nothing.
      const key = raw.rule === 'UNLIKE-MARS' ? raw.rule : warning.message;
      if (this.byMessage.has(key)) return;
      if (this.byMessage.size === MAX_WARNINGS) this.hasOverflowed = true;
      else this.byMessage.set(key, { ...warning, step: player.position + 1 });
    };
  }

  upTo(position: number): LoggedWarning[] {
    return [...this.byMessage.values()].filter(({ step }) => step <= position);
  }

  forgetAfter(position: number): void {
    for (const [message, { step }] of this.byMessage) if (step > position) this.byMessage.delete(message);
    this.hasOverflowed &&= this.byMessage.size === MAX_WARNINGS;
  }
}
