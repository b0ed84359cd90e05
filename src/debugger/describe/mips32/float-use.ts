import {
  type Core,
  CP0,
  doubleOf,
  FCSR,
  FIRST_FLAG,
  FIRST_FPR,
  javaText,
  type Precision,
  type RegisterId,
  registerIn,
} from '../../../machine';
import { hexWord } from '../../../toolchain';
import type { Names } from '../names';
import { floatIn } from './floats';

/** `word` is for a register that is only loaded, stored or copied, 32 bits at a time. */
export type FloatUse = ReadonlyMap<RegisterId, ReadonlySet<Precision | 'word'>>;

const MOST_SCANNED = 20_000;

const uses = new WeakMap<Names, FloatUse>();

function scan(names: Names): FloatUse {
  const use = new Map<RegisterId, Set<Precision | 'word'>>();
  for (const { address, words } of names.program.code.slice(0, MOST_SCANNED)) {
    for (let at = address; at < address + 4 * words; at += 4) {
      const word = names.placedWord(at) ?? 0;
      const instruction = names.isa.decode(word);
      const roles: readonly string[] = instruction ? [...instruction.reads, ...instruction.writes] : [];
      for (const role of instruction ? [...instruction.reads, ...instruction.writes] : []) {
        const id = registerIn(role, word);
        if (id < FIRST_FPR || id >= FCSR || role.endsWith('High')) continue;
        const kind =
          id < FIRST_FLAG && roles.includes(`${role}High`)
            ? 'double'
            : instruction!.name.includes('.')
              ? 'single'
              : 'word';
        use.set(id, (use.get(id) ?? new Set()).add(kind));
      }
    }
  }
  return use;
}

/** The floating-point registers and flags that the program's code names, and what it takes them for. */
export const floatUseOf = (names: Names): FloatUse => uses.get(names) ?? uses.set(names, scan(names)).get(names)!;

/** How a core's card shows a register, where that is not as an integer. It is empty for the upper half of a double. */
export function registerText({ registers }: Core, id: RegisterId, names: Names): string | undefined {
  if (id === CP0.Status || id === CP0.Cause) return hexWord(registers.get(id));
  if (id < FIRST_FPR || id >= FIRST_FLAG) return undefined;
  const isDouble = floatUseOf(names)
    .get(id & ~1)
    ?.has('double');
  if (!isDouble) return floatIn(id, registers.get(id));
  return id % 2 === 0 ? javaText(doubleOf(registers.get(id), registers.get(id + 1)), 'double') : '';
}
