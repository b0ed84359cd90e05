// Conditions and watched locations in C. What only the assembler's language can say, such as a register, is left to that.
import type { CInfo, Program } from '../../../toolchain';
import { fixedObjects } from '../../c/objects';
import { functionAt } from '../../c/places';
import type { CValue } from '../../c/values';
import { usedBy } from '../../c/views';
import { withFiles } from '../in-file';
import { MAX_TYPED_LENGTH, PLAIN_ASSEMBLY } from '../typed-text';
import { attempt, type Language, type WatchLocation, type Reading, type Test, type Viewpoint } from '../viewpoint';
import { isTrue, type Surroundings, UnknownName } from './evaluate';
import { parseExpression } from './expression';
import { localsInSight, standInFor, tryInEachFunction } from './locals';
import { cLocationOf, qualify } from './watched-places';

/** The locals that are in scope at any of the addresses, with made-up values. */
function trialLocals(info: CInfo, addresses: readonly number[]): CValue[] {
  return addresses.flatMap((signed) => {
    const address = signed >>> 0;
    return (functionAt(info, address)?.locals ?? [])
      .filter(({ from, to, arrival }) => (address < from ? arrival : address < to))
      .map(standInFor)
      .reverse();
  });
}

const isNotC = (text: string): boolean => text.length > MAX_TYPED_LENGTH || /^\s*($|\[)|(?<!')\$/.test(text);

/** To the assembler's language, `word[2]` would be memory. */
const hasIndex = (text: string): boolean => /\w\s*\[/.test(text);

/** A watchpoint stops anywhere, so a local that happens to be in scope there hides no global. */
function aroundAccess(program: Program, { core, fixed, locals = [] }: Viewpoint): Surroundings {
  const info = program.c!;
  const others = localsInSight(program, core).filter(({ name }) => !info.globals.some((each) => each.name === name));
  const view = (address: number): number | undefined =>
    (fixedObjects(info)(address >>> 0)?.type ? fixed : usedBy(core))(address);
  return { info, locals: [...locals, ...others], view };
}

function readTest(text: string, program: Program, entries?: readonly number[]): Reading<Test> {
  const plain = PLAIN_ASSEMBLY.readTest(text, program);
  if (isNotC(text)) return plain;
  const info = program.c!;
  const reading = attempt((): Test => {
    const expression = parseExpression(text);
    const trial = (locals: readonly CValue[]): boolean =>
      isTrue(expression, { info, locals, view: () => 0, isTrial: true });
    if (entries) trial(trialLocals(info, entries));
    else tryInEachFunction(info, trial);
    return (from) => {
      const around = entries
        ? { info, locals: localsInSight(program, from.core), view: usedBy(from.core) }
        : aroundAccess(program, from);
      try {
        return isTrue(expression, around);
      } catch (error) {
        // The first clause of a `for` comes before its variable, and an access may be in another function.
        if (error instanceof UnknownName) return false;
        throw error;
      }
    };
  });
  return reading.value === undefined && plain.value && !hasIndex(text) ? plain : reading;
}

/** `table+8` counts bytes, as it does in assembly. */
function readLocation(text: string, program: Program, bytes?: number): Reading<WatchLocation> {
  const plain = PLAIN_ASSEMBLY.readLocation(text, program, bytes);
  if ((plain.value && !hasIndex(text)) || isNotC(text)) return plain;
  return attempt(() => cLocationOf(parseExpression(text), program, bytes));
}

export const C_LANGUAGE: Language = withFiles({ readTest, readLocation, qualify });
