import type { Core, Machine, MachineEvent } from '../../machine';
import type { StepReport } from '../describe/report';
import { fetchAddressOf } from '../inspect/fetch-address';
import type { Player } from '../schedule/player';
import { NO_STEP } from '../schedule/schedulers';
import { accessByHand, accessIn, isWatched, type MemoryAccess } from './accesses';
import type { Hit } from './hits';
import type { RunTarget } from './stops';
import type { DataTrap, Traps } from './traps';
import { attempt, overlaps, type Test, type Viewpoint, viewpointOf } from './viewpoint';

/** Stands for no address: it is outside the range of 32-bit words. */
const NOWHERE = 2 ** 32;

const placeOf = (core: Core): number => (core.isRunning ? core.pc : NOWHERE);

/**
 * Tells whether the step just taken is one to stop after. A breakpoint is hit when a core arrives at it, so a core that
 * waits there is not met again, and a run stops at the same positions in either direction.
 */
export class Probe {
  private readonly places: Float64Array;
  private readonly heard: Hit[] = [];
  private readonly hasCode: boolean;
  private site: number | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly player: Player,
    readonly traps: Traps,
    private readonly until?: RunTarget['kind'],
  ) {
    this.places = Float64Array.from(machine.cores, placeOf);
    this.hasCode = traps.hasCode;
  }

  /** If false, it need not be asked, and a run needs no side exits. */
  get isArmed(): boolean {
    return this.hasCode || this.needsEvents;
  }

  /** Hears the machine's events while `act` runs. */
  during<Result>(act: () => Result): Result {
    const { state } = this.machine;
    const { observer } = state;
    if (this.needsEvents) {
      state.observer = (event) => {
        this.hear(event);
        observer?.(event);
      };
    }
    try {
      return act();
    } finally {
      state.observer = observer;
    }
  }

  /** Call it after every step. */
  check(): Hit | undefined {
    const { heard, machine, places, player } = this;
    let hit: Hit | undefined;
    for (let unit = 0; this.hasCode && unit < places.length; unit++) {
      const core = machine.cores[unit]!;
      const place = placeOf(core);
      if (place === places[unit]) continue;
      places[unit] = place;
      if (place !== NOWHERE && this.traps.mayLieAt(place)) hit ??= this.arrival(core);
    }
    if (player.lastStep === NO_STEP && player.lastMove?.kind === 'set') this.note(accessByHand(player.lastMove));
    this.site = undefined;
    if (heard.length === 0) return hit;
    return heard.splice(0).reduce<Hit | undefined>((first, other) => first ?? this.confirmed(other), undefined) ?? hit;
  }

  /** The breakpoints that cores are at. At the start of a run, that counts as arriving. */
  standing(): Hit[] {
    return this.machine.cores.flatMap((core) => (core.isRunning && this.arrival(core)) || []);
  }

  /** In place of `during` and `check`, for steps that were taken with reports. */
  review(reports: readonly StepReport[]): Hit | undefined {
    for (const { kind, unit, events } of reports) {
      // A loop may have brought the core round to where it was.
      if (kind === 'core') this.places[unit] = NOWHERE;
      this.site = undefined;
      for (const event of events) this.hear(event);
    }
    return this.check();
  }

  private get needsEvents(): boolean {
    return this.traps.data.length > 0 || this.until === 'interrupt' || this.until === 'eret';
  }

  private hear(event: MachineEvent): void {
    if (event.type === 'execute') {
      this.site = event.address;
      for (const trap of this.traps.data) {
        const use = trap.uses?.get(event.address);
        if (use && isWatched(trap, { ...use, by: event.core }))
          this.heard.push({ kind: 'register', trap, use, core: event.core, site: event.address });
      }
      if (this.until === 'eret' && this.machine.platform.isa.decode(event.word)?.kind === 'eret')
        this.heard.push({ kind: 'eret', core: event.core, site: event.address });
    } else if (event.type === 'interrupt') {
      if (this.until === 'interrupt') this.heard.push({ kind: 'interrupt', core: event.core, causes: event.causes });
    } else if ('address' in event) {
      const size = 'size' in event ? event.size : 4;
      if (this.traps.data.some((trap) => overlaps(trap, event.address, size))) this.note(accessIn(event));
    }
  }

  private note(access: MemoryAccess | undefined): void {
    for (const trap of this.traps.data) {
      if (access && isWatched(trap, access) && overlaps(trap, access.address, access.size))
        this.heard.push({ kind: 'data', trap, access, site: this.site });
    }
  }

  /** Places and conditions are looked at once the step is over. */
  private confirmed(hit: Hit): Hit | undefined {
    const { machine } = this;
    if (hit.kind === 'register') {
      const from = viewpointOf(machine, hit.core);
      return tested(hit, hit.trap.test, { ...from, locals: hit.use.locals(from.core) });
    }
    if (hit.kind !== 'data') return hit;
    const { trap, access } = hit;
    const from = viewpointOf(machine, access.core ?? 0, access.who === 'core');
    if (trap.kind === 'computed' && !liesAt(trap, access, from)) return undefined;
    const locals = trap.touchedBy?.(access, machine);
    return trap.touchedBy && !locals ? undefined : tested(hit, trap.test, { ...from, locals });
  }

  private arrival(core: Core): Hit | undefined {
    const { machine } = this;
    const address = fetchAddressOf(core);
    if (address === undefined) return undefined;
    for (const trap of this.traps.at(address, core.unit)) {
      // Among several cores, `x = 0` asks about the memory that they share, as it does in a `.never`.
      const from = viewpointOf(machine, core.unit, machine.cores.length === 1);
      const hit = tested({ kind: 'code', trap, core: core.unit }, trap.test, from);
      if (hit) return hit;
    }
    return undefined;
  }
}

function liesAt({ locate }: DataTrap, { address, size }: MemoryAccess, from: Viewpoint): boolean {
  const { physical, bytes = 0 } = attempt(() => locate(from)).value ?? {};
  return physical !== undefined && overlaps({ start: physical >>> 0, end: (physical >>> 0) + bytes }, address, size);
}

/** A condition that has no value stops the run: a missed stop would be the worse surprise. */
function tested(hit: Hit, test: Test | undefined, from: Viewpoint): Hit | undefined {
  if (test === undefined) return { ...hit, trouble: 'cannot be read, so it always stops.' };
  const { value, problem } = attempt(() => test(from));
  if (problem !== undefined) return { ...hit, trouble: `has no value here: ${problem}` };
  return value ? hit : undefined;
}
