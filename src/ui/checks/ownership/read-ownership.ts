import { DEED, type Deed, monitorOf, OWNERSHIP } from '../../../checks';
import { checkFindings, findingsMet, formatValue, type Names } from '../../../debugger';
import { type Machine, wordAddress } from '../../../machine';
import { lineName, type WordClass } from '../../../toolchain';

/** Of a long range only the start is looked at. */
const MAX_WORDS = 1024;
const MAX_ROWS = 48;
const MAX_ROWS_PER_LABEL = 4;
const MAX_WAITING = 12;

/** The classes in a range, each once. */
export function readClasses(machine: Machine, { program }: Names, address: number, bytes: number): WordClass[] {
  const classes = monitorOf(machine, program, OWNERSHIP)?.judge.classes;
  const found = new Map<string, WordClass>();
  for (let offset = 0; classes && offset < Math.min(bytes + (address & 3), 4 * MAX_WORDS); offset += 4) {
    const wordClass = classes.of(wordAddress(address) + offset);
    found.set(`${wordClass.kind} ${wordClass.owner}`, wordClass);
  }
  return [...found.values()];
}

export interface OwnershipPicture {
  /** Whether the twin machine's memory and the ownership classes belong to the state on show. */
  readonly isCurrent: boolean;
  readonly parting?: { readonly message: string; readonly step: number };
  readonly words: readonly { address: number; name: string; wordClass: WordClass; real: number; twin: number }[];
  readonly cores: readonly { isDirty: boolean; buffered: string[]; waiting: string[]; moreWaiting: number }[];
}

function deedText({ kind, instruction, address, value }: Deed, names: Names): string {
  const at = names.lineAt(instruction);
  const verb = kind === DEED.load ? 'load' : kind === DEED.volatileStore ? 'volatile store' : 'store';
  return `${verb} ${names.address(address)} = ${formatValue(value)}${at.line ? ` (${lineName(at)})` : ''}`;
}

export function readOwnership(machine: Machine, names: Names): OwnershipPicture | undefined {
  const monitor = monitorOf(machine, names.program, OWNERSHIP);
  if (monitor === undefined) return undefined;
  const { twin, judge, fences } = monitor;
  const addresses = names.program.labels
    .filter(({ section }) => section === 'data')
    .flatMap(({ address, size }) =>
      Array.from({ length: Math.min(Math.ceil(size / 4), MAX_ROWS_PER_LABEL) }, (_, i) => wordAddress(address + 4 * i)),
    );
  return {
    isCurrent: !twin.isLost.get() || checkFindings(machine).some(({ rule }) => rule === 'TWIN'),
    parting: findingsMet(machine).find(
      ({ kind, rule }) => kind === OWNERSHIP.name && (rule === 'TWIN' || rule === 'LIMIT'),
    ),
    words: [...new Set(addresses)].slice(0, MAX_ROWS).map((address) => ({
      address,
      name: names.address(address),
      wordClass: judge.classes.of(address),
      real: machine.memory.peek(address),
      twin: twin.wordAt(address),
    })),
    cores: machine.cores.map(({ unit, buffer }) => {
      const waiting = twin.waiting[unit]!.list().filter(({ kind }) => kind !== DEED.move && kind !== DEED.fetch);
      return {
        isDirty: fences.isDirty(unit),
        buffered: buffer.entries().map(({ address, value }) => `${names.address(address)} = ${formatValue(value)}`),
        waiting: waiting.slice(0, MAX_WAITING).map((deed) => deedText(deed, names)),
        moreWaiting: Math.max(waiting.length - MAX_WAITING, 0),
      };
    }),
  };
}
