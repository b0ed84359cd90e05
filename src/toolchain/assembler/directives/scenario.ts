// The directives that turn a program into a scenario: the machine, its start, and the questions about it.
import { checkNameProblem } from '../../check-names';
import { errors } from '../../diagnostics';
import { parseExpression } from '../../syntax/expression';
import { spanOf, spell } from '../../syntax/token';
import type { Deferred } from '../unit';
import { stringsIn } from './data';
import { operandsOf, type Directive } from './directive';

function deferred(name: string, kind: Deferred, operands: string, help: string): Directive {
  const read: Directive['read'] = (unit, statement) => {
    if (statement.rest.length === 0) operandsOf(statement, 1, 1, operands);
    unit.deferred.push({ ...statement, kind });
  };
  return { names: [name], operands, help, read };
}

export const SCENARIO_DIRECTIVES: readonly Directive[] = [
  {
    ...deferred('.machine', 'machine', 'KEY=VALUE ...', 'Set up the machine, as in cores=2 memory=sc.'),
    verbatimTokens: Infinity,
  },
  {
    names: ['.core'],
    operands: 'N[, N...]',
    help: 'These cores start here, with their number in $a0.',
    read(unit, statement) {
      const numbers = operandsOf(statement, 1, Infinity, this.operands).map((operand) => parseExpression(operand));
      unit.items.push({ kind: 'core', at: spanOf([statement.head, ...statement.rest]), numbers });
    },
  },
  deferred('.init', 'init', 'N:REG = VALUE, ...', 'Set start values of GPRs, SPRs or pc.'),
  deferred(
    '.observe',
    'observe',
    'LOCATION, ...',
    'List these locations in each outcome; output adds what was printed.',
  ),
  deferred('.exists', 'question', 'CONDITION', 'Ask whether some final state satisfies CONDITION.'),
  deferred('.forall', 'question', 'CONDITION', 'Ask whether every final state satisfies CONDITION.'),
  deferred('.never', 'never', 'CONDITION', 'No reachable state may satisfy CONDITION.'),
  {
    names: ['.input'],
    operands: '"TEXT"',
    help: 'Bytes that the UART receives, or that the console services read first.',
    read(unit, statement) {
      operandsOf(statement, 1, Infinity, this.operands);
      for (const bytes of stringsIn(statement.rest)) unit.input.push(bytes);
    },
  },
  {
    names: ['.check'],
    operands: 'NAME',
    help: 'Switch on a named check.',
    read(unit, statement) {
      for (const operand of operandsOf(statement, 1, Infinity, this.operands)) {
        const name = spell(operand).toLowerCase();
        const problem = checkNameProblem(name);
        if (problem) throw errors.undefined(spanOf(operand), problem);
        unit.checks.push(name);
      }
    },
  },
];
