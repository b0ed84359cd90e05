// The directives that MARS and SPIM have besides MIPS-86's, or read in another way.
import { parseJava, type Region, wordOfSingle, wordsOfDouble } from '../../machine';
import { reserve, space } from '../assembler/directives/data';
import { type Directive, operandsOf } from '../assembler/directives/directive';
import { PAGING_DIRECTIVES } from '../assembler/directives/paging';
import { moveTo } from '../assembler/directives/sections';
import { DIRECTIVE_TABLE, directiveNamed } from '../assembler/directives/table';
import { isCode, type Section, type Statement, type Unit } from '../assembler/unit';
import { errors } from '../diagnostics';
import { parseExpression } from '../syntax/expression';
import { splitOperands } from '../syntax/operands';
import { is, spanOf, spell, type Token, type Tokens } from '../syntax/token';
import { quote } from '../wording';
import type { Flavour } from './literals';
import { segmentDirective } from './segments';

type FlavourOf = (token: Token) => Flavour;

/** GCC reaches objects up to this size through `$gp`. */
const MOST_SMALL_BYTES = 8;

// prettier-ignore
const KNOWN_TO_MARS = [
  '.text', '.data', '.ktext', '.kdata', '.word', '.half', '.byte', '.float', '.double', '.ascii', '.asciiz', '.space', '.align',
];

export const ABSENT_DIRECTIVES = [...PAGING_DIRECTIVES.flatMap(({ names }) => names), '.disk'];

/** The directive of MIPS-86, with another way to read it. */
function changed(
  name: string,
  read: (unit: Unit, statement: Statement, usual: (statement: Statement) => void) => void,
): Directive {
  const usual = directiveNamed(name)!;
  return {
    ...usual,
    read: (unit, statement, labels) => read(unit, statement, (given) => usual.read(unit, given, labels)),
  };
}

const made = (kind: Token['kind'], text: string, at: Token): Token => ({
  ...at,
  kind,
  text,
  symbol: text,
  written: text,
  value: Number(text) || 0,
});

function section(name: Section, what: string): Directive {
  const read: Directive['read'] = (unit, statement) => {
    unit.enter(name);
    const rest = statement.rest.filter((token) => !is(token, ','));
    const [first] = rest;
    if (!first) return;
    const isAddress = first.kind !== 'name' || unit.symbols.has(first);
    const ignored = !isAddress ? rest : rest[1] && rest[1].kind !== 'punctuation' ? rest.slice(1) : [];
    if (ignored.length > 0) {
      const message = `${quote(spell(ignored))} is ignored: only an address may follow .${name}. Start a new line.`;
      unit.diagnostics.warn('ignored', spanOf(ignored), message);
    }
    moveTo(unit, { ...statement, rest: rest.slice(0, rest.length - ignored.length) }, 0, '[ADDRESS]');
  };
  return { names: [`.${name}`], operands: '[ADDRESS]', help: `${what} follows.`, switchesSection: true, read };
}

/** To MARS and SPIM a comma is a space and there are no sums, so in a list of plain values each sign starts a new one. */
function splitAtSigns({ diagnostics }: Unit, tokens: Tokens): Tokens {
  const isSign = (token: Token): boolean => is(token, '-') || is(token, '+');
  const isNumber = (token: Token | undefined): boolean => token?.kind === 'number' || token?.kind === 'real';
  const isSigned = (index: number): boolean => isNumber(tokens[index + 1]) && !tokens[index + 1]!.spaced;
  const startsValue = (token: Token, index: number): boolean => isSign(token) && isNumber(tokens[index - 1]);
  if (!tokens.some(startsValue)) return tokens;
  if (
    !tokens.every(
      (token, index) => token.kind !== 'punctuation' || is(token, ',') || (isSign(token) && isSigned(index)),
    )
  )
    return tokens;
  return tokens.flatMap((token, index) => {
    if (!startsValue(token, index)) return token;
    if (!token.spaced)
      diagnostics.warn('syntax', token, 'This sign starts a new value. For a sum, put parentheses around it.');
    return [made('punctuation', ',', token), token];
  });
}

