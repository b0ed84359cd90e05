// What the editor completes and explains in C.
import { DIRECTIVES, HEADERS, type IntrinsicName, type VocabularyEntry } from '../../../toolchain';

type Help = readonly [syntax: string, help: string];

const byName = (entries: readonly VocabularyEntry[]): ReadonlyMap<string, VocabularyEntry> =>
  new Map(entries.map((entry) => [entry.name, entry]));

const table = (helps: Readonly<Record<string, Help>>): VocabularyEntry[] =>
  Object.entries(helps).map(([name, [syntax, help]]) => ({ name, syntax, help }));

export const INTRINSICS = byName(
  table({
    mfence: ['void mfence(void)', "Waits until this core's store buffer is empty."],
    rmw: [
      'int rmw(int *word, int expected, int desired)',
      'Compare and swap, in one step: writes desired if the word holds expected. Gives the old word. It waits for an empty store buffer.',
    ],
    core_id: ['int core_id(void)', "This core's number."],
    read_spr: ['unsigned read_spr(int spr)', 'Reads a special register, such as SPR_ECA of <mips86.h>.'],
    write_spr: ['void write_spr(int spr, unsigned value)', 'Writes a special register, such as SPR_PTO of <mips86.h>.'],
    invlpg: ['void invlpg(unsigned address, int asid)', "Drops a page's walks from this core's TLB."],
    flush: ['void flush(void)', "Empties this core's TLB."],
    eret: ['void eret(void)', 'Returns from an interrupt.'],
    halt: ['void halt(void)', 'Halts this core.'],
    syscall: ['int syscall(int number, ...)', 'A system call, with up to four arguments.'],
  } satisfies Record<Exclude<IntrinsicName, `__${string}`>, Help>),
);

/** The keywords that mean something of their own on this machine. */
export const KEYWORD_HELP = byName(
  table({
    volatile: [
      'volatile',
      'Marks accesses as shared, for the checks. It adds no fence: a store still waits in the buffer.',
    ],
    asm: [
      'asm("text" : outputs : inputs : clobbers)',
      'Assembly, as in GCC. Longer text can go between #asm and #endasm.',
    ],
    _Atomic: [
      '_Atomic(type)',
      'An assignment to it also drains the store buffer, and ++ or += is indivisible. It has 1, 2 or 4 bytes.',
    ],
    long: ['long', 'It has 32 bits, like int.'],
  }),
);

/** The other directives are pragmas too, but they lay out data or serve a linker, and are of no use in C. */
const USEFUL_DIRECTIVES = new Set(
  (
    'machine check input init observe exists forall never ghost assert region acquire release kernel partition device ' +
    'secret public text ktext data kdata disk org equ pagetable map'
  ).split(' '),
);

export const PRAGMAS = byName([
  ...DIRECTIVES.map(({ name, syntax, help }) => ({
    name: name.slice(1),
    syntax: `#pragma mips86 ${syntax.slice(1)}`,
    help,
  })).filter(({ name }) => USEFUL_DIRECTIVES.has(name)),
  ...table({
    core: [
      '#pragma mips86 core 0, 1',
      "These cores start in the next function. Its parameter, if it has one, is the core's number.",
    ],
  }),
]);

export const PREPROCESSOR_WORDS = 'include define undef if ifdef ifndef elif else endif error asm endasm'.split(' ');
export const HEADER_NAMES = [...HEADERS.keys()];

/** By the start of a name. */
const ATOMIC_HELP: Readonly<Record<string, Help>> = {
  init: ['(object, value)', 'A plain store, for an object that no other core has yet.'],
  load: ['(object)', 'A load, in any order.'],
  store: ['(object, value)', 'A store. If its order is seq_cst, the store buffer then drains.'],
  flag_clear: ['(flag)', 'A store of 0. If its order is seq_cst, the store buffer then drains.'],
  flag_test_and_set: ['(flag)', 'Sets the flag and gives what it was. The store buffer drains first, in any order.'],
  exchange: ['(object, value)', 'Writes the value and gives the old one. The store buffer drains first, in any order.'],
  fetch: [
    '(object, operand)',
    'An indivisible update. Gives the old value. The store buffer drains first, in any order.',
  ],
  compare: [
    '(object, &expected, desired)',
    'Writes desired if the object holds expected, and otherwise sets expected to what it holds. The store buffer drains first, in any order.',
  ],
  thread_fence: [
    '(order)',
    'For seq_cst, waits until the store buffer is empty. Any other order needs no instruction.',
  ],
  signal_fence: ['(order)', 'Needs no instruction.'],
  is_lock_free: ['(object)', 'True of every atomic object.'],
};

function atomicFunction(name: string): VocabularyEntry | undefined {
  const [, entry] = Object.entries(ATOMIC_HELP).find(([start]) => name.startsWith(`atomic_${start}`)) ?? [];
  const orders = !name.endsWith('_explicit') ? ')' : name.includes('compare') ? ', success, failure)' : ', order)';
  return entry && { name, syntax: name + entry[0].replace(')', orders), help: entry[1] };
}

function declaredIn(header: string, text: string): VocabularyEntry[] {
  const help = `From <${header}>.`;
  return text.split('\n').flatMap((line) => {
    const macro = /^#define (\w+)(\([^)]*\))?/.exec(line);
    if (macro) return atomicFunction(macro[1]!) ?? { name: macro[1]!, syntax: macro[2] ? macro[0] : line, help };
    if (line.startsWith('typedef'))
      return [...line.matchAll(/(\w+)(?:[,;]| })/g)].map(([, name]) => ({ name: name!, syntax: line, help }));
    const returns = /^(unsigned )?\w+/.exec(line)?.[0];
    const declarators = returns ? [...line.matchAll(/\*?(\w+)\((?:[^()]|\([^()]*\))*\)/g)] : [];
    return declarators.map(([declarator, name]) => ({ name: name!, syntax: `${returns} ${declarator}`, help }));
  });
}

export const LIBRARY = byName([...HEADERS].flatMap(([header, text]) => declaredIn(header, text)));

/** The names that a source's `#include` lines bring in, directly or not. */
export function includedBy(source: string): VocabularyEntry[] {
  const headers = new Set<string>();
  const follow = (text: string): void => {
    for (const [, header] of text.matchAll(/#[ \t]*include[ \t]*<(\w+\.h)>/g)) {
      if (headers.has(header!) || !HEADERS.has(header!)) continue;
      headers.add(header!);
      follow(HEADERS.get(header!)!);
    }
  };
  follow(source);
  return [...headers].flatMap((header) => declaredIn(header, HEADERS.get(header)!));
}
