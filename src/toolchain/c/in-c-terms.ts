// Puts the C file's own lines and names back into the program that its assembly made.
import type { SourceLine, SourceMap } from '../diagnostics';
import type { Condition, Label, NamedLocation, Program, StatedCondition } from '../program';
import { isGenerated } from './generate/lines';

/** Maps every source line in plain data, such as what the checks' directives leave in a program. */
function relocated<T>(data: T, sourceMap: SourceMap): T {
  if (Array.isArray(data)) return data.map((element: unknown) => relocated(element, sourceMap)) as T;
  if (typeof data !== 'object' || data === null || Object.getPrototypeOf(data) !== Object.prototype) return data;
  const entries = Object.entries(data).map(([key, value]: [string, unknown]) => [key, relocated(value, sourceMap)]);
  const place =
    'line' in data &&
    typeof data.line === 'number' &&
    isGenerated({ file: '', ...data } as SourceLine) &&
    sourceMap(data.line);
  return { ...Object.fromEntries(entries), ...place } as T;
}

/** Strings and the library's variables. */
const isInternal = ({ name, section }: Label): boolean => section === 'data' && /^(string\.\d+$|__)/.test(name);

/** The labels of jumps inside a function are left out, and the function's own label covers their code. */
function sourceLabels(labels: readonly Label[]): Label[] {
  const kept: Label[] = [];
  for (const label of labels.filter((each) => !isInternal(each))) {
    const last = kept.at(-1);
    if (!/^\.L.*\.\d+$/.test(label.name))
      kept.push({ ...label, name: label.name.replace(/\.file\d+$/, '').replace(/^\.?(r\d+|output|\$.*)\.c$/i, '$1') });
    else if (last)
      kept[kept.length - 1] = { ...last, size: label.address + label.size - last.address, holds: 'instructions' };
  }
  return kept;
}

/** `names` gives the source's spelling of each location and, after `= `, of each address that one is compared with. */
export function inCTerms(program: Program, sourceMap: SourceMap, names: ReadonlyMap<string, string>): Program {
  const rename = (location: NamedLocation): NamedLocation => ({
    ...location,
    name: names.get(location.name) ?? location.name,
  });
  const renameIn = (condition: Condition): Condition => {
    if (condition.kind === 'compare') return { ...condition, location: rename(condition.location) };
    if (condition.kind === 'relate')
      return { ...condition, location: rename(condition.location), other: rename(condition.other) };
    return condition.kind === 'not'
      ? { ...condition, operand: renameIn(condition.operand) }
      : { ...condition, operands: condition.operands.map(renameIn) };
  };
  const restate = <T extends StatedCondition>(stated: T): T => ({
    ...stated,
    condition: renameIn(stated.condition),
    text: stated.text
      .replace(/(?<=[=<>]\s*)(\([\w.$+]+\)|[\w.$]+)/g, (value) => names.get(`= ${value}`) ?? value)
      .replace(/\[[^\]]*\]|[\w.$]+/g, (location) => names.get(location) ?? location),
  });
  const { image, code, text, ...rest } = program;
  const { labels, observed, question, nevers, ...others } = relocated(rest, sourceMap);
  return {
    ...others,
    image,
    text,
    code: code.map((span) => (isGenerated(span) ? { ...span, ...sourceMap(span.line) } : span)),
    labels: sourceLabels(labels),
    // `x` and `[x]` have one name in C.
    observed: [...new Map(observed.map(rename).map((location) => [location.name, location])).values()],
    question: question && restate(question),
    nevers: nevers.map(restate),
  };
}
