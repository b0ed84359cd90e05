// Lays a case of homework over a built program: where it starts, its registers, its data, its input and its files.
import { fpr, GPR, PC, platformOf, type RegisterId, type Segment } from '../../machine';
import { diagnostic, errors, fileStart, SourceError, type Span } from '../diagnostics';
import type { BuildResult, Label, Program } from '../program';
import { didYouMean } from '../suggest';
import type { Token } from '../syntax/token';
import { hexWord, plural, quote } from '../wording';
import { bytesIn, type Data, type DataType, ITEM_BYTES, type Lookup, numberIn } from './data';
import { caseLinesOf, caseRegister, type CaseStatement, readCaseStatements } from './statements';

/** Above a called function's `$sp`, for its fifth and later arguments. */
const ARGUMENT_BYTES = 128;

/** `$s0`-`$s7` and `$fp`. The caller has values in them, or else a function could clobber them with 0 unnoticed. */
const SAVED = [16, 17, 18, 19, 20, 21, 22, 23, 30];
const CALLERS_VALUE = 1000;

const HOLDS: Partial<Record<DataType, Label['holds']>> = {
  '.half': 'halves',
  '.byte': 'bytes',
  '.float': 'floats',
  '.double': 'doubles',
  '.asciiz': 'text',
  '.ascii': 'text',
  '.space': 'space',
};

const alignUp = (address: number, unit: number): number => Math.ceil(address / unit) * unit;

export function labelIn(labels: readonly Label[], { text, ...at }: Token): Label {
  const label = labels.find(({ name }) => name === text);
  if (label) return label;
  const names = labels.map(({ name }) => name);
  const hint = /^(in|out)put$/.test(text) ? ` For the console, leave out the '='.` : didYouMean(text, names);
  throw errors.undefined(at, `The case needs the label ${quote(text)}, which the program does not have.${hint}`);
}

/** The segments with these bytes in place of whatever they had there. */
function overwritten(segments: readonly Segment[], patch: Segment): Segment[] {
  const end = patch.address + patch.bytes.length;
  const rest = segments.flatMap((segment) => {
    const { address, bytes } = segment;
    if (address >= end || address + bytes.length <= patch.address) return segment;
    const before = { address, bytes: bytes.slice(0, Math.max(patch.address - address, 0)) };
    return [before, { address: end, bytes: bytes.slice(end - address) }];
  });
  return [...rest, patch].filter(({ bytes }) => bytes.length > 0).sort((a, b) => a.address - b.address);
}

class Setup {
  private readonly registers: Map<RegisterId, number>;
  private segments: readonly Segment[];
  private labels: readonly Label[];
  /** The case's own data lies where the heap would start. */
  private free: number;
  private readonly addresses = new Map<Data, number>();
  private readonly input: number[] = [];
  private readonly files: Map<string, Uint8Array>;
  private argv: readonly string[];
  private called: string | undefined;

  constructor(private readonly program: Program) {
    const { cores, segments, hosting, files = [], argv = ['program'] } = program.image;
    this.files = new Map(files.map(({ name, bytes }) => [name, bytes]));
    this.argv = argv.slice(0, 1);
    this.registers = new Map(cores[0]!.registers);
    this.segments = segments;
    this.labels = program.labels;
    this.free = hosting!.heapStart;
  }

  /** All data gets its place first, since any value may name it. */
  obey(statements: readonly CaseStatement[]): Program {
    for (const statement of statements) this.reserve(statement);
    for (const statement of statements) this.give(statement);
    const { image } = this.program;
    return {
      ...this.program,
      called: this.called,
      labels: this.labels.toSorted((a, b) => a.address - b.address),
      image: {
        ...image,
        segments: this.segments,
        cores: image.cores.with(0, { running: true, registers: [...this.registers] }),
        hosting: { ...image.hosting!, heapStart: alignUp(this.free, 8) },
        input: Uint8Array.from(this.input),
        argv: this.argv,
        files: Array.from(this.files, ([name, bytes]) => ({ name, bytes })),
      },
    };
  }

  private readonly lookup: Lookup = (name) => {
    const id = caseRegister(name);
    if (id === undefined) return labelIn(this.labels, name).address;
    if (!this.registers.has(id)) throw errors.undefined(name, `The case has given ${name.text} no value yet.`);
    return this.registers.get(id)! >>> 0;
  };

  private reserve(statement: CaseStatement): void {
    if (statement.kind === 'call') this.call(statement.name);
    else if (statement.kind === 'data') this.place(statement.data, statement.name?.text, statement.at);
    else if (statement.kind === 'value' && statement.place.kind === 'register') {
      const { place, data, at } = statement;
      if (place.id < fpr(0) && !data.isPlain) this.place(data, `${place.text.slice(1)}_data`, at);
    }
  }

