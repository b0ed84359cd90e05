// One walk over the items, giving each an address.
import { type MachineConfig, platformOf } from '../../machine';
import { errors, type Span } from '../diagnostics';
import { MAX_PLACED_BYTES } from '../limits';
import type { Label } from '../program';
import type { Expression } from '../syntax/expression';
import { hexWord } from '../wording';
import type { Symbols } from './symbols';
import { isCode, type Content, type CoreItem, type Item, type LabelItem, type Section } from './unit';

const MIPS32_HANDLER = 0x80000180;
const LEAST_SPARSE_BYTES = 0x10000;
const MOST_ALIGNMENT_BITS = 24;
/** Labels on one address share a size. The bound keeps the work for each content constant. */
const MOST_LABELS_SIZED = 8;

/** Contiguous bytes of one section. */
export interface Chunk {
  readonly section: Section;
  readonly start: number;
  end: number;
  /** What put it there. */
  readonly at: Span;
  readonly contents: { readonly content: Content; readonly address: number; readonly size: number }[];
}

type GrowingLabel = { -readonly [Key in keyof Label]: Label[Key] };

/** Where a section goes on. */
interface Position {
  address: number;
  movedAt?: Span;
  chunk?: Chunk;
  /** The labels whose size grows with the next content. */
  growing: GrowingLabel[];
  /** The addresses of the labels since the last content. */
  readonly trailing: number[];
}

export const alignUp = (address: number, alignment: number): number => Math.ceil(address / alignment) * alignment;

export class LayoutPass {
  chunks: Chunk[] = [];
  readonly labels: GrowingLabel[] = [];
  readonly coreStarts = new Map<CoreItem, number>();
  /** The labels of `.text` that nothing is placed after, in their block. */
  readonly textEnds = new Set<number>();
  /** The first expression of the layout that uses a label, and so may have used an address from the last pass. */
  guess?: Expression;
  movedLabel = false;

  private readonly positions = new Map<Section, Position>();
  private section: Section = 'text';
  /** These move along if what comes next is aligned. */
  private waitingLabels: LabelItem[] = [];
  private waitingCores: CoreItem[] = [];
  private placedBytes = 0;

  constructor(
    readonly symbols: Symbols,
    private readonly config: MachineConfig,
  ) {}

  /** `size` is that of one content. */
  add(item: Item, size: number): void {
    switch (item.kind) {
      case 'content':
        return this.place(
          item,
          size *
            (item.count
              ? this.count(item.count, 'A size or count', item.isSparse ? 2 ** 31 - 1 : MAX_PLACED_BYTES)
              : 1),
        );
      case 'label':
        if (item.pinned) return this.setAddress(item, this.position.address);
        return void this.waitingLabels.push(item);
      case 'core':
        return void this.waitingCores.push(item);
      case 'annotation':
        return;
      case 'align':
        return this.align(item.amount, item.unit);
      case 'section':
        this.bindLabels();
        this.section = item.section;
        return;
      case 'origin':
        return this.moveTo(item.address, item.unit);
    }
  }

  finish(): void {
    this.bindLabels();
    if (!isCode(this.section)) this.section = 'text';
    this.bindCores(alignUp(this.position.address, 4));
  }

  count(expression: Expression, what: string, max: number): number {
    return this.symbols.within(this.noted(expression), 0, max, what);
  }

  address(expression: Expression): number {
    return this.symbols.word(this.noted(expression)) >>> 0;
  }

  setAddress({ symbol }: LabelItem, address: number): void {
    this.movedLabel ||= symbol.address !== address;
    symbol.address = address;
  }

  spend(bytes: number, at: Span): void {
    if (this.placedBytes + bytes > MAX_PLACED_BYTES) {
      throw errors.limit(
        at,
        `With this the program places more than ${MAX_PLACED_BYTES / 2 ** 20} MiB, which is the limit.`,
      );
    }
    this.placedBytes += bytes;
  }

  private noted(expression: Expression): Expression {
    if (!this.guess && this.symbols.usesLabel(expression)) this.guess = expression;
    return expression;
  }

  private get position(): Position {
    const known = this.positions.get(this.section);
    if (known) return known;
    const address = this.section === 'disk' ? 0 : platformOf(this.config).map.sections[this.section];
    this.positions.set(this.section, { address, growing: [], trailing: [] });
    return this.position;
  }

  private moveTo(target: Expression, unit: 'bytes' | 'sectors'): void {
    this.bindLabels();
    const { sectors, 'sector-words': words } = this.config;
    const address = unit === 'bytes' ? this.address(target) : this.count(target, 'A sector', sectors - 1) * words * 4;
    this.positions.set(this.section, { address, movedAt: target.at, growing: [], trailing: [] });
    if (address === MIPS32_HANDLER && isCode(this.section) && platformOf(this.config).map.handler === 0) {
      const fix =
        'Put the handler there with a plain .ktext, and read the cause with movs2g eca, $k0. Or add .machine platform=mars.';
      throw errors.misplaced(
        target.at,
        `Interrupts do not go to ${hexWord(address)} on MIPS-86, but to address 0. ${fix}`,
      );
    }
  }

  private align(amount: Expression, unit: 'bytes' | 'bits'): void {
    const value = this.count(amount, 'An alignment', unit === 'bits' ? MOST_ALIGNMENT_BITS : 2 ** MOST_ALIGNMENT_BITS);
    if (unit === 'bytes' && (value & (value - 1)) !== 0)
      throw errors.alignment(amount.at, `An alignment must be a power of two, not ${value}.`);
    this.position.address = alignUp(this.position.address, unit === 'bits' ? 2 ** value : value || 1);
  }

  private place(content: Content, size: number): void {
    const { position, section } = this;
    const address = (position.address = alignUp(position.address, content.alignment));
    this.bindLabels();
    if (isCode(section)) this.bindCores(address);
    if (size === 0) return;
    for (const label of position.trailing.splice(0)) this.textEnds.delete(label);

    if (content.isSparse && size >= LEAST_SPARSE_BYTES) position.chunk = undefined;
    else {
      // Padding belongs to the chunk, so that code runs through it as nops.
      this.spend(address + size - (position.chunk?.end ?? address), content.at);
      if (!position.chunk) {
        position.chunk = { section, start: address, end: address, at: position.movedAt ?? content.at, contents: [] };
        this.chunks.push(position.chunk);
      }
      position.chunk.contents.push({ content, address, size });
      position.chunk.end = address + size;
    }
    position.address = address + size;
    for (const label of position.growing) {
      if (label.holds === 'nothing') label.holds = content.holds;
      label.size = position.address - label.address;
    }
  }

  private bindLabels(): void {
    if (this.waitingLabels.length === 0) return;
    const { position } = this;
    const { address } = position;
    const section = isCode(this.section) ? 'code' : 'data';
    if (this.section === 'text' && address % 4 === 0) {
      this.textEnds.add(address);
      position.trailing.push(address);
    }
    const listed: GrowingLabel[] = [];
    for (const item of this.waitingLabels) {
      this.setAddress(item, address);
      if (!item.listed || this.section === 'disk') continue;
      const { file, line } = item.from;
      listed.push({ name: item.symbol.token.symbol, address, section, file, line, size: 0, holds: 'nothing' });
    }
    for (const label of listed) this.labels.push(label);
    if (listed.length > 0) position.growing = listed.slice(-MOST_LABELS_SIZED);
    this.waitingLabels = [];
  }

  private bindCores(address: number): void {
    for (const item of this.waitingCores.splice(0)) this.coreStarts.set(item, address);
  }
}
