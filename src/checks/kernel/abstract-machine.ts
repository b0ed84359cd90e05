import type { Core, FieldArray } from '../../machine';
import { AbstractProcess } from './abstract-process';
import { LastWrites } from './last-writes';
import type { Projection } from './projection';
import { type Difference, Relation } from './relation';

/** All the processes as they should be, and which of them each core runs. */
export class AbstractMachine {
  readonly processes: readonly AbstractProcess[];
  /** For each core, the process that it runs or ran last; 0 before the first. */
  readonly running: FieldArray;
  readonly lastWrites: LastWrites;
  readonly relation: Relation;

  constructor(readonly projection: Projection) {
    const { machine, kernel, pids } = projection;
    this.processes = pids.map(
      (pid) => new AbstractProcess(machine.state, machine.platform.isa, pid, kernel.processes.pages),
    );
    this.running = machine.state.array(machine.cores.length);
    this.lastWrites = new LastWrites(projection);
    this.relation = new Relation(projection, this.lastWrites);
  }

  process(pid: number): AbstractProcess {
    return this.processes[pid - 1]!;
  }

  /** Compares every process that is followed. Only under CVM must the registers of those at rest be in their blocks. */
  firstDifference(core: Core): Difference | undefined {
    const { relation } = this;
    for (const process of this.processes) {
      if (!process.isFollowed.get()) continue;
      const isInCore = core.inUserMode && this.running.get(core.unit) === process.pid;
      const inRegisters = isInCore
        ? relation.inCore(process, core)
        : this.projection.kernel.cvm && relation.inBlock(process, core);
      const difference = inRegisters ?? relation.inMemory(process);
      if (difference) return difference;
    }
    return undefined;
  }
}
