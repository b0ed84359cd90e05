// Translates a litmus test's threads and initial state, and says what its places have become.
import { GPR, type RegisterId } from '../../machine/isa/registers';
import { type Diagnostics, errors } from '../diagnostics';
import { plural, quote } from '../wording';
import type { Dialect } from './dialect';
import { atomsIn, isPlace, placesIn, type Cell, type LitmusTest, type Place } from './litmus-test';
import { Memory } from './memory';
import { Thread } from './thread';

/** `name` is herd7's. */
export type TranslatedPlace =
  | { readonly kind: 'register'; readonly name: string; readonly core: number; readonly register: RegisterId }
  | { readonly kind: 'memory'; readonly name: string; readonly label: string };

/** herd7 lists registers by thread, then locations by name. */
function compare(a: TranslatedPlace, b: TranslatedPlace): number {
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
  private readonly places = new Map<Place, TranslatedPlace>();

  constructor(
    readonly test: LitmusTest,
    dialect: Dialect,
    diagnostics: Diagnostics,
  ) {
    const atoms = atomsIn(test.proposition, atomsIn(test.filter));
    const mentioned: Place[] = [];
    for (const { place } of test.initial) mentioned.push(place);
    const asked = test.locations.slice();
    for (const atom of atoms) asked.push(...placesIn(atom));
    for (const place of asked) mentioned.push(place);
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
    for (const place of asked) diagnostics.attempt(() => this.place(place));
    for (const { value } of atoms) if (!isPlace(value)) diagnostics.attempt(() => this.memory.datum(value));
  }

  place(place: Place): TranslatedPlace {
    let translated = this.places.get(place);
    if (translated === undefined) this.places.set(place, (translated = this.translated(place)));
    return translated;
  }

  /** The places of an outcome. Those that only the filter names are not among them. */
  observed(): TranslatedPlace[] {
    const byName = new Map<string, TranslatedPlace>();
    const add = (place: TranslatedPlace): unknown => byName.set(place.name, place);
    for (const place of this.test.locations) add(this.place(place));
    for (const atom of atomsIn(this.test.proposition)) for (const place of placesIn(atom)) add(this.place(place));
    return Array.from(byName.values()).sort(compare);
  }

  private translated(place: Place): TranslatedPlace {
    if (place.kind === 'memory')
      return { kind: 'memory', name: `[${place.name.text}]`, label: this.memory.label(place.name) };
    const threads = this.threadsOf(place);
    if (threads.length !== 1)
      throw errors.core(place.name, `Say which thread's register this is, as in ${quote(`0:${place.name.text}`)}.`);
    const { core } = threads[0]!;
    const { name, gpr } = threads[0]!.register(place.name);
    return { kind: 'register', name: `${core}:${name}`, core, register: gpr };
  }

  private threadsOf({ core, name }: Place & { kind: 'register' }): Thread[] {
    if (core === undefined) return this.threads.filter((thread) => thread.uses(name.text));
    const thread = this.threads[core];
    if (!thread)
      throw errors.core(name, `There is no thread ${core}: the test has ${plural(this.threads.length, 'thread')}.`);
    return [thread];
  }

  private initialise({ place, value }: LitmusTest['initial'][number]): void {
    if (place.kind === 'memory')
      return value ? this.memory.initialise(place.name, value) : void this.memory.label(place.name);
    for (const thread of this.threadsOf(place)) {
      const { gpr } = thread.register(place.name);
      const start = value ? this.memory.datum(value) : '0';
      if (start === '0') continue;
      if (gpr === GPR.zero) throw errors.register(place.name, `${place.name.text} is always 0.`);
      thread.startValues.set(gpr, start);
    }
  }
}
