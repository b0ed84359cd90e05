import { MAX_DIAGNOSTICS } from './limits';
import type { BuildResult, Program } from './program';
import { quote } from './wording';

/** Lines count from 1. `file` is a name in the project, or empty in a program of one file. */
export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** Columns count from 1, in UTF-16 code units. */
export interface Span extends SourceLine {
  readonly column: number;
  readonly length: number;
}

/** A copy without the other fields, so that a Program keeps no tokens alive. */
export const lineOf = ({ file, line }: SourceLine): SourceLine => ({ file, line });

/** The line that a result is about, if there is one. Only a program of several files has `file`. */
export type Located = Partial<SourceLine>;

export const located = (at: Located | undefined): Located =>
  at?.file ? { file: at.file, line: at.line } : { line: at?.line };

/** `line 12`, or in a project `line 12 of util.s`. */
export const lineName = ({ file, line }: Located): string => `line ${line}${file ? ` of ${file}` : ''}`;

/** With a space before it, or nothing if there is no line. */
export const onLine = (at: Located | undefined): string => (at?.line === undefined ? '' : ` on ${lineName(at)}`);

export const isSameLine = (a: Located | undefined, b: Located | undefined): boolean =>
  a?.line === b?.line && (a?.file ?? '') === (b?.file ?? '');

export const fileStart = (file = ''): Span => ({ file, line: 1, column: 1, length: 1 });

/** The kinds of mistake. docs/source-files.md explains each. */
// prettier-ignore
export const DIAGNOSTIC_CODES = [
  'syntax', 'literal', 'unmatched', 'misplaced', 'unknown', 'operands', 'missing', 'foreign',
  'undefined', 'duplicate', 'circular', 'constant', 'range', 'branch', 'alignment', 'overlap',
  'register', 'core', 'location', 'address', 'setting', 'strict', 'fallthrough', 'lesson',
  'type', 'lvalue', 'format', 'order', 'requested', 'ignored', 'unsupported', 'limit', 'compiler',
] as const;

export type DiagnosticCode = (typeof DIAGNOSTIC_CODES)[number];

/** A note tells of a choice that was made for the user. */
type Severity = 'error' | 'warning' | 'note';

export interface Diagnostic extends Span {
  readonly severity: Severity;
  readonly code: DiagnosticCode;
  readonly message: string;
  /** The other line that the message mentions. */
  readonly related?: SourceLine;
  /** For an include that was not found: the name that the file should have in the project. */
  readonly missing?: string;
}

/** One that mentions another line stays in parts until it is reported, so that a front end can renumber that line. */
export type Message = string | readonly [before: string, related: SourceLine, after: string];

function textOf(message: Message, at: SourceLine): string {
  if (typeof message === 'string') return message;
  const [before, { file, line }, after] = message;
  return `${before}${line}${file === at.file ? '' : ` of ${file}`}${after}`;
}

export function diagnostic(severity: Severity, code: DiagnosticCode, at: Span, message: Message): Diagnostic {
  const related = typeof message === 'string' ? {} : { related: lineOf(message[1]) };
  const span = { ...lineOf(at), column: at.column, length: Math.max(at.length, 1) };
  return { severity, code, ...span, message: textOf(message, at), ...related };
}

/** A mistake that spoils one statement. */
export class SourceError extends Error {
  constructor(
    readonly code: DiagnosticCode,
    readonly at: Span,
    readonly parts: Message,
  ) {
    super(textOf(parts, at));
  }
}

/** A constructor for each code: `throw errors.syntax(token, 'Expected a name.')`. */
export const errors = Object.fromEntries(
  DIAGNOSTIC_CODES.map((code) => [code, (at: Span, message: Message) => new SourceError(code, at, message)]),
) as Record<DiagnosticCode, (at: Span, message: Message) => SourceError>;

export const alreadyDefined = (name: Span & { readonly text: string }, earlier: SourceLine): SourceError =>
  errors.duplicate(name, [`${quote(name.text)} is already defined, on line `, earlier, '.']);

/** A mistake after which nothing more is read, such as a limit passed. */
export class FatalError extends SourceError {
  missing?: string;
}

export const missingFile = (at: Span, missing: string, message: string): FatalError =>
  Object.assign(new FatalError('missing', at, message), { missing });

/** Gives up on a statement that depends on a mistake which has a message of its own. */
export class AlreadyReported extends Error {}

/** For assembly that a front end has generated: where in the user's source each of its lines comes from. */
export type SourceMap = (line: number) => SourceLine;

export class Diagnostics {
  /** Where a message about the whole program goes. */
  readonly start: Span;
  /** Keyed by place and message, because each use of a macro repeats the mistakes in it. */
  private readonly found = new Map<string, Diagnostic>();
  private errors = 0;
  private omitsWarnings = false;

  /** `sourceMap` renumbers the lines that messages mention. */
  constructor(
    file = '',
    private readonly sourceMap?: SourceMap,
  ) {
    this.start = fileStart(file);
  }

  get errorCount(): number {
    return this.errors;
  }

  error(code: DiagnosticCode, at: Span, message: Message): void {
    this.report(this.describe('error', code, at, message));
  }

  warn(code: DiagnosticCode, at: Span, message: Message): void {
    this.report(this.describe('warning', code, at, message));
  }

  /** `at` moves a message about generated assembly to the user's source. */
  report(given: Diagnostic, at: Span = given): void {
    const found = { ...given, ...diagnostic(given.severity, given.code, at, given.message) };
    if (found.severity === 'error') {
      if (this.errors === MAX_DIAGNOSTICS)
        throw new FatalError('limit', found, `Stopped here, after ${MAX_DIAGNOSTICS} errors.`);
      this.errors++;
      this.add(found);
    } else if (this.found.size < MAX_DIAGNOSTICS) {
      this.add(found);
    } else if (!this.omitsWarnings) {
      this.omitsWarnings = true;
      this.add(
        diagnostic('warning', 'limit', found, `No more warnings are listed, after ${MAX_DIAGNOSTICS} messages.`),
      );
    }
  }

  /** Records the mistake that `work` throws, if any, so that the caller can go on to find the next. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (problem) {
      if (problem instanceof AlreadyReported) return undefined;
      if (!(problem instanceof SourceError) || problem instanceof FatalError) throw problem;
      this.error(problem.code, problem.at, problem.parts);
      return undefined;
    }
  }

  /** Runs a whole build. */
  collect(work: (diagnostics: Diagnostics) => Program | undefined): BuildResult {
    let program: Program | undefined;
    try {
      program = work(this);
    } catch (problem) {
      if (!(problem instanceof SourceError)) throw problem;
      const { missing } = problem as FatalError;
      this.add({ ...this.describe('error', problem.code, problem.at, problem.parts), ...(missing && { missing }) });
    }
    const diagnostics = [...this.found.values()].sort(
      (a, b) => +(a.file > b.file) - +(a.file < b.file) || a.line - b.line || a.column - b.column,
    );
    return program && this.errors === 0 ? { program, diagnostics } : { diagnostics };
  }

  private describe(severity: Severity, code: DiagnosticCode, at: Span, message: Message): Diagnostic {
    if (typeof message === 'string' || !this.sourceMap || message[1].file !== this.start.file)
      return diagnostic(severity, code, at, message);
    return diagnostic(severity, code, at, [message[0], this.sourceMap(message[1].line), message[2]]);
  }

  private add(found: Diagnostic): void {
    this.found.set(`${found.file}:${found.line}:${found.column}:${found.message}`, found);
  }
}
