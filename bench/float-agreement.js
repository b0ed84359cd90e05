// Runs seeded random floating-point programs here and under qemu-mipsel, as the same ELF file, and compares every result.
// Usage: npm run build:api && node bench/float-agreement.js [PROGRAMS [FIRST_SEED]]
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble } from '../dist/api/mips86.js';
import { has, scratch, show } from './lib/measure.js';

const OPERATIONS = 80;
/** Enough for the first rounds to be interpreted and the others compiled. */
const ROUNDS = 40;
/** A result, and what it was converted from, as a double. */
const RECORD_BYTES = 16;
const MAX_WORD = 2 ** 31 - 1;

const REGISTERS = { s: [0, 1, 2, 3, 4, 5, 6, 7], d: [8, 10, 12, 14, 16, 18] };
const CONDITIONS = 'f un eq ueq olt ult ole ule sf ngle seq ngl lt nge le ngt'.split(' ');
// prettier-ignore
const EDGES = [
  0, 0.5, 1, 1.5, 2.5, 0.1, 0.49999999999999994, 2 ** 23 + 0.5, 2 ** 24, 2 ** 31 - 0.5, 2 ** 31, 2 ** 31 + 0.5, 2 ** 53, Infinity, NaN,
  2 ** -149, 2 ** -126, 3.4028234663852886e38, Number.MIN_VALUE, 2 ** -1022, Number.MAX_VALUE,
];

function diceFor(seed) {
  const word = () => {
    seed = (seed + 0x9e3779b9) | 0;
    const mixed = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (again ^ (again >>> 15)) >>> 0;
  };
  const below = (bound) => word() % bound;
  return { word, below, pick: (items) => items[below(items.length)] };
}

/** The words of a number. A quarter are any bits at all, and a quarter lie at an edge. */
function numberWords({ word, below, pick }, format) {
  const kind = below(4);
  if (kind === 0) return format === 's' ? [word()] : [word(), word()];
  const size = kind === 1 ? pick(EDGES) : kind === 2 ? below(400) / 8 : (word() / 2 ** 32) * 2 ** (below(50) - 16);
  return [...new Uint32Array((format === 's' ? Float32Array : Float64Array).of(size * pick([1, -1])).buffer)];
}

/** Lines that leave a result in `into`, which holds a single, a double or a word. */
function randomOperation({ below, pick }) {
  const format = pick(['s', 'd']);
  const other = format === 's' ? 'd' : 's';
  const [d, s, t, r] = [0, 1, 2, 3].map(() => `$f${pick(REGISTERS[format])}`);
  const flag = `$fcc${below(8)}`;
  const number = (name, operands) => ({ name, lines: [`${name} ${d}, ${operands}`], into: d, holds: format });
  const word = (name, ...lines) => ({ name, lines, into: '$f20', holds: 'w' });
  const test = (name, ...lines) => word(name, 'li $t2, 1', ...lines, 'mtc1 $t2, $f20');
  const conversion = (name, ...around) => ({
    ...word(name, ...around.slice(0, 2), `${name} $f20, ${s}`, ...around.slice(2)),
    source: format === 's' ? `cvt.d.s $f22, ${s}` : `mov.d $f22, ${s}`,
  });
  const either = (names) => `${pick(names.split(' '))}.${format}`;
  const compare = `c.${pick(CONDITIONS)}.${format}`;
  const branch = pick(['bc1t', 'bc1f', 'bc1tl', 'bc1fl']);
  const move = pick(['movf', 'movt']);
  const [load, store] = format === 's' ? ['lwxc1', 'swxc1'] : ['ldxc1', 'sdxc1'];
  const halves = format === 's' ? [] : [`mfhc1 $t3, ${s}`, `mthc1 $t3, ${d}`];
  const arithmetic = () => number(either('add sub mul div'), `${s}, ${t}`);
  return pick([
    arithmetic,
    arithmetic,
    arithmetic,
    () => number(either('sqrt abs neg mov recip rsqrt'), s),
    () => number(either('madd msub nmadd nmsub'), `${r}, ${s}, ${t}`),
    () => number(`cvt.${format}.${other}`, `$f${pick(REGISTERS[other])}`),
    () => number(`cvt.${format}.w`, '$f21'),
    () => number(either('movf movt'), `${s}, ${flag}`),
    () => number(either('movz movn'), `${s}, $t1`),
    () => ({ ...number(load), lines: [`${store} ${s}, $t4($s3)`, `${load} ${d}, $t4($s3)`] }),
    () => ({ ...number('mtc1'), lines: [`mfc1 $t2, ${s}`, `mtc1 $t2, ${d}`, ...halves] }),
    () => conversion(either('round.w trunc.w ceil.w floor.w cvt.w')),
    () => conversion(`cvt.w.${format}`, `li $t2, ${below(4)}`, 'ctc1 $t2, $31', 'ctc1 $zero, $31'),
    () => test(compare, `${compare} ${flag}, ${s}, ${t}`, 'cfc1 $t2, $31', 'srl $t2, $t2, 23'),
    () => test(compare, `${compare} ${flag}, ${s}, ${t}`, `${move} $t2, $zero, ${flag}`),
    () => test(branch, `${branch} ${flag}, 1f`, 'addiu $t2, $t2, 2', 'addiu $t2, $t2, 4', '1:'),
  ])();
}

