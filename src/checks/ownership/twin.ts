// The sequentially consistent twin of a run. A volatile store happens in it only when that store leaves its buffer,
// and all that its core does meanwhile waits behind it. As long as both read the same values they compute the same,
// so the twin needs no registers: only its memory, kept as the difference from the real one.
import { type CheckContext, type EventOf, formatValue } from '../../debugger';
import {
  type FieldArray,
  type Flag,
  fromLanes,
  hasStoreBuffers,
  intoLanes,
  laneMask,
  merge,
  type Space,
  wordAddress,
} from '../../machine';
import { placeOf } from '../places';
import { RecordList } from '../record-list';
import type { Judge, Move } from './judge';

/** `move` is a part of the annotation of the volatile store before it. */
export const DEED = { fetch: 1, load: 2, store: 3, volatileLoad: 4, volatileStore: 5, move: 6 } as const;

/** For a move, `size` counts words and `value` has the sets. */
export type Deed = Readonly<Record<'kind' | 'instruction' | 'address' | 'size' | 'value', number>>;

const MAX_WAITING = 4096;

export class ScTwin {
  /** The twin has read something else than the run, or cannot keep up, and is compared no further. */
  readonly isLost: Flag;
  /** By core. The first is a volatile store. */
  readonly waiting: readonly RecordList<keyof Deed>[];
  /** By core: how many of its oldest buffered stores have happened in the twin. */
  private readonly ahead: FieldArray;
  private readonly differences: Space;
  private readonly hasBuffers: boolean;

  constructor(
    private readonly context: CheckContext,
    private readonly judge: Judge,
  ) {
    const { state, cores, config } = context.machine;
    this.isLost = state.flag();
    this.waiting = cores.map(
      () => new RecordList(state, ['kind', 'instruction', 'address', 'size', 'value'], MAX_WAITING),
    );
    this.ahead = state.array(cores.length);
    this.differences = state.space(2 ** 30);
    this.hasBuffers = hasStoreBuffers(config.memory);
  }

  readonly wordAt = (address: number): number =>
    this.context.names.isPort(address)
      ? 0
      : this.context.machine.memory.peek(address) ^ this.differences.get(address >>> 2);

  /** The real core has just done this. */
  issue(core: number, deed: Deed, moves: readonly Move[] = []): void {
    const list = this.waiting[core]!;
    if (deed.kind === DEED.volatileLoad) this.catchUp(core);
    const waits = list.length > 0 || (deed.kind === DEED.volatileStore && this.hasBuffers);
    if (!waits) return this.perform(core, deed, moves);
    if (list.room <= moves.length) return this.giveUp(core);
    list.push(deed);
    for (const { sets, address, words } of moves)
      list.push({ ...deed, kind: DEED.move, address, size: words, value: sets });
  }

  /** A store has left the real buffer, and flipped these bits of its word. */
  drained({ core, address, position }: EventOf<'drain'>, flipped: number): void {
    if (!this.context.names.isPort(address)) this.flip(address, flipped);
    while (this.ahead.get(core) <= position && this.waiting[core]!.length > 0) this.resume(core);
    this.ahead.set(core, this.ahead.get(core) - 1);
  }

  /** Does all that the core has waiting, since its next step cannot wait. */
  catchUp(core: number): void {
    while (this.waiting[core]!.length > 0) this.resume(core);
  }

  /** Both memories have had these bits of a word set to the same values. */
  overwritten(address: number, bits: number): void {
    this.flip(address, this.differences.get(address >>> 2) & bits);
  }

  /** For a read that goes straight to memory in both. `real` is the word that the run has read. */
  compareWord(reader: string, address: number, real: number, instruction?: number): void {
    this.compare(reader, address, real, real ^ this.differences.get(address >>> 2), instruction);
  }

  /** Runs the volatile store that waits first, and what follows it up to the next. */
  private resume(core: number): void {
    const list = this.waiting[core]!;
    let count = 1;
    const moves: Move[] = [];
    for (let next; count < list.length && (next = list.at(count)).kind === DEED.move; count++) {
      moves.push({ sets: next.value, address: next.address, words: next.size });
    }
    this.perform(core, list.at(0), moves);
    for (let next; count < list.length && (next = list.at(count)).kind !== DEED.volatileStore; count++)
      this.perform(core, next, []);
    list.dropFirst(count);
  }

  private perform(core: number, { kind, instruction, address, size, value }: Deed, moves: readonly Move[]): void {
    const { judge } = this;
    if (this.isLost.get()) return;
    if (kind === DEED.fetch) return judge.fetch(core, instruction);
    const isLoad = kind === DEED.load || kind === DEED.volatileLoad;
    const isVolatile = kind === DEED.volatileLoad || kind === DEED.volatileStore;
    judge.access(`${isVolatile ? 'V' : 'N'}${isLoad ? 'R' : 'W'}`, core, instruction, address);
    if (kind === DEED.volatileStore) judge.releases.clear(core);
    if (moves.length > 0) judge.transfer(core, instruction, moves, isLoad);
    if (!this.hasBuffers) return;
    if (!isLoad) this.ahead.set(core, this.ahead.get(core) + 1);
    if (this.context.names.isPort(address)) return;
    const word = this.wordAt(address);
    if (!isLoad) this.flip(address, word ^ merge(word, intoLanes(value, address), laneMask(address, size)));
    else this.compare(`Core ${core}`, address, value, fromLanes(word, address, size, false), instruction);
  }

  private compare(reader: string, address: number, real: number, own: number, instruction?: number): void {
    if (real === own || this.isLost.get()) return;
    const { names, report } = this.context;
    const place = instruction === undefined ? '' : ` ${placeOf(names, instruction)}`;
    this.isLost.set(true);
    report({
      rule: 'TWIN',
      message: `${reader} reads ${names.address(address)} = ${formatValue(real)}${place}, where the SC twin reads ${formatValue(own)}. A store buffer has made itself seen, and the two runs part here.`,
      ...names.lineAt(instruction),
      key: `TWIN ${reader} ${instruction}`,
    });
  }

  private giveUp(core: number): void {
    this.isLost.set(true);
    const message = `Core ${core} makes more than ${MAX_WAITING} accesses while one volatile store stays in its buffer. The SC twin cannot keep up, so the rest of this run is not checked.`;
    this.context.report({ rule: 'LIMIT', message, key: 'LIMIT', premise: true });
  }

  private flip(address: number, bits: number): void {
    const index = wordAddress(address) >>> 2;
    if (bits !== 0) this.differences.set(index, this.differences.get(index) ^ bits);
  }
}
