// Coprocessor 1's instructions: those of MIPS32 release 2 for registers of 32 bits. None of them raises an exception of
// its own. A word that names an odd register for a double is not an instruction.
import type { Access, Assignment, Encoding } from '../isa/instruction';
import { type Action, type Format, i, move, type Row, set, setIf, simm } from '../isa/rows';
import { either, field, OPERATION, REGISTER, type Term } from '../isa/terms';
import { NAN_WORD, type Precision, ROUNDING } from './formats';
import { OPERAND_SHIFT } from './operands';
import { FLOAT_OPERATION, FLOAT_REGISTER } from './terms';

const { rs, rt, rd } = REGISTER;
const { and, or, shl, shr, eq, xor } = OPERATION;
const { single, double, fromInteger, plus, minus, times, over, root, negated, toSingle, whole } = FLOAT_OPERATION;
const { singleWord, lowWord, highWord, toInteger, fitsWord, equal, less, atMost } = FLOAT_OPERATION;
const { fs, fsHigh, cc, setcc, fcsr } = FLOAT_REGISTER;

const SIGN = 1 << 31;
const constant = (word: number): Term => field({ base: word });

/** What the architecture leaves open, or a simulator does in its own way. */
export interface FloatHabits {
  /** A double in memory lies at a multiple of this. */
  readonly alignment: 4 | 8;
  /** The sign bit of every NaN that an operation gives. */
  readonly nanSign: number;
  /** The word for a number, rounded by one of the four modes. */
  readonly round: (value: Term, mode: number) => Term;
  /** The same for `cvt.w`. */
  readonly convert: (value: Term) => Term;
}

/**
 * MARS has no FCSR, and its `cvt.w` truncates. So the rounding mode counts only while this bit is set, as it is after
 * `ctc1` and in an ELF program. It is one that the architecture leaves to the maker, and `cfc1` does not show it.
 */
export const FCSR_IN_FORCE = 1 << 21;

export const MARS_HABITS: FloatHabits = {
  alignment: 8,
  nanSign: 0,
  round: (value, mode) => either(toInteger(whole(value, mode)), fitsWord(value), constant(~SIGN)),
  convert: (value) =>
    toInteger(whole(value, either(and(fcsr, 3), and(fcsr, FCSR_IN_FORCE), constant(ROUNDING.towardZero)))),
};

/** As C's cast on x86, on which SPIM relies. */
function castToInt(value: Term): Term {
  const truncated = whole(value, ROUNDING.towardZero);
  return either(toInteger(truncated), fitsWord(truncated), constant(SIGN));
}

export const SPIM_HABITS: FloatHabits = {
  alignment: 4,
  nanSign: SIGN,
  round: (value, mode) => castToInt(mode === ROUNDING.nearest ? plus(value, single(0x3f000000)) : whole(value, mode)),
  convert: castToInt,
};

type Fpr = 'fd' | 'fs' | 'ft' | 'fr';

const COP1 = 0x11;
const COP1X = 0x13;
const FMT = { single: 0x10, double: 0x11, word: 0x14 };

/** How the rows of one precision speak of registers. */
class Notation {
  readonly suffix: string;

  constructor(
    readonly precision: Precision,
    private readonly nanSign: number,
  ) {
    this.suffix = precision[0]!;
  }

  value(name: Fpr): Term {
    const [low, high] = [FLOAT_REGISTER[name], FLOAT_REGISTER[`${name}High`]];
    return this.precision === 'single' ? single(low) : double(low, high);
  }

  rounded(value: Term): Term {
    return this.precision === 'single' ? toSingle(value) : value;
  }

  /** Puts a number into fd. */
  result(value: Term): Action {
    const { fd, fdHigh } = FLOAT_REGISTER;
    const nan = NAN_WORD[this.precision] | this.nanSign;
    return this.precision === 'single'
      ? move(set(fd, singleWord(value, nan)))
      : move(set(fd, lowWord(value)), set(fdHigh, highWord(value, nan)));
  }

  /** Copies the bits of fs to fd. `top` changes the word that has the sign. */
  copy(top: (word: Term) => Term = (word) => word): Assignment[] {
    const { fd, fdHigh } = FLOAT_REGISTER;
    return this.precision === 'single' ? [set(fd, top(fs))] : [set(fd, fs), set(fdHigh, top(fsHigh))];
  }

