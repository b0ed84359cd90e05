// Translates a litmus test's threads and initial state, and says what its locations have become.
import { GPR, type RegisterId } from '../../machine';
import { type Diagnostics, errors } from '../diagnostics';
import { plural, quote } from '../wording';
import type { Dialect } from './dialect';
import { atomsIn, isLocation, locationsIn, type Cell, type LitmusTest, type LitmusLocation } from './litmus-test';
import { Memory } from './memory';
import { Thread } from './thread';

/** `name` is herd7's. */
export type TranslatedLocation =
  | { readonly kind: 'register'; readonly name: string; readonly core: number; readonly register: RegisterId }
  | { readonly kind: 'memory'; readonly name: string; readonly label: string };

/** herd7 lists registers by thread, then locations by name. */
function compare(a: TranslatedLocation, b: TranslatedLocation): number {
  if (a.kind === 'register') return b.kind === 'register' ? a.core - b.core || a.register - b.register : -1;
  return b.kind === 'register' || a.label > b.label ? 1 : -1;
}

function translateThread(thread: Thread, dialect: Dialect, diagnostics: Diagnostics): void {
  const translate = dialect.translator(thread);
  thread.cells.forEach(({ labels, instruction }, row) => {
    for (const label of labels) diagnostics.attempt(() => thread.defineLabel(label));
    if (instruction.length === 0) return;
    thread.begin(instruction);
    diagnostics.attempt(() => translate(instruction, row));
  });
}

export class Translation {
  readonly memory = new Memory();
  readonly threads: Thread[] = [];
  private readonly known = new Map<LitmusLocation, TranslatedLocation>();

  constructor(
    readonly test: LitmusTest,
    dialect: Dialect,
    diagnostics: Diagnostics,
  ) {
    const atoms = atomsIn(test.proposition, atomsIn(test.filter));
    const mentioned: LitmusLocation[] = [];
    for (const { location } of test.initial) mentioned.push(location);
    const asked = test.locations.slice();
    for (const atom of atoms) asked.push(...locationsIn(atom));
    for (const location of asked) mentioned.push(location);
    for (const name of test.threads) {
      const core = this.threads.length;
      const cells: Cell[] = [];
      for (const row of test.rows) cells.push(row.cells[core]!);
      this.threads.push(new Thread(core, name, cells, mentioned, dialect, this.memory));
    }

    for (const entry of test.initial) diagnostics.attempt(() => this.initialise(entry));
    for (const thread of this.threads) {
      translateThread(thread, dialect, diagnostics);
      thread.end(test.at);
    }
    for (const location of asked) diagnostics.attempt(() => this.translate(location));
    for (const { value } of atoms) if (!isLocation(value)) diagnostics.attempt(() => this.memory.datum(value));
  }

  translate(location: LitmusLocation): TranslatedLocation {
    let translated = this.known.get(location);
    if (translated === undefined) this.known.set(location, (translated = this.translated(location)));
    return translated;
  }

  /** The locations of an outcome. Those that only the filter names are not among them. */
  observed(): TranslatedLocation[] {
    const byName = new Map<string, TranslatedLocation>();
    const add = (location: TranslatedLocation): unknown => byName.set(location.name, location);
    for (const location of this.test.locations) add(this.translate(location));
    for (const atom of atomsIn(this.test.proposition))
      for (const location of locationsIn(atom)) add(this.translate(location));
    return Array.from(byName.values()).sort(compare);
  }

  private translated(location: LitmusLocation): TranslatedLocation {
    if (location.kind === 'memory')
      return { kind: 'memory', name: `[${location.name.text}]`, label: this.memory.label(location.name) };
    const threads = this.threadsOf(location);
    if (threads.length !== 1)
      throw errors.core(
        location.name,
        `Say which thread's register this is, as in ${quote(`0:${location.name.text}`)}.`,
      );
    const { core } = threads[0]!;
    const { name, gpr } = threads[0]!.register(location.name);
    return { kind: 'register', name: `${core}:${name}`, core, register: gpr };
  }

  private threadsOf({ core, name }: LitmusLocation & { kind: 'register' }): Thread[] {
    if (core === undefined) return this.threads.filter((thread) => thread.uses(name.text));
    const thread = this.threads[core];
    if (!thread)
      throw errors.core(name, `There is no thread ${core}: the test has ${plural(this.threads.length, 'thread')}.`);
    return [thread];
  }

  private initialise({ location, value }: LitmusTest['initial'][number]): void {
    if (location.kind === 'memory')
      return value ? this.memory.initialise(location.name, value) : void this.memory.label(location.name);
    for (const thread of this.threadsOf(location)) {
      const { gpr } = thread.register(location.name);
      const start = value ? this.memory.datum(value) : '0';
      if (start === '0') continue;
      if (gpr === GPR.zero) throw errors.register(location.name, `${location.name.text} is always 0.`);
      thread.startValues.set(gpr, start);
    }
  }
}
