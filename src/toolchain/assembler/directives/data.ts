import { errors, type Span } from '../../diagnostics';
import { literal, parseExpression, type Expression } from '../../syntax/expression';
import { quotedBytes } from '../../syntax/literals';
import { splitOperands } from '../../syntax/operands';
import { isDollarRegister } from '../../syntax/registers';
import { is, spanOf, spell, type Token, type Tokens } from '../../syntax/token';
import { plural, quote } from '../../wording';
import { isCode, type Content, type Section, type Statement, type Unit } from '../unit';
import { nameIn, operandsOf, type Directive } from './directive';

type Writer = (bytes: Uint8Array) => void;

const fits = (value: number, width: number): boolean => value >= -(256 ** width) / 2 && value < 256 ** width;

function putValue(bytes: Uint8Array, start: number, value: number, width: number): void {
  for (let i = 0; i < width; i++) bytes[start + i] = Math.floor(value / 256 ** i);
}

/** It repeats the value to fill the bytes. */
function valueWriter({ symbols, diagnostics }: Unit, expression: Expression, width: number): Writer {
  return (bytes) => {
    const value = width === 8 ? symbols.evaluate(expression) : symbols.word(expression);
    if (!fits(value, width)) {
      diagnostics.warn(
        'range',
        expression.at,
        `${value} does not fit in ${plural(width, 'byte')}; its low bits are kept.`,
      );
    }
    putValue(bytes, 0, value, width);
    for (let i = width; i < bytes.length; i++) bytes[i] = bytes[i - width]!;
  };
}

/** A number that fits, or a name. A table has millions of these, too many to keep an expression for each. */
type PlainValue = number | Token;

/** Neighbouring plain values of one line. */
interface Table {
  readonly at: Span;
  readonly values: PlainValue[];
  readonly columns: number[];
}

function plainValue(operand: Tokens, width: number): PlainValue | undefined {
  const last = operand.at(-1)!;
  if (operand.length === 1 && last.kind === 'name') return isDollarRegister(last) ? undefined : last;
  const isNegated = operand.length === 2 && is(operand[0], '-');
  if (last.kind !== 'number' || (operand.length > 1 && !isNegated)) return undefined;
  const value = isNegated ? -last.value : last.value;
  return fits(value, width) ? value : undefined;
}

function tableWriter(unit: Unit, values: readonly PlainValue[], width: number): Writer {
  return (bytes) =>
    values.forEach((value, index) => {
      const start = index * width;
      if (typeof value === 'number') return putValue(bytes, start, value, width);
      const write = valueWriter(unit, { terms: [{ kind: 'name', token: value }], at: value }, width);
      unit.diagnostics.attempt(() => write(bytes.subarray(start, start + width)));
    });
}

function textContent(bytes: Uint8Array, operand: Tokens, padding: number): Content {
  const size = (): number => bytes.length + padding;
  return { kind: 'content', at: spanOf(operand), holds: 'text', alignment: 1, size, write: (to) => to.set(bytes) };
}

function integers(names: string[], width: number, aligned: boolean, help: string): Directive {
  const holds = width === 1 ? 'bytes' : width === 2 ? 'halves' : 'words';
  const size = (): number => width;
  const alignmentIn = (unit: Unit): number => (aligned && unit.alignsData ? width : 1);
  const mayRun = (unit: Unit): boolean => alignmentIn(unit) === 4 && isCode(unit.section);
  const content = (unit: Unit, { head, from }: Statement, operand: Tokens): Content => {
    if (width === 1 && operand[0]!.kind === 'string') return textContent(stringsIn(operand)[0]!, operand, 0);
    const colon = operand.findIndex((token) => is(token, ':'));
    const value = parseExpression(colon < 0 ? operand : operand.slice(0, colon), operand[0]);
    const count = colon < 0 ? undefined : parseExpression(operand.slice(colon + 1), operand[colon]);
    const source = mayRun(unit) ? { from, text: `${head.written} ${spell(operand)}` } : undefined;
    return {
      kind: 'content',
      at: value.at,
      holds,
      alignment: alignmentIn(unit),
      size,
      count,
      source,
      write: valueWriter(unit, value, width),
    };
  };
  const tableContent = (unit: Unit, { at, values, columns }: Table): Content => ({
    kind: 'content',
    at,
    atByte: (offset) => ({ ...at, column: columns[Math.floor(offset / width)]!, length: 1 }),
    holds,
    alignment: alignmentIn(unit),
    size: () => width * values.length,
    write: tableWriter(unit, values, width),
  });
  const read: Directive['read'] = (unit, statement) => {
    let table: Table | undefined;
    for (const operand of splitOperands(statement.rest)) {
      const value = mayRun(unit) ? undefined : plainValue(operand, width);
      if (value === undefined) {
        table = undefined;
        unit.items.push(content(unit, statement, operand));
        unit.checkSize(operand[0]!);
        continue;
      }
      const { line, column } = operand[0]!;
      if (table?.at.line !== line) {
        table = { at: spanOf(operand), values: [], columns: [] };
        unit.items.push(tableContent(unit, table));
      }
      table.values.push(value);
      table.columns.push(column);
    }
  };
  return { names, operands: 'VALUE[:COUNT], ...', help, continues: true, read };
}

