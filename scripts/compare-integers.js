// Runs seeded random integer programs here and under a peer, and compares the registers and memory that they end with.
//   node scripts/compare-integers.js mars COMMAND [COUNT [SEED]]     COMMAND runs MARS on a file, without a window
//   node scripts/compare-integers.js qemu COMMAND [COUNT [SEED]]     also needs mipsel-linux-gnu-as and -ld
// Build the command first. Under qemu the programs have delay slots and the instructions of release 2.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const [peer, command, count = 10, seed = 1] = process.argv.slice(2);
if (!['mars', 'qemu'].includes(peer) || !command) throw new Error('Give mars or qemu, and the command that runs it.');
const isQemu = peer === 'qemu';
const CLI = fileURLToPath(new URL('../dist/cli/mips86.js', import.meta.url));
const ROUNDS = 40;
const STATEMENTS = 300;
const WORDS = 16;

let state = Number(seed);
function below(bound) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}
const pick = (items) => items[below(items.length)];
const oneOf = (names) => pick(names.split(' '));

const REGISTERS = ['$8', '$9', '$10', '$11', '$12', '$13', '$14', '$15'];
const r = () => pick(REGISTERS);
const source = () => (below(12) === 0 ? '$0' : r());
const value = () =>
  pick([0, 1, -1, 31, 0x7fff, 0x8000, 0x7fffffff, -0x80000000, below(2 ** 32) | 0, below(2 ** 32) | 0]);
const at = (size) => `${size * below((4 * WORDS) / size)}($16)`;

const ONE_WORD = [
  () => `${oneOf('addu subu and or xor nor slt sltu sllv srlv srav movn movz')} ${r()}, ${source()}, ${source()}`,
  () => `${oneOf('addiu slti sltiu')} ${r()}, ${source()}, ${below(0x10000) - 0x8000}`,
  () => `${oneOf('andi ori xori')} ${r()}, ${source()}, ${below(0x10000)}`,
  () => `${oneOf('sll srl sra')} ${r()}, ${source()}, ${below(32)}`,
  () => `${oneOf('clz clo')} ${r()}, ${source()}`,
  () => `${oneOf('mult multu madd maddu msub msubu')} ${source()}, ${source()}`,
  () => `${oneOf('mfhi mflo mthi mtlo')} ${r()}`,
  () => `${oneOf('lb lbu sb lwl lwr swl swr')} ${r()}, ${at(1)}`,
  () => `${oneOf('lh lhu sh')} ${r()}, ${at(2)}`,
  () => `${oneOf('lw sw')} ${r()}, ${at(4)}`,
];
const RELEASE_2 = [
  () => `${oneOf('seb seh wsbh')} ${r()}, ${source()}`,
  () => `rotr ${r()}, ${source()}, ${below(32)}`,
  () => `rotrv ${r()}, ${source()}, ${source()}`,
  (position = below(32)) => `${oneOf('ext ins')} ${r()}, ${source()}, ${position}, ${1 + below(32 - position)}`,
];
const oneWord = () => pick(isQemu ? [...ONE_WORD, ...RELEASE_2] : ONE_WORD)();

function branch(label) {
  const likely = isQemu && below(2) ? 'l' : '';
  const test = below(3)
    ? `${oneOf('bltz bgez blez bgtz bltzal bgezal')}${likely} ${source()}`
    : `${oneOf('beq bne')}${likely} ${source()}, ${source()}`;
  return `${test}, ${label}\n${oneWord()}\n${oneWord()}\n${label}:`;
}

/** The architecture leaves hi and lo open after `mul` and after a division by zero, and MARS does not. */
const LONGER = [
  () => `li ${r()}, ${value()}`,
  () => `mul ${r()}, ${source()}, ${source()}${isQemu ? '\nmthi $8\nmtlo $9' : ''}`,
  () =>
    isQemu
      ? `ori $3, ${r()}, 2\n${oneOf('div divu')} $0, ${source()}, $3`
      : `${oneOf('div divu')} ${source()}, ${source()}`,
  (place = at(4)) => `ll ${r()}, ${place}\nsc ${r()}, ${place}`,
];

const statement = (index) => (below(8) === 0 ? branch(`skip${index}`) : below(4) === 0 ? pick(LONGER)() : oneWord());

/** Every statement's results are folded into `$17`, so that none is overwritten unseen. Enough rounds run compiled. */
function body() {
  const fold = (register) => `sll $3, $17, 5\nsubu $17, $3, $17\naddu $17, $17, ${register}`;
  const folds = () => [...REGISTERS.map(fold), 'mfhi $2', fold('$2'), 'mflo $2', fold('$2')].join('\n');
  const statements = Array.from(
    { length: STATEMENTS },
    (_, index) => statement(index) + (index % 4 ? '' : `\n${folds()}`),
  );
  return `.data\nwords: .word ${Array.from({ length: WORDS }, value).join(', ')}\nsum: .word 0\n.text
    .globl main\nmain: la $16, words\nli $18, ${ROUNDS}\nli $17, 0\nmthi $0\nmtlo $0\n${REGISTERS.map((each) => `li ${each}, ${value()}`).join('\n')}
    round:\n${statements.join('\n')}\naddiu $18, $18, -1\nbnez $18, round\nnop\nsw $17, ${4 * WORDS}($16)\n`;
}

const PRINT = `${Array.from({ length: WORDS + 1 }, (_, word) => `lw $4, ${4 * word}($16)\nli $2, 34\nsyscall`).join('\n')}\nli $2, 10\nsyscall\n`;
const WRITE = `li $4, 1\nmove $5, $16\nli $6, ${4 * (WORDS + 1)}\nli $2, 4004\nsyscall\nli $4, 0\nli $2, 4001\nsyscall\n`;

const folder = mkdtempSync(join(tmpdir(), 'integers-'));
const run = (program, ...args) =>
  execFileSync(program, args, { cwd: folder, timeout: 60_000, stdio: ['ignore', 'pipe', 'inherit'] });

function underQemu(text) {
  writeFileSync(join(folder, 'peer.s'), `.set noreorder\n${text}${WRITE}`);
  run('mipsel-linux-gnu-as', '-mips32r2', '-mno-fix-loongson3-llsc', '-o', 'peer.o', 'peer.s');
  run('mipsel-linux-gnu-ld', '-e', 'main', '-o', 'peer', 'peer.o');
  const words = new Uint32Array(Uint8Array.from(run(command, 'peer')).buffer);
  return Array.from(words, (word) => `0x${word.toString(16).padStart(8, '0')}`).join('');
}

for (let index = 0; index < Number(count); index++) {
  const text = body();
  writeFileSync(join(folder, 'own.s'), text.replaceAll(/(divu?) \$0, (.*, )/g, '$1 $2') + PRINT);
  const settings = ['platform=mars', `delay-slots=${isQemu ? 'on' : 'off'}`].flatMap((each) => ['--machine', each]);
  const own = String(run(process.execPath, CLI, 'run', 'own.s', ...settings)).trim();
  const theirs = isQemu ? underQemu(text) : String(run(command, 'own.s')).trim();
  if (own !== theirs || own === '') throw new Error(`${join(folder, 'own.s')} prints\n${own}\nand ${peer}\n${theirs}`);
}
rmSync(folder, { recursive: true });
console.log(`${count} programs agree with ${peer}.`);
