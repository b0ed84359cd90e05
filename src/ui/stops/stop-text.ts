// What the list says about a stop, and what is wrong with it.
import {
  type Access,
  type Accessor,
  type Breakpoint,
  codeLineFrom,
  statementEntriesOf,
  type Watchpoint,
} from '../../debugger';
import { hexWord, plural, type Program } from '../../toolchain';
import { languageOf } from './typed-places';

export const ACCESSES: Readonly<Record<Access, string>> = { write: 'writes', read: 'reads', any: 'reads and writes' };

export const accessorName = (by: Accessor): string => (by === 'dma' ? 'DMA' : by === 'mmu' ? 'an MMU' : `core ${by}`);

const provided = (condition: string): string | false => condition.trim() !== '' && `if ${condition.trim()}`;

export const breakpointTerms = ({ core, condition }: Breakpoint): string =>
  [core !== undefined && accessorName(core), provided(condition)].filter(Boolean).join(' ');

function resolved({ place, pinned }: Watchpoint, program: Program): string | false {
  if (pinned) return `at ${hexWord(pinned.address)}`;
  return languageOf(program).readLocation(place, program).value?.kind === 'computed' && 'as it moves';
}

export function watchpointTerms(watchpoint: Watchpoint, program: Program): string {
  const { on, by, bytes, condition } = watchpoint;
  const parts = [ACCESSES[on], by !== undefined && `by ${accessorName(by)}`, provided(condition)];
  const size = bytes && plural(bytes, 'byte');
  return [resolved(watchpoint, program), size, parts.filter(Boolean).join(' ')].filter(Boolean).join(', ');
}

/** What a stop may not mean as its writer thinks. */
export function stopNote(stop: Breakpoint | Watchpoint, program: Program): string | undefined {
  if ('place' in stop && /^(\d+:)?\$\w+$/.test(stop.place))
    return `This watches the memory that ${stop.place} points to, not the register.`;
  return languageOf(program).readTest(stop.condition, program).note;
}

const missingCore = (core: Accessor | undefined, { image }: Program): string | undefined =>
  typeof core === 'number' && core >= image.config.cores ? `There is no core ${core}.` : undefined;

const labelled = (field: string, problem: string | undefined): string | undefined => problem && `${field}: ${problem}`;

export function breakpointProblem({ file, line, core, condition }: Breakpoint, program: Program): string | undefined {
  const codeLine = codeLineFrom(program, line, file);
  if (codeLine === undefined) return 'There is no instruction on this line or after it.';
  const { problem } = languageOf(program).readTest(
    condition,
    program,
    statementEntriesOf(program, { file: file ?? program.mainFile, line: codeLine }),
  );
  return missingCore(core, program) ?? labelled('Condition', problem);
}

export function watchpointProblem(watchpoint: Watchpoint, program: Program): string | undefined {
  const { place, pinned, bytes = 1, by, condition } = watchpoint;
  if (!Number.isInteger(bytes) || bytes < 1 || bytes > 2 ** 32)
    return 'Bytes: Type a whole number from 1 to 4294967296.';
  const language = languageOf(program);
  return (
    labelled('Address', pinned ? undefined : language.readLocation(place, program).problem) ??
    missingCore(by, program) ??
    labelled('Condition', language.readTest(condition, program).problem)
  );
}
