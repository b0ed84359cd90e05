// A kernel page with a secret, and two partitions, each with a page of code and a page of data.
import { findingsMet } from '../debugger/monitors/checks';
import { explored } from './explore-helpers';

export const DMA_FLAGS = { start: 1, interrupt: 2 };

export function startDma(device, from, to, words, flags = DMA_FLAGS.start) {
  const values = { SRC: from, DST: to, LEN: words, CTRL: flags };
  return Object.entries(values)
    .map(([port, value]) => `li $k0, ${value}\nsw $k0, ${device}.${port}\n`)
    .join('');
}

/** With `boot`, the kernel runs that first and then enters A. An interrupt halts it. */
export function fixture({ user = '', boot = undefined, maps = '', more = '', b = 'halt', sr = 0 }) {
  const entry = boot === undefined ? '0:mode = 1, 0:pc = a_code' : '0:pc = boot, 0:epc = a_code';
  return `.partition A, 0x8000, 2
.partition B, 0xA000, 2
.pagetable a_root
.map 0x8000, 0x8000, xua
.map 0x9000, 0x9000, uwad
${maps}
.pagetable b_root
.map 0xA000, 0xA000, xua
.map 0xB000, 0xB000, uwad
.init 0:$1 = 0x9000, 0:$2 = 0xB000, 0:$3 = 0x5000, 0:$4 = 7, 0:pto = a_root, 0:asid = 1, ${entry}
.init 0:${boot === undefined ? 'sr' : 'esr'} = ${sr}
.ktext
halt
boot: ${boot ?? ''}
mfence
eret
.data 0x5000
secret: .word 0
.text 0x8000
.core 0
a_code: ${user}
halt
.data 0x9000
a_data: .word 0
.text 0xA000
b_code: ${b}
.data 0xB000
b_data: .word 0x2A
${more}`;
}

/** The rules that the run so far has broken, in order. */
export const rulesMet = ({ machine }) => findingsMet(machine).map(({ rule }) => rule);
export const messagesMet = ({ machine }) => findingsMet(machine).map(({ message }) => message);

/** The rules that any schedule breaks, sorted. The search must be complete. */
export function rulesInAllRuns(source) {
  const { violations, checks, complete } = explored(source);
  if (!complete) throw new Error('The search is incomplete');
  const rules = [...violations, ...checks.flatMap(({ premises }) => premises)].map(({ rule, kind }) => rule ?? kind);
  return [...new Set(rules)].sort();
}
