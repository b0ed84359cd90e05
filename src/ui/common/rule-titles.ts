// The papers' names for rules, in plain words.
import type { Violation } from '../../debugger';

/** `term` says what an id stands for, where the title does not. */
type Words = readonly [title: string, term?: string];

type Finding = Pick<Violation, 'kind' | 'rule' | 'premise'>;

const numbered = (letter: string, term: string, titles: Readonly<Record<number, string>>): Record<string, Words> =>
  Object.fromEntries(Object.entries(titles).map(([n, title]) => [letter + n, [title, `${term} ${n}`]]));

const IN_ANY_CHECK: Readonly<Record<string, Words>> = { LIMIT: ['Too much to follow'] };

/** By check and rule. */
const WORDS: Readonly<Record<string, Readonly<Record<string, Words>>>> = {
  convention: {
    SAVED: ['A register is not restored'],
    TEMPORARY: ['A temporary is relied on across a call'],
    INLINE: ['Inline assembly disturbs its function'],
  },
  assertions: { ASSERT: ['False assertion'], GHOST: ['Ghost code has no value'] },
  ownership: {
    DIRTY: ['Missing fence', 'the store buffer may hold a volatile store'],
    NR: ['Forbidden plain read', 'non-volatile read'],
    NW: ['Forbidden plain write', 'non-volatile write'],
    VR: ['Forbidden volatile read'],
    VW: ['Forbidden volatile write'],
    XF: ['Forbidden read by rmw or a service', 'an exchange that fails'],
    XS: ['Forbidden write by rmw or a service', 'an exchange that succeeds'],
    ...numbered('T', 'transfer condition', {
      1: 'Local without being acquired',
      2: "Acquiring another core's word",
      3: 'Releasing a word that is not owned',
      4: 'Releasing a word that is in no table',
      5: 'Acquiring a word that is not free',
      6: 'Acquired and released at once',
      7: 'Making a table of a word that is not free',
      8: 'A table taken and released at once',
      9: 'Acquired as a table and as data',
      10: 'Making a table of an owned word',
    }),
    CODE: ['Code cannot change hands'],
    ANNOTATION: ['An annotation has no value'],
    MMU: ['A table that the MMU may not read'],
    RELEASE: ['Unseen release'],
    DMA: ['Forbidden access by a device'],
    TWIN: ['The store buffers show', 'the same run without store buffers differs'],
    DRAIN: ['The buffer was not drained'],
    DEVICE: ['A device is used'],
    UNCACHED: ['An uncached access'],
  },
  isolation: {
    ...numbered('M', 'memory premise', {
      1: "Another's page is mapped",
      2: 'A page table lies in a partition',
      3: 'A port is mapped',
      4: 'The TLB leads outside',
      5: "Another's store is still buffered",
    }),
    DEVICE: ['A device oversteps'],
    PARTITION: ['User code is in no partition'],
    EXFILTRATION: ['A partition writes outside itself', 'its influence gets out'],
    INFILTRATION: ['A partition learns what is hidden', 'information gets in'],
    INTERFERENCE: ['A partition disturbs the others'],
    ...numbered('S', 'mode-switch rule', {
      1: 'Wrong way into system mode',
      2: 'Wrong masks after an interrupt',
      3: 'Wrong state saved by an interrupt',
      4: 'No system call before the return address',
    }),
  },
  flow: { FLOW: ['A secret leaks', 'information flow'], SECRET: ['Nothing is marked secret'] },
  'virtual-memory': {
    'VM-SIM': ['A process can notice paging', 'simulation of a machine without paging'],
    'VM-FAULTS': ['Page faults without progress'],
    'VM-VICTIM': ['The wrong page is evicted'],
    'VM-ISOLATE': ["A frame that is not the process's"],
    'VM-TLB': ['Stale walk in a TLB'],
    'VM-QUIESCE': ['A core runs on while its pages change', 'other cores must first come to rest'],
    'VM-SYNC': ['Code is run without a fence'],
  },
  cvm: {
    'CVM-B': ['The kernel has damaged a process', 'the relation between a process and its model'],
    'CVM-CAUSE': ['The dispatcher is told the wrong cause'],
    'CVM-SILENT': ['A process can notice paging'],
    'CVM-PRE': ['A primitive is called wrongly', 'precondition'],
    'CVM-DEV': ['Wrong port access'],
    'CVM-INV': ["The kernel's own state is wrong", 'invariant'],
    'CVM-LIVE': ['The kernel does not return', 'liveness'],
  },
  'shadow-tables': {
    'SPT-ENTRY': ['Stale shadow entry', 'shadow page table'],
    'SPT-TLB': ['Stale walk in a TLB', 'shadow page table'],
    'SPT-DIRTY': ['Lost dirty bit', 'shadow page table'],
  },
  /** Not a check: the warnings about misused devices. */
  warnings: {
    ...numbered('SC', "the UART's software condition", {
      1: 'No byte to read',
      2: 'No room to send',
      3: 'Store to a status port',
      4: 'A modem port is used',
      5: 'The line is not set up',
      6: 'Load before the store has drained',
    }),
    'UNFENCED-POLL': ['Polling without a fence'],
    'DISK-PROTOCOL': ['The disk is used out of turn'],
    'DMA-BUSY': ['The DMA controller is busy'],
    UNWRITTEN: ['Read before it is written'],
    'NO-PARITY': ['Parity is off'],
    'UNLIKE-MARS': ['MARS would differ'],
    FILE: ['A file could not be used'],
    'READ-INTEGER': ['The input is not an integer'],
    'DMA-CODE': ['DMA writes over running code'],
  },
  races: { RACE: ['Data race'] },
  conditions: {
    STALE: ['Stale translation'],
    ALIAS: ['Two pages, one frame'],
    CODE: ['Store into code'],
    FETCH: ['Data is executed'],
    MIXED: ['Cached and uncached'],
    SWITCH: ['A store is buffered across a switch'],
    ALIGN: ['Misaligned access'],
  },
};

/** The last two look-ups are for a kernel check that reports a rule of the other one as a broken premise. */
function wordsFor({ kind, rule = '' }: Finding): Words | undefined {
  return WORDS[kind]?.[rule] ?? IN_ANY_CHECK[rule] ?? WORDS.cvm![rule] ?? WORDS['virtual-memory']![rule];
}

export const ruleTitle = (finding: Finding): string => wordsFor(finding)?.[0] ?? finding.rule ?? 'Violation';

/** The id by which the manual and the command know the rule. */
export function ruleNote(finding: Finding): string | undefined {
  const { rule, premise } = finding;
  if (rule === undefined) return undefined;
  const term = wordsFor(finding)?.[1];
  const named = term ? `${rule} (${term})` : rule;
  return premise ? `Premise ${named}: without it, the check promises nothing.` : `Rule ${named}.`;
}
