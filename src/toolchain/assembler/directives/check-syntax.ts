// The checks' directives. They are only collected while the file is read; ../check-data.ts understands them later.
import type { Instruction, MachineConfig } from '../../../machine';
import type { Scope } from '../../conditions/parse';
import { TOPICS } from '../../kernel/topics';
import type { CheckData, Label } from '../../program';
import { either } from '../../wording';
import type { Statement, Unit } from '../unit';
import { operandsOf, type Directive } from './directive';

export interface CheckStatement extends Statement {
  /** The directive, in lower case. */
  readonly name: string;
  /** For an annotation, the physical address of the machine instruction that it belongs to. */
  readonly address?: number;
}

export interface CheckScope extends Scope {
  readonly unit: Unit;
  readonly config: MachineConfig;
  readonly labels: readonly Label[];
  readonly labelNamed: (name: string | undefined) => Label | undefined;
  /** For the address of an annotation. */
  readonly instructionAt: (address: number) => Instruction | undefined;
  /** Runs `read` on each statement. A SourceError that it throws is reported, and the next statement is read. */
  readonly each: (read: (statement: CheckStatement) => void) => void;
}

interface CheckSyntax {
  readonly directives: readonly Directive[];
  /** A file that uses one of the directives has this check on. */
  readonly implies?: string;
}

/** A directive about the whole program. It needs an operand, unless `operands` is empty or starts with `[`. */
function declaration(name: string, operands: string, help: string): Directive {
  const read: Directive['read'] = (unit, statement) => {
    if (statement.rest.length === 0 && /^[^[]/.test(operands)) operandsOf(statement, 1, 1, operands);
    unit.checkStatements.push({ ...statement, name });
  };
  return { names: [name], operands, help, read };
}

/** A directive about the next instruction. `isDeclaration` picks out the uses that are about the whole program instead. */
function annotation(
  name: string,
  operands: string,
  help: string,
  isDeclaration?: (statement: Statement) => boolean,
): Directive {
  const directive = declaration(name, operands, help);
  const read: Directive['read'] = (unit, statement, labels) => {
    directive.read(unit, statement, labels);
    if (!isDeclaration?.(statement)) unit.items.push({ kind: 'annotation', statement: unit.checkStatements.at(-1)! });
  };
  return { ...directive, read };
}

const declaresGhost = ({ rest: [type, name] }: Statement): boolean =>
  (type?.text === 'int' || type?.text === 'map') && name?.kind === 'name';

export const PARTITION_OPERANDS = 'NAME, ADDRESS[, PAGES]';
export const DEVICE_OPERANDS = 'CONTROLLER, PARTITION';

export const CHECK_SYNTAX: Readonly<Record<keyof CheckData, CheckSyntax>> = {
  ghost: {
    implies: 'assertions',
    directives: [
      annotation(
        '.ghost',
        'int NAME [= VALUE] | map NAME | NAME = VALUE',
        'Declare a variable that only assertions see, or update one together with the next instruction.',
        declaresGhost,
      ),
      annotation('.assert', 'CONDITION[, "TEXT"]', 'CONDITION must be true whenever the next instruction runs.'),
    ],
  },
  ownership: {
    directives: [
      declaration(
        '.region',
        'RANGE, ... as shared|readonly|local N|published N|tables N',
        'Say who owns some memory at the start, for the ownership check.',
      ),
      annotation('.volatile', '', 'The next load or store is meant to communicate with other cores.'),
      annotation(
        '.acquire',
        'RANGE, ... [as local|published|tables] [if CONDITION]',
        'With the next access, which is volatile, this core becomes the owner of some memory.',
      ),
      annotation(
        '.release',
        'RANGE, ... [as shared|readonly | from tables] [if CONDITION]',
        'With the next access, which is volatile, this core gives up some memory.',
      ),
    ],
  },
  kernel: {
    directives: [
      declaration(
        '.kernel',
        'TOPIC KEY=VALUE, ...',
        `Tell the checks where the kernel keeps things. TOPIC is ${either(Object.keys(TOPICS))}.`,
      ),
    ],
  },
  partitions: {
    directives: [
      declaration(
        '.partition',
        PARTITION_OPERANDS,
        'Give a partition the physical page around ADDRESS, or PAGES pages from there.',
      ),
      declaration('.device', DEVICE_OPERANDS, 'Let dma0 or dma1 work for a partition, within its pages.'),
    ],
    implies: 'isolation',
  },
  switches: { directives: [annotation('.switch', '', 'The next instruction changes to another thread.')] },
  secrecy: {
    directives: [
      declaration(
        '.secret',
        'LOCATION[ = VALUE], ...',
        'What these hold at the start is secret. A second run has VALUE there.',
      ),
      declaration(
        '.public',
        'LOCATION, ...',
        'No secret may have an effect on these. The pc and the output are always public.',
      ),
    ],
  },
};

export const CHECK_DIRECTIVES = Object.values(CHECK_SYNTAX).flatMap(({ directives }) => directives);

const CHECK_DIRECTIVE = new RegExp(CHECK_DIRECTIVES.map(({ names }) => `\\${names[0]}`).join('|'), 'iu');

/** A comment that names one counts too, which costs only a needless download. */
export const mayUseCheckDirectives = (source: string): boolean => CHECK_DIRECTIVE.test(source);
