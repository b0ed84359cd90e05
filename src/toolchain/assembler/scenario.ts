// Reads `.init`, `.observe`, `.exists`, `.forall` and `.never`, once every label has its address.
import { GPR, MAX_CORES, platformOf, type RegisterId } from '../../machine';
import { atomsOf, locationsIn } from '../conditions/evaluate';
import { readCondition, readLocation, readValue, type Scope } from '../conditions/parse';
import { errors, lineOf } from '../diagnostics';
import type { NamedLocation, Program, Question, StatedCondition } from '../program';
import { Cursor } from '../syntax/cursor';
import { spell } from '../syntax/token';
import { noSuchCore, type Configuration } from './configure';
import type { Statement, Unit } from './unit';

export interface StartValue {
  readonly core: number;
  readonly register: RegisterId;
  readonly value: number;
}

export function scopeOf({ symbols }: Unit, { config, coresKnown }: Configuration): Scope {
  return {
    registerCount: platformOf(config).registerCount,
    word: (expression) => symbols.word(expression),
    core(expression) {
      const core = symbols.within(expression, 0, MAX_CORES - 1, 'A core number');
      if (core >= config.cores && coresKnown) throw errors.core(expression.at, noSuchCore(core, config.cores));
      return core;
    },
  };
}

/** Commas between the elements are optional. */
function readList({ rest }: Statement, readElement: (cursor: Cursor) => void): void {
  for (const cursor = new Cursor(rest); !cursor.atEnd; cursor.accept(',')) readElement(cursor);
}

export function readStartValues(unit: Unit, configuration: Configuration): StartValue[] {
  const scope = scopeOf(unit, configuration);
  const values: StartValue[] = [];
  const readStart = (cursor: Cursor): void => {
    const at = cursor.peek()!;
    const location = readLocation(cursor, scope);
    if (location.kind === 'memory')
      throw errors.location(at, '.init sets registers, as in 0:$t0 = 1. Use .word for memory.');
    cursor.expect('=');
    const value = readValue(cursor, scope, location);
    if (location.register === GPR.zero && value !== 0) throw errors.register(at, '$zero is always 0.');
    values.push({ core: location.core, register: location.register, value });
  };
  for (const statement of unit.statementsOf('init')) unit.diagnostics.attempt(() => readList(statement, readStart));
  return values;
}

function readStated({ rest, from }: Statement, scope: Scope): StatedCondition {
  const cursor = new Cursor(rest);
  const condition = readCondition(cursor, scope);
  if (!cursor.atEnd) throw cursor.expected('/\\, \\/ or the end of the condition');
  return { condition, text: spell(rest), ...lineOf(from) };
}

/** `y` and `[y]` are one location. The right side of a comparison must use the brackets, so both can occur. */
function dropSecondNames(observed: Map<string, NamedLocation>, question: Question | undefined): void {
  const atoms = question ? atomsOf(question.condition) : [];
  const onTheLeft = new Set(atoms.map(({ location }) => location.name));
  for (const atom of atoms) {
    const name = 'other' in atom ? atom.other.name : '';
    if (name.startsWith('[') && !onTheLeft.has(name) && observed.has(name.slice(1, -1))) observed.delete(name);
  }
}

export function readQuestions(
  unit: Unit,
  configuration: Configuration,
): Pick<Program, 'observed' | 'observesOutput' | 'question' | 'nevers'> {
  const scope = scopeOf(unit, configuration);
  const observed = new Map<string, NamedLocation>();
  const nevers: StatedCondition[] = [];
  let observesOutput = false;
  let question: Question | undefined;

  const observe = (location: NamedLocation): void => void observed.set(location.name, location);
  const readObserved = (cursor: Cursor): void => {
    if (cursor.peek()!.text !== 'output') return observe(readLocation(cursor, scope));
    observesOutput = true;
    cursor.next();
  };
  const ask = (statement: Statement): void => {
    if (question)
      throw errors.duplicate(statement.head, [
        'A file has one .exists or .forall at most, and line ',
        question,
        ' has one.',
      ]);
    question = {
      ...readStated(statement, scope),
      quantifier: statement.head.text.toLowerCase() === '.exists' ? 'exists' : 'forall',
    };
    locationsIn(question.condition).forEach(observe);
  };
  for (const statement of unit.statementsOf('observe', 'question', 'never')) {
    unit.diagnostics.attempt(() => {
      if (statement.kind === 'observe') readList(statement, readObserved);
      else if (statement.kind === 'question') ask(statement);
      else nevers.push(readStated(statement, scope));
    });
  }
  dropSecondNames(observed, question);
  return { observed: [...observed.values()], observesOutput, question, nevers };
}
