// The assembly language of MARS and SPIM, and of GCC's output for them. This folder loads on demand.
import { DEFAULT_CONFIG, type MachineConfig, platformOf, type Region } from '../../machine';
import type { Dialect } from '../assembler/dialect';
import type { Directive } from '../assembler/directives/directive';
import { directiveNamed as mips86Directive } from '../assembler/directives/table';
import { formsOf as mips86Forms } from '../assembler/instructions/forms';
import { isCode, type Statement, type Unit } from '../assembler/unit';
import { refuseUnknown, type Vocabulary } from '../assembler/unknown-statement';
import { errors } from '../diagnostics';
import type { Setting } from '../settings';
import { didYouMean } from '../suggest';
import { statementsIn } from '../syntax/lexer';
import { is, type Token, type Tokens } from '../syntax/token';
import { quote } from '../wording';
import { ABSENT_DIRECTIVES, directiveTable, type ListMemory } from './directives';
import type { Form } from './form';
import { formsFor } from './forms';
import { addInstruction } from './instruction';
import { type Flavour, lexemesOf } from './literals';
import { boot, checkPlaces } from './placing';
import { addRoutines, isRoutine } from './runtime';
import { tolerate } from './tolerance';

export type Mips32Name = Exclude<MachineConfig['platform'], 'mips86'>;

/** What is known of a source's files before they are read, each by its name. */
export interface FileFacts {
  readonly compiled: ReadonlySet<string>;
  readonly inWindows1252: ReadonlySet<string>;
}

const POSITION_INDEPENDENT = /^\.(abicalls|cpload|cprestore|cpadd|gpword)$/;

const REFUSALS: Vocabulary['refusals'] = [
  [POSITION_INDEPENDENT, 'It is for position-independent code. Compile with -mno-abicalls -fno-pic.'],
  [/^(flush|invlpg|tlb(p|r|wi|wr)|\.pagetable|\.map)$/, 'This platform has no MMU. MIPS-86 has one.'],
  [/^\.disk$/, 'This platform has no disk. MIPS-86 has one.'],
  [/^mov(s2g|g2s)$/, "It is MIPS-86's. Use mfc0 and mtc0 for the registers of coprocessor 0."],
  [/^rfe$/, 'Use eret.'],
  [/^c\.(gt|ge|ne)\.[sd]$/, 'Use c.lt, c.le or c.eq, and swap the operands or branch with bc1f.'],
  [/^(move|mv)\.[sd]$/, 'Use mov.s or mov.d.'],
];

let forms: ReadonlyMap<string, readonly Form[]> | undefined;

/** Both platforms have the same mnemonics, under every setting. */
export function mips32Forms(): ReadonlyMap<string, readonly Form[]> {
  return (forms ??= formsFor(platformOf({ ...DEFAULT_CONFIG, platform: 'mars' }).isa));
}

/** It serves one build. */
export class Mips32Dialect implements Dialect {
  readonly settings: readonly Setting[];
  readonly predefined = new Map<string, number>();
  private readonly memory: ListMemory = {};
  private readonly segments: Region[] = [];
  private readonly directives: ReadonlyMap<string, Directive>;
  /** The names of `.global`, which MARS does not know. */
  private readonly unheeded = new Set<string>();
  /** Where a compiler's output calls one of the routines that it takes for granted. */
  private readonly calls: Token[] = [];
  /** How many items the unit had when an instruction in a data section was last passed over. */
  private passedOverAt?: number;

  constructor(
    readonly platform: Mips32Name,
    private readonly files: FileFacts,
  ) {
    this.settings = [
      { key: 'platform', value: platform },
      ...(this.isCompiled ? [{ key: 'delay-slots', value: 'on' } as const] : []),
    ];
    this.directives = directiveTable(this.flavourOf, this.memory, this.segments);
  }

  *statementsIn(lines: readonly string[], { diagnostics }: Unit, file: string): Iterable<Tokens> {
    const flavour = this.flavourOf({ file });
    const lexemes = lexemesOf(flavour, this.files.inWindows1252.has(file));
    for (const written of statementsIn(lines, diagnostics, file, lexemes)) {
      const tokens = flavour === 'gnu' ? written : tolerate(written, flavour, diagnostics);
      if (flavour === 'mars' && tokens[0]?.text.toLowerCase() === '.global')
        for (const { text } of tokens) this.unheeded.add(text);
      if (tokens.length > 0) yield tokens;
    }
  }

  readonly directiveNamed = (text: string): Directive | undefined => {
    if (text[0] !== '.') return undefined;
    return text.startsWith('.cfi_') ? mips86Directive(text) : this.directives.get(text.toLowerCase());
  };

