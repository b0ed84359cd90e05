// Random small programs, for holding the reduced search against the plain one.
import fc, { type Arbitrary } from 'fast-check';

/** Lines of assembly. In each core's code `@` becomes a prefix of its own, and `%` one of the piece's own. */
type Piece = Arbitrary<string>;

const pick = fc.constantFrom;
const register = pick('$t0', '$t1', '$t2');
const small = fc.integer({ min: 0, max: 2 });

function piece(parts: TemplateStringsArray, ...holes: Arbitrary<string | number>[]): Piece {
  return fc.tuple(...holes).map((values) => String.raw(parts, ...values));
}

/** `$s0` leads to three shared words; `$s1` is the same in another way, or just the same. */
const base = pick('$s0', '$s0', '$s1');
const word = pick(0, 0, 4, 4, 16);

const STORE = piece`li $t3, ${fc.integer({ min: 1, max: 2 })}; sw $t3, ${word}(${base})`;
const LOAD = piece`lw ${register}, ${word}(${base})`;
const PLAIN: Piece[] = [
  STORE,
  STORE,
  STORE,
  LOAD,
  LOAD,
  LOAD,
  piece`sw ${register}, ${word}(${base})`,
  piece`addiu ${register}, ${register}, ${small}`,
  piece`mfence`,
  piece`li $t3, ${small}; rmw ${register}, ${base}, $t3`,
  piece`li $t3, 0x101; ${pick('sb', 'sh')} $t3, ${pick(0, 2, 4)}(${base})`,
  piece`${pick('lb', 'lhu')} ${register}, ${pick(0, 2, 4)}(${base})`,
  piece`%: lw $t3, ${word}(${base}); ${pick('beqz', 'bnez')} $t3, %`,
  piece`beqz ${register}, %; ${STORE}; %:`,
  piece`li $t4, 2; %: ${fc.oneof(STORE, LOAD)}; addiu $t4, $t4, -1; bnez $t4, %`,
];

const SYSTEM_MODE: Piece[] = [
  piece`sw ${register}, -4($sp); lw ${register}, -4($sp)`,
  piece`mult ${register}, ${register}`,
  piece`${pick('mflo', 'mthi', 'mfhi')} ${register}`,
  piece`movn ${register}, ${register}, ${register}`,
  piece`jal @sub`,
  piece`la $t3, @sub; jalr $t3`,
  piece`la $ra, %; jr $ra; li $t0, 7; %: addu $t1, $t1, $t0`,
  piece`beqz ${register}, %; %a: b %b; %b: b %a; %:`,
  piece`bnez ${register}, 0`,
  piece`lw $t3, ${pick('patch', 'stop')}; sw $t3, ${pick('c0mark', 'c1mark')}`,
  piece`lw $t3, 0(${register})`,
  piece`lui $t3, 0x7fff; ori $t3, $t3, 0xffff; add $t3, $t3, ${register}`,
  piece`beqz ${register}, %; sb $t0, -4($zero); %:`,
];

const SERVICES: Piece[] = [
  piece`move $a0, ${register}; li $v0, 1; syscall`,
  piece`move $a0, $s0; li $v0, 4; syscall`,
  piece`beqz ${register}, %; li $v0, ${pick(10, 5, 12)}; syscall; %:`,
  piece`li $v0, 30; syscall; andi ${register}, $a0, 3`,
  piece`li $a0, 4; li $v0, 9; syscall; move ${register}, $v0`,
];

const HANDLERS = [
  'addu $t1, $t1, $t2; halt',
  'addiu $t2, $t2, 1; movs2g epc, $k0; addiu $k0, $k0, 4; movg2s epc, $k0; eret',
  'sw $t0, 4($s0); halt',
];

function coreCode(pieces: readonly Piece[], core: number, maxLength: number): Piece {
  const body = fc.array(fc.oneof(...pieces), { minLength: Math.ceil(maxLength / 2), maxLength });
  return fc.tuple(body, fc.nat(), fc.oneof(STORE, LOAD)).map(([lines, mark, sub]) => {
    const numbered = lines.map((line, index) => line.replaceAll('%', `@p${index}`));
    numbered.splice(mark % (lines.length + 1), 0, '@mark: addiu $t5, $t1, 0');
    const text = [`.core ${core}`, ...numbered, '@end: halt', `@sub: ${sub}; jr $ra`].join('\n');
    return text.replaceAll('@', `c${core}`).replaceAll('; ', '\n');
  });
}

