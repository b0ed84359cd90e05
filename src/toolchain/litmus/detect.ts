import { errors, type SourceError } from '../diagnostics';

const ARCHITECTURES = /^(X86|X86_64|MIPS|AArch64|ARM|PPC|RISCV|BPF|C|CPP|LISA|Bell|ASL|Java|OpenCL|GPU_PTX)$/i;
export const HEADER = /^(\s*)([A-Za-z]\w*)(?:\s+([^\s:={"][^\s{"]*)|\s*$)/;

/** Blanks out comments, which nest, so that all else keeps its place. Gives the start of one that is never closed. */
export function withoutComments(lines: readonly string[], file = ''): { code: string[]; unclosed?: SourceError } {
  let depth = 0;
  let opening = { file, line: 0, column: 0, length: 2 };
  const code = Array.from(lines, (text, index) => {
    if (depth === 0 && !text.includes('(*') && !text.includes('//')) return text;
    let kept = '';
    let isQuoted = false;
    for (let i = 0; i < text.length;) {
      if (depth === 0 && text[i] === '"') isQuoted = !isQuoted;
      if (depth === 0 && !isQuoted && text.startsWith('//', i)) break;
      const change = isQuoted ? 0 : text.startsWith('(*', i) ? 1 : depth > 0 && text.startsWith('*)', i) ? -1 : 0;
      if (depth === 0 && change === 1) opening = { file, line: index + 1, column: i + 1, length: 2 };
      depth += change;
      kept += change !== 0 ? '  ' : depth > 0 ? ' ' : text[i];
      i += change !== 0 ? 2 : 1;
    }
    return kept;
  });
  return { code, unclosed: depth > 0 ? errors.unmatched(opening, 'This comment has no closing *).') : undefined };
}

export const firstFilled = (lines: readonly string[]): number => lines.findIndex((line) => /\S/.test(line));

/** A litmus file starts with its architecture and its name. */
export function isLitmus(lines: readonly string[]): boolean {
  const startsWithComment = /^\s*(\(\*|\/\/)/.test(lines[firstFilled(lines)] ?? '');
  const code = startsWithComment ? withoutComments(lines).code : lines;
  const architecture = HEADER.exec(code[firstFilled(code)] ?? '')?.[2];
  if (architecture === undefined) return false;
  return ARCHITECTURES.test(architecture) || code.some((line) => /^\s*P0\s*\|\s*P1\b/.test(line));
}
