// Comparing programs and conditions by what they do, whatever their comments, layout and spelling.
import { Diagnostics, FatalError, type Program, statementsIn, tokenize } from '../../toolchain';

/** Fields that only say where and how something was written. */
const SPELLING = new Set(['file', 'line', 'column', 'text', 'name', 'remark']);

/** Deep equality of plain data. */
function isEqual(a: unknown, b: unknown, ignored?: ReadonlySet<string>): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (a instanceof Uint8Array && b instanceof Uint8Array)
    return a.length === b.length && a.every((byte, index) => byte === b[index]);
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => ignored?.has(key) || isEqual(Reflect.get(a, key), Reflect.get(b, key), ignored));
}

const behaviourOf = ({ nevers, question, checks, checkData, annotated }: Program): unknown[] => [
  nevers,
  question,
  checks.toSorted(),
  checkData,
  annotated,
];

/** Whether `program` boots and is checked as `model` is, and has its labels. */
export function isSameProgram(program: Program, model: Program): boolean {
  const labels = new Set(program.labels.map(({ name, address }) => `${name} ${address}`));
  return (
    isEqual(program.image, model.image) &&
    isEqual(behaviourOf(program), behaviourOf(model), SPELLING) &&
    model.labels.every(({ name, address }) => labels.has(`${name} ${address}`))
  );
}

/** A line of C or a statement of assembly, without its comments. */
export interface Code {
  readonly text: string;
  readonly line: number;
}

const SETTINGS = /^(\.machine|# ?pragma mips86 machine)\b/i;

function codeOfC(lines: readonly string[]): Code[] {
  const code: { text: string; line: number }[] = [];
  try {
    for (const { text, line, spaced, startsLine } of tokenize(lines)) {
      if (startsLine) code.push({ text, line });
      else code.at(-1)!.text += spaced ? ` ${text}` : text;
    }
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    return lines.map((text, index) => ({ text, line: index + 1 }));
  }
  return code;
}

const codeOfAssembly = (lines: readonly string[]): Code[] =>
  Array.from(statementsIn(lines, new Diagnostics()), (tokens) => ({
    text: tokens.map(({ written }) => written).join(' '),
    line: tokens[0]!.line,
  }));

export const codeOf = (lines: readonly string[], isC: boolean): Code[] => (isC ? codeOfC : codeOfAssembly)(lines);

export interface CodeComparison {
  /** The first line whose code differs from the model's. The machine's settings do not count. */
  readonly differsAt?: number;
  /** The line that has those. */
  readonly settingsAt?: number;
}

export function compareCode(lines: readonly string[], model: readonly string[], isC: boolean): CodeComparison {
  const all = codeOf(lines, isC);
  const isSettings = ({ text }: Code): boolean => SETTINGS.test(text);
  const found = all.filter((code) => !isSettings(code));
  const given = codeOf(model, isC).filter((code) => !isSettings(code));
  const differing = found.find(({ text }, index) => text !== given[index]?.text);
  const cutAt = found.length < given.length ? (found.at(-1)?.line ?? 1) : undefined;
  return { differsAt: differing?.line ?? cutAt, settingsAt: all.findLast(isSettings)?.line };
}
