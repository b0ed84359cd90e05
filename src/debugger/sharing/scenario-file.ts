// Files that the page and the command open: source text, or a whole scenario as JSON. See docs/links.md.
import {
  decodeText,
  hintIn,
  isC,
  isElf,
  type LanguageHint,
  placeOf,
  splitLines,
  type TextPosition,
} from '../../toolchain';
import { LinkError, mayHoldLink } from './link-text';
import { freshScenario, NEWEST_VERSION, SCENARIO, type Scenario, storedFields, versionOf } from './scenario';

export const SCENARIO_EXTENSION = '.mips86';
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

const FORMAT = 'mips86-scenario';

export interface FileContents {
  readonly scenario: Scenario;
  /** False for a scenario file. */
  readonly isSource: boolean;
  /** A name for the source, if saving it under the file's own would replace a program with text. */
  readonly savedAs?: string;
}

export interface FileProblem extends TextPosition {
  readonly error: string;
}

const EXPECTED: Readonly<Record<string, string>> = {
  string: 'text',
  array: 'a list',
  boolean: 'true or false',
  object: 'an object in { }',
};

/** Throws LinkError if the file could not be opened again. */
export function encodeScenarioFile(scenario: Scenario): string {
  const text = `${JSON.stringify({ format: FORMAT, version: versionOf(scenario), ...storedFields(scenario) }, null, 2)}\n`;
  if (new TextEncoder().encode(text).length <= MAX_FILE_BYTES) return text;
  throw new LinkError(`A scenario file can hold at most ${MAX_FILE_BYTES / 2 ** 20} MiB of program and schedule.`);
}

function problemAt(text: string, index: number, error: string): FileProblem {
  return { ...placeOf(text, Math.max(index, 0)), error };
}

/** Engines give the place of a syntax error only in its message, each in its own words. */
function syntaxProblem(text: string, { message }: Error): FileProblem {
  const error = 'This scenario file is damaged: its JSON is cut off or has a mistake.';
  const [, line, column] = /line (\d+) column (\d+)/.exec(message) ?? [];
  if (line && column) return { line: Number(line), column: Number(column), error };
  const position = /position (\d+)/.exec(message)?.[1] ?? (/end of/i.test(message) ? text.length : 0);
  return problemAt(text, Number(position), error);
}

/** A file that was copied from a web page is indented with non-breaking spaces. Those inside strings stay. */
function withPlainSpaces(json: string): string {
  if (!json.includes('\u00a0')) return json;
  let inString = false;
  return json.replace(/\\.|["\u00a0]/g, (found) => {
    if (found === '"') inString = !inString;
    return found === '\u00a0' && !inString ? ' ' : found;
  });
}

function readScenario(text: string): FileContents | FileProblem {
  let fields: Readonly<Record<string, unknown>>;
  try {
    fields = JSON.parse(withPlainSpaces(text)) as typeof fields;
  } catch (error) {
    return syntaxProblem(text, error as Error);
  }
  const problemWith = (field: string, error: string): FileProblem =>
    problemAt(text, text.search(new RegExp(`"${field}"\\s*:`)), error);
  const { format, version } = fields;
  if (format !== FORMAT) return problemWith('format', `This is JSON, but a scenario file has "format": "${FORMAT}".`);
  if (typeof version === 'number' && version > NEWEST_VERSION) {
    const versions = `scenario format ${version}; this one reads up to ${NEWEST_VERSION}`;
    return problemWith('version', `This file was made by a newer mips86 (${versions}). Update to open it.`);
  }
  if (version !== 1 && version !== 2)
    return problemWith('version', 'A scenario file needs "version": 1, or 2 for a project.');
  const { data, error } = SCENARIO.safeParse(fields);
  if (data) return { scenario: data, isSource: false };
  const issue = error.issues[0]!;
  const [field, ...within] = issue.path.map(String);
  const expected =
    (issue.code === 'invalid_value' && issue.values.map((value) => `"${String(value)}"`).join(' or ')) ||
    (issue.code === 'invalid_type' && EXPECTED[issue.expected]) ||
    'a whole number from 0 up';
  const place = `"${field}"${within.map((part) => (/^\d/.test(part) ? `[${part}]` : `.${part}`)).join('')}`;
  return problemWith(field!, `In a scenario file, ${place} must be ${expected}.`);
}

const HEAD_BYTES = 1024;
/** The second form finds one with a stray line above it, which deserves a better message than the assembler's. */
const SCENARIO_START = new RegExp(`^\\s*\\{\\s*["“]|[\\r\\n]\\{\\s*"format":\\s*"${FORMAT}"`);

/** The content tells the two apart, since no program starts as a JSON object does. */
export function readFile(bytes: Uint8Array): FileContents | FileProblem {
  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  const isSource = !('text' in head && SCENARIO_START.test(head.text));
  const decoded = isSource ? decodeText(bytes) : decodeText(bytes, MAX_FILE_BYTES);
  if ('error' in decoded) return { line: 1, column: 1, ...decoded };
  return isSource
    ? {
        scenario: { ...freshScenario(decoded.text), ...(decoded.encoding && { encoding: decoded.encoding }) },
        isSource,
      }
    : readScenario(decoded.text);
}

/** Only an extension that changes the language is kept, so that the same text mostly gives the same link. */
function decisiveHint(source: string, name: string): LanguageHint | undefined {
  const hint = hintIn(name);
  const lines = hint ? splitLines(source) : [];
  return isC(lines, hint) === isC(lines) ? undefined : hint;
}

/**
 * As `readFile`, but a note or a shortcut with a link in it gives that link, and a saved attempt gets its lesson back.
 * An ELF program gives its disassembly. The name helps to tell a source's language.
 */
export async function openFile(bytes: Uint8Array, name = ''): Promise<FileContents | FileProblem> {
  if (isElf(bytes)) {
    const decoded = (await import('../../toolchain/elf/elf-source')).elfSource(bytes, name.replace(/^.*[\\/]/s, ''));
    return 'error' in decoded
      ? { line: 1, column: 1, ...decoded }
      : { scenario: freshScenario(decoded.text), isSource: true, savedAs: `${name}.s` };
  }
  const contents = readFile(bytes);
  if ('error' in contents || !contents.isSource) return contents;
  const named = (scenario: Scenario): FileContents => ({
    scenario: { ...scenario, language: decisiveHint(scenario.source, name) },
    isSource: true,
  });
  if (!mayHoldLink(contents.scenario.source)) return named(contents.scenario);
  const { source } = contents.scenario;
  const [{ isNote, linksIn }, { readSavedSource }] = await Promise.all([
    import('./links-in-text'),
    import('./saved-source'),
  ]);
  if (!isNote(source)) return named(readSavedSource(source));
  const links = linksIn(source);
  const first = links[0]!;
  if ('problem' in first) return { line: first.line, column: 1, error: first.problem };
  const other = links.find((link) => !('scenario' in link) || link.text !== first.text);
  if (other === undefined) return { scenario: first.scenario, isSource: false };
  return { line: other.line, column: 1, error: `This file holds ${links.length} links. Open one of them at a time.` };
}
