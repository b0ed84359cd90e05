import type { Machine } from '../../machine';
import type { Program } from '../../toolchain';
import type { StepReport } from '../describe/report';
import type { Player } from '../schedule/player';
import { Probe } from './probe';
import { type RunTarget, NO_STOPS, type Stops } from './stops';
import { Traps } from './traps';

/** A session's breakpoints and watchpoints, ready to be tested against its machine. */
export class ArmedStops {
  private stops = NO_STOPS;
  private traps: Traps;
  /** Kept from slice to slice, because code is compiled anew for other traps. */
  private trapsWithLine = new WeakMap<RunTarget, Traps>();

  constructor(
    private readonly program: Program,
    private readonly machine: Machine,
    private readonly player: Player,
  ) {
    this.traps = new Traps(program, NO_STOPS);
  }

  set(stops: Stops): void {
    this.stops = stops;
    this.trapsWithLine = new WeakMap();
    this.traps = new Traps(this.program, stops);
  }

  /** Whether the step executed an instruction that has a breakpoint. */
  covers({ events: [first] }: StepReport): boolean {
    return first?.type === 'execute' && this.traps.at(first.address, first.core).length > 0;
  }

  probe(until?: RunTarget): Probe {
    let { traps } = this;
    if (until?.kind === 'line') {
      traps = this.trapsWithLine.get(until) ?? new Traps(this.program, this.stops, until);
      this.trapsWithLine.set(until, traps);
    }
    return new Probe(this.machine, this.player, traps, until?.kind);
  }
}
