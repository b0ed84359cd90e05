// What the check remembers of one core: who wrote each register, and the calls that have not returned.
import { type FieldArray, type Field, type RegisterId, type Space, type State } from '../../machine';
import type { Roles } from './registers';

/** Frames deeper than this are not followed. */
export const MAX_CALLS = 65_536;

/** An instruction's address, with these in its two low bits. */
export const WRITER = { nobody: 0, instruction: 1, given: 2, blamed: 3 } as const;

export interface Write {
  readonly by: number;
  readonly step: number;
}

/** A call that has returned since a temporary was last written. */
export interface Crossing {
  readonly site: number;
  readonly entry: number;
  /** The temporary's value before the call. */
  readonly was: number;
}

/** `start` is the code that a core starts in. `unknown` lies below all calls once the core has changed threads. */
const KINDS = ['start', 'unknown', 'call', 'interrupt'] as const;

export interface Frame {
  readonly kind: (typeof KINDS)[number];
  /** The pc to come back to. */
  readonly link: number;
  /** The physical address of the call. */
  readonly site: number;
  /** For a call, the pc that it jumped to. For an interrupt, what tells address spaces apart. */
  readonly entry: number;
}

const HEAD = { kind: 0, link: 1, site: 2, entry: 3, bodySp: 4, words: 5 } as const;
const NOTE = { by: 0, step: 1, crossedAt: 2, site: 3, entry: 4, was: 5, words: 6 } as const;

/** Most words stay as they are, and a write costs room in the undo log. */
function put(words: FieldArray | Space, index: number, value: number): void {
  if (words.get(index) !== (value | 0)) words.set(index, value);
}

export class RegisterNotes {
  private readonly words: FieldArray;
  private readonly starts: readonly (number | undefined)[];

  constructor(state: State, { followed }: Roles) {
    this.words = state.array(followed.length * NOTE.words);
    this.starts = Array.from({ length: Math.max(...followed) + 1 }, (_, id) =>
      followed.includes(id) ? followed.indexOf(id) * NOTE.words : undefined,
    );
  }

  follows(id: RegisterId): boolean {
    return this.starts[id] !== undefined;
  }

  writer(id: RegisterId): number {
    return this.get(id, NOTE.by);
  }

  lastWrite(id: RegisterId): Write {
    return { by: this.get(id, NOTE.by), step: this.get(id, NOTE.step) };
  }

  write(id: RegisterId, by: number, step: number): void {
    this.set(id, NOTE.by, by);
    this.set(id, NOTE.step, step);
    this.uncross(id);
  }

  crossing(id: RegisterId): Crossing | undefined {
    if (this.get(id, NOTE.crossedAt) === 0) return undefined;
    return { site: this.get(id, NOTE.site), entry: this.get(id, NOTE.entry), was: this.get(id, NOTE.was) };
  }

  /** The frame at `level` has returned. Of several calls in a row, the first after the last write is remembered. */
  cross(id: RegisterId, level: number, { site, entry }: Frame, was: number): void {
    const earlier = this.get(id, NOTE.crossedAt);
    if (earlier === 0 || earlier > level) this.setCrossing(id, level, site, entry, was);
  }

  uncross(id: RegisterId): void {
    if (this.get(id, NOTE.crossedAt) !== 0) this.setCrossing(id, 0, 0, 0, 0);
  }

  private setCrossing(id: RegisterId, level: number, site: number, entry: number, was: number): void {
    this.set(id, NOTE.crossedAt, level);
    this.set(id, NOTE.site, site);
    this.set(id, NOTE.entry, entry);
    this.set(id, NOTE.was, was);
  }

  private get(id: RegisterId, part: number): number {
    return this.words.get(this.starts[id]! + part);
  }

  private set(id: RegisterId, part: number, value: number): void {
    put(this.words, this.starts[id]! + part, value);
  }
}

/** Level 0 is always there. A frame has the registers as they were at its call, and who had written the preserved ones. */
export class Frames {
  private readonly level: Field;
  private readonly words: Space;
  /** The preserved registers come first. */
  private readonly kept: readonly RegisterId[];
  private readonly size: number;

  constructor(
    state: State,
    private readonly roles: Roles,
  ) {
    this.kept = [...roles.preserved, ...roles.temporaries];
    this.size = HEAD.words + this.kept.length + 2 * roles.preserved.length;
    this.level = state.field();
    this.words = state.space((MAX_CALLS + 1) * this.size);
  }

  get top(): number {
    return this.level.get();
  }

  /** `$sp` as the compiler's code last left it in the top frame. */
  get bodySp(): number {
    return this.get(this.top, HEAD.bodySp);
  }

  set bodySp(sp: number) {
    put(this.words, this.top * this.size + HEAD.bodySp, sp);
  }

  at(level: number): Frame {
    const [link, site, entry] = [this.get(level, HEAD.link), this.get(level, HEAD.site), this.get(level, HEAD.entry)];
    return { kind: KINDS[this.get(level, HEAD.kind)]!, link, site, entry };
  }

  value(level: number, id: RegisterId): number {
    return this.get(level, HEAD.words + this.kept.indexOf(id));
  }

  lastWrite(level: number, id: RegisterId): Write {
    const at = HEAD.words + this.kept.length + 2 * this.kept.indexOf(id);
    return { by: this.get(level, at), step: this.get(level, at + 1) };
  }

  /** Makes it the top frame. */
  open(level: number, frame: Frame, values: { get(id: RegisterId): number }, notes: RegisterNotes): void {
    this.cutTo(level);
    let at = level * this.size;
    for (const word of [KINDS.indexOf(frame.kind), frame.link, frame.site, frame.entry, 0]) put(this.words, at++, word);
    for (const id of this.kept) put(this.words, at++, values.get(id));
    for (const id of this.roles.preserved) {
      const { by, step } = notes.lastWrite(id);
      put(this.words, at++, by);
      put(this.words, at++, step);
    }
  }

  cutTo(level: number): void {
    for (let at = (this.top + 1) * this.size - 1; at >= (level + 1) * this.size; at--) put(this.words, at, 0);
    this.level.set(level);
  }

  private get(level: number, part: number): number {
    return this.words.get(level * this.size + part);
  }
}
