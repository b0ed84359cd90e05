// What a name in the C text is, and what it holds now.
import { callStackOf, inMemory, objectsOf, seenBy, textOf, usedBy } from '../../../debugger';
import type { Machine } from '../../../machine';
import type { CInfo, DebugFunction, DebugLocal, Program } from '../../../toolchain';
import type { Place } from '../../store/files';

export interface NameHelp {
  readonly declaration: string;
  readonly values: readonly string[];
}

/** `int *` and `p` give `int *p`, and `int[3]` and `a` give `int a[3]`. */
function declare(type: string, name: string): string {
  const at = type.search(/(?<=\(\*+)\)|\[|$/);
  const base = type.slice(0, at).trimEnd();
  return `${base}${base.endsWith('*') ? '' : ' '}${name}${type.slice(at)}`;
}

function signatureOf({ types }: CInfo, { name, locals }: DebugFunction): string {
  const parameters = locals.filter(({ isParameter }) => isParameter);
  return `${name}(${parameters.map((each) => declare(types[each.type]!.name, each.name)).join(', ')})`;
}

/** The local of that name which a line can see. On the line that declares it, it may have no storage yet. */
function localAt(
  { statements, functions }: CInfo,
  name: string,
  line: number,
  isInFile: (called: DebugFunction) => boolean,
): [DebugFunction, DebugLocal] | undefined {
  for (const called of functions) {
    const locals = called.locals.filter((local) => local.name === name);
    if (locals.length === 0 || !isInFile(called)) continue;
    const own = statements.filter(({ address }) => called.address <= address && address < called.end);
    if (line < called.line || own.every(({ endLine }) => endLine < line)) continue;
    const near = own.flatMap((each, i) =>
      each.line <= line && line <= each.endLine ? [each.address, own[i + 1]?.address ?? each.address] : [],
    );
    const local = locals.findLast(
      ({ from, to, isParameter }) =>
        isParameter || near.length === 0 || near.some((address) => from <= address && address < to),
    );
    if (local) return [called, local];
  }
  return undefined;
}

export function helpForName(
  machine: Machine,
  program: Program,
  name: string,
  { file, line }: Place,
): NameHelp | undefined {
  const { cores, memory } = machine;
  const [info, locate] = [program.c!, objectsOf(program, machine)];
  const isInFile = ({ address }: DebugFunction): boolean =>
    file === undefined || program.code.find((span) => span.address === address)?.file === file;
  const [owner, local] = localAt(info, name, line, isInFile) ?? [];
  if (owner && local) {
    const values = cores.flatMap((core) => {
      const frame = core.isRunning
        ? callStackOf(program, core).frames.find((each) => each.function === owner)
        : undefined;
      const value = frame?.locals.find((each) => each.name === name && each.type === local.type);
      return value ? `core ${core.unit}: ${textOf(info, value, usedBy(core), locate)}` : [];
    });
    return { declaration: declare(info.types[local.type]!.name, name), values };
  }
  const global = info.globals.find((each) => each.name === name);
  if (global) {
    const text = textOf(info, global, inMemory(memory), locate);
    const others = cores.flatMap((core) => {
      const seen = textOf(info, global, seenBy(core), locate);
      return seen === text ? [] : `core ${core.unit} sees: ${seen}`;
    });
    return { declaration: declare(info.types[global.type]!.name, name), values: [`in memory: ${text}`, ...others] };
  }
  const called = info.functions.find((each) => each.name === name && !each.isLibrary);
  if (called) return { declaration: signatureOf(info, called), values: [] };
  const constant = info.enumerators?.find(([each]) => each === name);
  return constant && { declaration: `enum { ${name} = ${constant[1]} }`, values: [] };
}
