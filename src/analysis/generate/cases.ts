// Splits one instruction into cases. A few samples of each stand for all of it: the uniformity hypothesis.
import {
  type Access,
  addressOf,
  bitsOf,
  CAUSE,
  evaluate,
  FIRST_SPR,
  fromLanes,
  type Instruction,
  offsetOf,
  overflows,
  pageOf,
  PC,
  rd,
  registerIn,
  rs,
  rt,
  sa,
  SPR,
  sxtImm,
} from '../../machine';
import { type Draft, LAYOUT, wordOf } from './draft';

const sign = (name: string, value: number): string => `${name} ${value < 0 ? '<' : value > 0 ? '>' : '='} 0`;

/** The case that a draft of one instruction falls in, in words. */
export function caseOf(draft: Draft): string {
  const operation = draft.operations[0]!;
  const { instruction } = operation;
  const word = wordOf(operation, 0);
  if (instruction.privileged && draft.registers[FIRST_SPR + SPR.mode] === 1) return 'illegal in user mode';
  if (instruction.writes.some((role) => registerIn(role, word) === 0)) return 'writes $zero';
  return conditions(draft, instruction, word).join(', ') || 'always';
}

function conditions(draft: Draft, instruction: Instruction, word: number): string[] {
  const { registers, operations } = draft;
  const s = registers[rs(word)]!;
  const t = registers[rt(word)]!;
  const { reads, operands } = instruction;
  const signs = [
    ...(reads.includes('rs') ? [sign('rs', s)] : []),
    ...(reads.includes('rt') ? [sign('rt', t)] : []),
    ...(reads.includes('rs') && reads.includes('rt') && s === t && s !== 0 ? ['rs = rt'] : []),
    ...(operands.includes('simm') || operands.includes('uimm') ? [`imm[15] = ${Number(sxtImm(word) < 0)}`] : []),
    ...(operands.includes('sa') ? [sign('sa', sa(word))] : []),
  ];
  const file = { get: (id: number) => (id === PC ? LAYOUT.entry : registers[id]!) };
  const direction = (target: number): string => (target === LAYOUT.code ? 'backward' : 'forward');
  switch (instruction.kind) {
    case 'alu': {
      const { name, assigns } = instruction;
      const result = evaluate(assigns[0]!.value, word, file);
      if (!overflows(instruction, word, file)) return name.startsWith('slt') ? [...signs, `gives ${result}`] : signs;
      return [...signs, registers[FIRST_SPR + SPR.sr]! & CAUSE.ovf ? 'overflows' : 'overflow masked'];
    }
    case 'branch':
      return [
        ...signs,
        evaluate(instruction.taken, word, file) ? `taken ${direction(operations[0]!.target!)}` : 'not taken',
      ];
    case 'jump': {
      const target = evaluate(instruction.target, word, file);
      const linksOverTarget = operands.includes('rd') && rd(word) === rs(word);
      return [trouble(target, 4) ?? direction(target), ...(linksOverTarget ? ['rd = rs'] : [])];
    }
    case 'load':
    case 'store':
    case 'rmw':
      return accessConditions(draft, instruction, word, addressOf(instruction, word, file));
    case 'eret':
      return [`emode = ${registers[FIRST_SPR + SPR.emode]}`];
    case 'move':
      return signs;
    case 'fence':
    case 'syscall':
    case 'flush':
    case 'invlpg':
      return [];
  }
}

function trouble(address: number, size: number): string | undefined {
  if (address % size !== 0) return 'misaligned';
  return pageOf(address) === pageOf(LAYOUT.kernelPage) ? 'page fault' : undefined;
}

function accessConditions(
  { window, registers }: Draft,
  instruction: Instruction & Access,
  word: number,
  address: number,
): string[] {
  const { kind, size } = instruction;
  const problem = trouble(address, size);
  if (problem) return [problem];
  const found = window[offsetOf(address) >> 2]!;
  const mode = pageOf(address) === pageOf(LAYOUT.userWindow) ? ['translated'] : [];
  if (instruction.kind === 'rmw')
    return [found === registers[bitsOf(instruction.into, word)] ? 'swaps' : 'does not swap', ...mode];
  const topBit = `top bit ${Number(fromLanes(found, address, size, true) < 0)}`;
  return [`byte ${address & 3}`, ...(kind === 'load' ? [topBit] : []), ...mode];
}
