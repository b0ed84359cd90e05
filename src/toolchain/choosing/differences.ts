// A program that names no platform stays on MIPS-86. If it seems written for MARS, where it would run otherwise, one warning says so.
import { addressesAfter, type Instruction, MIPS86 } from '../../machine';
import { diagnostic, type Span } from '../diagnostics';
import { machineWordsOf } from '../disassembler/listing';
import { lexemesOf, readsOtherwise } from '../mips32/literals';
import type { BuildResult, CodeSpan, Program } from '../program';
import { is, type Token } from '../syntax/token';
import { NAME_MARS, quote } from '../wording';
import type { Survey } from './survey';

/** Its data and heap, its stack, the kernel's data, and what follows the four words of the keyboard and the display. */
const MARS_MEMORY = [
  { start: 0x10000000, end: 0x10400000 },
  { start: 0x7fc00000, end: 0x80000000 },
  { start: 0x90000000, end: 0x90400000 },
  { start: 0xffff0010, end: 2 ** 32 },
];

type Difference = readonly [at: Span, what: string];

function sectionLabel({ sectionLabels }: Survey): Difference | undefined {
  const label = sectionLabels.find(({ text }) => text.toLowerCase() !== '.text');
  return label && [label, `With its colon ${quote(label.text)} is a label here, but MARS takes it for the directive.`];
}

function lateMain({ lateMain }: Survey): Difference | undefined {
  const [jump, target] = lateMain?.top ?? [];
  if (!lateMain || (/^[jb]$/i.test(jump!.text) && target?.text === 'main')) return undefined;
  return [
    lateMain.label,
    'The run starts at main, but MARS would start at the code before it, since main is not .globl.',
  ];
}

function dataDifference(token: Token, inWindows1252: ReadonlySet<string>): string | undefined {
  if (token.kind !== 'string' || token.written[0] !== '"') return undefined;
  const [, , text = ''] = lexemesOf('mars', inWindows1252.has(token.file))(token.written, 0) ?? [];
  if (!readsOtherwise(token.written, text)) return undefined;
  return /\\/.test(token.written.replace(/\\[ntr"'\\]/g, ''))
    ? "This string has C's escapes here, but MARS reads one of them in another way."
    : "This string is in UTF-8 here, but MARS would keep the file's own bytes.";
}

function data({ data, compiled }: Survey, inWindows1252: ReadonlySet<string>): Difference | undefined {
  for (const values of data) {
    if (values[0] && compiled.has(values[0].file)) continue;
    for (const token of values) {
      const what = dataDifference(token, inWindows1252);
      if (what) return [token, what];
    }
    const isPlain = values.every((token) => token.kind === 'number' || [',', '-', '+'].some((text) => is(token, text)));
    const hasCommas = values.some((token) => is(token, ','));
    const startsValue = (token: Token, index: number): boolean =>
      (is(token, '-') || is(token, '+')) &&
      values[index - 1]?.kind === 'number' &&
      values[index + 1]?.spaced === false &&
      (hasCommas || !token.spaced);
    const sign = isPlain && values.find(startsValue);
    if (sign) return [sign, 'This is a sum here, but to MARS the sign starts a new value.'];
  }
  return undefined;
}

/** Follows the code from each `mul`. A return may go to any place that follows a call. */
function productRead(program: Program): Difference | undefined {
  if (
    !program.code.some(({ text }) => /^mul\s/i.test(text)) ||
    !program.code.some(({ text }) => /^mf(hi|lo)\s/i.test(text))
  )
    return undefined;
  const wordsOf = machineWordsOf(program);
  const code = new Map<number, { instruction: Instruction; word: number; span: CodeSpan }>();
  for (const span of program.code.filter(({ text }) => text[0] !== '.')) {
    for (const { address, word } of wordsOf(span)) {
      const instruction = MIPS86.isa.decode(word | 0);
      if (instruction) code.set(address, { instruction, word: word | 0, span });
    }
  }
  const after = (name: RegExp): number[] =>
    [...code].filter(([, { instruction }]) => name.test(instruction.name)).map(([address]) => address + 4);
  const reached = new Set(after(/^mul$/));
  let hasReturned = false;
  for (const address of reached) {
    const found = code.get(address);
    if (!found) continue;
    const { instruction, word, span } = found;
    if (/^mf(hi|lo)$/.test(instruction.name))
      return [
        { ...span, column: 1, length: 1 },
        `mul leaves hi and lo alone here, but in MARS this ${instruction.name} would read its product.`,
      ];
    if (instruction.writes.includes('hi') || instruction.writes.includes('lo')) continue;
    for (const each of addressesAfter(instruction, word, address)) reached.add(each >>> 0);
    if (/^j(al)?r$/.test(instruction.name) && !hasReturned) for (const site of after(/^jalr?$/)) reached.add(site);
    hasReturned ||= /^j(al)?r$/.test(instruction.name);
  }
  return undefined;
}

/** What the text does not show, the run may: then the machine is asked to look out for it. */
export function withComparison(
  result: BuildResult,
  program: Program,
  survey: Survey,
  inWindows1252: ReadonlySet<string>,
): BuildResult {
  const { hosting } = program.image;
  if (!hosting) return result;
  const found =
    sectionLabel(survey) ??
    lateMain(survey) ??
    data(survey, inWindows1252) ??
    (survey.compiled.size > 0 ? undefined : productRead(program));
  if (!found)
    return {
      ...result,
      program: { ...program, image: { ...program.image, hosting: { ...hosting, marsMemory: MARS_MEMORY } } },
    };
  const warning = diagnostic('warning', 'setting', found[0], `${found[1]} ${NAME_MARS}`);
  return { ...result, diagnostics: [warning, ...result.diagnostics] };
}
