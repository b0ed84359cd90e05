// Places and fills the tables of `.pagetable` and `.map`.
import { ALL_RIGHTS, MIPS86_MAP, offsetOf, PAGE_BYTES, PAGE_WORDS, pageOf, PTE } from '../../machine';
import { errors, lineOf, type Span } from '../diagnostics';
import { MAX_MAPPED_PAGES } from '../limits';
import { hexWord } from '../wording';
import { alignUp, type LayoutPass } from './layout-pass';
import type { Content, LabelItem, Mapping, PageTable, Unit } from './unit';

const PAGES = 2 ** 20;

/** Entries are computed last, because a frame may be given by any label. */
interface Table {
  readonly address: number;
  readonly entries: Map<number, () => number>;
}

interface SecondTable extends Table {
  allAccessed: boolean;
}

class TablePlacer {
  private next: number;
  private mappedPages = 0;
  /** The program's own bytes that the tables have yet to pass, the lowest last. */
  private readonly obstacles;

  constructor(
    private readonly unit: Unit,
    private readonly pass: LayoutPass,
  ) {
    this.next = MIPS86_MAP.pageTables;
    this.obstacles = pass.chunks.filter(({ section }) => section !== 'disk').sort((a, b) => b.start - a.start);
  }

  place({ root: label, mappings }: PageTable, attempt: (work: () => void) => void): void {
    const root = this.allocate(label.symbol.token);
    this.name(label, root.address, PAGE_BYTES);
    const seconds = new Map<number, SecondTable>();
    const secondFor = (page: number, at: Span): SecondTable => {
      const index = Math.floor(page / PAGE_WORDS);
      const second = seconds.get(index) ?? { ...this.allocate(at), allAccessed: true };
      if (!seconds.has(index))
        root.entries.set(
          index,
          () => second.address | PTE.present | ALL_RIGHTS | (second.allAccessed ? PTE.accessed : 0),
        );
      seconds.set(index, second);
      return second;
    };
    for (const mapping of mappings) attempt(() => this.map(mapping, secondFor));
  }

  private map(mapping: Mapping, secondFor: (page: number, at: Span) => SecondTable): void {
    const { at } = mapping.virtual;
    const first = pageOf(this.pass.address(mapping.virtual));
    const pages = this.pass.count(mapping.pages, 'The number of pages', PAGES - first);
    if (pages === 0) throw errors.range(mapping.pages.at, 'Map at least one page.');
    this.mappedPages += pages;
    if (this.mappedPages > MAX_MAPPED_PAGES)
      throw errors.limit(at, `A file may map ${MAX_MAPPED_PAGES} pages at most.`);

    let firstFrame: number | undefined;
    for (let n = 0; n < pages; n++) {
      const second = secondFor(first + n, at);
      const index = (first + n) % PAGE_WORDS;
      if (second.entries.has(index))
        throw errors.duplicate(at, `The page at ${hexWord((first + n) * PAGE_BYTES)} is already mapped in this table.`);
      second.entries.set(
        index,
        () => (((firstFrame ??= this.frameOf(mapping, pages)) + n) * PAGE_BYTES) | mapping.flags,
      );
      second.allAccessed &&= (mapping.flags & PTE.accessed) !== 0;
      if (n === 0)
        for (const label of mapping.labels)
          this.name(label, second.address + 4 * index, 4 * Math.min(pages, PAGE_WORDS - index));
    }
  }

  private frameOf({ virtual, physical }: Mapping, pages: number): number {
    const { symbols, diagnostics } = this.unit;
    const address = diagnostics.attempt(() => symbols.word(physical)) ?? 0;
    if (pageOf(address) + pages > PAGES)
      diagnostics.error('range', physical.at, 'These frames run past the end of memory.');
    if (offsetOf(address) !== 0 && offsetOf(address) !== offsetOf(symbols.word(virtual))) {
      diagnostics.warn(
        'alignment',
        physical.at,
        `${hexWord(address)} does not start a page, so it appears at another offset. Write .align 12 before it.`,
      );
    }
    return pageOf(address);
  }

  private allocate(at: Span): Table {
    this.pass.spend(PAGE_BYTES, at);
    while ((this.obstacles.at(-1)?.start ?? Infinity) < this.next + PAGE_BYTES) {
      this.next = Math.max(this.next, alignUp(this.obstacles.pop()!.end, PAGE_BYTES));
    }
    const address = this.next;
    this.next += PAGE_BYTES;
    const entries: Table['entries'] = new Map();
    const write: Content['write'] = (bytes) => {
      const view = new DataView(bytes.buffer, bytes.byteOffset);
      for (const [index, entry] of entries) view.setInt32(4 * index, entry(), true);
    };
    const content: Content = {
      kind: 'content',
      at,
      holds: 'words',
      alignment: PAGE_BYTES,
      size: () => PAGE_BYTES,
      write,
    };
    this.pass.chunks.push({
      section: 'kdata',
      start: address,
      end: this.next,
      at,
      contents: [{ content, address, size: PAGE_BYTES }],
    });
    return { address, entries };
  }

  private name(item: LabelItem, address: number, size: number): void {
    this.pass.setAddress(item, address);
    const name = item.symbol.token.symbol;
    if (item.listed)
      this.pass.labels.push({ name, address, section: 'data', ...lineOf(item.from), size, holds: 'words' });
  }
}

export function placePageTables(unit: Unit, pass: LayoutPass, attempt: (work: () => void) => void): void {
  if (unit.pageTables.length === 0) return;
  const placer = new TablePlacer(unit, pass);
  for (const table of unit.pageTables) attempt(() => placer.place(table, attempt));
}
