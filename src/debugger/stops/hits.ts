// What a run has met, and how to say it. A search backwards passes many hits, so only the last is put into words.
import { type Machine } from '../../machine';
import { lineName, located, onLine } from '../../toolchain';
import { listed, type Names } from '../describe/names';
import { causesOn } from '../describe/platform-words';
import type { MemoryAccess } from './accesses';
import { loadedExtras } from './language';
import type { Halt } from './stops';
import type { CodeTrap, DataTrap } from './traps';
import type { RegisterUse } from './viewpoint';

/** `site` is the physical address of the instruction, if the step executed one. */
export type Watched =
  | { readonly kind: 'data'; readonly trap: DataTrap; readonly access: MemoryAccess; readonly site?: number }
  | {
      readonly kind: 'register';
      readonly trap: DataTrap;
      readonly use: RegisterUse;
      readonly core: number;
      readonly site: number;
    };

export type Hit = (
  | { readonly kind: 'code'; readonly trap: CodeTrap; readonly core: number }
  | Watched
  | { readonly kind: 'interrupt'; readonly core: number; readonly causes: number }
  | { readonly kind: 'eret'; readonly core: number; readonly site: number }
) & {
  /** What is wrong with its condition. */
  readonly trouble?: string;
};

export interface Scene {
  readonly machine: Machine;
  readonly names: Names;
}

export function provided({ condition }: CodeTrap | DataTrap, trouble: string | undefined): string {
  if (trouble) return `. Its condition ${trouble}`;
  return condition.trim() ? `, with ${condition.trim()}.` : '.';
}

/** The machine must be as the step that made the hit left it. */
export function describeHit(hit: Hit, scene: Scene): Halt {
  switch (hit.kind) {
    case 'code': {
      const { trap, core, trouble } = hit;
      const arrival = `${core} has reached ${lineName(trap)}${provided(trap, trouble)}`;
      return { sentence: `${trap.isGoal ? 'Core' : 'Breakpoint: core'} ${arrival}`, core, ...located(trap) };
    }
    case 'interrupt':
      return {
        sentence: `Core ${hit.core} has taken an interrupt: ${listed(causesOn(scene.names.program.image.config, hit.causes))}.`,
        core: hit.core,
      };
    case 'eret': {
      const at = scene.names.lineAt(hit.site);
      return { sentence: `Core ${hit.core} has left its handler by the eret${onLine(at)}.`, core: hit.core, ...at };
    }
    default:
      return loadedExtras()!.describeWatched(hit, scene);
  }
}