const comparison = fc.oneof(
  piece`${pick('0:pc = c0mark', '1:pc = c1mark', '0:pc != c0end', '1:pc = c1end', '0:pc > c0mark')}`,
  piece`${pick(0, 1)}:${pick('$t0', '$t1', '$t3')} ${pick('=', '!=', '>')} ${small}`,
  piece`${pick('x', 'y', 'z')} ${pick('=', '!=', '<')} ${small}`,
  piece`${pick('0:$t0', '0:$t1', '1:$t1', 'x')} ${pick('=', '!=', '>')} ${pick('1:$t0', '1:$t3', '0:$t3', '[y]')}`,
);
const never = fc.oneof(
  piece`.never ${comparison} && ${comparison}`,
  piece`.never ${comparison} && ${comparison} && !(${comparison})`,
  piece`.never !(${comparison} || ${comparison}) && ${comparison}`,
);
const conditions = fc
  .tuple(
    fc.array(never, { maxLength: 2 }),
    fc.subarray(['0:$t0', '0:$t1', '1:$t0', '1:$t2', '1:$t5', '0:hi', 'x', 'y', 'z'], { minLength: 1 }),
  )
  .map(([nevers, observed]) => [...nevers, `.observe ${observed.join(', ')}`].join('\n'));

const memoryModel = pick('sb=16', 'sb=16', 'sb=1', 'sb=2', 'memory=sc', 'sb=2 drain=on');
const SHARED_WORDS = 'x: .word 0\ny: .word 0, 0, 0\nz: .word 0';

function cores(pieces: readonly Piece[], maxLength: number): Piece {
  const two = piece`${coreCode(pieces, 0, maxLength)}; ${coreCode(pieces, 1, maxLength)}
.init 0:$s0 = x, 0:$s1 = x, 1:$s0 = x, 1:$s1 = x`;
  const three = piece`${coreCode(pieces, 0, 2)}; ${coreCode(pieces, 1, 2)}; ${coreCode(PLAIN, 2, 1)}
.init 0:$s0 = x, 0:$s1 = x, 1:$s0 = x, 1:$s1 = x, 2:$s0 = x, 2:$s1 = x`;
  return fc.oneof(two, two, two, three);
}

function physical(code: Piece, extra: Piece): Piece {
  return piece`.machine ${memoryModel} caches=${pick('off', 'off', 'off', 'moesi')}
.data
${pick(SHARED_WORDS)}
patch: .word 0x25490001 # addiu $t1, $t2, 1
stop: .word 0x10000000
.text
${code}
${conditions}
${extra}`;
}

export const plainPrograms = physical(cores(PLAIN, 4), pick(''));

export const hostedPrograms = physical(
  cores([...PLAIN, ...SYSTEM_MODE, ...SERVICES], 4),
  pick('', '.observe output', '.input "12\\n3"'),
);

/** Each core writes shared words and does its work twice, so that it stays in the way of the others for long. */
export const loopingPrograms = fc
  .oneof(plainPrograms, physical(cores([...PLAIN, ...PLAIN, ...SYSTEM_MODE, ...SERVICES], 4), pick('')))
  .map((source) =>
    source
      .replace(/\.core (\d)$/gm, '$&\nli $$t6, 2\nc$1top: sw $$t6, 0($$s0); sw $$t2, 4($$s0)')
      .replace(/^c(\d)end:/gm, 'addiu $$t6, $$t6, -1\nbnez $$t6, c$1top\n$&'),
  );

const sharedCode = (pieces: readonly Piece[], count: number, maxLength: number): Piece =>
  coreCode(pieces, 0, maxLength).map((code) => {
    const units = [0, 1, 2].slice(0, count);
    const starts = units.map((unit) => `${unit}:$s0 = x, ${unit}:$s1 = x`);
    return `${code.replace('.core 0', `.core ${units.join(', ')}`)}\nc1mark: c1end: halt\n.init ${starts.join(', ')}`;
  });
