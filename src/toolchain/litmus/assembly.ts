// Writes a translated litmus test as an assembly file that stands alone.
import { registerName } from '../../machine';
import type { Span } from '../diagnostics';
import { spell } from '../syntax/token';
import { type Datum, isLocation, type LitmusLocation, type Proposition } from './litmus-test';
import { print, withoutImplications } from './propositions';
import type { Thread, ThreadLine } from './thread';
import type { TranslatedLocation, Translation } from './translation';

/** A default cache line, so that no two locations share one. */
const LOCATION_ALIGNMENT_BITS = 4;
const COMMENT_COLUMN = 36;

/** A line of the translation, and the part of the litmus file that it comes from. */
interface AssemblyLine {
  readonly text: string;
  readonly from: Span;
}

const linesFrom = (from: Span, ...texts: string[]): AssemblyLine[] => texts.map((text) => ({ text, from }));

function written(location: TranslatedLocation): string {
  if (location.kind === 'register') return `${location.core}:${registerName(location.register)}`;
  return location.label === 'output' ? location.name : location.label;
}

function dataLines({ memory }: Translation): AssemblyLine[] {
  return memory
    .sorted()
    .flatMap(({ label, firstUse, value }) =>
      linesFrom(firstUse, `    .align ${LOCATION_ALIGNMENT_BITS}`, `${`${label}:`.padEnd(3)} .word ${value}`),
    );
}

function formatted({ code, from, original }: ThreadLine): AssemblyLine {
  if (code.endsWith(':')) return { text: code, from };
  const [mnemonic = '', ...operands] = code.split(' ');
  const text = `    ${mnemonic.padEnd(5)} ${operands.join(' ')}`;
  return { text: original ? `${text.padEnd(COMMENT_COLUMN)} # ${spell(original)}` : text.trimEnd(), from };
}

function threadLines({ core, name, registers, startValues, lines }: Thread): AssemblyLine[] {
  const legend = [...registers.values()]
    .sort((a, b) => a.gpr - b.gpr)
    .map(({ name, gpr }) => `${name} is ${registerName(gpr)}`);
  const starts = [...startValues].map(([gpr, value]) => `${core}:${registerName(gpr)} = ${value}`);
  return [
    ...linesFrom(name, '', `# P${core}${legend.length > 0 ? `: ${legend.join(', ')}` : ''}`, `.core ${core}`),
    ...(starts.length > 0 ? linesFrom(name, `.init ${starts.join(', ')}`) : []),
    ...lines.map(formatted),
  ];
}

/** The end of the file. */
function questionLines(translation: Translation): string[] {
  const observed = translation.observed();
  const { quantifier, filter, proposition } = translation.test;
  const isUniversal = quantifier === 'forall';
  const filtered: Proposition = filter
    ? { kind: isUniversal ? 'implies' : 'and', operands: [filter, proposition] }
    : proposition;
  const compared = (value: Datum | LitmusLocation): string => {
    if (!isLocation(value)) return translation.memory.datum(value);
    const other = translation.translate(value);
    return other.kind === 'memory' ? other.name : written(other);
  };
  const text = print(
    withoutImplications(filtered),
    '~',
    ({ location, value }) => `${written(translation.translate(location))} = ${compared(value)}`,
  );
  return [
    '',
    ...(observed.length > 0 ? [`.observe ${observed.map(written).join(', ')}`] : []),
    ...(filter ? ["# The test's filter is the first part of this condition."] : []),
    ...(quantifier === 'not-exists' ? ['# The test claims that there is no such state.'] : []),
    `${isUniversal ? '.forall' : '.exists'} ${text}`,
  ];
}

/** The file, up to its question. */
export function programLines(translation: Translation): AssemblyLine[] {
  const { architecture, name } = translation.test;
  return [
    ...linesFrom(architecture, `# The ${architecture.text} litmus test ${name}, translated to MIPS-86.`, '.data'),
    ...dataLines(translation),
    ...linesFrom(architecture, '', '.text'),
    ...translation.threads.flatMap(threadLines),
  ];
}

export const assemblyOf = (translation: Translation): string =>
  [...programLines(translation).map(({ text }) => text), ...questionLines(translation), ''].join('\n');
