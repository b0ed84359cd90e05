import { MAX_CORES } from '../../machine/config';
import { commit } from '../../machine/core/commit';
import type { Core } from '../../machine/core/core';
import { CELL, type Cell, indexOfCell, kindOfCell } from '../../machine/footprint/cells';
import { type Footprint, FootprintTracker } from '../../machine/footprint/footprint';
import type { Machine } from '../../machine/machine';
import { isPort } from '../../machine/memory-map';
import { choiceOf, componentIdOf, type Step } from '../../machine/steps';

/** A step of a run, with as much of its footprint as matters for reordering it. */
export interface RunStep {
  readonly step: Step;
  /** The core that it belongs to, with its buffer and MMU. Other components have numbers beyond the cores'. */
  readonly owner: number;
  /** `other` may depend on anything, and `effect` changes more of its core than registers. */
  role: 'local' | 'effect' | 'enqueue' | 'drain' | 'read' | 'write' | 'other';
  /** The word of a `drain`, `read` or `write`. */
  readonly address: number;
  /** For a step of a core: where it fetched, and its state before, apart from dead registers. */
  readonly fetched?: number;
  readonly digest?: number;
  readonly jumpsBack?: boolean;
  /** For a step of a buffer: the store that leaves, if that is part of the run. */
  readonly enqueued?: RunStep;
}

export function isEnabled(machine: Machine, step: Step): boolean {
  const choices: number[] = [];
  machine.componentOf(step).listChoices(choices);
  return choices.includes(choiceOf(step));
}

/** Takes the steps, which must be enabled in turn. */
export function describeRun(machine: Machine, steps: readonly Step[], digestOf: (core: Core) => number): RunStep[] {
  const tracker = new FootprintTracker(machine);
  /** The step that made each buffered store. */
  const stores = new Map<Cell | undefined, RunStep>();
  const run = steps.map((step): RunStep => {
    const { kind, unit } = machine.componentOf(step);
    if (kind === 'sb') {
      const { role, address, entry } = summaryOf(tracker.take(step));
      return { step, owner: unit, role: role === 'other' ? role : 'drain', address, enqueued: stores.get(entry) };
    }
    if (kind !== 'core') {
      machine.apply(step);
      return { step, owner: kind === 'mmu' ? unit : MAX_CORES + componentIdOf(step), role: 'other', address: 0 };
    }
    const core = machine.cores[unit]!;
    const { pc, plan } = core;
    const digest = digestOf(core);
    const { role, address, entry } = takeCoreStep(core, step, tracker);
    const taken = { step, owner: unit, role, address, fetched: plan.fetchAddress, digest, jumpsBack: core.pc <= pc };
    if (entry !== undefined) stores.set(entry, taken);
    return taken;
  });
  const written = new Set<number | undefined>();
  for (const { role, address } of run) if (role === 'drain' || role === 'write') written.add(address);
  for (const each of run) if (written.has(each.fetched)) each.role = 'other';
  return run;
}

type Summary = Pick<RunStep, 'role' | 'address'> & { readonly entry?: Cell };

function takeCoreStep(core: Core, step: Step, tracker: FootprintTracker): Summary {
  core.prepareChoice(choiceOf(step));
  const { causes, instruction } = core.plan;
  // Most steps stay within their core, which their instruction tells far more cheaply than their footprint.
  if (causes === 0 && instruction!.reach !== 'memory' && instruction!.reach !== 'kernel') {
    commit(core);
    return { role: instruction!.privileged ? 'effect' : 'local', address: 0, entry: undefined };
  }
  const summary = summaryOf(tracker.take(step));
  if (causes !== 0) summary.role = 'other';
  return summary;
}

const isWord = (cell: Cell): boolean => kindOfCell(cell) === 'memory' || kindOfCell(cell) === 'buffered';

function summaryOf({ data, writes }: Footprint): Summary {
  const written = data.writes.find(isWord);
  const word = written ?? data.reads.find(isWord);
  const address = word === undefined ? 0 : indexOfCell(word);
  const entry = writes.find((cell) => kindOfCell(cell) === 'entry');
  if (writes.includes(CELL.host) || isPort(address)) return { role: 'other', address, entry };
  if (written === undefined) return { role: 'read', address, entry };
  return { role: entry === undefined ? 'write' : 'enqueue', address, entry };
}
