// Recognises source for another machine, so that it gets one sentence rather than an error on every line.
import { type Diagnostic, diagnostic } from './diagnostics';

/** Each pattern matches the start of a statement that only that language has. ARM is first: its `x0` is RISC-V's too. */
const LANGUAGES = [
  [
    'ARM assembly',
    /^((ldr|str)[bh]?\s+[rwx]\d|(ldp|stp|adrp)\s|bx\s+lr|(push|pop)\s*\{|(svc|swi)\s|movs?\s+[rwx]\d+\s*,|\.(thumb|arm|syntax)\b|\.arch\s+arm)/i,
  ],
  [
    'RISC-V assembly',
    /^(ecall|ebreak|auipc|s[lr][la]i\s|csrr[wsc]?\s|mv\s|addi?w\s|\.option\s+(no)?(pic|rvc)|\.attribute\s+arch|[a-z]+\s+(x\d\d?|a[4-7])\s*,.*\b(x\d\d?|[ast]\d|sp)\b|(addi|li)\s+(x\d\d?|a[4-7])\s*,)/i,
  ],
  ['x86 assembly', /^((mov|push|pop|lea|xor)[lq]?\s.*\b[re]([a-d]x|[sb]p|[sd]i)\b|int\s+(0x80|21h|80h))/i],
] as const;

const MIPS_REGISTER = /\$([vatsk]\d|zero|sp|ra)\b/i;
const LONGEST_STATEMENT = 200;

/** Ask only about source that has failed to assemble. */
export function foreignSource(lines: readonly string[], file = ''): Diagnostic | undefined {
  const code = lines.map((line) => line.slice(0, LONGEST_STATEMENT).replace(/#(?![-\d]).*/, ''));
  if (code.some((line) => MIPS_REGISTER.test(line))) return undefined;
  const statements = code.map((line) => line.replace(/^\s*([\w.]+:\s*)?/, ''));
  for (const [language, pattern] of LANGUAGES) {
    const index = statements.findIndex((statement) => pattern.test(statement));
    if (index < 0) continue;
    const statement = statements[index]!;
    const column = code[index]!.length - statement.length + 1;
    const at = { file, line: index + 1, column, length: statement.trimEnd().length };
    return diagnostic('error', 'foreign', at, `This looks like ${language}, but MIPS-86 runs MIPS assembly.`);
  }
  return undefined;
}
