// Writes fences into C text, and keeps the rest of it as it is.
import type { FenceSite } from '../../toolchain';

export interface CFence {
  readonly site: FenceSite;
  readonly side: 'before' | 'after';
}

/** A fence gets a line of its own where its statement has one. `call` is the statement to write. */
export function insertCFences(source: string, fences: readonly CFence[], call: string): string {
  const breaks = [...source.matchAll(/\r\n|\r|\n/g)];
  const newline = breaks[0]?.[0] ?? '\n';
  const starts = [source.startsWith('\ufeff') ? 1 : 0, ...breaks.map((found) => found.index + found[0].length)];
  const edits = [...new Set(fences.map(({ site }) => site))].flatMap((site) => {
    const has = (side: CFence['side']): boolean => fences.some((fence) => fence.site === site && fence.side === side);
    const start = starts[site.line - 1]! + site.column - 1;
    const end = starts[site.endLine - 1]! + site.endColumn - 1;
    const lineEnd = breaks[site.endLine - 1]?.index ?? source.length;
    const indentation = source.slice(starts[site.line - 1], start);
    const hasOwnLine =
      !site.needsBraces && indentation.trim() === '' && /^\s*(\/\/.*)?$/.test(source.slice(end, lineEnd));
    const gap = hasOwnLine ? newline + indentation : ' ';
    const opening = (site.needsBraces ? '{ ' : '') + (has('before') ? call + gap : '');
    const closing = (has('after') ? gap + call : '') + (site.needsBraces ? ' }' : '');
    // At one offset, what closes comes before what opens, and an inner statement closes first.
    return [
      { offset: start, order: 1, text: opening },
      { offset: hasOwnLine ? lineEnd : end, order: -start, text: closing },
    ];
  });
  return edits
    .sort((a, b) => a.offset - b.offset || a.order - b.order)
    .reduceRight((text, edit) => text.slice(0, edit.offset) + edit.text + text.slice(edit.offset), source);
}
