// An aim as a sentence, for a student who has not met the language of conditions. Backticks mark code.
import { type Comparison, hexWord, type NamedLocation } from '../../toolchain';
import { COUNTER_TITLES, formatValue, listed, type Names } from '../../debugger';
import { type Aim, type Fact, type Measure, requires } from './aim';

const RELATIONS: Readonly<Record<Comparison, readonly [ofValues: string, ofPlaces: string]>> = {
  '=': ['is', 'is at'],
  '!=': ['is not', 'is not at'],
  '<': ['is less than', 'is before'],
  '<=': ['is at most', 'is at or before'],
  '>': ['is more than', 'is past'],
  '>=': ['is at least', 'is at or past'],
};

function locationWords(location: NamedLocation): string {
  const { name } = location;
  return location.kind === 'register' ? `core ${location.core}'s \`${name.replace(/^.*:/, '')}\`` : `\`${name}\``;
}

function measureWords(measure: Measure, names: Names): string {
  if (measure.of === 'ram') return `main memory's copy of \`${names.address(measure.address)}\``;
  if (measure.of === 'buffered') return `the number of stores in core ${measure.core}'s buffer`;
  return `the number of ${COUNTER_TITLES[measure.counter].toLowerCase()}`;
}

function factWords(fact: Fact, names: Names): string {
  switch (fact.kind) {
    case 'compare': {
      const { location, operator, value } = fact;
      const [ofValues, ofPlaces] = RELATIONS[operator];
      return location.kind === 'register' && /:\s*pc$/i.test(location.name)
        ? `core ${location.core} ${ofPlaces} \`${names.labelAt(value) ?? hexWord(value)}\``
        : `${locationWords(location)} ${ofValues} ${formatValue(value)}`;
    }
    case 'relate':
      return `${locationWords(fact.location)} ${RELATIONS[fact.operator][0]} ${locationWords(fact.other)}`;
    case 'measure':
      return `${measureWords(fact.measure, names)} ${RELATIONS[fact.operator][0]} ${formatValue(fact.value)}`;
    case 'final':
      return 'the run has ended';
    case 'stuck':
      return 'it can never end';
    case 'violation':
    case 'warning':
      return `there is a ${fact.kind} named \`${fact.name}\``;
    case 'output':
    case 'printed':
      return `the output ${fact.kind === 'output' ? 'is' : 'contains'} ${JSON.stringify(fact.text)}`;
    case 'cache':
      return `cache ${fact.core} has the line of \`${names.address(fact.address)}\` in ${fact.state}`;
    case 'tlb':
    case 'stale':
      return `TLB ${fact.core} has a ${fact.kind === 'stale' ? 'stale ' : ''}translation of 0x${(fact.address >>> 0).toString(16)}`;
  }
}

function clauseOf(aim: Aim, names: Names): string {
  const inner = (part: Aim): string => ('operands' in part ? `(${clauseOf(part, names)})` : clauseOf(part, names));
  if ('operands' in aim) {
    const clauses = aim.operands.map(inner);
    return aim.kind === 'and' ? listed(clauses) : clauses.join(' or ');
  }
  return 'operand' in aim ? `it is false that ${inner(aim.operand)}` : factWords(aim, names);
}

/** What a run does that meets the aim. It completes "A run can ...". */
export function aimWords(aim: Aim, names: Names): string {
  if (aim.kind === 'final') return 'end';
  if (aim.kind === 'stuck') return 'get stuck, and never end';
  if (aim.kind !== 'and' || !requires(aim, 'final')) return `reach a state where ${clauseOf(aim, names)}`;
  const operands = aim.operands.filter(({ kind }) => kind !== 'final');
  return operands.length === 0 ? 'end' : `end in a state where ${clauseOf({ ...aim, operands }, names)}`;
}
