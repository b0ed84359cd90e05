// The pseudo-instructions of MARS, word for word as it expands them, and those that SPIM and GCC add.
// Links depend on the expansions, so they never change. scripts/compare-forms.js compares them with MARS's.
import { wordOfSingle, wordsOfDouble } from '../../machine';
import { constant, type Register, type Value } from '../assembler/instructions/argument';
import { template } from '../assembler/instructions/form';
import { floatAccess, LOAD_ADDRESS, nextRegister, pieces } from './accesses';
import { anyValue, form, type Form, signed, type Test, unsigned } from './form';

export interface Pseudo {
  readonly name: string;
  readonly help: string;
  readonly forms: readonly Form[];
}

const pseudo = (name: string, help: string, ...forms: Form[]): Pseudo => ({ name, help, forms });

/** The form with its first register named only once: `add $t0, 4`. */
export const inPlace = ({ slots, expand }: Form): Form => ({
  slots: [slots[0]!, 'imm'],
  expand: (out, [target, value]) => expand(out, [target!, target!, value!]),
});

const andInPlace = (whole: Form): Form[] => [whole, inPlace(whole)];

/** MARS's way fails at the ends of the range, so the others do without it. */
const inMars =
  (test: Test): Test =>
  (value, out, args) =>
    out.flavour === 'mars' && test(value, out, args);
const wide: Test = (value, out, args) => anyValue(value, out, args) && !signed(value, out, args);
/** The tests of a branch are about `src`, and not its target. */
const ofSource =
  (test: Test): Test =>
  (_, out, args) =>
    test(args[1]!.kind === 'value' ? args[1] : undefined, out, args);

/** Each ordering is `slt`, with its operands swapped or not, and its result negated or not. */
const ORDERINGS = [
  { suffix: 'lt', sign: '<', isSwapped: false, isNegated: false },
  { suffix: 'gt', sign: '>', isSwapped: true, isNegated: false },
  { suffix: 'ge', sign: '>=', isSwapped: false, isNegated: true },
  { suffix: 'le', sign: '<=', isSwapped: true, isNegated: true },
];

const branchIf = (isSet: boolean): string => `${isSet ? 'bne' : 'beq'} $at, $0, target`;

function comparingBranch({ isSwapped, isNegated }: (typeof ORDERINGS)[number], u: string): Form {
  const operands = 'rs, src, target';
  const plain = `slt${u} $at, ${isSwapped ? 'src, rs' : 'rs, src'}; ${branchIf(!isNegated)}`;
  if (!isSwapped) return form(operands, [ofSource(signed), `slti${u} $at, rs, src; ${branchIf(!isNegated)}`], plain);
  if (u) return form(operands, plain);
  // MARS turns rs <= src into rs - 1 < src, or into rs < src + 1.
  const lessOne = isNegated ? `addi $at, rs, -1; slti $at, $at, src; ${branchIf(true)}` : plain;
  const withNext = template(operands, `wide $at, src; slt $at, rs, $at; ${branchIf(isNegated)}`);
  return form(
    operands,
    [inMars(ofSource(signed)), lessOne],
    [inMars(ofSource(wide)), (out, args) => withNext(out, args.with(1, constant(((args[1] as Value).value + 1) | 0)))],
    plain,
  );
}

const COMPARISONS = ORDERINGS.flatMap((ordering) =>
  ['', 'u'].flatMap((u) => {
    const { suffix, sign, isSwapped, isNegated } = ordering;
    const relation = `rs ${sign} src${u && ' as unsigned numbers'}`;
    const set = `slt${u} rd, ${isSwapped ? 'src, rs' : 'rs, src'}${isNegated ? '; ori $at, $0, 1; subu rd, $at, rd' : ''}`;
    const branch = pseudo(`b${suffix}${u}`, `Branch if ${relation}.`, comparingBranch(ordering, u));
    if (suffix === 'lt') return [branch];
    return [branch, pseudo(`s${suffix}${u}`, `rd = 1 if ${relation}, else 0.`, form('rd, rs, src', set))];
  }),
);

