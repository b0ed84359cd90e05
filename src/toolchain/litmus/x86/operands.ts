import { errors } from '../../diagnostics';
import { spanOf, spell, type Token, type Tokens } from '../../syntax/token';
import { quote } from '../../wording';
import type { Dialect } from '../dialect';
import { integerIn } from '../lexer';
import { checkWord } from '../parse-condition';
import { NO_OFFSETS, NO_PARTS, untranslatable, type Thread } from '../thread';
import { isPartialRegister } from './registers';

/** `text` is the operand in MIPS-86 assembly. */
export type Operand =
  | { readonly kind: 'register' | 'constant'; readonly text: string }
  /** `base` is the register that holds the address, if one does. */
  | { readonly kind: 'memory'; readonly text: string; readonly base?: string };

const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']' }));

export function readOperand(thread: Thread, register: Dialect['register'], operand: Tokens, isWide: boolean): Operand {
  const isRegister = ({ text }: Token): boolean => register(text) !== undefined || text.startsWith('%');
  const gpr = (token: Token): string => {
    if (isPartialRegister(token.text)) throw untranslatable([token], NO_PARTS);
    return thread.gpr(token);
  };
  const [first] = operand as [Token];

  if (operand.length === 1) {
    if (isRegister(first) || isPartialRegister(first.text)) return { kind: 'register', text: gpr(first) };
    if (/^\$[A-Za-z_]/.test(first.text))
      return { kind: 'constant', text: thread.memory.label({ ...first, text: first.text.slice(1) }) };
    if (first.kind === 'number' || first.text.startsWith('$')) {
      const value = integerIn(first.text.replace('$', ''));
      // A word stands for a 64-bit value by its sign, so the upper half of its range is not available.
      checkWord(isWide && value >= 2 ** 31 ? Infinity : value, first);
      return { kind: 'constant', text: `${value}` };
    }
  }

  const [opening, inner, closing, ...extra] = first.kind === 'number' && first.value === 0 ? operand.slice(1) : operand;
  if (inner?.kind === 'name' && closing && CLOSERS.get(opening!.text) === closing.text && extra.length === 0) {
    if (!isRegister(inner)) return { kind: 'memory', text: thread.memory.label(inner) };
    return { kind: 'memory', text: `0(${gpr(inner)})`, base: gpr(inner) };
  }
  if (operand.some(({ text }) => CLOSERS.has(text))) throw untranslatable(operand, NO_OFFSETS);
  throw errors.syntax(
    spanOf(operand),
    `Expected a register, a constant such as $1 or a location in brackets, but found ${quote(spell(operand))}.`,
  );
}