  copyIf(test: Term): Action {
    return move(...this.copy().map(({ to, value }) => setIf(test, to, value)));
  }

  /** The bits that make these operands odd, if they are doubles. */
  odd(operands: string): number {
    const names = this.precision === 'double' ? (operands.match(/\bf[dstr]\b/g) ?? []) : [];
    return names.reduce((bits, name) => bits | (1 << OPERAND_SHIFT[name as Fpr]), 0);
  }

  /** The operands have this precision, apart from the bits of `odd`. */
  format(fun: number, operands: string, odd = this.odd(operands), more: Partial<Encoding> = {}): Format {
    return i(COP1, operands, { rs: FMT[this.precision], fun, ...more, mask: odd | (more.mask ?? 0) });
  }
}

/** The bit that tells `movt` from `movf`, and `bc1t` from `bc1f`. The one above it marks a likely branch. */
const onFlag = (bits: number): Partial<Encoding> => ({ mask: 3 << 16, bits: bits << 16 });
const not = (test: Term): Term => eq(test, 0);

// prettier-ignore
function arithmetic(n: Notation): Row[] {
  const [s, t, r] = [n.value('fs'), n.value('ft'), n.value('fr')];
  const one = fromInteger(1);
  const product = n.rounded(times(s, t));
  const fused = (fun: number): Format => i(COP1X, 'fd fr fs ft', { fun: fun | Number(n.precision === 'double'), mask: n.odd('fd fr fs ft') });
  return [
    ['add',   n.format(0x00, 'fd fs ft'), n.result(plus(s, t)),                    'fd = fs + ft'],
    ['sub',   n.format(0x01, 'fd fs ft'), n.result(minus(s, t)),                   'fd = fs - ft'],
    ['mul',   n.format(0x02, 'fd fs ft'), n.result(times(s, t)),                   'fd = fs * ft'],
    ['div',   n.format(0x03, 'fd fs ft'), n.result(over(s, t)),                    'fd = fs / ft'],
    ['sqrt',  n.format(0x04, 'fd fs'),    n.result(root(s)),                       'fd = the square root of fs'],
    ['abs',   n.format(0x05, 'fd fs'),    move(...n.copy((w) => and(w, ~SIGN))),   'fd = fs without its sign'],
    ['mov',   n.format(0x06, 'fd fs'),    move(...n.copy()),                       'fd = fs'],
    ['neg',   n.format(0x07, 'fd fs'),    move(...n.copy((w) => xor(w, SIGN))),    'fd = -fs'],
    ['recip', n.format(0x15, 'fd fs'),    n.result(over(one, s)),                  'fd = 1 / fs'],
    ['rsqrt', n.format(0x16, 'fd fs'),    n.result(over(one, n.rounded(root(s)))), 'fd = 1 / the square root of fs'],
    ['madd',  fused(0x20),                n.result(plus(product, r)),              'fd = fs * ft + fr'],
    ['msub',  fused(0x28),                n.result(minus(product, r)),             'fd = fs * ft - fr'],
    ['nmadd', fused(0x30),                n.result(negated(plus(product, r))),     'fd = -(fs * ft + fr)'],
    ['nmsub', fused(0x38),                n.result(negated(minus(product, r))),    'fd = -(fs * ft - fr)'],
    ['movz',  n.format(0x12, 'fd fs rt'), n.copyIf(not(rt)),                       'fd = fs if rt is 0'],
    ['movn',  n.format(0x13, 'fd fs rt'), n.copyIf(rt),                            'fd = fs if rt is not 0'],
    ['movf',  n.format(0x11, 'fd fs cc', undefined, onFlag(0)), n.copyIf(not(cc)), 'fd = fs if the flag is false'],
    ['movt',  n.format(0x11, 'fd fs cc', undefined, onFlag(1)), n.copyIf(cc),      'fd = fs if the flag is true'],
  ];
}