  readonly isMnemonic = (text: string): boolean => mips32Forms().has(text.toLowerCase());

  readInstruction(unit: Unit, statement: Statement): void {
    const { head } = statement;
    const flavour = this.flavourOf(head);
    if (!isCode(unit.section)) return this.passOver(unit, head, flavour);
    const [target] = statement.rest;
    if (flavour === 'gnu' && target && isRoutine(target.text)) this.calls.push(target);
    // Beside a compiler's output, other files are read as GNU's assembler would read them.
    const fillsSlot = this.isCompiled && !unit.noreorder;
    addInstruction(unit, statement, mips32Forms().get(head.text.toLowerCase())!, { flavour, fillsSlot });
  }

  readUnknown(unit: Unit, statement: Statement): Statement | undefined {
    const { head, rest, from } = statement;
    const name = head.text.toLowerCase();
    const isTolerated = this.flavourOf(head) !== 'gnu' && !ABSENT_DIRECTIVES.includes(name);
    const isValue = this.isBareValue(unit, statement);
    if (isTolerated && head.kind === 'name' && name[0] === '.' && !isValue) {
      const message = `There is no directive ${quote(head.text)}, so this line is ignored.`;
      unit.diagnostics.warn('unknown', head, message + didYouMean(name, this.directives.keys()));
      return undefined;
    }
    if (isTolerated && isValue) {
      const list = this.memory.lastList ?? { ...head, kind: 'name', text: '.word', written: '.word' };
      unit.diagnostics.warn('missing', head, `No directive comes before this value, so it is read as ${list.text}.`);
      return { head: list, rest: [head, ...rest], from };
    }
    return refuseUnknown(unit, statement, {
      refusals: REFUSALS,
      mnemonics: [...mips32Forms().keys()],
      directives: [...this.directives.keys()],
    });
  }

  complete(unit: Unit): void {
    addRoutines(unit, this.calls);
  }

  readonly checkPlaces: Dialect['checkPlaces'] = (unit, config, chunks) =>
    checkPlaces(unit, config, chunks, this.isCompiled, this.segments);

  readonly boot: Dialect['boot'] = (configuration, layout, segments, startValues, unit) => {
    const named = (name: string): number | undefined =>
      layout.labels.find((label) => label.name === name && label.section === 'code')?.address;
    const entry =
      this.globalMain(unit, layout.chunks[0]?.start) ??
      (this.platform === 'spim' ? (named('main') ?? named('__start')) : undefined);
    return boot(
      { entry, isCompiled: this.isCompiled, mapped: this.segments },
      configuration,
      layout,
      segments,
      startValues,
      unit,
    );
  };

  private get isCompiled(): boolean {
    return this.files.compiled.size > 0;
  }

  private readonly flavourOf = ({ file }: Pick<Token, 'file'>): Flavour =>
    this.files.compiled.has(file) ? 'gnu' : this.platform;

  private globalMain({ globals, symbols, diagnostics }: Unit, top: number | undefined): number | undefined {
    const token = globals.find(({ text }) => text === 'main');
    const main = token && symbols.find(token);
    if (main?.kind !== 'label') return undefined;
    if (!this.unheeded.has('main') || main.address === top) return main.address;
    diagnostics.warn(
      'ignored',
      token!,
      'MARS does not know .global, so the run starts at the top. To start at main, write .globl.',
    );
    return undefined;
  }

  /** In a data section, whether it starts with a value, and not with a directive that lacks its dot or a label its colon. */
  private isBareValue({ section, symbols }: Unit, { head, rest }: Statement): boolean {
    if (isCode(section)) return false;
    if (head.kind !== 'name') return head.kind !== 'punctuation' || is(head, '-') || is(head, '+');
    if (this.directiveNamed(rest[0]?.text ?? '') || mips86Forms(head.text)) return false;
    return (
      symbols.has(head) || (head.text[0] !== '.' && rest.every((token) => token.kind === 'name' || is(token, ',')))
    );
  }

  /** MARS drops an instruction in a data section without a word. One warning serves a run of them. */
  private passOver(unit: Unit, head: Token, flavour: Flavour): void {
    const problem = 'This instruction is in a data section';
    if (flavour !== 'mars') {
      unit.enter('text');
      throw errors.misplaced(head, `${problem}. Write .text before it.`);
    }
    const isFirst =
      this.passedOverAt === undefined || unit.items.slice(this.passedOverAt).some(({ kind }) => kind !== 'label');
    if (isFirst)
      unit.diagnostics.warn(
        'misplaced',
        head,
        `${problem}, so it and those after it are ignored. Write .text before it.`,
      );
    this.passedOverAt = unit.items.length;
  }
}
