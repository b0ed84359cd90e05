// Locations in C: a part of a global, a part of a local in each call of its function, or one that values lead to.
import { type Core, GPR, platformOf, registerName, registersIn } from '../../../machine';
import { type CInfo, type DebugFunction, type DebugLocal, either, type Program } from '../../../toolchain';
import { callStackOf, type CFrame, framesOf } from '../../c/call-stack';
import type { CValue } from '../../c/values';
import { physicalFor, usedBy } from '../../c/views';
import { Names } from '../../describe/names';
import {
  ALL_MEMORY,
  type AddressRange,
  attempt,
  ExpressionError,
  fixedLocation,
  overlaps,
  type WatchLocation,
  type RegisterUse,
  type ResolvedLocation,
} from '../viewpoint';
import { evaluate, type Surroundings } from './evaluate';
import type { Expression } from './expression';
import { localsInSight, standInFor, tryInEachFunction, underBothNames } from './locals';

function refuseToRead(): never {
  throw new ExpressionError('This depends on a value.');
}

function rangeOf(expression: Expression, around: Surroundings, bytes?: number): AddressRange {
  const value = evaluate(expression, around);
  if (!('type' in value)) return { start: value.bits >>> 0, end: (value.bits >>> 0) + (bytes ?? 4) };
  if (value.address === undefined)
    throw new ExpressionError(`It is in the register ${registerName(value.register ?? 0)}, so it has no address.`);
  return { start: value.address, end: value.address + (bytes ?? around.info.types[value.type]!.size) };
}

const resolved = ({ start, end }: AddressRange, core: Core): ResolvedLocation => ({
  address: start,
  physical: physicalFor(core, start),
  bytes: end - start,
});

/** The name that an expression starts with, and the member that follows it directly, if any. */
function rootOf(expression: Expression): readonly [name: string, member?: string] | undefined {
  switch (expression.kind) {
    case 'name':
      return [expression.name];
    case 'member':
      return expression.object.kind === 'name' ? [expression.object.name, expression.name] : rootOf(expression.object);
    case 'number':
      return undefined;
    default:
      return rootOf(expression.kind === 'unary' ? expression.operand : expression.left);
  }
}

interface Local {
  readonly called: DebugFunction;
  /** Blocks may each declare one of the name. */
  readonly declared: readonly DebugLocal[];
}

function localAtRoot(expression: Expression, { functions, globals }: CInfo): Local | undefined {
  const [name, member] = rootOf(expression) ?? [];
  if (globals.some((global) => global.name === name)) return undefined;
  const localsNamed = (wanted: string | undefined, among: readonly DebugFunction[]): Local[] =>
    among
      .map((called) => ({ called, declared: called.locals.filter((local) => local.name === wanted) }))
      .filter(({ declared }) => declared.length > 0);
  const [qualified] = localsNamed(
    member,
    functions.filter((called) => called.name === name),
  );
  const found = qualified ? [qualified] : localsNamed(name, functions);
  if (found.length <= 1) return found[0];
  throw new ExpressionError(`Say which ${name}: ${either(found.map(({ called }) => `${called.name}.${name}`))}.`);
}

function innermostCallOf(called: DebugFunction, program: Program, core: Core): CFrame | undefined {
  for (const frame of framesOf(program, core)) if (frame.function === called) return frame;
  return undefined;
}

/** A local has its slot in the frame for the whole call, so its initialiser is seen too. */
function valueIn(frame: CFrame, { name, type, home, indirect }: DebugLocal): CValue | undefined {
  if (indirect) return frame.locals.find((local) => local.name === name);
  return home.kind === 'frame' ? { name, type, address: frame.base + home.offset } : undefined;
}

/** The instructions that use the local's register while it holds the local. */
function usesOf(program: Program, called: DebugFunction, local: DebugLocal): [number, RegisterUse][] {
  const { name, type, home, from, to, isParameter, indirect } = local;
  if (home.kind !== 'register' || indirect) return [];
  const { register } = home;
  const names = new Names(program);
  const locals = (core: Core): CValue[] =>
    underBothNames(called, [
      { name, type, register, word: core.registers.get(register) },
      ...(callStackOf(program, core, 1).frames[0]?.locals ?? []),
    ]);
  const restores = called.saved
    .filter((saved) => saved.register === register)
    .map(({ offset }) => `lw ${registerName(register)}, ${offset}($sp)`);
  // The initialiser ends where the scope begins.
  const spans = program.code.filter(
    ({ address, words, text }) =>
      address + 4 * words >= from + (isParameter ? 4 : 0) && address < to && !restores.includes(text),
  );
  return spans.flatMap(({ address, words }) => {
    const addresses = Array.from({ length: words }, (_, i) => address + 4 * i);
    const has = (at: number, side: 'reads' | 'writes'): boolean => {
      const word = names.placedWord(at) ?? 0;
      return registersIn(platformOf(program.image.config).isa.decode(word)?.[side] ?? [], word).includes(register);
    };
    // A pseudo-instruction may build its result in pieces, as `li` does.
    const [firstWrite = Infinity, lastWrite] = [
      addresses.find((at) => has(at, 'writes')),
      addresses.findLast((at) => has(at, 'writes')),
    ];
    return addresses.flatMap((at): [number, RegisterUse][] => {
      const [reads, writes] = [at >= from && at <= firstWrite && has(at, 'reads'), at === lastWrite];
      return reads || writes ? [[at | 0, { register, reads, writes, locals }]] : [];
    });
  });
}

