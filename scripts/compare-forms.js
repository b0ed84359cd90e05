// Assembles every instruction form in MARS's tables, with operands at the ends of their ranges, and compares the words with MARS's.
// Usage: node scripts/compare-forms.js MARS_FOLDER, after `npm run build:command`. The folder holds MARS 4.5's source, built with javac.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const [mars] = process.argv.slice(2);
if (!mars) throw new Error('Name the folder of MARS.');
const scratch = mkdtempSync(join(tmpdir(), 'forms-'));
const [source, dump] = [join(scratch, 'forms.s'), join(scratch, 'forms.hex')];

/** The examples in MARS's tables stand for ranges. */
const VALUES = {
  1: [0, 1, 7],
  10: [0, 1, 31],
  100: [0, 32, 32767, 32768, 65535],
  '-100': [-32768, -1, 0, 31, 32767],
  100000: [-0x80000000, -32769, -32768, -1, 0, 5, 32767, 32768, 65535, 65536, 0x17ffd, 0x18000, 0x7fffffff],
};
const REGISTERS = [
  { $t1: '$t1', $t2: '$s7', $t3: '$ra' },
  { $t1: '$fp', $t2: '$zero', $t3: '$at' },
];

/** `room` is for so many words. The default map comes first, and shows how many each line takes at most. */
const SETTINGS = ['off', 'on'].flatMap((slots) =>
  [
    ['default', 'Default', Infinity, 0x7ffc],
    ['compact-data', 'CompactDataAtZero', 1000, 0x7fc],
    ['compact-text', 'CompactTextAtZero', 1000, 0x7fc],
  ].map(([map, name, room, gap]) => ({
    ours: ['platform=mars', `delay-slots=${slots}`, `map=${map}`],
    theirs: ['mc', name, ...(slots === 'on' ? ['db'] : [])],
    room,
    gap,
  })),
);

function readForms() {
  const table = readFileSync(join(mars, 'mars/mips/instructions/InstructionSet.java'), 'latin1');
  const basic = [...table.matchAll(/new BasicInstruction\("([^"]+)"/g)].map(([, example]) => example);
  const pseudo = readFileSync(join(mars, 'PseudoOps.txt'), 'latin1').match(/^[a-z][^\t]*/gm);
  return [...basic, ...pseudo];
}

/** Lines that a form stands for. */
function linesOf(form) {
  const example = form.match(/(?<![$\w.])-?\d+/)?.[0];
  const isTarget = /^[bj]/.test(form);
  const labels = isTarget ? ['top', 'end'] : ['first', 'last'];
  const values = VALUES[example] ?? [0, 0];
  return values.map((value, index) =>
    form
      .replace(/(?<![$\w.])-?\d+/, value)
      .replace(/\$t\d/g, (name) => REGISTERS[index % 2][name])
      .replace(/\$f(\d)/g, (_, number) => `$f${Number(number) + 24 * (index % 2)}`)
      .replace(/label|target/, labels[(index + (index >> 1)) % 2]),
  );
}

/** A marker after each line keeps a difference in length from spoiling the rest. */
const MARKER = { line: 'ori $27, $27, 0xbeef', word: '377bbeef' };
const HEAD_LINES = 5;

function write(lines, { gap }) {
  const head = ['.data', 'first: .word 0', `.space ${gap}`, 'last: .word 0', '.text'];
  writeFileSync(
    source,
    [...head, ...lines.map(({ text }) => `${text}\n${MARKER.line}`), 'end: nop', '']
      .join('\n')
      .replace('.text\n', '.text\ntop: '),
  );
}

const byLine = (hex) =>
  hex
    .replace(/0x/g, '')
    .trim()
    .split(/\s+/)
    .join(' ')
    .split(MARKER.word)
    .map((words) => words.trim());

/** MARS leaves the code field of `syscall` and of six traps unfilled, and its dump has ones there and just above. */
function withSpill(form, word) {
  const spill = form === 'syscall' ? 0x7fffffc0 : /^t\w+ \$t1,\$t2$/.test(form) ? 0x001fffc0 : 0;
  return spill && (parseInt(word, 16) | spill).toString(16).padStart(8, '0');
}

function compare(lines, setting, found) {
  write(lines, setting);
  rmSync(dump, { force: true });
  const java = [
    '-Djava.awt.headless=true',
    '-XX:TieredStopAtLevel=1',
    '-cp',
    mars,
    'Mars',
    'nc',
    'a',
    ...setting.theirs,
    'dump',
    '.text',
    'HexText',
    dump,
    source,
  ];
  const { stdout } = spawnSync('java', java, { encoding: 'utf8' });
  if (/Error|Exception/.test(stdout) || lines.length === 0) {
    const refused = new Set(
      [...stdout.matchAll(/Error.* line (\d+)/g)].map(([, line]) => lines[(line - HEAD_LINES - 1) >> 1]),
    );
    if (refused.size === 0 || refused.has(undefined)) throw new Error(`MARS has failed: ${stdout}`);
    for (const { text } of refused) found.refused.add(text);
    return compare(
      lines.filter((line) => !refused.has(line)),
      setting,
      found,
    );
  }
  const settings = setting.ours.flatMap((each) => ['--machine', each]);
  const ours = spawnSync('node', ['dist/cli/mips86.js', 'asm', '--hex', source, ...settings], { encoding: 'utf8' });
  if (ours.status !== 0) throw new Error(ours.stderr);
  const [wanted, got] = [byLine(readFileSync(dump, 'utf8')), byLine(ours.stdout)];
  lines.forEach(({ form, text }, index) => {
    found.lines++;
    found.words.set(text, Math.max(wanted[index].split(' ').length + 1, found.words.get(text) ?? 0));
    found.compared.add(form);
    if (wanted[index] === got[index] || wanted[index] === withSpill(form, got[index])) return;
    found.differing.add(form);
    console.log(`${setting.ours.join(' ')}: ${text}\n  MARS ${wanted[index]}\n  here ${got[index]}`);
  });
}

const forms = readForms();
const found = { lines: 0, words: new Map(), compared: new Set(), differing: new Set(), refused: new Set() };
for (const setting of SETTINGS) {
  const all = forms.flatMap((form) => linesOf(form).map((text) => ({ form, text })));
  const lines = all.filter(({ text }) => !found.refused.has(text));
  while (lines.length > 0) {
    let words = 0;
    const firstLeft = lines.findIndex(({ text }) => (words += found.words.get(text) ?? 0) > setting.room);
    compare(lines.splice(0, firstLeft < 0 ? lines.length : firstLeft), setting, found);
  }
}
rmSync(scratch, { recursive: true });
for (const text of found.refused) console.log(`MARS refuses ${text}`);
const same = forms.filter((form) => found.compared.has(form) && !found.differing.has(form)).length;
console.log(
  `${same} of ${forms.length} forms give MARS's words, in ${found.lines} lines under ${SETTINGS.length} settings.`,
);
process.exitCode = same === forms.length ? 0 : 1;
