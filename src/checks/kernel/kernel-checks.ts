import type { Machine, Monitor } from '../../machine';
import type { ProcessKernel } from '../../toolchain';
import type { Check } from '../../debugger';
import { Lockstep } from './lockstep';
import { ShadowTables } from './shadow-tables';

/** Two checks share one abstract machine. The first that a program names drives it, and the second only listens. */
export interface LockstepMonitor extends Monitor {
  readonly lockstep: Lockstep;
}

const locksteps = new WeakMap<Machine, Lockstep>();

// The assembler refuses each of these checks unless the file has the topics of `.kernel` that it needs.
function lockstepCheck(name: string): Check<LockstepMonitor> {
  return {
    name,
    monitor(context) {
      const shared = locksteps.get(context.machine);
      const lockstep = shared ?? new Lockstep(context, context.program.checkData.kernel as ProcessKernel);
      locksteps.set(context.machine, lockstep);
      lockstep.verdicts.join(name, context);
      if (shared) return { lockstep, after: () => undefined };
      return {
        lockstep,
        start: () => lockstep.start(),
        before: (step) => lockstep.before(step),
        after: (step, events) => lockstep.after(step, events),
      };
    },
    needs: () => ({ reduction: 'none', caches: false }),
  };
}

export const VIRTUAL_MEMORY = lockstepCheck('virtual-memory');
export const CVM = lockstepCheck('cvm');

export const SHADOW_TABLES: Check = {
  name: 'shadow-tables',
  monitor: (context) => new ShadowTables(context, context.program.checkData.kernel!.guest!),
  needs: () => ({ reduction: 'none', caches: false }),
};
