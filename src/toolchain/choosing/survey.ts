// What the tokens of an assembly source say about its platform. It needs no assembling, so it works on any text.
import { type MachineConfig, SETTING_RULES } from '../../machine';
import { CHECK_DIRECTIVES } from '../assembler/directives/check-syntax';
import { PAGING_DIRECTIVES } from '../assembler/directives/paging';
import { SCENARIO_DIRECTIVES } from '../assembler/directives/scenario';
import { directiveNamed } from '../assembler/directives/table';
import { formsOf } from '../assembler/instructions/forms';
import { leadingLabels } from '../assembler/labels';
import { MACRO_ENDS } from '../assembler/macros';
import { PREDEFINED } from '../assembler/symbols';
import { Diagnostics, SourceError } from '../diagnostics';
import { MAX_PLACED_BYTES } from '../limits';
import type { Overrides } from '../program';
import { splitLines, statementsIn } from '../syntax/lexer';
import { gprOf, isDollarRegister } from '../syntax/registers';
import { is, spell, type Token, type Tokens } from '../syntax/token';

type PlatformName = MachineConfig['platform'];

interface SourceText {
  readonly file: string;
  readonly lines: readonly string[];
}

/** Finds the text that an `.include` in `from` names. */
type Includer = (path: string, from: string) => SourceText | undefined;

const HANDLER = 0x80000180;
const OWN_DIRECTIVES = new Set(
  [...SCENARIO_DIRECTIVES, ...PAGING_DIRECTIVES, ...CHECK_DIRECTIVES].flatMap(({ names }) => names),
).add('.disk');
const OWN_INSTRUCTIONS = /^(halt|mfence|rmw|flush|invlpg|movg2s|movs2g|sysc|sltui)$/;
const DEFINING = /^\.(eqv|equ|equiv|set|macro|extern|l?comm)$/;
const SECTION = /^\.(k?text|k?data|[rs]data|rodata|s?bss)$/;

export function platformIn(settings: string): PlatformName | undefined {
  const name = [...settings.matchAll(/(?:^|[\s,])platform\s*=\s*(\w+)/gi)].at(-1)?.[1]!.toLowerCase();
  return SETTING_RULES.platform.words!.find((each) => each === name) as PlatformName | undefined;
}

/** A register without its `$`, or a branch by a number of words, which counts from elsewhere on MIPS32. */
function isInThesisNotation([head, ...rest]: Tokens): boolean {
  if (/^b(?!reak)/i.test(head!.text) && rest.at(-1)?.kind === 'number')
    return !/(^|[\s,])[^\s,$\d][\w.$]*\s*[-+]\s*\w+$/.test(spell(rest));
  return rest[0]?.kind === 'number' && /^r[dst]$/.test(formsOf(head!.text)![0]!.slots[0] ?? '');
}

/** Whether another assembler might read these values otherwise. */
const hasStringOrSum = (values: Tokens): boolean =>
  values.some(
    (token, index) => token.kind === 'string' || (/^[-+]$/.test(token.text) && values[index - 1]?.kind === 'number'),
  );

export class Survey {
  /** By a `.machine` line. */
  named?: PlatformName;
  /** The files that a compiler wrote. */
  readonly compiled = new Set<string>();
  /** The statements that MIPS-86's assembler may not know, without their labels. */
  doubtful: Tokens[] = [];
  readonly includes: Token[] = [];
  /** A section's directive that has a colon, which makes it a label. */
  readonly sectionLabels: Token[] = [];
  /** The values of the data directives that have a string or a sum, by statement. */
  readonly data: Tokens[] = [];
  /** The label `main`, if code comes before it and it is not global, and the first statement of that code. */
  lateMain?: { readonly label: Token; readonly top: Tokens };
  /** It has a `.ktext` at MIPS-86's reset address. */
  hasKernel = false;

  private hasOwnDirective = false;
  /** Names that are MIPS-86's unless the source defines them. */
  private readonly borrowed = new Set<string>();
  private readonly borrowedMnemonics = new Set<string>();
  /** By a directive, as a macro or a constant is. */
  private readonly defined = new Set<string>();
  private readonly labels = new Set<string>();
  private readonly seen = new Set<string>();
  private top?: Tokens;
  private isMainGlobal = false;
  private section = '.text';
  private isInMacro = false;
  private hasList = false;

  constructor(
    texts: readonly SourceText[],
    private readonly include?: Includer,
  ) {
    for (const text of texts) {
      this.section = '.text';
      this.read(text);
    }
    if (this.isMainGlobal) this.lateMain = undefined;
    this.doubtful = this.doubtful.filter(([head]) => !this.defined.has(head!.text) || head!.kind !== 'name');
  }