/** The second eight differ only in signalling a NaN, which nothing does here. */
function comparisons(n: Notation): Row[] {
  const [s, t] = [n.value('fs'), n.value('ft')];
  // prettier-ignore
  const conditions: [quiet: string, signalling: string, Term, help: string][] = [
    ['f',   'sf',   constant(0),                        'to false'],
    ['un',  'ngle', not(and(equal(s, s), equal(t, t))), 'to whether fs or ft is a NaN'],
    ['eq',  'seq',  equal(s, t),                        'to whether fs = ft'],
    ['ueq', 'ngl',  not(or(less(s, t), less(t, s))),    'to whether fs = ft or either is a NaN'],
    ['olt', 'lt',   less(s, t),                         'to whether fs < ft'],
    ['ult', 'nge',  not(atMost(t, s)),                  'to whether fs < ft or either is a NaN'],
    ['ole', 'le',   atMost(s, t),                       'to whether fs <= ft'],
    ['ule', 'ngt',  not(less(t, s)),                    'to whether fs <= ft or either is a NaN'],
  ];
  return conditions.flatMap(([quiet, signalling, test, help], code) =>
    [quiet, signalling].map((name, signals): Row => [
      `c.${name}`,
      n.format(0x30 + 8 * signals + code, 'setcc fs ft'),
      move(set(setcc, test)),
      `Set the flag ${help}`,
    ]),
  );
}

// prettier-ignore
function conversions(n: Notation, other: Notation, { round, convert }: FloatHabits): Row[] {
  const s = n.value('fs');
  const toWord = (fun: number, word: Term): [Format, Action] => [n.format(fun, 'fd fs', n.odd('fs')), move(set(FLOAT_REGISTER.fd, word))];
  const toOther = n.format(other.precision === 'single' ? 0x20 : 0x21, 'fd fs', n.odd('fs') | other.odd('fd'));
  return [
    ['round.w', ...toWord(0x0c, round(s, ROUNDING.nearest)),    'fd = the integer nearest to fs'],
    ['trunc.w', ...toWord(0x0d, round(s, ROUNDING.towardZero)), 'fd = the integer part of fs'],
    ['ceil.w',  ...toWord(0x0e, round(s, ROUNDING.up)),         'fd = fs rounded up to an integer'],
    ['floor.w', ...toWord(0x0f, round(s, ROUNDING.down)),       'fd = fs rounded down to an integer'],
    ['cvt.w',   ...toWord(0x24, convert(s)),                    'fd = fs as an integer'],
    [`cvt.${other.suffix}`, toOther, other.result(s),           `fd = fs as a ${other.precision}`],
  ];
}

function rowsOf(n: Notation, other: Notation, habits: FloatHabits): Row[] {
  const { suffix, precision } = n;
  const named = (rows: Row[], note: string): Row[] =>
    rows.map(([name, format, action, help]) => [`${name}.${suffix}`, format, action, `${help}, ${note}.`]);
  const fromWord = n.format(precision === 'single' ? 0x20 : 0x21, 'fd fs', n.odd('fd'), { rs: FMT.word });
  return [
    ...named([...arithmetic(n), ...comparisons(n)], `for ${precision}s`),
    ...named(conversions(n, other, habits), `where fs is a ${precision}`),
    [`cvt.${suffix}.w`, fromWord, n.result(fromInteger(fs)), `fd = fs as a ${precision}, where fs is an integer.`],
  ];
}

// prettier-ignore
function accesses(n: Notation, { alignment }: FloatHabits): Row[] {
  const isDouble = n.precision === 'double';
  const where = (name: Fpr, offset: Access['offset']): Access =>
    ({ size: 4, base: rs, offset, ...(isDouble && { size: 8, variant: 'double', alignment, high: FLOAT_REGISTER[`${name}High`] }) });
  const load = (name: Fpr, offset: Access['offset']): Action => ({ kind: 'load', ...where(name, offset), into: FLOAT_REGISTER[name], signed: true });
  const store = (name: Fpr, offset: Access['offset']): Action => ({ kind: 'store', ...where(name, offset), value: FLOAT_REGISTER[name] });
  const plain = (opcode: number): Format => i(opcode + 4 * Number(isDouble), 'ft address', { mask: n.odd('ft') });
  const indexed = (fun: number, name: Fpr): Format => i(COP1X, `${name} indexed`, { fun: fun + Number(isDouble), mask: n.odd(name) });
  const [letter, what] = isDouble ? ['d', 'double'] : ['w', 'word'];
  return [
    [`l${letter}c1`,  plain(0x31),         load('ft', simm),  `Load a ${what} into ft.`],
    [`s${letter}c1`,  plain(0x39),         store('ft', simm), `Store the ${what} in ft.`],
    [`l${letter}xc1`, indexed(0x00, 'fd'), load('fd', rt),    `Load the ${what} at address rs + rt into fd.`],
    [`s${letter}xc1`, indexed(0x08, 'fs'), store('fs', rt),   `Store the ${what} in fs at address rs + rt.`],
  ];
}

