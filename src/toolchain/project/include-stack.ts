import { FatalError, type Span } from '../diagnostics';
import { MAX_INCLUDE_DEPTH, MAX_READ_CHARACTERS } from '../limits';
import type { Sources } from './project';

/** So that tiny files, each of which includes the next twice, reach the limit quickly. */
const COST_OF_A_FILE = 1024;

/** The files that are being read, one inside the other. */
export class IncludeStack {
  private readonly open: { readonly name: string; readonly at: Span }[] = [];
  private characters = 0;

  constructor(private readonly sources: Sources) {}

  /** A file may be inside itself, since in C an include guard can end that. A circle is one that does not end. */
  read(name: string, at: Span, work: (lines: readonly string[]) => void): void {
    const lines = this.sources.linesOf(name, at);
    this.characters += lines.reduce((sum, line) => sum + line.length + 1, COST_OF_A_FILE);
    this.open.push({ name, at });
    try {
      if (this.open.length > MAX_INCLUDE_DEPTH || this.characters > MAX_READ_CHARACTERS) {
        this.refuseCircle(' Start each header with #pragma once.');
        const limit = `${MAX_INCLUDE_DEPTH} files deep, and to ${MAX_READ_CHARACTERS / 2 ** 20} MiB of text`;
        throw new FatalError('limit', at, `Includes may go ${limit}. This one goes past that.`);
      }
      work(lines);
    } finally {
      this.open.pop();
    }
  }

  /** Blames the first include of a file that was already open. */
  refuseCircle(advice = ''): void {
    const names = this.open.map(({ name }) => name || this.sources.project.main);
    const end = names.findIndex((name, index) => names.indexOf(name) < index);
    if (end < 0) return;
    const [first, ...rest] = names.slice(names.indexOf(names[end]!), end + 1);
    const chain = rest.length > 1 ? rest.join(', which includes ') : 'itself';
    throw new FatalError(
      'circular',
      this.open[end]!.at,
      `This include is circular: ${first} includes ${chain}.${advice}`,
    );
  }
}
