import { GPR, PAGE_BYTES } from '../machine';
import type { Names } from '../debugger';

/** Which words the program placed as code: its code sections, less the data that is labelled there. */
export class CodeWords {
  private readonly ranges: readonly (readonly [start: number, end: number])[];

  constructor(private readonly names: Names) {
    const { image, code } = names.program;
    const returns = image.cores.flatMap(({ registers }) => registers.filter(([id]) => id === GPR.ra));
    // The segments are asked about in ascending order.
    let next = 0;
    const holdsCode = (start: number, end: number): boolean => {
      while (next < code.length && code[next]!.address < start) next++;
      const isReturnHalt = image.hosting && end === start + 4 && returns.some(([, value]) => value >>> 0 === start);
      return isReturnHalt || (code[next]?.address ?? end) < end;
    };
    this.ranges = image.segments
      .map(({ address, bytes }) => [address, address + bytes.length] as const)
      .sort(([a], [b]) => a - b)
      .filter(([start, end]) => holdsCode(start, end));
  }

  has(address: number): boolean {
    if (!this.ranges.some(([start, end]) => start <= address >>> 0 && address >>> 0 < end)) return false;
    const holds = this.names.labelAround(address)?.holds ?? 'instructions';
    // A label's size runs to the next label, so instructions may follow the data that it names.
    return (
      holds === 'instructions' || holds === 'nothing' || this.names.spanAt(address)?.text.startsWith('.') === false
    );
  }

  touchesPage(page: number): boolean {
    return this.ranges.some(([start, end]) => start < (page + 1) * PAGE_BYTES && end > page * PAGE_BYTES);
  }
}
