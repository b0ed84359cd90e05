// Gathers the debug information, once the assembler has given every line its address.
import { platformOf } from '../../machine';
import { isSameLine, lineOf } from '../diagnostics';
import type { CodeSpan, Program } from '../program';
import type { Compilation } from './compile';
import type {
  CInfo,
  DebugFunction,
  DebugInstruction,
  DebugLocal,
  DebugStatement,
  FenceSite,
  Home,
  SourceRange,
} from './debug-info';
import type { GeneratedFunction } from './generate/function';
import { excerpt, failureOn, isGenerated, type Line, type SourceText } from './generate/lines';
import { ARGUMENTS, numberOfRegister } from './generate/registers';
import type { Scope } from './il/il';
import { PRIVATE_PREFIX } from './library/source';
import { TypeTable } from './type-table';

type Mark = Parameters<GeneratedFunction['marks']['get']>[0];

export const endOf = ({ address, words }: CodeSpan): number => address + 4 * words;

class Describer {
  readonly types = new TypeTable();
  readonly labels: ReadonlyMap<string, number>;
  private readonly spans = new Map<Line, { first: CodeSpan; last: CodeSpan }>();
  private readonly addresses = new Map<Line, number>();

  constructor(printed: readonly Line[], { code, labels }: Program) {
    this.labels = new Map(labels.filter(isGenerated).map(({ name, address }) => [name, address]));
    for (const span of code.filter(isGenerated)) {
      const line = printed[span.line - 1]!;
      this.spans.set(line, { first: this.spans.get(line)?.first ?? span, last: span });
    }
  }

  /** False for a function on the disk, which has no address in memory. */
  locate({ lines }: GeneratedFunction): boolean {
    const last = lines.findLast((line) => this.spans.has(line));
    if (!last) return false;
    let address = endOf(this.spans.get(last)!.last);
    for (const line of lines.toReversed())
      this.addresses.set(line, (address = this.spans.get(line)?.first.address ?? address));
    return true;
  }

  addressOf({ marks }: GeneratedFunction, mark: Mark, otherwise: Mark = 'start'): number {
    return this.addresses.get(marks.get(mark) ?? marks.get(otherwise)!)!;
  }

  describe(generated: GeneratedFunction): DebugFunction {
    const { routine, frame, source, isOutermost, marks } = generated;
    return {
      name: routine.definition.global.name,
      ...lineOf(marks.get('start')!.at),
      address: this.addressOf(generated, 'start'),
      end: this.addressOf(generated, 'end'),
      isLibrary: !source,
      isOutermost,
      frameSize: frame.size,
      allocatedFrom: this.addressOf(generated, 'allocated'),
      allocatedTo: this.addressOf(generated, 'released', 'end'),
      saved: frame.saved.map(({ register, offset }) => ({ register: numberOfRegister(register), offset })),
      savedFrom: this.addressOf(generated, 'saved'),
      locals:
        source && !routine.definition.isNaked
          ? routine.scopes.flatMap((scope) => this.localOf(generated, scope) ?? [])
          : [],
    };
  }

  private localOf(generated: GeneratedFunction, { variable, from, to }: Scope): DebugLocal | undefined {
    const range = { from: this.addressOf(generated, from), to: this.addressOf(generated, to) };
    if ('kind' in variable) {
      const home = { kind: 'static', address: this.labels.get(variable.label)! } as const;
      return {
        name: variable.name.split('.')[1]!,
        type: this.types.idOf(variable.type),
        isParameter: false,
        indirect: false,
        home,
        ...range,
      };
    }
    const { local } = variable;
    const home = generated.frame.homes.get(variable)!;
    if (!local?.name) return undefined;
    const position = generated.routine.parameters.indexOf(variable);
    const homeAt = (place: string | number): Home =>
      typeof place === 'string'
        ? { kind: 'register', register: numberOfRegister(place) }
        : { kind: 'frame', offset: place };
    return {
      name: local.name,
      type: this.types.idOf(local.type),
      isParameter: position >= 0,
      home: homeAt(home),
      arrival: position < 0 ? undefined : homeAt(ARGUMENTS[position] ?? home),
      indirect: local.isIndirect === true,
      ...range,
    };
  }
}