  private place(data: Data, name: string | undefined, at: Span): void {
    const address = alignUp(this.free, name === undefined ? ITEM_BYTES[data.type] : 8);
    const size = bytesIn(data, () => 0).length;
    this.addresses.set(data, address);
    this.free = address + size;
    if (this.free > platformOf(this.program.image.config).map.heap.end)
      throw errors.limit(at, "There is no room for the case's data.");
    if (name === undefined) return;
    const holds = HOLDS[data.type] ?? 'words';
    const label = { name, address, size, holds, section: 'data', file: this.program.mainFile ?? '', line: 1 } as const;
    // A student's own test data may well have the same name.
    this.labels = [label, ...this.labels.filter((other) => other.name !== name)];
  }

  /** `$ra` stays as `main` would have had it, so that returning ends the run. */
  private call(name: Token): void {
    const { program, registers } = this;
    const { address, section } = labelIn(program.labels, name);
    if (section !== 'code') throw errors.undefined(name, `The case calls ${quote(name.text)}, which is not in .text.`);
    const { pointer } = platformOf(program.image.config).map.stacks;
    this.called = name.text;
    registers.set(PC, address).set(GPR.sp, (pointer - ARGUMENT_BYTES) & ~7);
    if (program.checks.includes('convention')) SAVED.forEach((id, index) => registers.set(id, CALLERS_VALUE + index));
  }

  private give(statement: CaseStatement): void {
    const { at } = statement;
    if (statement.kind === 'call') return;
    if (statement.kind === 'input') return statement.bytes.forEach((byte) => this.input.push(byte));
    if (statement.kind === 'file') return void this.files.set(statement.name, bytesIn(statement.data, this.lookup));
    if (statement.kind === 'arguments') return this.pass(statement.texts, at);
    if (statement.kind !== 'data' && statement.kind !== 'value')
      throw errors.misplaced(at, 'This says what to expect, so it belongs after @expect.');
    const bytes = bytesIn(statement.data, this.lookup);
    const own = this.addresses.get(statement.data);
    if (own !== undefined) this.segments = overwritten(this.segments, { address: own, bytes });
    if (statement.kind === 'data') return;
    const { place, data } = statement;
    if (place.kind === 'memory') return this.store(numberIn(place.address, this.lookup) >>> 0, data, bytes, at);
    if (place.id === GPR.zero || place.id === GPR.ra) throw errors.location(at, `A case cannot set ${place.text}.`);
    if (place.id >= platformOf(this.program.image.config).registerCount)
      throw errors.location(at, `This platform has no ${place.text}.`);
    const words = own === undefined ? new Int32Array(bytes.buffer) : [own];
    words.forEach((word, index) => this.registers.set(place.id + index, word));
  }

  private pass(texts: readonly string[], at: Span): void {
    if (platformOf(this.program.image.config).start === undefined)
      throw errors.misplaced(at, 'A case can give arguments only on the platforms mars and spim.');
    this.argv = [...this.argv, ...texts];
  }

  private store(address: number, { type }: Data, bytes: Uint8Array, at: Span): void {
    if (address % ITEM_BYTES[type] !== 0)
      throw errors.range(at, `The case puts a ${type} at ${hexWord(address)}, which is not aligned for one.`);
    const label = this.labels.find((each) => each.address === address && each.size > 0);
    if (label && label.size < bytes.length) {
      const room = `has room for only ${plural(label.size, 'byte')}`;
      throw errors.range(at, `The case puts ${bytes.length} bytes at ${quote(label.name)}, which ${room}.`);
    }
    this.segments = overwritten(this.segments, { address, bytes });
  }
}

/** Throws a SourceError, at a place in the statements, if they do not fit the program. */
export function setUpCase(program: Program, statements: readonly CaseStatement[]): Program {
  const { hosting, cores } = program.image;
  if (hosting === undefined || !cores[0]!.registers.some(([id]) => id === GPR.ra))
    throw errors.misplaced(
      statements[0]?.at ?? fileStart(),
      'A case needs a program that runs on core 0, with no kernel of MIPS-86.',
    );
  return new Setup(program).obey(statements);
}

/** For `Overrides.setup`. Its text is in no file, so a mistake is put at the program's start. */
export function withSetup(built: BuildResult, setup: string): BuildResult {
  const { program, diagnostics } = built;
  try {
    return program ? { ...built, program: setUpCase(program, readCaseStatements(caseLinesOf(setup))) } : built;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return {
      diagnostics: [diagnostic('error', error.code, fileStart(program!.mainFile), error.message), ...diagnostics],
    };
  }
}
