// Generates each item of a file, and then the library's routines that those use.
import type { Diagnostics, Message, Span } from '../diagnostics';
import { quote } from '../wording';
import { argumentsOf } from './arguments';
import { generateData } from './generate/data';
import type { Target } from './generate/emitter';
import { type GeneratedFunction, generateFunction } from './generate/function';
import { type SourceText, statement } from './generate/lines';
import { type Block, placementOf } from './generate/sections';
import { indented, spellDirective } from './generate/written-assembly';
import type { Environment } from './il/builder';
import { lowerFunction } from './il/lower-statements';
import type { Labels } from './labels';
import { type LibraryOptions, libraryTokens } from './library/source';
import { MAX_DATA_BYTES } from './limits';
import { parse } from './parse/parse';
import type { Survey } from './survey';
import type { Global, Item, TranslationUnit } from './syntax-tree';
import { alignUp, sizeOf } from './types';

const globalOf = (item: Item): Global | undefined =>
  item.kind === 'function' ? item.definition.global : item.kind === 'variable' ? item.global : undefined;

/** The heap's size, in whole MiB, so that most programs can share one preprocessed library. */
function heapBytesBeside({ items }: TranslationUnit): number {
  const globals = items.reduce((sum, item) => sum + (item.kind === 'variable' ? sizeOf(item.global.type) : 0), 1);
  return Math.max(MAX_DATA_BYTES - alignUp(globals, 2 ** 20), 0);
}

export class Linker {
  readonly functions: GeneratedFunction[] = [];
  /** Some call of the library takes more than one step, so another core's could come between. */
  hasDivisibleCalls = false;
  private readonly options: LibraryOptions;
  private readonly target: Target;
  private readonly environment: Environment;
  private library?: TranslationUnit;
  /** What the code has named since this was last emptied. */
  private readonly named = new Set<Global>();
  /** What the file uses and does not define, with the place that library code for it is listed under. */
  private readonly wanted = new Map<string, Span>();
  private argv?: Global;
  private readonly placedStrings = new Set<Global>();

  constructor(
    private readonly source: SourceText,
    private readonly unit: TranslationUnit,
    private readonly facts: Survey,
    private readonly labels: Labels,
    private readonly diagnostics: Diagnostics,
    isShared: boolean,
  ) {
    const { hasKernel, isStrict, startsInC, writtenLabels } = facts;
    const isOwn = (name: string): boolean => unit.globals.get(name)?.isDefined === true || writtenLabels.has(name);
    this.options = {
      HAS_KERNEL: hasKernel,
      IS_SHARED: isShared,
      HAS_OWN_PUTCHAR: isOwn('putchar'),
      HAS_OWN_GETCHAR: isOwn('getchar'),
      HEAP_BYTES: heapBytesBeside(unit),
    };
    this.target = { labels, hasKernel, keepsCoreNumber: startsInC, refer: (global) => void this.named.add(global) };
    this.environment = {
      labels,
      isStrict,
      printsInPlace: (name) => /^(printf|puts|putchar)$/.test(name) && !hasKernel && !isOwn(name) && !isOwn('putchar'),
      noteSplitCall: () => void (this.hasDivisibleCalls = true),
      isShared,
      libraryGlobal: (name) => this.readLibrary().globals.get(name)!,
    };
  }

  link(): Block[] {
    const blocks = this.unit.items.flatMap((item) => this.generate(item));
    if (this.argv) blocks.push(...this.generate({ kind: 'variable', global: this.argv }));
    for (const { name, at, isRenamed } of this.unit.globals.values())
      if (this.facts.writtenWords.has(name) && !isRenamed) this.want(name, at);
    for (const name of this.facts.assemblyFiles?.wanted ?? [])
      this.want(name, blocks[0]?.lines[0]?.at ?? this.diagnostics.start);
    // The library goes with the first function, since a later section may be another address space.
    const first = blocks.findIndex(({ kind }) => kind === 'code');
    const end = blocks.findIndex(
      (block, index) => index > first && placementOf(block) !== undefined && !/data/.test(placementOf(block)!),
    );
    const added: Block[] = [];
    for (const [name, at] of this.wanted) {
      const item = this.readLibrary().items.find((each) => globalOf(each)?.name === name);
      if (item) added.push(...this.generate(item, at));
      else if (!this.facts.writtenWords.has(name))
        this.diagnostics.error('undefined', this.unit.globals.get(name)?.firstUse ?? at, this.whyUndefined(name));
    }
    blocks.push(...this.exports());
    this.hasDivisibleCalls ||= added.length > 0;
    return end < 0 ? [...blocks, ...added] : [...blocks.slice(0, end), ...added, ...blocks.slice(end)];
  }

