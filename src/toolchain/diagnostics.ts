import { MAX_DIAGNOSTICS } from './limits';
import type { BuildResult, Diagnostic, Program, SourcePlace } from './program';

export interface Span extends SourcePlace {
  readonly length: number;
}

export const FILE_START: Span = { line: 1, column: 1, length: 1 };

/** A mistake that spoils one statement. */
export class SourceError extends Error {
  constructor(
    readonly at: Span,
    message: string,
  ) {
    super(message);
  }
}

/** A mistake after which nothing more is read, such as a limit passed. */
export class FatalError extends SourceError {}

/** Gives up on a statement that depends on a mistake which has a message of its own. */
export class AlreadyReported extends Error {}

export class Diagnostics {
  /** Keyed by place and message, because each use of a macro repeats the mistakes in it. */
  private readonly found = new Map<string, Diagnostic>();
  private errors = 0;
  private omitsWarnings = false;

  get errorCount(): number {
    return this.errors;
  }

  error(at: Span, message: string): void {
    if (this.errors === MAX_DIAGNOSTICS) throw new FatalError(at, `Stopped here, after ${MAX_DIAGNOSTICS} errors.`);
    this.errors++;
    this.add('error', at, message);
  }

  warn(at: Span, message: string): void {
    if (this.found.size < MAX_DIAGNOSTICS) return this.add('warning', at, message);
    if (!this.omitsWarnings) this.add('warning', at, `No more warnings are listed, after ${MAX_DIAGNOSTICS} messages.`);
    this.omitsWarnings = true;
  }

  /** Records the mistake that `work` throws, if any, so that the caller can go on to find the next. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (problem) {
      if (problem instanceof AlreadyReported) return undefined;
      if (!(problem instanceof SourceError) || problem instanceof FatalError) throw problem;
      this.error(problem.at, problem.message);
      return undefined;
    }
  }

  /** Runs a whole build. */
  static collect(work: (diagnostics: Diagnostics) => Program | undefined): BuildResult {
    const log = new Diagnostics();
    let program: Program | undefined;
    try {
      program = work(log);
    } catch (problem) {
      if (!(problem instanceof SourceError)) throw problem;
      log.add('error', problem.at, problem.message);
    }
    const diagnostics = [...log.found.values()].sort((a, b) => a.line - b.line || a.column - b.column);
    return program && log.errors === 0 ? { program, diagnostics } : { diagnostics };
  }

  private add(severity: Diagnostic['severity'], { line, column, length }: Span, message: string): void {
    this.found.set(`${line}:${column}:${message}`, { severity, line, column, length: Math.max(length, 1), message });
  }
}