const OWN_NUMBER = piece`${pick('move $t0, $a0', 'li $a0, 1', 'move $t1, $sp')}`;
const about = pick('pc = c0mark', 'pc != c0end', 'pc = c0end', '$t0 = 1', '$t1 != 0', '$t2 < 1');
const sharedNever = fc
  .tuple(about, about)
  .chain(([a, b]) =>
    pick(
      '',
      '.never x = 2 && y = 1',
      `.never 0:${a} && 1:${a}`,
      `.never 0:${a} && 1:${b}`,
      '.never 0:$t0 != 1:$t0',
      '.never 0:$t0 > 1:$t0',
      `.never (0:${a} && !(1:${b})) || !(0:${b} || !(1:${a}))`,
      `.never 0:${a} && x = 1\n.never 1:${a} && x = 1`,
    ),
  );

/** Cores that run the same code. Mostly they are interchangeable, and sometimes just not. */
export const symmetricPrograms = piece`.machine ${memoryModel} caches=off
.data
${pick(SHARED_WORDS)}
patch: .word 0x25490001
stop: .word 0x10000000
.text
${fc.oneof(
  sharedCode([...PLAIN, OWN_NUMBER], 2, 5),
  sharedCode([...PLAIN, ...SYSTEM_MODE, ...SERVICES, OWN_NUMBER], 2, 4),
  sharedCode(PLAIN, 3, 2),
)}
${sharedNever}
.observe x, y, z${pick('', '', '', ', output', ', 0:$t0')}
${pick('', '', '', '.init 1:$t1 = 1')}`;

export const kernelPrograms = physical(
  cores([...PLAIN, ...SYSTEM_MODE, piece`syscall`, piece`lw $t3, 1($s0)`, piece`li $t3, 128; movg2s sr, $t3`], 3),
  piece`.ktext; ${pick(...HANDLERS)}`,
);

const ALL_RIGHTS = 0xfc0;
const entryBits = pick(ALL_RIGHTS, ALL_RIGHTS, ALL_RIGHTS + 0x20, 0xf00, 0xe80);
const REMAP = piece`la $t3, ${pick('other', 'x')} + ${fc.oneof(entryBits, pick(0))}; sw $t3, ${pick('entry', 'entry+4')}`;

/** Core 0 runs in user mode, with two mappings of the shared words. Core 1 runs in system mode and may change them. */
export const pagedPrograms = piece`.machine ${memoryModel} caches=${pick('off', 'moesi', 'msi')} sets=1 ways=${pick(1, 2)} tlb=${pick(8, 64)}
.ktext
${pick('halt', 'addiu $t2, $t2, 1; halt', 'flush; movg2s mode, $zero; halt')}
.text
${coreCode([...PLAIN, piece`syscall`], 0, 3)}
${coreCode([STORE, LOAD, REMAP, REMAP, piece`mfence`], 1, 2)}
.data
root: .word 0, table + ${pick(ALL_RIGHTS)}
.org 0x10011000
table: .word 0x00400000 + ${pick(ALL_RIGHTS)}
entry: .word x + ${entryBits}, x + ${entryBits}
.org 0x10012000
${pick(SHARED_WORDS)}
.org 0x10013000
other: .word 5, 6
.init 0:mode = 1, 0:pto = root, 0:$s0 = 0x00401000, 0:$s1 = 0x00402000, 1:$s0 = x, 1:$s1 = x
${conditions}`;

const APIC = '-0x1000';
const SIGNALS: Piece[] = [
  // An interrupt to the others or to itself, an INIT to the others, and a copy by DMA into data or code.
  piece`li $t3, ${pick(0xc1020, 0x41021)}; sw $t3, ${pick(APIC)}+4($zero)`,
  piece`li $t3, 0xC1500; sw $t3, ${pick(APIC)}+4($zero)`,
  piece`li $t3, ${pick(0, 2, 2)}; movg2s sr, $t3`,
  piece`la $t3, patch; sw $t3, -0x5000($zero); la $t3, ${pick('x', 'c0mark', 'c1mark')}; sw $t3, -0x4ffc($zero); li $t3, 1; sw $t3, -0x4ff8($zero); sw $t3, -0x4ff4($zero)`,
];

export const interruptedPrograms = physical(
  piece`${coreCode([...PLAIN, SIGNALS[2]!], 0, 3)}; ${coreCode([STORE, LOAD, ...SIGNALS], 1, 2)}
.init 0:$s0 = x, 0:$s1 = x, 1:$s0 = x, 1:$s1 = x, 0:sr = ${pick(0, 2, 2)}`,
  piece`.ktext; ${pick('addu $t0, $t0, $t3', 'lw $t1, 0($s0)', 'sw $t2, 4($s0)')}; sw $zero, ${pick(APIC)}+12($zero); eret`,
);