export function stringsIn(tokens: Tokens): Uint8Array[] {
  const strings = tokens.filter((token) => !is(token, ','));
  const other = strings.find(({ kind }) => kind !== 'string');
  if (other) throw errors.syntax(other, `Expected a string in double quotes, but found ${quote(other.text)}.`);
  return strings.map(({ text }) => quotedBytes(text));
}

function strings(names: string[], terminators: number, help: string): Directive {
  const read: Directive['read'] = (unit, { rest }) => {
    for (const bytes of stringsIn(rest)) unit.items.push(textContent(bytes, rest, terminators));
  };
  return { names, operands: '"TEXT", ...', help, continues: true, read };
}

export function space(count: Expression, write?: Content['write']): Content {
  return { kind: 'content', at: count.at, holds: 'space', alignment: 1, size: () => 1, count, write };
}

function align(names: string[], unit: 'bits' | 'bytes', operands: string, help: string): Directive {
  const read: Directive['read'] = (target, statement) => {
    const amount = parseExpression(operandsOf(statement, 1, 1, operands)[0]!);
    const [first] = amount.terms;
    if (unit === 'bits' && amount.terms.length === 1 && first?.kind === 'number') target.alignsData = first.value !== 0;
    target.items.push({ kind: 'align', amount, unit });
  };
  return { names, operands, help, read };
}

/** Reserves zeroed bytes in `section`, without leaving the current one. */
export function reserve(unit: Unit, section: Section, statement: Statement): void {
  const [name, size, alignment] = operandsOf(statement, 2, 3, 'NAME, SIZE');
  const label = unit.label(nameIn(name!), statement.from);
  const amount = alignment ? parseExpression(alignment) : literal(4, statement.head);
  const content = space(parseExpression(size!));
  unit.items.push({ kind: 'section', section }, { kind: 'align', amount, unit: 'bytes' }, label, content);
  if (unit.section !== 'skipped') unit.items.push({ kind: 'section', section: unit.section });
}

export const DATA_DIRECTIVES: readonly Directive[] = [
  integers(['.word', '.long', '.int'], 4, true, 'Place 32-bit words, aligned.'),
  integers(['.half', '.short', '.hword'], 2, true, 'Place 16-bit halfwords, aligned.'),
  integers(['.byte'], 1, true, 'Place bytes.'),
  integers(['.dword', '.quad'], 8, true, 'Place 64-bit integers, aligned.'),
  integers(['.2byte'], 2, false, 'Place 16-bit halfwords, unaligned.'),
  integers(['.4byte'], 4, false, 'Place 32-bit words, unaligned.'),
  integers(['.8byte'], 8, false, 'Place 64-bit integers, unaligned.'),
  strings(['.ascii'], 0, 'Place text, as UTF-8.'),
  strings(['.asciiz', '.asciz', '.string'], 1, 'Place text, as UTF-8, and a zero byte after it.'),
  align(
    ['.align', '.p2align'],
    'bits',
    'N',
    'Advance to a multiple of 2^N. With 0, stop aligning data in this section.',
  ),
  align(['.balign'], 'bytes', 'BYTES', 'Advance to a multiple of BYTES.'),
  {
    names: ['.space', '.skip', '.zero'],
    operands: 'SIZE[, FILL]',
    help: 'Place SIZE bytes, zero unless FILL is given.',
    read(unit, statement) {
      const [size, fill] = operandsOf(statement, 1, 2, this.operands).map((operand) => parseExpression(operand));
      unit.items.push(space(size!, fill && valueWriter(unit, fill, 1)));
    },
  },
  {
    names: ['.comm', '.lcomm'],
    operands: 'NAME, SIZE[, ALIGNMENT]',
    help: 'Reserve SIZE zero bytes in .data, labelled NAME.',
    read: (unit, statement) => reserve(unit, 'data', statement),
  },
  {
    names: ['.extern'],
    operands: 'NAME[, SIZE]',
    help: 'Reserve SIZE zero bytes within reach of $gp, unless the file defines NAME.',
    read(unit, statement) {
      if (operandsOf(statement, 1, 2, this.operands).length === 2) unit.deferred.push({ ...statement, kind: 'extern' });
    },
  },
];
