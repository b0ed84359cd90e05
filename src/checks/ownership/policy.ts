import { isPortIn, type MemoryMap, PAGE_BYTES, platformOf } from '../../machine';
import type { Region, Transfer, WordClass } from '../../toolchain';
import type { Names } from '../../debugger';
import { CodeWords } from '../code-words';
import { READ_ONLY, SHARED } from './discipline';

/** A C program has no name for a string literal, and may not write one. */
const C_LITERAL = /^string\.\d+$/;

/** The lowest stack may grow down to the end of the heap. */
const isStack = ({ heap, stacks }: MemoryMap, address: number): boolean => address >= heap.end && address < stacks.end;

/** What the source says about ownership: each word's first class, and which accesses are volatile. */
export class Policy {
  readonly code: CodeWords;
  /** Without any annotation, every access to shared memory counts as volatile. */
  readonly isAnnotated: boolean;
  private readonly regions: readonly Region[];
  private readonly marked: ReadonlyMap<number, readonly Transfer[]>;
  private readonly lastCore: number;
  private readonly map: MemoryMap;

  constructor(names: Names) {
    const { checkData, image, labels, c } = names.program;
    const { regions = [], accesses = [] } = checkData.ownership ?? {};
    this.code = new CodeWords(names);
    this.isAnnotated = checkData.ownership !== undefined;
    const literals = c ? labels.filter(({ name }) => C_LITERAL.test(name)) : [];
    this.regions = [
      ...literals.map(({ address, size }) => ({ address, bytes: size, wordClass: READ_ONLY })),
      ...regions,
    ];
    this.marked = new Map(accesses.map(({ address, transfers }) => [address | 0, transfers]));
    this.lastCore = image.config.cores - 1;
    this.map = platformOf(image.config).map;
  }

  firstClass(address: number): WordClass {
    const word = (address & ~3) >>> 0;
    const region = this.regions.findLast((each) => each.address < word + 4 && word < each.address + each.bytes);
    if (region) return region.wordClass;
    if (this.code.has(word)) return READ_ONLY;
    if (!isStack(this.map, word)) return SHARED;
    const { end, spacing } = this.map.stacks;
    return { kind: 'local', owner: Math.min(Math.floor((end - 1 - word) / spacing), this.lastCore) };
  }

  /** A quick test that may miss some such pages. */
  startsShared(page: number): boolean {
    const start = page * PAGE_BYTES;
    const hasRegion = this.regions.some(
      ({ address, bytes }) => address < start + PAGE_BYTES && start < address + bytes,
    );
    return !hasRegion && !isStack(this.map, start) && !this.code.touchesPage(page);
  }

  isMarked(instruction: number): boolean {
    return this.marked.has(instruction);
  }

  /** For a load or a store. An rmw is always volatile. */
  isVolatile(instruction: number, address: number): boolean {
    return this.isAnnotated
      ? this.isMarked(instruction) || isPortIn(this.map, address)
      : this.firstClass(address) === SHARED;
  }

  transfersAt(instruction: number): readonly Transfer[] {
    return this.marked.get(instruction) ?? [];
  }
}
