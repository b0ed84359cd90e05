import { MIPS86_MAP } from '../../../machine';
import { errors } from '../../diagnostics';
import { parseExpression } from '../../syntax/expression';
import { is, spell } from '../../syntax/token';
import { hexWord } from '../../wording';
import type { Statement, Unit } from '../unit';
import { operandsOf, type Directive } from './directive';

const NOT_LOADED = /^\.(z?debug|mdebug|note|comment|eh_frame|gcc_except|gnu\.(attr|lto)|pdr|reginfo|MIPS\.|stab)/;

function sectionNamed({ head, rest }: Statement): Unit['section'] {
  const comma = rest.findIndex((token) => is(token, ','));
  const name = spell(comma < 0 ? rest : rest.slice(0, comma)).replaceAll('"', '');
  if (!name) throw errors.syntax(head, `An operand is missing. Write ${head.text} NAME.`);
  const flags = comma < 0 ? undefined : rest[comma + 1]?.text;
  if (/^\.ktext(\.|$)/.test(name)) return 'ktext';
  if (/^\.text(\.|$)/.test(name)) return 'text';
  if (NOT_LOADED.test(name) || flags?.includes('a') === false) return 'skipped';
  return flags?.includes('x') ? 'text' : 'data';
}

export function moveTo(unit: Unit, statement: Statement, required: 0 | 1, usage: string): void {
  const [address] = operandsOf(statement, required, 1, usage);
  if (!address) return;
  const inSectors = statement.head.text.toLowerCase() === '.disk';
  unit.items.push({ kind: 'origin', address: parseExpression(address), unit: inSectors ? 'sectors' : 'bytes' });
}

function switching(names: string[], operands: string, help: string, read: Directive['read']): Directive {
  return { names, operands, help, read, switchesSection: true };
}

function section(names: string[], target: Unit['section'], help: string): Directive {
  return switching(names, '[ADDRESS]', help, (unit, statement) => {
    unit.enter(target);
    moveTo(unit, statement, 0, '[ADDRESS]');
  });
}

export const SECTION_DIRECTIVES: readonly Directive[] = [
  section(['.text'], 'text', `Code follows. It starts at ${hexWord(MIPS86_MAP.sections.text)}.`),
  section(['.data'], 'data', `Data follows. It starts at ${hexWord(MIPS86_MAP.sections.data)}.`),
  section(['.ktext'], 'ktext', 'Kernel code follows. It starts at 0, where interrupts go.'),
  section(['.rdata', '.rodata', '.sdata', '.bss', '.sbss'], 'data', 'Continue .data.'),
  switching(
    ['.kdata'],
    '[ADDRESS]',
    'Kernel data follows. Until it is given an address, it continues .data.',
    (unit, statement) => {
      unit.separateKernelData ||= statement.rest.length > 0;
      unit.enter(unit.separateKernelData ? 'kdata' : 'data');
      moveTo(unit, statement, 0, '[ADDRESS]');
    },
  ),
  switching(['.disk'], 'SECTOR', 'What follows is placed on the disk, from the start of SECTOR.', (unit, statement) => {
    unit.enter('disk');
    moveTo(unit, statement, 1, 'SECTOR');
  }),
  switching(
    ['.section'],
    'NAME',
    'Continue .text (for .text.*) or .data. Debugging sections are skipped.',
    (unit, statement) => unit.enter(sectionNamed(statement)),
  ),
  switching(['.previous'], '', 'Return to the section before this one.', (unit) => unit.enter(unit.previousSection)),
  switching(['.pushsection'], 'NAME', 'As .section, until .popsection.', (unit, statement) => {
    unit.sectionStack.push(unit.section);
    unit.enter(sectionNamed(statement));
  }),
  switching(['.popsection'], '', 'Return to the section that .pushsection left.', (unit, { head }) => {
    const saved = unit.sectionStack.pop();
    if (!saved) throw errors.unmatched(head, 'There is no .pushsection before this.');
    unit.enter(saved);
  }),
  {
    names: ['.org'],
    operands: 'ADDRESS',
    help: 'Continue this section at ADDRESS.',
    read: (unit, statement) => moveTo(unit, statement, 1, 'ADDRESS'),
  },
];
