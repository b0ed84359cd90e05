// Debug information for the assembly that a link carries, when today's compiler makes other code of the same text.
// Frames and homes are read from that assembly. Scopes and types are today's, matched to it statement by statement.
import { lineOf, type SourceLine } from '../diagnostics';
import type { CodeSpan, Program } from '../program';
import { splitLines } from '../syntax/lexer';
import type { CompiledProgram } from './build-c';
import type { CInfo, DebugFunction, DebugInstruction, DebugLocal, DebugStatement, Home } from './debug-info';
import { describeAssembly, endOf, libraryMemoryOf } from './gather-debug-info';
import { failureOn, FILE_COMMENT, isGenerated, LINE_COMMENT, type SourceText } from './generate/lines';
import { numberOfRegister } from './generate/registers';
import { labelFor } from './labels';

/** How many statements in a row may have code in one listing and none in the other. */
const MAX_SKIPPED = 16;
const OWN_ASSEMBLY = /^# \d+: assembly$/;

interface Instruction {
  /** In `Program.code`. */
  readonly index: number;
  readonly address: number;
  readonly end: number;
  readonly text: string;
}

/** The code under one of the comments that quote a statement. */
interface Stretch {
  readonly heading: string;
  readonly file: string;
  readonly instructions: Instruction[];
}

/** The lines between two blank ones, which is how functions are set apart. */
interface Paragraph {
  label?: string;
  /** Of the first instruction after the label. */
  address?: number;
  readonly stretches: Stretch[];
  readonly homes: { readonly name: string; readonly home: Home }[];
}

/** By label, or for the user's own assembly by its heading. */
type Listing = ReadonlyMap<string, Paragraph>;