/** GCC writes `div $0, a, b` for the machine's own division, which MARS would check and copy. */
export function division(divide: string, fetch: 'mflo' | 'mfhi'): Form {
  const isBare: Test = (_, out, [target]) => out.flavour !== 'mars' && (target as Register).id === 0;
  const unchecked = `${divide} rs, src; ${fetch} rd`;
  return form(
    'rd, rs, src',
    [isBare, `${divide} rs, src`],
    [anyValue, unchecked],
    `breakIfEqual src, $0; ${unchecked}`,
  );
}

function rotation(toward: 'sll' | 'srl', back: 'sll' | 'srl'): Form {
  const byValue = template('rd, rs, sa, rest', `${back} $at, rs, rest; ${toward} rd, rs, sa; or rd, rd, $at`);
  // GCC counts on release 2's one word, for example in a delay slot.
  const isOneWord: Test = (_, out) => out.flavour === 'gnu' && toward === 'srl';
  return form(
    'rd, rs, src',
    [isOneWord, (out, args) => out.emit(args[2]!.kind === 'value' ? 'rotr' : 'rotrv', ...args)],
    [anyValue, (out, args) => byValue(out, [...args, constant(-(args[2] as Value).value & 31)])],
    `subu $at, $0, src; ${back}v $at, rs, $at; ${toward}v rd, rs, src; or rd, rd, $at`,
  );
}

const movePair = (name: string): Form =>
  form('rt, fs', (out, args) => {
    out.emit(name, ...args);
    out.emit(name, ...args.map((each) => nextRegister(out, each as Register)));
  });

const loadReal = (wordsOf: (value: number) => number[]): Form =>
  form('fd, real', (out, args) => {
    const [target, { value }] = args as [Register, Value];
    wordsOf(value).forEach((word, index) =>
      out.emit('mtc1', constant(word), index ? nextRegister(out, target) : target),
    );
  });

const inGnu: Test = (_, out) => out.flavour === 'gnu';
/** It leaves `$at` alone, and takes one word where it can. */
const gnuLoad: Form['expand'] = (out, args) => {
  const [target, { value, usesLabel }] = args as [Register, Value];
  out.emit('lui', target, constant(value >>> 16));
  if (usesLabel || (value & 0xffff) !== 0) out.emit('ori', target, target, constant(value & 0xffff));
};

const unalignedHalf = (load: string): Form =>
  pieces(`${load} rt, address+1; lbu $at, address+0; sll rt, rt, 8; or rt, rt, $at`);
const rotated = (away: string, toward: string): string => `${away} $at, rt, 24; ${toward} rt, rt, 8; or rt, rt, $at`;

