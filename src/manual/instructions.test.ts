// docs/instructions.md is made here, from the tables. `npm run docs:instructions` writes it.
import { format } from 'prettier';
import { expect, it } from 'vitest';
import { MIPS86 } from '../machine/platforms/platform';
import { PSEUDO_TABLE } from '../toolchain/assembler/instructions/pseudo';

const OPERANDS = { simm: 'imm', uimm: 'uimm', address: 'imm(rs)', branch: 'target', jump: 'target' };

const GROUPS = {
  'Loads, stores and ordering': ['load', 'store', 'rmw', 'fence'],
  'Arithmetic and logic': ['alu'],
  'Branches and jumps': ['branch', 'jump'],
  System: ['syscall', 'eret', 'flush', 'invlpg', 'move'],
};

const hex = (value) => `0x${value.toString(16).padStart(2, '0')}`;
const syntax = (name, operands) => `\`${`${name} ${operands.join(', ')}`.trim()}\``;
const prose = (text) => text.replace(/[|*<[]/g, '\\$&').replace(/\$\w+/g, '`$&`');
const table = (head, rows) => [head, head.map(() => '-'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

function instructionTable(instructions) {
  const rows = instructions.map(({ name, operands, encoding: { opcode, ...fields }, help, privileged }) => [
    syntax(
      name,
      operands.map((operand) => OPERANDS[operand] ?? operand),
    ),
    hex(opcode),
    Object.entries(fields)
      .map(([field, value]) => `${field} ${hex(value)}`)
      .join(', '),
    prose(help) + (privileged ? ' Illegal in user mode.' : ''),
  ]);
  return table(['Instruction', 'Opcode', 'Other fields', 'Effect'], rows);
}

function reference() {
  const [own, extended] = [false, true].map((wanted) => MIPS86.isa.all.filter(({ extended }) => extended === wanted));
  const groups = Object.entries(GROUPS).map(
    ([title, kinds]) => `## ${title}\n\n${instructionTable(own.filter(({ kind }) => kinds.includes(kind)))}`,
  );
  const pseudos = PSEUDO_TABLE.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(({ name, forms, help }) => [
    [...new Set(forms.map(({ slots }) => syntax(name, slots)))].join('; '),
    prose(help),
  ]);
  return `# Instructions

<!-- Written by \`npm run docs:instructions\`. Change the tables in src/ instead. -->

Every instruction is one little-endian word, and none has a delay slot. [The machine](machine.md#core) covers registers and interrupts, and
[Source files](source-files.md#syntax) the ways to write an operand.

${table(
  ['Field', 'Bits', 'Notes'],
  [
    ['opcode', '31:26', ''],
    ['`rs`, `rt`', '25:21, 20:16', 'GPRs'],
    ['`rd`, `spr`', '15:11', 'A GPR; an SPR'],
    ['`sa`, fun', '10:6, 5:0', ''],
    ['`imm`, `uimm`', '15:0', 'Extended by its sign; by zeros'],
    ["A branch's `target`", '15:0', 'Words from the branch itself, signed'],
    ["A jump's `target`", '25:0', 'Bits 27:2 of the address; bits 31:28 are those of `pc + 4`'],
  ],
)}

${groups.join('\n\n')}

## Beyond the thesis

These have MIPS32's encodings. With \`isa=strict\` they are illegal.

${instructionTable(extended)}

## Pseudo-instructions

\`src\` is a register or a value. [Expansions](source-files.md#expansions) lists what each becomes; many use \`$at\`.

${table(['Written', 'Effect'], pseudos)}
`;
}

it('has a current instruction reference', async () => {
  const text = reference();
  for (const { name } of MIPS86.isa.all) expect(text).toMatch(new RegExp(`^\\| \`${name}[ \`]`, 'm'));
  await expect(await format(text, { parser: 'markdown' })).toMatchFileSnapshot('../../docs/instructions.md');
});
