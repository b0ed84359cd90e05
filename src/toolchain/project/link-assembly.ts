// Reads a project's sources into one Unit. Each has its own labels, constants and macros, apart from its global labels.
import { Aliases } from '../assembler/aliases';
import { leadingLabels } from '../assembler/labels';
import { Macros } from '../assembler/macros';
import { Reader } from '../assembler/reader';
import type { Statement, Unit } from '../assembler/unit';
import { errors, fileStart } from '../diagnostics';
import { is, spell, type Token, type Tokens } from '../syntax/token';
import { quote } from '../wording';
import { IncludeStack } from './include-stack';
import type { Sources } from './project';

/** Starts what places call a `-D`, as if it were a file. */
export const DEFINITION = '-D ';

/** A label that other files can use. Of several with one name, a strong one wins, and then the largest. */
interface Export {
  readonly token: Token;
  readonly isStrong: boolean;
  readonly size: number;
}

/** Whether a statement defines something, which could then not be defined a second time. */
const defines = (tokens: Tokens): boolean =>
  leadingLabels(tokens).some(({ kind }) => kind === 'name') ||
  is(tokens[1], '=') ||
  /^\.(macro|equ|equiv|l?comm)$/i.test(tokens[0]!.text);

class SourceReader {
  /** The names after `.weak` and `.local`, and the operands of `.comm`. The assembler has no other use for them. */
  readonly weak: Token[] = [];
  readonly local = new Set<string>();
  readonly common: Tokens[] = [];
  private readonly reader: Reader;
  /** Assembly has no include guards, so a file that defines something is included only once. */
  private readonly once = new Set<string>();
  private definitions = 0;

  constructor(
    private readonly unit: Unit,
    private readonly sources: Sources,
    private readonly stack: IncludeStack,
    private readonly scope: number,
  ) {
    this.reader = new Reader(unit);
    unit.aliases = new Aliases(unit.budget);
    unit.macros = new Macros(unit.budget);
    unit.include = (statement) => this.include(statement);
    unit.noreorder = false;
    if (scope > 0) unit.enter('text');
  }

  readSource(name: string, generated: readonly string[] | undefined): void {
    if (generated) this.read(generated, this.unit.diagnostics.start.file);
    else {
      for (const [macro, text] of this.sources.macros) this.read([`.eqv ${macro} ${text || 1}`], DEFINITION + macro);
      this.stack.read(name, fileStart(name), (lines) => this.read(lines, name));
    }
    this.reader.finish();
  }

  private read(lines: readonly string[], file: string): void {
    const { unit, scope } = this;
    for (const written of unit.dialect.statementsIn(lines, unit, file)) {
      const tokens = scope > 0 ? written.map((token) => ({ ...token, scope })) : written;
      const [head, name] = tokens;
      if (!file.startsWith(DEFINITION) && this.isOverridden(tokens)) continue;
      if (defines(tokens)) this.definitions++;
      if (name && head!.text === '.weak') this.weak.push(name);
      if (name && head!.text === '.local') this.local.add(name.text);
      if (name && head!.text === '.comm') this.common.push(tokens.slice(1));
      this.reader.read(tokens, head!);
    }
  }

  /** Assembly has no `#ifndef`, so a source's own value for a name is the default that `-D` replaces. */
  private isOverridden([head, second]: Tokens): boolean {
    const name = is(second, '=') ? head : /^\.eq[uv]$/i.test(head!.text) ? second : undefined;
    return this.sources.macros.some(([macro]) => macro === name?.text);
  }

  private include({ head, rest }: Statement): void {
    const [first] = rest;
    if (!first) throw errors.syntax(head, 'An operand is missing. Write .include "FILE".');
    // A backslash in a path is no escape.
    const inclusion = { path: (first.kind === 'string' ? first.written : spell(rest)).replace(/^["“]|["”]$/g, '') };
    const name = this.sources.find(inclusion, head.file);
    if (name === undefined) throw this.sources.notFound(inclusion, first);
    if (this.once.has(name)) return void this.definitions++;
    const before = this.definitions;
    this.stack.read(name, first, (lines) => {
      this.stack.refuseCircle();
      this.read(lines, name);
    });
    if (this.definitions > before) this.once.add(name);
  }
}

function exportsOf({ symbols }: Unit, globals: Tokens, { weak, local, common }: SourceReader): Export[] {
  const found = new Map<string, Export>();
  const add = (name: Token, isStrong: boolean, size = 0): void => {
    const token = symbols.find(name)?.token;
    if (token) found.set(name.symbol, { token, isStrong, size });
  };
  for (const name of globals) add(name, true);
  for (const name of weak) add(name, false);
  for (const [name, , size] of common) if (!local.has(name!.text)) add(name!, false, size?.value);
  return [...found.values()];
}

/** Makes a file's uses of its own weak label go to the one that has won. */
function giveWay({ symbols, items }: Unit, { token }: Export): void {
  const symbol = symbols.find(token);
  const index = items.findIndex((item) => item.kind === 'label' && item.symbol === symbol);
  if (index >= 0) items.splice(index, 1);
  symbols.forget(token);
}

function link(unit: Unit, exports: readonly Export[]): void {
  const { symbols, diagnostics } = unit;
  const winners = new Map<string, Export>();
  for (const later of exports) {
    const { token } = later;
    const earlier = winners.get(token.symbol);
    if (earlier?.isStrong && later.isStrong) {
      const advice = token.file === earlier.token.file ? 'Two sources include that file.' : 'Rename one of them.';
      diagnostics.error('duplicate', token, [
        `The global label ${quote(token.text)} is already defined, on line `,
        earlier.token,
        `. ${advice}`,
      ]);
      continue;
    }
    const wins = !earlier || later.isStrong || (!earlier.isStrong && later.size > earlier.size);
    if (earlier) giveWay(unit, wins ? earlier : later);
    if (wins) winners.set(token.symbol, later);
  }
  for (const [name, { token }] of winners) symbols.exported.set(name, token.scope);
  // The first `.extern` of a name that no file defines reserves its room, for all of them.
  for (const name of unit.statementsOf('extern').map(({ rest }) => rest[0]!))
    if (!symbols.has(name) && !symbols.exported.has(name.symbol)) symbols.exported.set(name.symbol, name.scope);
}

/** `generated` is what the project's C files, if it has any, were compiled to. It takes the place of the first of them. */
export function linkAssembly(unit: Unit, sources: Sources, generated: readonly string[]): void {
  const stack = new IncludeStack(sources);
  const firstInC = sources.built.find(({ isC }) => isC);
  const parts = sources.built.filter((each) => !each.isC || each === firstInC);
  const exports = parts.flatMap(({ name, isC }, scope) => {
    const reader = new SourceReader(unit, sources, stack, scope);
    const known = unit.globals.length;
    reader.readSource(name, isC ? generated : undefined);
    return exportsOf(unit, unit.globals.slice(known), reader);
  });
  link(unit, exports);
}
