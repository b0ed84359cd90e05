// Tells C from assembly. It is the only part of the compiler that is loaded for every file.

const KEYWORDS =
  'void|char|short|int|long|float|double|signed|unsigned|bool|_Bool|struct|union|enum|typedef|static|extern|const|' +
  'volatile|inline|_Noreturn|_Atomic|_Alignas|_Thread_local|typeof|__(typeof|inline|extension)(__)?|\\w+_t';
const DECLARATION = new RegExp(`^(${KEYWORDS})(\\s+[A-Za-z_]|\\s*[*({]|\\s*$)`);
const OTHER_START = /^((asm|__asm__|__attribute__|_Static_assert|_Pragma)\s*\(|main\s*\([\w\s,*[\]]*\)\s*(\{|$))/;
const INCLUDE = /^#\s*include\s*<[\w/]+(\.h)?>/;
const DIRECTIVE = /^#(asm$|\s*(define|undef|include|(el)?if(n?def)?|else|endif|line|pragma|error|warning)\b)/;
const ENDIF = /^\s*#\s*endif\b/;
const ASSEMBLY_START = /^(\.|[\w.$]+\s*[:=]|\w+\s+\$)/;
const FUNCTION_BODY = /^[^#"'/]*\)\s*\{/;
const BRACE_OR_CALL = /\{$|^\w+\([^$]*$/;
const STRING_OR_COMMENT = /"[^"]*"|\/\/.*|\/\*.*?(\*\/|$)/g;

const ASSEMBLY_LINE = /^(\.\w|\w+:|(nop|halt|syscall)\b)|\$\w/;
const C_LINE = /\{|^#(asm$|\s*pragma\s+mips86\b)|^(asm|__asm__)\b/;

/** What a file's extension says of its language. */
export type LanguageHint = 'c' | 'assembly';

export function hintIn(fileName: string): LanguageHint | undefined {
  return /\.[ch](\.txt)?$/i.test(fileName) ? 'c' : /\.(s|asm|mips|a)(\.txt)?$/i.test(fileName) ? 'assembly' : undefined;
}

/** Each line without its comments, and whether it is part of a directive of C. Lines that hold nothing are left out. */
function* codeIn(lines: readonly string[]): Generator<{ text: string; isDirective: boolean }> {
  let [inComment, inDirective] = [false, false];
  for (const line of lines) {
    const code: string = (inComment ? `/*${line}` : line).replace(STRING_OR_COMMENT, (found) => {
      inComment = found.startsWith('/*') && (found.length < 4 || !found.endsWith('*/'));
      return found[0] === '"' ? '""' : ' ';
    });
    const text = code.trim().replace(/^%:/, '#');
    const isDirective: boolean = inDirective || DIRECTIVE.test(text);
    // Any other # line is a comment of assembly, which ends with the line whatever it holds.
    if (!isDirective && text.startsWith('#')) inComment = false;
    else if (text !== '') yield { text, isDirective };
    inDirective = isDirective && (inComment || text.endsWith('\\'));
  }
}

/**
 * Judges by the first statement that only one of them could have. To the assembler, the `#` lines would be comments.
 * Any text may stand between `#if` and `#endif`, so what is there cannot make a file assembly.
 */
function looksLikeC(lines: readonly string[]): boolean {
  let [hasDirective, hasInclude, hasMacro, hasAssembly] = [false, false, false, false];
  let hasGroups: boolean | undefined;
  let depth = 0;
  for (const { text, isDirective } of codeIn(lines)) {
    if (isDirective) {
      if (/^#(asm$|\s*pragma\s+mips86\b)/.test(text)) return true;
      hasDirective = true;
      hasInclude ||= INCLUDE.test(text);
      hasMacro ||= /^#define\s/.test(text);
      if (ENDIF.test(text)) depth = Math.max(depth - 1, 0);
      else if (/^#\s*if/.test(text) && (hasGroups ??= lines.some((line) => ENDIF.test(line)))) depth++;
    } else if (DECLARATION.test(text) || OTHER_START.test(text)) return true;
    else if (ASSEMBLY_START.test(text)) {
      if (depth === 0) return false;
      hasAssembly = true;
    } else if (FUNCTION_BODY.test(text) || (hasDirective && BRACE_OR_CALL.test(text))) return true;
    else if (!hasDirective) return false;
    else if (depth === 0 && !hasAssembly) {
      if (hasInclude || (hasMacro && lines.some((line) => FUNCTION_BODY.test(line)))) return true;
      hasMacro = false;
    }
  }
  return hasInclude && !hasAssembly;
}

/** A file's extension decides, unless the text is plainly in the other language. */
export function isC(lines: readonly string[], hint?: LanguageHint): boolean {
  const guess = looksLikeC(lines);
  if (hint === undefined || guess === (hint === 'c')) return guess;
  const has = (pattern: RegExp): boolean => [...codeIn(lines)].some(({ text }) => pattern.test(text));
  return has(C_LINE) || (hint === 'c' && !has(ASSEMBLY_LINE));
}