/** Each flag, and its bit in FCSR. */
const FLAGS = ([0, 1, 2, 3, 4, 5, 6, 7] as const).map(
  (flag) => [FLOAT_REGISTER[`fcc${flag}`], flag === 0 ? 23 : 24 + flag] as const,
);
/** The rounding mode, the bits about exceptions, and the one for flushing to zero. Only the mode has an effect. */
const FCSR_BITS = 0x0103ffff;
/** Control register 0, which says that there are singles, doubles and words. */
const FIR = 0x00130000;

const control = field({ down: OPERAND_SHIFT.fcr, mask: 31 });
const wholeFcsr = FLAGS.reduce((word, [flag, bit]) => or(word, shl(flag, bit)), and(fcsr, FCSR_BITS));
const readControl = set(rt, either(wholeFcsr, eq(control, 31), either(constant(0), control, constant(FIR))));
const writeControl = [
  set(fcsr, or(and(rt, FCSR_BITS), FCSR_IN_FORCE)),
  ...FLAGS.map(([flag, bit]) => set(flag, and(shr(rt, bit), 1))),
].map(({ to, value }) => setIf(eq(control, 31), to, value));

const ODD_FS = 1 << OPERAND_SHIFT.fs;

// prettier-ignore
const MOVES: Row[] = [
  ['mfc1',  i(COP1, 'rt fs', { rs: 0 }),                move(set(rt, fs)),            'Copy the bits of fs to rt.'],
  ['mtc1',  i(COP1, 'rt fs', { rs: 4 }),                move(set(fs, rt)),            'Copy the bits of rt to fs.'],
  ['mfhc1', i(COP1, 'rt fs', { rs: 3, mask: ODD_FS }),  move(set(rt, fsHigh)),        'Copy the high word of the double in fs to rt.'],
  ['mthc1', i(COP1, 'rt fs', { rs: 7, mask: ODD_FS }),  move(set(fsHigh, rt)),        'Copy rt to the high word of the double in fs.'],
  ['cfc1',  i(COP1, 'rt fcr', { rs: 2 }),               move(readControl),            'Copy a control register to rt. $31 has the flags and the rounding mode.'],
  ['ctc1',  i(COP1, 'rt fcr', { rs: 6 }),               move(...writeControl),        'Copy rt to a control register. $31 has the flags and the rounding mode.'],
  ['movf',  i(0, 'rd rs cc', { fun: 1, ...onFlag(0) }), move(setIf(not(cc), rd, rs)), 'rd = rs if the flag is false.'],
  ['movt',  i(0, 'rd rs cc', { fun: 1, ...onFlag(1) }), move(setIf(cc, rd, rs)),      'rd = rs if the flag is true.'],
];

type Branch = (taken: Term) => Action;

// prettier-ignore
const branches = (branch: Branch, likely: Branch): Row[] => [
  ['bc1f',  i(COP1, 'cc branch', { rs: 8, ...onFlag(0) }), branch(not(cc)), 'Branch if the flag is false.'],
  ['bc1t',  i(COP1, 'cc branch', { rs: 8, ...onFlag(1) }), branch(cc),      'Branch if the flag is true.'],
  ['bc1fl', i(COP1, 'cc branch', { rs: 8, ...onFlag(2) }), likely(not(cc)), 'Branch if the flag is false. Otherwise skip the delay slot.'],
  ['bc1tl', i(COP1, 'cc branch', { rs: 8, ...onFlag(3) }), likely(cc),      'Branch if the flag is true. Otherwise skip the delay slot.'],
];

/** A platform that includes them makes the branches in its own way, and gives its cores the registers up to FCSR. */
export function floatRows(habits: FloatHabits, branch: Branch, likely: Branch): Row[] {
  const [s, d] = [new Notation('single', habits.nanSign), new Notation('double', habits.nanSign)];
  return [
    ...rowsOf(s, d, habits),
    ...rowsOf(d, s, habits),
    ...accesses(s, habits),
    ...accesses(d, habits),
    ...MOVES,
    ...branches(branch, likely),
  ];
}