  /** It has one of MIPS-86's own directives, instructions or port names, or the thesis's notation. */
  get usesMips86(): boolean {
    const names = [...this.borrowedMnemonics, ...[...this.borrowed].filter((name) => !this.labels.has(name))];
    return this.hasOwnDirective || names.some((name) => !this.defined.has(name));
  }

  private read({ file, lines }: SourceText): void {
    if (this.seen.has(file)) return;
    this.seen.add(file);
    try {
      for (const tokens of statementsIn(lines, new Diagnostics(), file)) this.readStatement(tokens);
    } catch (problem) {
      // The assembler reports it.
      if (!(problem instanceof SourceError)) throw problem;
    }
  }

  private readStatement(tokens: Tokens): void {
    const labels = leadingLabels(tokens);
    for (const label of labels) this.readLabel(label);
    const statement = tokens.slice(2 * labels.length);
    const [head, second] = statement;
    if (!head) return;
    const name = head.text.toLowerCase();
    if (statement.some((token, index) => token.kind === 'invalid' || (is(token, ',') && is(statement[index + 1], ','))))
      this.doubtful.push(statement);
    for (const { kind, text } of statement) if (kind === 'name' && PREDEFINED.has(text)) this.borrowed.add(text);
    if (is(second, '=')) this.defined.add(head.text);
    else if (directiveNamed(name)) this.readDirective(name, statement);
    else if (formsOf(name)) this.readInstruction(name, statement);
    else if (head.kind === 'name' || !this.hasList) this.doubtful.push(statement);
    else this.readValues(statement);
    if (head.kind === 'name' && name[0] !== '.' && !is(second, '=') && this.section === '.text' && !this.isInMacro)
      this.top ??= statement;
  }

  private readLabel(label: Token): void {
    this.labels.add(label.text);
    if (/^\.k?(text|data)$/i.test(label.text)) {
      this.sectionLabels.push(label);
      this.section = label.text.toLowerCase();
    }
    if (label.text === 'main' && this.top && !this.isInMacro) this.lateMain ??= { label, top: this.top };
  }

  private readValues(values: Tokens): void {
    this.hasList = true;
    if (hasStringOrSum(values)) this.data.push(values);
  }

  private readInstruction(name: string, statement: Tokens): void {
    const [head, first] = statement as [Token, ...Token[]];
    if (OWN_INSTRUCTIONS.test(name) || isInThesisNotation(statement)) this.borrowedMnemonics.add(head.text);
    if (gprOf(first) !== undefined && !isDollarRegister(first) && !/^[jb]/.test(name)) this.borrowed.add(first!.text);
  }

  private readDirective(name: string, statement: Tokens): void {
    const [head, first] = statement as [Token, ...Token[]];
    this.hasOwnDirective ||= OWN_DIRECTIVES.has(name);
    if (DEFINING.test(name) && first) this.defined.add(first.text);
    if (name === '.macro' || MACRO_ENDS.includes(name)) this.isInMacro = name === '.macro';
    if (directiveNamed(name)!.continues) this.readValues(statement.slice(1));
    if (name === '.space' && first && first.value > MAX_PLACED_BYTES) this.doubtful.push(statement);
    if (name === '.machine') this.named = platformIn(spell(statement)) ?? this.named;
    if (name === '.module' || name === '.ident') this.compiled.add(head.file);
    if (name === '.globl') this.isMainGlobal ||= statement.some(({ text }) => text === 'main');
    if (name === '.ktext') this.hasKernel ||= !first || (first.kind === 'number' && first.value === 0);
    if (name === '.ktext' ? first : name === '.text' && first?.value === HANDLER) this.doubtful.push(statement);
    if (this.isInMacro) return;
    if (SECTION.test(name)) this.section = name;
    if (name === '.section') this.section = first?.text.startsWith('.text') ? '.text' : name;
    if (name !== '.include') return;
    this.includes.push(head);
    const included = first && this.include?.(first.written.replace(/^["“]|["”]$/g, ''), head.file);
    if (included) this.read(included);
  }
}

/** Of the files that are built, and those that they include. */
export function surveyOf(lines: readonly string[], { fileName = '', sources }: Overrides): Survey {
  const textOf = (file: string): SourceText => {
    const text = sources?.project.files.find(({ name }) => name === file)?.text;
    return { file, lines: file === fileName ? lines : splitLines(text ?? '') };
  };
  const built = sources?.built.map(({ name }) => name) ?? [fileName];
  return new Survey(built.map(textOf), (path, from) => {
    const file = sources?.find({ path }, from);
    return file === undefined ? undefined : textOf(file);
  });
}