// prettier-ignore
export const PSEUDO_TABLE: readonly Pseudo[] = [
  pseudo('nop',    'Do nothing.', form('', 'sll $0, $0, 0')),
  pseudo('halt',   'Stop this core.', form('', 'beq $0, $0, -1')),
  pseudo('li',     'rd = imm.', form('rd, imm', [signed, 'li rd, imm'], [unsigned, 'li rd, imm'], [inGnu, gnuLoad], 'li rd, imm')),
  pseudo('la',     'rd = the address itself, not the word there.', LOAD_ADDRESS),
  pseudo('move',   'rd = rs.', form('rd, rs', 'addu rd, $0, rs')),
  pseudo('not',    'rd = NOT rs.', form('rd, rs', 'nor rd, rs, $0'), form('rd', 'nor rd, rd, $0')),
  pseudo('neg',    'rd = -rs, signalling overflow.', form('rd, rs', 'sub rd, $0, rs'), form('rd', 'sub rd, $0, rd')),
  pseudo('negu',   'rd = -rs, wrapping around.', form('rd, rs', 'subu rd, $0, rs'), form('rd', 'subu rd, $0, rd')),
  pseudo('abs',    'rd = the absolute value of rs.', form('rd, rs', 'sra $at, rs, 31; xor rd, $at, rs; subu rd, rd, $at')),
  pseudo('subi',   'rt = rs - imm, signalling overflow.', ...andInPlace(form('rt, rs, imm', 'sub rt, rs, imm'))),
  pseudo('subiu',  'rt = rs - imm, wrapping around.', ...andInPlace(form('rt, rs, imm', 'wide $at, imm; subu rt, rs, $at'))),
  pseudo('mulu',   'rd = the low word of rs * src as unsigned numbers. Sets hi and lo.', form('rd, rs, src', 'multu rs, src; mflo rd')),
  pseudo('mulo',   'rd = rs * src, running into a break on overflow.', form('rd, rs, src', 'mult rs, src; mfhi $at; mflo rd; sra rd, rd, 31; breakUnlessEqual $at, rd; mflo rd')),
  pseudo('mulou',  'rd = rs * src as unsigned numbers, running into a break on overflow.', form('rd, rs, src', 'multu rs, src; mfhi $at; breakUnlessEqual $at, $0; mflo rd')),
  pseudo('rem',    'rd = the remainder of rs / src.', division('div', 'mfhi')),
  pseudo('remu',   'rd = the remainder of rs / src as unsigned numbers.', division('divu', 'mfhi')),
  pseudo('rol',    'rd = rs rotated left by src.', rotation('sll', 'srl')),
  pseudo('ror',    'rd = rs rotated right by src.', rotation('srl', 'sll')),
  pseudo('seq',    'rd = 1 if rs = src, else 0.', form('rd, rs, src', 'subu rd, rs, src; ori $at, $0, 1; sltu rd, rd, $at')),
  pseudo('sne',    'rd = 1 if rs differs from src, else 0.', form('rd, rs, src', 'subu rd, rs, src; sltu rd, $0, rd')),

  pseudo('b',      'Branch always.', form('target', 'bgez $0, target')),
  pseudo('bal',    'Call the target by a branch.', form('target', 'bgezal $0, target')),
  ...['', 'l'].flatMap((l) => [
    pseudo(`beqz${l}`, `Branch if rs = 0.${l && ' If not, skip the delay slot.'}`, form('rs, target', `beq${l} rs, $0, target`)),
    pseudo(`bnez${l}`, `Branch if rs is not 0.${l && ' If it is, skip the delay slot.'}`, form('rs, target', `bne${l} rs, $0, target`)),
  ]),
  ...COMPARISONS,

  pseudo('ld',     'Load two words into rt and the next register.', pieces('lw rt, address+0; lw next, address+4')),
  pseudo('sd',     'Store rt and the next register.', pieces('sw rt, address+0; sw next, address+4')),
  pseudo('ulw',    'Load a word from any address.', pieces('lwl rt, address+3; lwr rt, address+0')),
  pseudo('usw',    'Store a word at any address.', pieces('swl rt, address+3; swr rt, address+0')),
  pseudo('ulh',    'Load a halfword from any address, extending its sign.', unalignedHalf('lb')),
  pseudo('ulhu',   'Load a halfword from any address, padded with zeros.', unalignedHalf('lbu')),
  pseudo('ush',    'Store a halfword at any address.', pieces(`sb rt, address+0; ${rotated('sll', 'srl')}; sb rt, address+1; ${rotated('srl', 'sll')}`)),

  pseudo('l.s',    'Load a single into ft.', floatAccess('lwc1')),
  pseudo('s.s',    'Store the single in ft.', floatAccess('swc1')),
  pseudo('l.d',    'Load a double into ft and the next register.', floatAccess('ldc1')),
  pseudo('s.d',    'Store the double in ft and the next register.', floatAccess('sdc1')),
  pseudo('li.s',   'fd = a number, as a single.', loadReal((value) => [wordOfSingle(value)])),
  pseudo('li.d',   'fd and the next register = a number, as a double.', loadReal(wordsOfDouble)),
  pseudo('mfc1.d', 'Copy fs and the next register to rt and the next.', movePair('mfc1')),
  pseudo('mtc1.d', 'Copy rt and the next register to fs and the next.', movePair('mtc1')),
];
