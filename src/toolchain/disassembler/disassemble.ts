import {
  encode,
  type FieldValues,
  iindex,
  MIPS86,
  type Operand,
  rd,
  registerName,
  rs,
  rt,
  sa,
  SPR_NAMES,
  sxtImm,
  targetOf,
  zxtImm,
} from '../../machine';
import { hexWord } from '../wording';

type NameOf = (address: number) => string | undefined;

/** An operand's text, and the fields that the text stands for. */
function show(operand: Operand, word: number, target: number, nameOf?: NameOf): [string, FieldValues] {
  const imm = zxtImm(word);
  switch (operand) {
    case 'rd':
      return [registerName(rd(word)), { rd: rd(word) }];
    case 'rs':
      return [registerName(rs(word)), { rs: rs(word) }];
    case 'rt':
      return [registerName(rt(word)), { rt: rt(word) }];
    case 'spr':
      return [SPR_NAMES[rd(word)] ?? `${rd(word)}`, { rd: rd(word) }];
    case 'numbered':
    case 'fcr':
      return [`$${rd(word)}`, { rd: rd(word) }];
    case 'fd':
      return [`$f${sa(word)}`, { sa: sa(word) }];
    case 'fs':
      return [`$f${rd(word)}`, { rd: rd(word) }];
    case 'ft':
      return [`$f${rt(word)}`, { rt: rt(word) }];
    case 'fr':
      return [`$f${rs(word)}`, { rs: rs(word) }];
    case 'setcc':
      return [`${sa(word) >> 2 || ''}`, { sa: sa(word) & ~3 }];
    case 'cc':
      return [`${rt(word) >> 2 || ''}`, { rt: rt(word) & ~3 }];
    case 'indexed':
      return [`${registerName(rt(word))}(${registerName(rs(word))})`, { rt: rt(word), rs: rs(word) }];
    case 'hint':
      return [`${rt(word)}`, { rt: rt(word) }];
    case 'code':
      return [`${iindex(word) >> 6}`, { iindex: iindex(word) }];
    case 'width':
    case 'span': {
      const length = rd(word) + 1 - (operand === 'span' ? sa(word) : 0);
      // No text stands for a field that does not lie within a word.
      return [`${length}`, { rd: length > 0 && sa(word) + length <= 32 ? rd(word) : rd(word) ^ 1 }];
    }
    case 'sa':
      return [`${sa(word)}`, { sa: sa(word) }];
    case 'simm':
      return [`${sxtImm(word)}`, { imm }];
    case 'uimm':
      return [imm < 10 ? `${imm}` : `0x${imm.toString(16)}`, { imm }];
    case 'address':
      return [`${sxtImm(word)}(${registerName(rs(word))})`, { imm, rs: rs(word) }];
    case 'branch':
      return [nameOf?.(target) ?? `${sxtImm(word)}`, { imm }];
    case 'jump':
      return [nameOf?.(target) ?? hexWord(target), { iindex: iindex(word) }];
  }
}

/** Text that assembles, at `address`, to `word`. `nameOf` is asked for labels of unsigned branch and jump targets. */
export function disassemble(word: number, address: number, nameOf?: NameOf, isa = MIPS86.isa): string {
  if (word === 0) return 'nop';
  if (word === isa.haltWord) return 'halt';
  const instruction = isa.decode(word);
  if (instruction) {
    const target = (targetOf(instruction, word, address) ?? 0) >>> 0;
    const operands = instruction.operands.map((operand) => show(operand, word, target, nameOf));
    const fields = operands.reduce<FieldValues>((all, [, some]) => ({ ...all, ...some }), {});
    const text = `${instruction.name} ${operands.flatMap(([shown]) => shown || []).join(', ')}`.trimEnd();
    if (encode(instruction, fields) === (word | 0)) return text;
  }
  return `.word ${hexWord(word)}`;
}