export function realOf({ symbols }: Unit, tokens: Tokens): () => number {
  const value = parseJava(tokens.map(({ text }) => text).join(''), 'double');
  if (value !== undefined) return () => value;
  if (tokens.some(({ kind }) => kind === 'real'))
    throw errors.literal(spanOf(tokens), `Expected one number, such as 1.5, but found ${quote(spell(tokens))}.`);
  const expression = parseExpression(tokens);
  return () => symbols.evaluate(expression);
}

function reals(names: string[], holds: 'floats' | 'doubles', width: 4 | 8, help: string): Directive {
  const read: Directive['read'] = (unit, { rest }) => {
    for (const operand of splitOperands(rest)) {
      const colon = operand.findIndex((token) => is(token, ':'));
      if (colon === 0) throw errors.syntax(operand[0]!, "Expected a number before ':'.");
      const valueOf = realOf(unit, colon < 0 ? operand : operand.slice(0, colon));
      const count = colon < 0 ? undefined : parseExpression(operand.slice(colon + 1), operand[colon]);
      const at = spanOf(operand);
      const write = (bytes: Uint8Array): void => {
        const value = valueOf();
        if (width === 4 && Number.isFinite(value) && !Number.isFinite(Math.fround(value)))
          throw errors.range(at, `${quote(spell(operand))} is too large for a .float. Use .double.`);
        const words = width === 4 ? [wordOfSingle(value)] : wordsOfDouble(value);
        for (let index = 0; index < bytes.length; index++)
          bytes[index] = words[(index % width) >> 2]! >> (8 * (index & 3));
      };
      unit.items.push({
        kind: 'content',
        at,
        holds,
        alignment: unit.alignsData ? width : 1,
        size: () => width,
        count,
        write,
      });
      unit.checkSize(at);
    }
  };
  return { names, operands: 'NUMBER[:COUNT], ...', help, continues: true, read };
}

/** A forgotten `.data` would otherwise end in a fault far from its cause. A `.word` may be an instruction. */
function requireDataSection(unit: Unit, head: Token): void {
  if (!isCode(unit.section) || head.text.toLowerCase() === '.word') return;
  // Carrying on as if it were there saves a message for every line.
  unit.enter(unit.section === 'text' ? 'data' : 'kdata');
  unit.diagnostics.error(
    'misplaced',
    head,
    `${quote(head.text)} places data, but this is a section of code. Write .data before it.`,
  );
}

/** What a build has to remember between statements. */
export interface ListMemory {
  /** Values that stand alone in a data section belong to the last list's directive, whatever came between. */
  lastList?: Token;
}

/** Adds what holds for all the directives of a list. */
function listing(directive: Directive, flavourOf: FlavourOf, memory: ListMemory): Directive {
  const takesIntegers = directive.operands.startsWith('VALUE');
  const read: Directive['read'] = (unit, statement, labels) => {
    const { head } = statement;
    if (flavourOf(head) === 'gnu') return directive.read(unit, statement, labels);
    requireDataSection(unit, head);
    memory.lastList = head;
    const real = takesIntegers && statement.rest.find(({ kind }) => kind === 'real');
    if (real) throw errors.literal(real, `${quote(real.text)} is not an integer of 32 bits. Use .float or .double.`);
    directive.read(unit, { ...statement, rest: splitAtSigns(unit, statement.rest) }, labels);
  };
  return { ...directive, read };
}

/** MARS would pass over it, which is never what its author wants. */
function unknownToMars(directive: Directive, flavourOf: FlavourOf): Directive {
  const read: Directive['read'] = (unit, statement, labels) => {
    const { head, rest } = statement;
    const isFirstLine = (rest[0]?.line ?? head.line) === head.line;
    if (flavourOf(head) === 'mars' && isFirstLine && !KNOWN_TO_MARS.includes(head.text.toLowerCase()))
      unit.diagnostics.warn(
        'ignored',
        head,
        `MARS does not know ${quote(head.text)} and would ignore it. Here it is obeyed.`,
      );
    directive.read(unit, statement, labels);
  };
  return { ...directive, read };
}

