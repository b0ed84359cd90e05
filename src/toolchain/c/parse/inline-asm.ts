// `asm("...")`, with GCC's operands.
import { errors, type Span } from '../../diagnostics';
import { quote } from '../../wording';
import { constantOf } from '../constants';
import { bytesOf } from '../preprocess/literals';
import type { Asm, AsmOperand } from '../syntax-tree';
import { pointerTo } from '../types';
import { addressOf, checkAssignable, isLvalue, scalar } from './conversions';
import type { Parser } from './parser';

const decoded = (bytes: readonly number[]): string => new TextDecoder().decode(Uint8Array.from(bytes));

/** Each line keeps the place of the string that starts it, or its own line of a raw string. */
function readLines(parser: Parser): Asm['lines'] {
  if (parser.peek().kind !== 'string') throw parser.expected('a string');
  const lines: { text: string; at: Span }[] = [];
  while (parser.peek().kind === 'string') {
    const token = parser.next();
    const spansLines = token.text[0] === 'R' && !token.expanded;
    for (const [index, text] of decoded(bytesOf(token))
      .split(/\r\n|\r|\n/)
      .entries()) {
      const start = index === 0 ? (lines.pop() ?? { text: '', at: token }) : { text: '', at: token };
      const own = {
        file: token.file,
        line: token.line + index,
        column: text.length - text.trimStart().length + 1,
        length: text.trim().length,
      };
      lines.push({ text: start.text + text, at: start.text.trim() ? start.at : spansLines && index > 0 ? own : token });
    }
  }
  return lines.filter(({ text }) => text.trim() !== '').map(({ text, at }) => ({ text: withLabels(text, parser), at }));
}

const STRING_OR_OPERAND = /"(?:\\.|[^"\\])*"|(?<=[\w,(+-][ \t]+|[,(+-])[A-Za-z_]\w*/g;

/** The file's assembly means the file's own static names. */
const withLabels = (text: string, { linkage }: Parser): string =>
  linkage ? text.replace(STRING_OR_OPERAND, (word) => linkage.renamed.get(word) ?? word) : text;

function readOperand(parser: Parser, isOutput: boolean): AsmOperand {
  const name = parser.accept('[') ? parser.expectName().text : undefined;
  if (name) parser.expect(']');
  const at = parser.peek();
  const constraint = decoded(parser.readStrings());
  parser.expect('(');
  const written = parser.nested(() => parser.readExpression());
  parser.expect(')');
  const [, direction, letters = ''] = /^([=+]?)&?([rdgimnIJK]+)$/.exec(constraint) ?? [];
  if (direction === undefined || (direction !== '') !== isOutput) {
    const choices = isOutput ? '"=r", "+r", "=m" or "+m"' : '"r", "i" or "m"';
    throw errors.unsupported(at, `The constraint ${quote(constraint)} is not supported here. Use ${choices}.`);
  }
  if (isOutput) checkAssignable(written, at);
  if (letters === 'm') {
    if (!isLvalue(written)) throw errors.operands(written.at, 'An "m" operand must be in memory.');
    return { name, use: 'memory', value: addressOf(written, pointerTo(written.type), at) };
  }
  const value = scalar(written, 'An operand of asm');
  if (isOutput) return { name, use: direction === '=' ? 'out' : 'both', value };
  if (/[rdg]/.test(letters)) return { name, use: 'in', value };
  if (!constantOf(value)) throw errors.constant(value.at, `The constraint ${quote(constraint)} needs a constant.`);
  return { name, use: 'immediate', value };
}

function readSection<T>(parser: Parser, read: () => T): T[] {
  const elements: T[] = [];
  if (!parser.accept(':') || parser.sees(':') || parser.sees(')')) return elements;
  do elements.push(read());
  while (parser.accept(','));
  return elements;
}

export function readAsm(parser: Parser): Asm {
  parser.expect('asm');
  while (parser.accept('volatile') || parser.accept('inline'));
  if (parser.sees('goto')) throw errors.unsupported(parser.peek(), 'asm goto is not supported.');
  parser.expect('(');
  const lines = readLines(parser);
  const hasOperands = parser.sees(':');
  const operands = [true, false].flatMap((isOutput) => readSection(parser, () => readOperand(parser, isOutput)));
  const clobbers = readSection(parser, () => decoded(parser.readStrings()));
  parser.expect(')');
  parser.expectSemicolon();
  parser.asms.push({ lines, operands: hasOperands ? operands : undefined, clobbers });
  return parser.asms.at(-1)!;
}
