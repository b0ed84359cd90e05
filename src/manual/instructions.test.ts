// The two instruction references are made here, from the tables. `npm run docs:instructions` writes them.
import { format } from 'prettier';
import { expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../machine/config';
import { MIPS86 } from '../machine/platforms/platform';
import { PSEUDO_TABLE } from '../toolchain/assembler/instructions/pseudo';
import { PSEUDO_TABLE as MIPS32_PSEUDO_TABLE } from '../toolchain/mips32/pseudo';
import { mips32Platform } from '../machine/mips32/platform';

const OPERANDS = {
  simm: 'imm',
  uimm: 'uimm',
  address: 'imm(rs)',
  branch: 'target',
  jump: 'target',
  numbered: '$n',
  width: 'size',
  span: 'size',
  setcc: 'cc',
  indexed: 'rt(rs)',
};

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

/** Each run of ones in the mask, as "bits 10:6 0x01". */
const fixedBits = (mask = 0, bits = 0) =>
  [...(mask >>> 0).toString(2).padStart(32, '0').matchAll(/1+/g)].flatMap(({ index, 0: { length } }) => {
    const [high, low] = [31 - index, 32 - index - length];
    const value = (bits >>> low) % 2 ** length;
    // That only makes a double's register even.
    if (length === 1 && [6, 11, 16, 21].includes(low) && value === 0) return [];
    return length === 1 ? `bit ${low} is ${value}` : `bits ${high}:${low} ${hex(value)}`;
  });

const pseudoTable = (pseudos) =>
  table(
    ['Written', 'Effect'],
    pseudos
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .map(({ name, forms, help }) => [
        [...new Set(forms.map(({ slots }) => syntax(name, slots)))].join('; '),
        prose(help),
      ]),
  );

function instructionTable(instructions) {
  const rows = instructions.map(({ name, operands, encoding: { opcode, mask, bits, ...fields }, help, privileged }) => [
    syntax(
      name,
      operands.map((operand) => OPERANDS[operand] ?? operand),
    ),
    hex(opcode),
    [...Object.entries(fields).map(([field, value]) => `${field} ${hex(value)}`), ...fixedBits(mask, bits)].join(', '),
    prose(help) + (privileged ? ' Illegal in user mode.' : ''),
  ]);
  return table(['Instruction', 'Opcode', 'Other fields', 'Effect'], rows);
}

function reference() {
  const [own, extended] = [false, true].map((wanted) => MIPS86.isa.all.filter(({ extended }) => extended === wanted));
  const groups = Object.entries(GROUPS).map(
    ([title, kinds]) => `## ${title}\n\n${instructionTable(own.filter(({ kind }) => kinds.includes(kind)))}`,
  );
  return `# Instructions

<!-- Written by \`npm run docs:instructions\`. Change the tables in src/ instead. -->

Every instruction is one little-endian word, and none has a delay slot. \`mars\` and \`spim\` have [other instructions](mips32-instructions.md). [The machine](machine.md#core) covers registers and interrupts, and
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

${pseudoTable(PSEUDO_TABLE)}
`;
}

it('has a current instruction reference', async () => {
  const text = reference();
  for (const { name } of MIPS86.isa.all) expect(text).toMatch(new RegExp(`^\\| \`${name}[ \`]`, 'm'));
  await expect(await format(text, { parser: 'markdown' })).toMatchFileSnapshot('../../docs/instructions.md');
});

const MIPS32 = mips32Platform({ ...DEFAULT_CONFIG, platform: 'mars' }).isa.all;

/** An instruction goes into the first group that fits. */
const MIPS32_GROUPS = {
  'Floating point': ({ operands }) => operands.some((operand) => /^(f|cc|setcc)/.test(operand)),
  'Loads, stores and ordering': ({ reach, operands }) =>
    reach === 'buffer' || reach === 'memory' || operands.includes('address'),
  'Branches and jumps': ({ kind }) => kind === 'branch' || kind === 'jump',
  'Traps and the system': ({ raises, writes, operands, kind }) =>
    raises || writes.length === 0 || operands.includes('numbered') || kind === 'eret',
  'Arithmetic and logic': () => true,
};
const MIPS32_ORDER = [
  'Loads, stores and ordering',
  'Arithmetic and logic',
  'Branches and jumps',
  'Traps and the system',
  'Floating point',
];

function mips32Reference() {
  const groupOf = (instruction) => Object.keys(MIPS32_GROUPS).find((title) => MIPS32_GROUPS[title](instruction));
  const sorted = MIPS32.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const groups = MIPS32_ORDER.map(
    (title) => `## ${title}\n\n${instructionTable(sorted.filter((each) => groupOf(each) === title))}`,
  );
  return `# MIPS32's instructions

<!-- Written by \`npm run docs:instructions\`. Change the tables in src/ instead. -->

These are the instructions of the platforms [\`mars\` and \`spim\`](platforms.md). Their fields lie where [MIPS-86's](instructions.md) do, but a branch's \`target\`
counts words from the next instruction. With [delay slots](platforms.md#delay-slots), a call leaves pc + 8 in its register.

\`$n\` is a register that is written by its number. \`fd\`, \`fs\`, \`ft\` and \`fr\` are floating-point registers, and even ones for a double. \`cc\` is one of the eight flags, and is 0 if it is left out.

${groups.join('\n\n')}

## Pseudo-instructions

They expand as in MARS, and many use \`$at\`. Most instructions above also take a label for an address, and a number of any size for a register or an immediate.

${pseudoTable(MIPS32_PSEUDO_TABLE)}
`;
}

it('has a current instruction reference for MIPS32', async () => {
  const text = mips32Reference();
  for (const { name } of MIPS32) expect(text).toMatch(new RegExp(`^\\| \`${name}[ \`]`, 'm'));
  await expect(await format(text, { parser: 'markdown' })).toMatchFileSnapshot('../../docs/mips32-instructions.md');
});