function readListing(lines: readonly string[], code: readonly CodeSpan[], lineAt: (index: number) => number): Listing {
  const indices = lines.map((): number[] => []);
  for (const index of code.keys()) indices[lineAt(index) - 1]?.push(index);
  const paragraphs: Paragraph[] = [{ stretches: [], homes: [] }];
  let file = '';
  for (const [position, written] of lines.entries()) {
    file = FILE_COMMENT.exec(written)?.[1] ?? file;
    const [text, paragraph] = [written.trim(), paragraphs.at(-1)!];
    const [, name, register, offset] = /^# (\S+) is (?:in (\$\w+)|at (\d+)\(\$sp\))$/.exec(text) ?? [];
    if (text === '') paragraphs.push({ stretches: [], homes: [] });
    else if (/^# \d+: /.test(text)) paragraph.stretches.push({ heading: text, file, instructions: [] });
    else if (/^\S+:$/.test(text)) paragraph.label ??= text.slice(0, -1);
    else if (name && register)
      paragraph.homes.push({ name, home: { kind: 'register', register: numberOfRegister(register) } });
    else if (name) paragraph.homes.push({ name, home: { kind: 'frame', offset: Number(offset) } });
    for (const index of paragraph.stretches.length > 0 ? indices[position]! : []) {
      const span = code[index]!;
      paragraph.stretches.at(-1)!.instructions.push({ index, address: span.address, end: endOf(span), text });
      if (paragraph.label) paragraph.address ??= span.address;
    }
  }
  return new Map(
    paragraphs.flatMap((each) => {
      const [first] = each.stretches;
      if (first?.instructions[0] && OWN_ASSEMBLY.test(first.heading)) return [[first.file + first.heading, each]];
      return each.address === undefined ? [] : [[each.label!, each]];
    }),
  );
}

const instructionsOf = ({ stretches }: Paragraph): Instruction[] => stretches.flatMap((each) => each.instructions);

/** From the prologue and the epilogue. */
function frameOf(
  paragraph: Paragraph,
): Omit<DebugFunction, 'name' | keyof SourceLine | 'isLibrary' | 'isOutermost' | 'locals'> {
  const [address, all] = [paragraph.address!, instructionsOf(paragraph)];
  const end = all.at(-1)!.end;
  const head = paragraph.stretches[0]!.instructions.filter((each) => each.address >= address);
  let [frameSize, allocatedFrom, savedFrom] = [0, address, address];
  const saved: DebugFunction['saved'][number][] = [];
  for (const { text, end: next } of head) {
    const [, size] = /^addiu +\$sp, \$sp, -(\d+)$/.exec(text) ?? [];
    const [, register, offset] = /^sw +(\$(?:s\d|fp|ra)), (\d+)\(\$sp\)$/.exec(text) ?? [];
    if (register) saved.push({ register: numberOfRegister(register), offset: Number(offset) });
    else if (size || /^move +\$k1/.test(text)) [frameSize, allocatedFrom] = [Number(size ?? 0), next];
    else break;
    savedFrom = next;
  }
  const release = frameSize > 0 ? all.at(-2) : undefined;
  const allocatedTo = release && /^addiu +\$sp, \$sp, \d/.test(release.text) ? release.end : end;
  return { address, end, frameSize, allocatedFrom, allocatedTo, saved, savedFrom };
}

/** Pairs the instructions of one function in two listings. */
class Alignment {
  /** By the position of a carried instruction: that of one in the same statement today. */
  readonly counterparts = new Map<number, number>();
  private readonly addresses = new Map<number, number>();
  private readonly end: number;

  constructor(fresh: Paragraph, carried: Paragraph) {
    this.end = instructionsOf(carried).at(-1)!.end;
    let next = 0;
    for (const { heading, instructions } of carried.stretches) {
      const ahead = fresh.stretches.slice(next, next + MAX_SKIPPED);
      const found = ahead.findIndex((each) => each.heading === heading);
      if (found < 0) continue;
      next += found + 1;
      if (instructions.length === 0) continue;
      for (const { address } of ahead.slice(0, found).flatMap((each) => each.instructions))
        this.addresses.set(address, instructions[0]!.address);
      this.pair(ahead[found]!.instructions, instructions);
    }
  }

  addressFor(fresh: number): number {
    return this.addresses.get(fresh) ?? this.end;
  }

  /** Where a statement's code has changed in length, only its two ends are known. */
  private pair(fresh: readonly Instruction[], carried: readonly Instruction[]): void {
    const isParallel = fresh.length === carried.length;
    for (const [position, { address }] of fresh.entries())
      this.addresses.set(address, isParallel || position === 0 ? carried[position]!.address : carried.at(-1)!.end);
    for (const [position, { index }] of fresh.length > 0 ? carried.entries() : [])
      this.counterparts.set(index, fresh[isParallel ? position : 0]!.index);
  }
}

function localsOf(
  { locals }: DebugFunction,
  { homes }: Paragraph,
  alignment: Alignment,
  moved: (address: number) => number | undefined,
): DebugLocal[] {
  const automatic = locals.filter(({ home }) => home.kind !== 'static');
  if (automatic.map(({ name }) => name).join() !== homes.map(({ name }) => name).join()) return [];
  let next = 0;
  return locals.flatMap((local) => {
    const address = local.home.kind === 'static' ? moved(local.home.address) : 0;
    if (address === undefined) return [];
    const home: Home = local.home.kind === 'static' ? { kind: 'static', address } : homes[next++]!.home;
    const arrival = local.arrival?.kind === 'frame' ? home : local.arrival;
    return { ...local, home, arrival, from: alignment.addressFor(local.from), to: alignment.addressFor(local.to) };
  });
}

/** `program` is as the assembler made it from `assembly`. If the text no longer compiles, only the library is described. */
export function recoverDebugInfo(
  assembly: string,
  program: Program,
  fresh: CompiledProgram,
  source: SourceText,
): CInfo {
  const lines = splitLines(assembly);
  const carried = readListing(lines, program.code, (index) =>
    isGenerated(program.code[index]!) ? program.code[index]!.line : 0,
  );
  const today = fresh.program?.c;
  const listing =
    today &&
    readListing(splitLines(today.assembly), fresh.program.code, (index) => today.instructions[index]!.assemblyLine);
  const addresses = new Map(program.labels.filter(isGenerated).map(({ name, address }) => [name, address]));
  const names = new Map(fresh.labels.toReversed().map(({ name, address }) => [address, name]));
  const moved = (address: number): number | undefined => addresses.get(names.get(address) ?? '');

  const functions: DebugFunction[] = [...carried].flatMap(([name, paragraph]) => {
    const { heading, file } = paragraph.stretches[0]!;
    const line = /^# (\d+): \w+, from the library$/.exec(heading)?.[1];
    return line
      ? { name, file, line: Number(line), isLibrary: true, isOutermost: false, locals: [], ...frameOf(paragraph) }
      : [];
  });
  const described = new Map(today?.functions.map((each) => [labelFor(each.name), each]));
  const counterparts = new Map<number, number>();
  for (const [key, paragraph] of carried) {
    const [now, called] = [listing?.get(key), described.get(key)];
    if (!now || called?.isLibrary) continue;
    const alignment = new Alignment(now, paragraph);
    for (const [index, counterpart] of alignment.counterparts) counterparts.set(index, counterpart);
    if (called)
      functions.push({ ...called, ...frameOf(paragraph), locals: localsOf(called, paragraph, alignment, moved) });
  }

  const statements: DebugStatement[] = [];
  const positions = new Map<DebugStatement | undefined, number>();
  const instructions = program.code.map((span, index): DebugInstruction => {
    if (!isGenerated(span)) return describeAssembly(span, program.code[index - 1], source, statements);
    const { address, line } = span;
    const counterpart = today?.instructions[counterparts.get(index) ?? -1];
    const statement = today?.statements[counterpart?.statement ?? -1];
    if (statement && !positions.has(statement))
      positions.set(statement, statements.push({ ...statement, address }) - 1);
    return {
      assemblyLine: line,
      statement: positions.get(statement),
      failure: failureOn(lines[line - 1]!),
      written: counterpart?.written,
    };
  });
  return {
    types: [],
    ...today,
    ...libraryMemoryOf(program),
    assembly,
    instructions,
    statements,
    functions: functions.sort((a, b) => a.address - b.address),
    globals: (today?.globals ?? []).flatMap((global) => {
      const address = moved(global.address);
      return address === undefined ? [] : { ...global, address };
    }),
    // A fence is written into the text, which is then compiled afresh.
    fenceSites: today?.fenceSites ?? [],
  };
}

/** The C line of each line of the assembly. Its comments name those of statements, but not of what the user wrote. */
export function recoverLines(
  { assembly, instructions, statements }: CInfo,
  { compilation }: CompiledProgram,
  mainFile: string,
): SourceLine[] {
  const directives = new Map<string | undefined, SourceLine[]>();
  for (const { text, at, isWritten } of compilation?.lines.toReversed() ?? [])
    if (isWritten && /^\s*\./.test(text!)) (directives.get(text) ?? directives.set(text, []).get(text)!).push(at);
  const known = new Map(instructions.map(({ assemblyLine, statement = -1 }) => [assemblyLine, statements[statement]]));
  let [file, line] = [mainFile, 1];
  return splitLines(assembly).map((text, index) => {
    file = FILE_COMMENT.exec(text)?.[1] ?? file;
    line = Number(LINE_COMMENT.exec(text)?.[1] ?? line) || 1;
    return lineOf(known.get(index + 1) ?? directives.get(text)?.pop() ?? { file, line });
  });
}