function localLocation(
  expression: Expression,
  program: Program,
  { called, declared }: Local,
  bytes?: number,
): WatchLocation {
  const info = program.c!;
  const rangesIn = (frame: CFrame): AddressRange[] =>
    declared.flatMap((local) => {
      const value = frame.function === called && valueIn(frame, local);
      const around = value && { info, locals: underBothNames(called, [value]), view: refuseToRead };
      return (around && attempt(() => rangeOf(expression, around, bytes)).value) || [];
    });
  return {
    kind: 'local',
    ...(declared.every(({ home, indirect }) => home.kind === 'register' && !indirect)
      ? { start: 0, end: 0 }
      : { ...ALL_MEMORY, start: info.heap?.to ?? 0 }),
    uses: new Map(declared.flatMap((local) => usesOf(program, called, local))),
    touchedBy({ address, virtual = address, size, core: accessor }, { cores }) {
      for (const core of cores) {
        if (!core.isRunning || (core.inUserMode && core.unit !== accessor)) continue;
        const at = (core.inUserMode ? virtual : address) >>> 0;
        if (at + size <= core.registers.get(GPR.sp) >>> 0) continue;
        for (const frame of framesOf(program, core)) {
          if (rangesIn(frame).some((range) => overlaps(range, at, size))) return underBothNames(called, frame.locals);
          if (at + size <= frame.base + (frame.function?.frameSize ?? 0)) break;
        }
      }
      return undefined;
    },
    locate({ core }) {
      const frame = innermostCallOf(called, program, core);
      if (!frame) throw new ExpressionError(`Core ${core.unit} is in no call of ${called.name}.`);
      const around = { info, locals: underBothNames(called, frame.locals), view: usedBy(core) };
      return resolved(rangeOf(expression, around, bytes), core);
    },
  };
}

/** Whether the expression names a part of the local, and reads no value to find it. */
function isPartOf({ called, declared }: Local, expression: Expression, info: CInfo): boolean {
  // In memory, so that any use of its value is noticed.
  const locals = underBothNames(called, [{ ...standInFor(declared[0]!), address: 0 }]);
  const { value } = attempt(() => evaluate(expression, { info, locals, view: refuseToRead }));
  return value !== undefined && 'type' in value;
}

/** It throws an ExpressionError if the expression can name no location. */
export function cLocationOf(expression: Expression, program: Program, bytes?: number): WatchLocation {
  const info = program.c!;
  const local = localAtRoot(expression, info);
  const statics = (local?.declared ?? []).flatMap(({ name, type, home }) =>
    home.kind === 'static' ? { name, type, address: home.address } : [],
  );
  const fixed = attempt(() =>
    rangeOf(expression, { info, locals: underBothNames(local?.called, statics), view: refuseToRead }, bytes),
  ).value;
  if (fixed) return fixedLocation(fixed.start, fixed.end - fixed.start);
  if (local && isPartOf(local, expression, info)) return localLocation(expression, program, local, bytes);
  tryInEachFunction(info, (locals) => evaluate(expression, { info, locals, view: () => 0, isTrial: true }));
  return {
    kind: 'computed',
    ...ALL_MEMORY,
    locate({ core }) {
      const frame = local && innermostCallOf(local.called, program, core);
      const locals = frame ? underBothNames(frame.function, frame.locals) : localsInSight(program, core);
      return resolved(rangeOf(expression, { info, locals, view: usedBy(core) }, bytes), core);
    },
  };
}

/** Puts its function before a leading name that is a local of one of the core's calls. */
export function qualify(text: string, program: Program, core: Core): string {
  return text.replace(/^([\s*&(]*)([A-Za-z_]\w*)/, (whole, before: string, name: string) => {
    const frames = callStackOf(program, core).frames.filter((frame) => !frame.function?.isLibrary);
    const isGlobal = program.c!.globals.some((global) => global.name === name);
    // A global is hidden only by a local that is in scope.
    const owner = isGlobal
      ? frames.slice(0, 1).find(({ locals }) => locals.some((local) => local.name === name))
      : frames.find((frame) => frame.function?.locals.some((local) => local.name === name));
    return owner ? `${before}${owner.function!.name}.${name}` : whole;
  });
}
