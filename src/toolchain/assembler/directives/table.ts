import { missingFile } from '../../diagnostics';
import { quote } from '../../wording';
import { CHECK_DIRECTIVES } from './check-syntax';
import { DATA_DIRECTIVES } from './data';
import { DEFINING_DIRECTIVES } from './definitions';
import type { Directive } from './directive';
import { PAGING_DIRECTIVES } from './paging';
import { SCENARIO_DIRECTIVES } from './scenario';
import { SECTION_DIRECTIVES } from './sections';

function ignored(names: string, operands: string, help: string): Directive {
  return { names: names.split(' '), operands, help, verbatimTokens: Infinity, read: () => undefined };
}

const BOOKKEEPING = ignored(
  '.file .loc .ident .type .size .ent .aent .end .frame .mask .fmask .local .weak .hidden .protected .internal .nan ' +
    '.module .option .gnu_attribute .insn .stabs .stabn .stabd .verstamp .livereg .vreg .bgnb .endb .lab .asm0 .noalias .alias',
  '...',
  'Bookkeeping for a linker or debugger. It is ignored.',
);

export const DIRECTIVE_TABLE: readonly Directive[] = [
  ...SECTION_DIRECTIVES,
  ...DATA_DIRECTIVES,
  ...DEFINING_DIRECTIVES,
  ...SCENARIO_DIRECTIVES,
  ...PAGING_DIRECTIVES,
  ...CHECK_DIRECTIVES,
  {
    names: ['.globl', '.global'],
    operands: 'NAME, ...',
    help: 'Let the other files of a project use these labels.',
    verbatimTokens: Infinity,
    read({ globals }, { rest }) {
      for (const token of rest) if (token.kind === 'name') globals.push(token);
    },
  },
  {
    names: ['.include'],
    operands: '"FILE"',
    help: 'Read another file of the project here.',
    keepsList: true,
    verbatimTokens: Infinity,
    read({ include }, statement) {
      if (include) return include(statement);
      const [at = statement.head] = statement.rest;
      const path = at.written.replaceAll('"', '');
      throw missingFile(at, path, `There is no file ${quote(path)} beside this one.`);
    },
  },
  BOOKKEEPING,
];

const BY_NAME: ReadonlyMap<string, Directive> = new Map(
  DIRECTIVE_TABLE.flatMap((directive) => directive.names.map((name) => [name, directive] as const)),
);

export const DIRECTIVE_NAMES: readonly string[] = [...BY_NAME.keys()];

export function directiveNamed(text: string): Directive | undefined {
  if (text[0] !== '.') return undefined;
  return text.startsWith('.cfi_') ? BOOKKEEPING : BY_NAME.get(text.toLowerCase());
}
