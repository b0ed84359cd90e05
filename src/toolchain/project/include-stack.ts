import { FatalError, type Span } from '../diagnostics';
import { MAX_INCLUDE_DEPTH, MAX_READ_CHARACTERS } from '../limits';
import type { Sources } from './project';

/** So that tiny files, each of which includes the next twice, reach the limit quickly. */
const COST_OF_A_FILE = 1024;

/** The files that are being read, one inside the other. */
export class IncludeStack {
  private readonly open: string[] = [];
  private characters = 0;

  constructor(private readonly sources: Sources) {}

  timesOpen(name: string): number {
    return this.open.filter((each) => each === name).length;
  }

  circle(name: string, at: Span, advice = ''): FatalError {
    const names = [...this.open.slice(this.open.lastIndexOf(name)), name];
    const [first, ...rest] = names.map((each) => each || this.sources.project.main);
    const chain = rest.length > 1 ? rest.join(', which includes ') : 'itself';
    return new FatalError('circular', at, `This include is circular: ${first} includes ${chain}.${advice}`);
  }

  read(name: string, at: Span, work: (lines: readonly string[]) => void): void {
    if (this.open.length > MAX_INCLUDE_DEPTH)
      throw new FatalError('limit', at, `Includes are nested more than ${MAX_INCLUDE_DEPTH} deep.`);
    const lines = this.sources.linesOf(name, at);
    this.characters += lines.reduce((sum, line) => sum + line.length + 1, COST_OF_A_FILE);
    if (this.characters > MAX_READ_CHARACTERS)
      throw new FatalError('limit', at, `With this, more than ${MAX_READ_CHARACTERS / 2 ** 20} MiB of text is read.`);
    this.open.push(name);
    try {
      work(lines);
    } finally {
      this.open.pop();
    }
  }
}
