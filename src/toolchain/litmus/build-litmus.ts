// Builds a litmus file by translating it and assembling the translation, then puts the file's own names and lines back.
import { assemble } from '../assembler/assemble';
import { Diagnostics, lineOf, type SourceLine, type Span } from '../diagnostics';
import type { BuildResult, Condition, LitmusInfo, NamedLocation, Overrides, Program, Question } from '../program';
import { assemblyOf, programLines } from './assembly';
import { dialectOf } from './dialects';
import { tokenize } from './lexer';
import { isLocation, type Proposition } from './litmus-test';
import { parseLitmus } from './parse';
import { print, toCondition } from './propositions';
import { Splicer } from './splicer';
import { Translation, type TranslatedLocation } from './translation';

/** The question is built from the litmus file's own condition, so the assembler need not read it. */
function assembled(translation: Translation, overrides: Overrides, diagnostics: Diagnostics): Program | undefined {
  const lines = programLines(translation);
  const sourceMap = (line: number): Span => lines[line - 1]!.from;
  const texts = lines.map(({ text }) => text);
  const { program, diagnostics: found } = assemble(texts, overrides, { sourceMap });
  // Warnings are about the style of the translation, which the user cannot change.
  for (const each of found) if (each.severity === 'error') diagnostics.report(each, sourceMap(each.line));
  const relocated = <T extends SourceLine>(item: T): T => ({ ...item, ...lineOf(sourceMap(item.line)) });
  return program && { ...program, labels: program.labels.map(relocated), code: program.code.map(relocated) };
}

function withQuestion(program: Program, translation: Translation): Program {
  const { name, filter, quantifier, proposition, at } = translation.test;
  const addresses = new Map<string, number>();
  for (const label of program.labels) addresses.set(label.name, label.address);
  const locate = (location: TranslatedLocation): NamedLocation =>
    location.kind === 'register'
      ? location
      : { kind: 'memory', name: location.name, address: addresses.get(location.label)! };
  const conditionOf = (whole: Proposition): Condition =>
    toCondition(whole, ({ location, value }) => {
      const left = locate(translation.translate(location));
      if (isLocation(value))
        return { kind: 'relate', location: left, operator: '=', other: locate(translation.translate(value)) };
      const word = value.kind === 'number' ? value.value : addresses.get(value.text)!;
      return { kind: 'compare', location: left, operator: '=', value: word | 0 };
    });
  const text = print(
    proposition,
    'not ',
    ({ location, value }) =>
      `${translation.translate(location).name}=${isLocation(value) ? translation.translate(value).name : translation.memory.datum(value)}`,
  );
  const question: Question = { quantifier, condition: conditionOf(proposition), text: `(${text})`, ...lineOf(at) };
  const litmus: LitmusInfo = {
    name,
    filter: filter && conditionOf(filter),
    // Written on demand: most callers never look at it.
    get assembly() {
      return assemblyOf(translation);
    },
  };
  return { ...program, observed: Array.from(translation.observed(), locate), question, litmus };
}

const sharedSplicer = new Splicer();

export function buildLitmus(source: readonly string[], overrides: Overrides, splicer = sharedSplicer): BuildResult {
  return new Diagnostics(overrides.fileName).collect((diagnostics) => {
    const { header, tokens } = tokenize(source, overrides.fileName);
    const dialect = dialectOf(header.architecture);
    const translation = new Translation(parseLitmus(header, tokens()), dialect, diagnostics);
    if (diagnostics.errorCount > 0) return undefined;
    if (dialect.caveat) diagnostics.warn('unsupported', header.architecture, dialect.caveat);
    const program = splicer.program(translation, overrides, () => assembled(translation, overrides, diagnostics));
    return program && withQuestion(program, translation);
  });
}
