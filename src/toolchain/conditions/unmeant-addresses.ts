// `x != y` compares x with the address of y. That is seldom meant unless the program makes a pointer to y.
import type { Segment } from '../../machine';
import type { Diagnostics } from '../diagnostics';
import type { Label, Program } from '../program';
import { atomsOf } from './evaluate';

const BARE_RIGHT_SIDE = /[=<>]\s*([A-Za-z_.$][\w.$]*)\s*(?=$|\)|&&|\|\||\/\\|\\\/)/g;
const LOAD_OR_STORE = /^([ls][bhwd]u?|rmw)\s/i;

function hasWord({ address, bytes }: Segment, word: number): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = -address & 3; at + 4 <= bytes.length; at += 4) if (view.getUint32(at, true) === word) return true;
  return false;
}

function isPointedTo({ name, address }: Label, { code, image }: Program): boolean {
  return (
    code.some(({ text }) => !LOAD_OR_STORE.test(text) && text.split(/[^\w.$]+/).includes(name)) ||
    image.cores.some(({ registers }) => registers.some(([, value]) => value >>> 0 === address)) ||
    image.segments.some((segment) => hasWord(segment, address))
  );
}

/** Only so many names are checked, since each check reads the whole program. */
const MOST_CHECKED = 8;

export function warnOfUnmeantAddresses(program: Program, diagnostics: Diagnostics): void {
  let checked = 0;
  for (const { condition, text, file, line } of [...program.nevers, ...(program.question ? [program.question] : [])]) {
    for (const [, name] of text.matchAll(BARE_RIGHT_SIDE)) {
      if (checked++ === MOST_CHECKED) return;
      const label = program.labels.find((each) => each.name === name && each.section === 'data');
      const isCompared = atomsOf(condition).some((atom) => 'value' in atom && atom.value >>> 0 === label?.address);
      if (!label || !isCompared || isPointedTo(label, program)) continue;
      const advice = `Write [${name}] for the word there, or (${name}) if the address is meant.`;
      diagnostics.warn(
        'address',
        { file, line, column: 1, length: 1 },
        `On the right of a comparison, ${name} is an address. ${advice}`,
      );
    }
  }
}
