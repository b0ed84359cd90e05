// Warns when one core's code runs into the next core's, which is nearly always a forgotten `halt`.
import { GPR, type InstructionSet, registersIn, type Segment, successorsOf, zxtImm } from '../../machine';
import type { Diagnostics } from '../diagnostics';
import type { Layout } from './layout';

const EXIT_SERVICES = [10, 17];
/** How far before a `syscall` to look for its service number. */
const WORDS_CONSIDERED = 8;

/** `words` are the last ones before some address, the nearest first. */
function runsOn(isa: InstructionSet, words: readonly number[]): boolean {
  // A nop after a jump is a delay slot, written for another assembler.
  const [last = 0, ...earlier] = words[0] === 0 ? words.slice(1) : words;
  const instruction = isa.decode(last);
  const { next, returnSite } = instruction ? successorsOf(instruction, last, 0) : {};
  if (instruction?.kind !== 'syscall') return (next ?? returnSite) !== undefined;
  const service = earlier.find((word) => registersIn(isa.decode(word)?.writes ?? [], word).includes(GPR.v0));
  return service === undefined || !EXIT_SERVICES.includes(zxtImm(service));
}

export function warnOfFallThrough(
  { coreStarts }: Layout,
  segments: readonly Segment[],
  isa: InstructionSet,
  diagnostics: Diagnostics,
): void {
  const starts = [...coreStarts].sort(([, a], [, b]) => a - b);
  starts.forEach(([{ at }, address], index) => {
    const [previous, from] = starts[index - 1] ?? [];
    if (!previous || from === undefined || from === address) return;
    const segment = segments.find((each) => each.address <= from && address < each.address + each.bytes.length);
    if (!segment) return;
    const view = new DataView(segment.bytes.buffer);
    const length = Math.min(WORDS_CONSIDERED, (address - from) >> 2);
    const words = Array.from({ length }, (_, back) => view.getInt32(address - segment.address - 4 * (back + 1), true));
    if (runsOn(isa, words)) {
      diagnostics.warn('fallthrough', at, [
        'The code of the .core on line ',
        previous.at,
        ' runs on into this one. End it with halt.',
      ]);
    }
  });
}
