// Puts blocks of lines in their sections. The source's order is kept, and its pragmas say where code and data go.
import type { Span } from '../../diagnostics';
import { type Line, statement } from './lines';

export interface Block {
  readonly kind: 'code' | 'data' | 'asm' | 'directive';
  readonly lines: readonly Line[];
}

const PLACEMENT = /^\s*\.(k?text|k?data|disk|org)\b/;
const ANY_SECTION = /(^|[\s;:])\.(k?text|[kr]?data|rodata|s?bss|sdata|disk|(push|pop)?section|previous)\b/i;

/** The directive that a block is, if it decides where the next ones go. */
export const placementOf = ({ kind, lines }: Block): string | undefined =>
  kind === 'directive' ? PLACEMENT.exec(lines[0]!.text!)?.[1] : undefined;

export function arrange(blocks: readonly Block[], start: Span): Line[] {
  const output: Line[] = [];
  const sections = { code: 'text', data: 'data' };
  let current: string | undefined;
  let previous: Block | undefined;
  const add = (text: string, at = start): number => output.push({ text, at });
  for (const block of blocks) {
    const { kind, lines } = block;
    const placement = placementOf(block);
    const at = lines[0]?.at;
    if (previous && (kind !== previous.kind || kind === 'code' || kind === 'asm')) add('');
    const wanted =
      kind === 'data' ? sections.data : kind !== 'directive' || placement === 'org' ? sections.code : current;
    if (current !== 'disk' && wanted !== current) add(statement(`.${(current = wanted)}`), at);

    const leavesSection = kind === 'asm' && lines.some(({ text }) => ANY_SECTION.test(text!));
    // `.disk` would need a sector, so the way back to where it left off is `.popsection`.
    if (leavesSection && current === 'disk') add(`${statement('.pushsection', '.text')}; .previous`, at);
    for (const line of lines) output.push(line);
    if (leavesSection && current === 'disk') add(statement('.popsection'), at);
    else if (leavesSection) current = undefined;

    if (placement && placement !== 'org') current = placement;
    if (placement?.endsWith('text')) sections.code = placement;
    if (placement?.endsWith('data')) sections.data = placement;
    previous = block;
  }
  return output;
}
