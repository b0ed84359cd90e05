import { didYouMean } from './suggest';
import { either, quote } from './wording';

/** What `.check` and `--check` accept, each with what it demands. */
export const CHECK_SUMMARIES: Readonly<Record<string, string>> = {
  convention: 'Functions keep $s0-$s7, $sp and $ra, and callers do not rely on temporaries.',
  assertions: 'Every .assert is true when its instruction runs.',
  ownership: 'The program keeps the discipline under which store buffers cannot be seen.',
  races: 'No two cores use the same data without synchronising.',
  conditions: 'No stale translation, store into code, or mix of cached and uncached use.',
  coherence: 'The caches agree with each other and with memory.',
  'virtual-memory': 'No process can tell that its pages come and go.',
  cvm: 'The kernel does to its processes only what its primitives say.',
  'shadow-tables': "The MMU uses only translations that the guest's own tables have offered.",
  isolation: 'Partitions can neither change nor see what is not theirs.',
  flow: 'No secret has an effect on the path taken, the output or a public location.',
};

const CHECK_NAMES: readonly string[] = Object.keys(CHECK_SUMMARIES);

export const needsMmu = (name: string): boolean =>
  ['virtual-memory', 'cvm', 'shadow-tables', 'isolation'].includes(name);

export function checkNameProblem(name: string): string | undefined {
  if (CHECK_NAMES.includes(name)) return undefined;
  return `There is no check ${quote(name)}.${didYouMean(name, CHECK_NAMES) || ` Use ${either(CHECK_NAMES)}.`}`;
}