function ownDirectives(flavourOf: FlavourOf): Directive[] {
  /** A compiler's small objects go where `.extern` reserves, within reach of `$gp`. */
  const placingSmall = (name: string): Directive =>
    changed(name, (unit, statement, usual) => {
      const { head, rest } = statement;
      const isSmall =
        flavourOf(head) === 'gnu' && /^\.s(data|bss)\b/.test(name === '.section' ? spell(rest) : head.text);
      return isSmall ? unit.enter('extern') : usual(statement);
    });
  return [
    section('text', 'Code'),
    section('data', 'Data'),
    section('ktext', 'Kernel code, such as the handler of exceptions,'),
    section('kdata', "The kernel's data"),
    placingSmall('.section'),
    placingSmall('.sdata'),
    reals(['.float', '.single'], 'floats', 4, 'Place floating-point numbers of 32 bits, aligned.'),
    reals(['.double'], 'doubles', 8, 'Place floating-point numbers of 64 bits, aligned.'),
    { ...directiveNamed('.ascii')!, help: 'Place text.' },
    { ...directiveNamed('.asciiz')!, help: 'Place text, and a zero byte after it.' },
    {
      ...directiveNamed('.set')!,
      help: "In a compiler's output, noreorder leaves delay slots to the program. .set NAME, VALUE is .equ.",
    },
    changed('.space', (unit, statement, usual) => {
      if (flavourOf(statement.head) !== 'gnu') requireDataSection(unit, statement.head);
      const [size, fill] = operandsOf(statement, 1, 2, 'SIZE');
      if (fill) usual(statement);
      else unit.items.push({ ...space(parseExpression(size!)), isSparse: true });
    }),
    changed('.comm', (unit, statement) => {
      const [, size] = operandsOf(statement, 2, 3, 'NAME, SIZE');
      const isSmall = flavourOf(statement.head) === 'gnu' && size!.length === 1 && size![0]!.value <= MOST_SMALL_BYTES;
      reserve(unit, isSmall ? 'extern' : 'data', statement);
    }),
    changed('.extern', (unit, statement, usual) => {
      usual(statement);
      const { head, rest } = statement;
      const added = unit.deferred.at(-1);
      // MARS does not align them.
      if (flavourOf(head) === 'mars' && added?.head === head)
        unit.deferred.splice(-1, 1, {
          ...added,
          rest: [...splitOperands(rest), [made('number', '1', head)]].flatMap((operand) => [
            ...operand,
            made('punctuation', ',', head),
          ]),
        });
    }),
    changed('.macro', ({ macros, diagnostics }, { head, rest }) =>
      macros.begin(head, rest, ({ name }) =>
        diagnostics.warn('duplicate', rest[0]!, [
          `From here on, this replaces the macro ${quote(name.text)} of line `,
          name,
          '.',
        ]),
      ),
    ),
  ];
}

/** Each under its name. `flavourOf` says whose rules the file of a token follows. */
export function directiveTable(
  flavourOf: FlavourOf,
  memory: ListMemory,
  segments: Region[] = [],
): ReadonlyMap<string, Directive> {
  const entries = [...DIRECTIVE_TABLE, ...ownDirectives(flavourOf), segmentDirective(segments)].flatMap((given) => {
    const places = given.continues || given.switchesSection || given.names.includes('.space');
    const listed = given.continues ? listing(given, flavourOf, memory) : given;
    const directive = places ? unknownToMars(listed, flavourOf) : listed;
    return given.names.map((name) => [name, directive] as const);
  });
  return new Map(entries.filter(([name]) => !ABSENT_DIRECTIVES.includes(name)));
}