  private whyUndefined(name: string): Message {
    const other = [...this.unit.globals.values()].find((each) => each.name === name && each.isDefined);
    if (!other) return `${quote(name)} is declared but never defined.`;
    return [`${quote(name)} is static, and so local to the file that defines it, on line `, other.at, '.'];
  }

  /** What the project's assembly files may use, or must not define again. */
  private exports(): Block[] {
    const { assemblyFiles } = this.facts;
    if (!assemblyFiles) return [];
    const lines = [...assemblyFiles.wanted, ...assemblyFiles.defined].flatMap((name) => {
      const own = this.unit.globals.get(name);
      const global = own?.isDefined ? own : this.library?.globals.get(name);
      const at = own?.isDefined ? own.at : this.wanted.get(name);
      return at && global?.isDefined && !global.isStatic ? { text: statement('.globl', name), at } : [];
    });
    return lines.length > 0 ? [{ kind: 'directive', lines }] : [];
  }

  private readLibrary(): TranslationUnit {
    return (this.library ??= parse(libraryTokens(this.options), this.labels, this.diagnostics));
  }

  private want(name: string, user: Span): void {
    const declared = this.unit.globals.get(name);
    if (!declared?.isDefined && !this.facts.writtenLabels.has(name) && !this.wanted.has(name))
      this.wanted.set(name, declared?.at ?? user);
  }

  /** With the strings that it uses. `listedAt` is given for library code. */
  private generate(item: Item, listedAt?: Span): Block[] {
    const block = this.diagnostics.attempt(() => this.blockOf(item, listedAt));
    const blocks = block ? [block] : [];
    for (const global of this.named) {
      if (!global.bytes) {
        if (!global.name.includes('.') && !global.isRenamed) this.want(global.name, listedAt ?? globalOf(item)!.at);
      } else if (!this.placedStrings.has(global)) {
        this.placedStrings.add(global);
        blocks.push({
          kind: 'data',
          lines: generateData(global, this.target.refer).map((line) => ({ ...line, at: listedAt ?? line.at })),
        });
      }
    }
    this.named.clear();
    return blocks;
  }

  private blockOf(item: Item, listedAt: Span | undefined): Block {
    if (item.kind === 'variable')
      return {
        kind: 'data',
        lines: generateData({ ...item.global, at: listedAt ?? item.global.at }, this.target.refer),
      };
    if (item.kind === 'directive')
      return { kind: 'directive', lines: [{ text: spellDirective(item.text), at: item.text.at, isWritten: true }] };
    if (item.kind === 'asm') {
      const starts = item.starts.map((start) => ({ text: spellDirective(start), at: start.at }));
      const lines = [...starts, ...item.asm.lines].map(({ text, at }) => ({
        text: indented(text),
        at,
        isWritten: true,
      }));
      return {
        kind: 'asm',
        lines: [...lines.slice(0, 1).map(({ at }) => ({ text: indented(`# ${at.line}: assembly`), at })), ...lines],
      };
    }
    const { global } = item.definition;
    const starts = this.facts.entries.get(item.definition);
    const isOutermost = starts !== undefined && !global.firstUse && !this.facts.calledWords.has(global.name);
    const argv = starts && argumentsOf(item.definition, this.facts.argv, this.labels);
    this.argv ??= argv?.vector;
    // A main that is also called gets its arguments in the few instructions before it, so the core must start there.
    const needsStart = argv && !isOutermost && starts.length === 0;
    const routine = lowerFunction(
      { ...item.definition, starts: needsStart ? [{ at: global.at, parts: ['.core 0'] }] : (starts ?? []) },
      this.environment,
    );
    const role = {
      isOutermost,
      argv,
      setsCoreNumber: this.facts.startsInC && this.facts.asksCoreNumber,
      source: listedAt ? undefined : this.source,
    };
    const generated = generateFunction(routine, role, this.target);
    this.functions.push(generated);
    if (!listedAt) return { kind: 'code', lines: generated.lines };
    for (const line of generated.lines) Object.assign(line, { at: listedAt, origin: undefined });
    return {
      kind: 'code',
      lines: [
        { text: indented(`# ${listedAt.line}: ${global.name}, from the library`), at: listedAt },
        ...generated.lines,
      ],
    };
  }
}