function randomProgram(seed) {
  const dice = diceFor(seed);
  const operations = Array.from({ length: OPERATIONS }, () => randomOperation(dice));
  const inputs = () => [
    ...Object.entries(REGISTERS).flatMap(([format, numbers]) => numbers.flatMap(() => numberWords(dice, format))),
    (dice.word() | 0) >> dice.below(32),
    dice.below(2),
  ];
  const bytes = ROUNDS * OPERATIONS * RECORD_BYTES;
  const source = `.set noreorder
.globl __start
__start: la $s0, inputs; la $s1, results; li $s2, ${ROUNDS}; la $s3, spare; li $t4, 8
round:
${REGISTERS.s.map((number, i) => `lwc1 $f${number}, ${4 * i}($s0)`).join('\n')}
${REGISTERS.d.map((number, i) => `ldc1 $f${number}, ${32 + 8 * i}($s0)`).join('\n')}
lwc1 $f21, 80($s0); lw $t1, 84($s0)
${operations
  .flatMap(({ lines, into, holds, source }, i) => [
    ...lines,
    `${holds === 'd' ? 'sdc1' : 'swc1'} ${into}, ${i * RECORD_BYTES}($s1)`,
    ...(source ? [source, `sdc1 $f22, ${i * RECORD_BYTES + 8}($s1)`] : []),
  ])
  .join('\n')}
addiu $s2, $s2, -1; addiu $s0, $s0, 88; bnez $s2, round; addiu $s1, $s1, ${OPERATIONS * RECORD_BYTES}
# Here service 10 ends the run. Linux has no such call, and goes on to write the results.
li $v0, 10; syscall
li $a0, 1; la $a1, results; li $a2, ${bytes}; li $v0, 4004; syscall
li $a0, 0; li $v0, 4001; syscall
.data
.align 3
inputs: .word ${Array.from({ length: ROUNDS }, inputs).flat().join(', ')}
spare: .space 16
results: .space ${bytes}
`;
  return { operations, source };
}

function linked(source) {
  const [text, object, elf] = ['float.s', 'float.o', 'float'].map((name) => join(scratch, name));
  writeFileSync(text, source);
  execFileSync('mipsel-linux-gnu-as', ['-mips32r2', '-mfp32', '-o', object, text]);
  execFileSync('mipsel-linux-gnu-ld', ['-o', elf, object]);
  return elf;
}

async function ourResults(elf, bytes) {
  const program = await assemble(readFileSync(elf));
  const run = program.start();
  const { stop, violations } = await run.finish();
  if (stop !== 'final') throw new Error(`The run stopped with ${stop}: ${violations[0]?.message}`);
  const words = Uint32Array.from({ length: bytes / 4 }, (_, index) => run.readWord(program.labels.results + 4 * index));
  return Buffer.from(words.buffer);
}

/** What MARS makes of a number that no word holds. */
const outOfRange = (name, value) =>
  name.startsWith('cvt') ? Math.max(-MAX_WORD - 1, Math.min(MAX_WORD, value)) | 0 : MAX_WORD;

function judge({ name, holds, source }, ours, theirs) {
  const read = (record) =>
    holds === 'd' ? record.readDoubleLE() : holds === 's' ? record.readFloatLE() : record.readInt32LE();
  const value = theirs.readDoubleLE(8);
  if (source && !(value >= -MAX_WORD - 1 && value <= MAX_WORD))
    return read(ours) === outOfRange(name, value) ? 'out of range, as in MARS' : 'different';
  if (!Object.is(read(ours), read(theirs))) return 'different';
  return Number.isNaN(read(ours)) ? 'NaN in both' : 'the same bits';
}

if (!has('QEMU', 'qemu-mipsel', 'mipsel-linux-gnu-as', 'mipsel-linux-gnu-ld')) process.exit(2);
const [programs = 200, firstSeed = 1] = process.argv.slice(2).map(Number);
const counts = { different: 0 };
const names = new Set();
for (let seed = firstSeed; seed < firstSeed + programs; seed++) {
  const { operations, source } = randomProgram(seed);
  const elf = linked(source);
  const theirs = execFileSync('qemu-mipsel', [elf]);
  const ours = await ourResults(elf, ROUNDS * OPERATIONS * RECORD_BYTES);
  for (let at = 0; at < ours.length; at += RECORD_BYTES) {
    const operation = operations[(at / RECORD_BYTES) % OPERATIONS];
    const records = [ours, theirs].map((all) => all.subarray(at, at + RECORD_BYTES));
    const verdict = judge(operation, ...records);
    counts[verdict] = (counts[verdict] ?? 0) + 1;
    names.add(operation.name);
    if (verdict === 'different' && counts.different <= 10)
      console.log(
        `Seed ${seed}: ${operation.lines.join('; ')}: ${records.map((each) => each.toString('hex')).join(' against ')}`,
      );
  }
}
show(`${programs} programs, with ${names.size} kinds of operation`, { results: counts });
process.exitCode = counts.different > 0 ? 1 : 0;