export function libraryMemoryOf({ image: { hosting, config }, labels }: Program): Pick<CInfo, 'heap' | 'libraryState'> {
  return {
    heap: hosting && { from: hosting.heapStart >>> 0, to: platformOf(config).map.heap.end },
    libraryState: labels
      .filter(({ name }) => name.startsWith(PRIVATE_PREFIX))
      .map(({ address, size }) => ({ from: address, to: address + size })),
  };
}

/** An instruction of one of the project's assembly files, where each line is a statement. */
export function describeAssembly(
  span: CodeSpan,
  previous: CodeSpan | undefined,
  source: SourceText,
  statements: DebugStatement[],
): DebugInstruction {
  const { file, line, address } = span;
  const endColumn = (source(file)[line - 1] ?? '').replace(/\s#[^"']*$/, '').length + 1;
  if (!isSameLine(span, previous)) statements.push({ file, line, column: 1, endLine: line, endColumn, address });
  return { assemblyLine: 0, statement: statements.length - 1, written: 'alone' };
}

/** `program` is as the assembler made it, with the lines of `printed`. */
export function gatherDebugInfo(
  compilation: Compilation,
  source: SourceText,
  printed: readonly Line[],
  program: Program,
): CInfo {
  const describer = new Describer(printed, program);
  const located = compilation.functions.filter((generated) => describer.locate(generated));
  const statements: DebugStatement[] = [];
  const positions = new Map<SourceRange | Line, number>();
  const framed = new Set(located.flatMap(({ routine, lines }) => (routine.definition.isNaked ? [] : lines)));
  const instructions = program.code.map((span, index): DebugInstruction => {
    if (!isGenerated(span)) return describeAssembly(span, program.code[index - 1], source, statements);
    const { address, line: assemblyLine } = span;
    const line = printed[assemblyLine - 1]!;
    const { at, origin } = line;
    // Each line of the user's assembly is a statement of its own.
    const key = line.isWritten ? line : origin;
    const range = line.isWritten
      ? { ...lineOf(at), column: at.column, endLine: at.line, endColumn: at.column + at.length }
      : origin;
    if (key && range && !positions.has(key)) positions.set(key, statements.push({ ...range, address }) - 1);
    const written = line.isWritten ? (framed.has(line) ? ('inline' as const) : ('alone' as const)) : undefined;
    return { assemblyLine, statement: key && positions.get(key), failure: failureOn(line.text!), written };
  });
  const fenceSites = located.flatMap((generated) =>
    (generated.source && !generated.routine.definition.isNaked ? generated.routine.sites : []).map(
      ({ site, before, after }): FenceSite => ({
        ...site,
        text: excerpt(source, site),
        before: describer.addressOf(generated, before),
        after: describer.addressOf(generated, after),
      }),
    ),
  );
  const globals = compilation.unit.items
    .flatMap((item) => (item.kind === 'variable' && !item.global.isAnonymous ? item.global : []))
    .filter(({ label }) => describer.labels.has(label))
    .map(({ name, label, type, at }) => ({
      name,
      type: describer.types.idOf(type),
      address: describer.labels.get(label)!,
      ...lineOf(at),
    }));
  const functions = located.map((generated) => describer.describe(generated)).sort((a, b) => a.address - b.address);
  const assembly = printed.map(({ text }) => `${text}\n`).join('');
  const { enumerators, usesWeakOrders } = compilation.unit;
  return {
    assembly,
    instructions,
    statements,
    functions,
    globals,
    types: describer.types.finish(),
    enumerators,
    ...libraryMemoryOf(program),
    usesWeakOrders,
    fenceSites,
  };
}
