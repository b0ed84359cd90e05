// The assembler's stages: read the statements, decide the machine, lay out, write the bytes, read the questions.
import { type MachineConfig, platformOf, type Segment } from '../../machine';
import { needsMmu } from '../check-names';
import { warnOfUnmeantAddresses } from '../conditions/unmeant-addresses';
import { Diagnostics, FatalError, type SourceMap } from '../diagnostics';
import { requireKernelTopics } from '../kernel/topics';
import type { BuildResult, CodeSpan, Overrides, Program } from '../program';
import { notLoaded } from '../wording';
import type { readCheckData } from './check-data';
import { configure } from './configure';
import { type Dialect, MIPS86_DIALECT } from './dialect';
import { reserve } from './directives/data';
import { warnOfFallThrough } from './fall-through';
import { layOut } from './layout';
import type { Chunk } from './layout-pass';
import { readSource } from './reader';
import { readQuestions, readStartValues } from './scenario';
import { isCode, Unit } from './unit';

export interface Options {
  /** Needed if the source has a directive of a check. */
  readonly readChecks?: typeof readCheckData;
  readonly sourceMap?: SourceMap;
  readonly dialect?: Dialect;
}

function reserveExterns(unit: Unit): void {
  for (const statement of unit.statementsOf('extern')) {
    if (!unit.symbols.has(statement.rest[0]!)) unit.diagnostics.attempt(() => reserve(unit, 'extern', statement));
  }
}

function write({ start, end, contents }: Chunk, config: MachineConfig, diagnostics: Diagnostics): Segment {
  const bytes = new Uint8Array(end - start);
  for (const { content, address, size } of contents) {
    diagnostics.attempt(() =>
      content.write?.(bytes.subarray(address - start, address - start + size), address, config),
    );
  }
  return { address: start, bytes };
}

function codeIn(chunks: readonly Chunk[]): CodeSpan[] {
  const code: CodeSpan[] = [];
  for (const { section, contents } of chunks) {
    if (!isCode(section)) continue;
    for (const { content, address, size } of contents) {
      if (!content.source) continue;
      const { from, text } = content.source;
      code.push({ address, words: size / 4, file: from.file, line: from.line, text, section });
    }
  }
  return code;
}

function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

function assembleProgram(
  lines: readonly string[],
  overrides: Overrides,
  diagnostics: Diagnostics,
  { readChecks, dialect = MIPS86_DIALECT }: Options,
): Program | undefined {
  const unit = new Unit(diagnostics, dialect);
  if (overrides.sources) overrides.sources.readInto(unit, lines);
  else readSource(unit, lines, diagnostics.start.file);
  dialect.complete?.(unit);
  reserveExterns(unit);
  unit.symbols.resolveConstants(diagnostics);
  const configuration = configure(unit, overrides.machine ?? []);
  const { config } = configuration;
  const layout = layOut(unit, config);

  const chunks = layout.chunks.toSorted((a, b) => a.start - b.start);
  const written = chunks.map((chunk) => write(chunk, config, diagnostics));
  const segmentsWhere = (wanted: (section: string) => boolean): Segment[] =>
    written.filter((_, i) => wanted(chunks[i]!.section));
  const startValues = readStartValues(unit, configuration);
  const questions = readQuestions(unit, configuration);
  const check = unit.checkStatements[0]?.head;
  if (check && !readChecks) throw new FatalError('compiler', check, notLoaded(`The reader of ${check.text}`));
  const { checkData = {}, annotated = [] } =
    (check && readChecks?.(unit, configuration, layout, segmentsWhere(isCode))) ?? {};
  const checks = [...new Set([...unit.checks, ...(overrides.checks ?? [])])];
  const impossible = platformOf(config).lacks.includes('mmu') ? checks.find(needsMmu) : undefined;
  if (impossible) {
    const message = `The check ${impossible} is about kernels that use an MMU, and platform=${config.platform} has none.`;
    diagnostics.error('setting', check ?? diagnostics.start, message);
  } else requireKernelTopics(checkData.kernel, checks, diagnostics);
  if (diagnostics.errorCount > 0) return undefined;

  warnOfFallThrough(layout, segmentsWhere(isCode), platformOf(config).isa, diagnostics);
  const inMemory = segmentsWhere((section) => section !== 'disk');
  const disk = segmentsWhere((section) => section === 'disk');
  const program = {
    image: {
      config,
      ...dialect.boot(configuration, layout, inMemory, startValues, unit),
      input: concatenate(unit.input),
      disk,
    },
    labels: layout.labels.toSorted((a, b) => a.address - b.address),
    code: codeIn(chunks),
    text: segmentsWhere((section) => section === 'text'),
    ...questions,
    checkData,
    annotated,
    checks,
  };
  warnOfUnmeantAddresses(program, diagnostics);
  return program;
}

/** The overrides must have passed `checkOverrides`. */
export function assemble(lines: readonly string[], overrides: Overrides, options: Options): BuildResult {
  const diagnostics = new Diagnostics(overrides.fileName, options.sourceMap);
  return diagnostics.collect(() => assembleProgram(lines, overrides, diagnostics, options));
}
