// Sentences that speak of floating-point numbers, where the machine has only words.
import {
  type Core,
  FCSR,
  FIRST_FLAG,
  FIRST_FPR,
  type Instruction,
  isAccess,
  javaText,
  OPERAND_SHIFT,
  type Precision,
  readFloat,
  type RegisterId,
  registerIn,
  registerName,
  registersIn,
  singleOf,
} from '../../../machine';
import { listed } from '../names';
import { type EventOf, eventsOf, type Sentence, type StepContext } from '../sentence';

const PRECISIONS: Readonly<Record<string, Precision | undefined>> = { s: 'single', d: 'double' };
const ROUNDINGS = ['to the nearest', 'toward zero', 'up', 'down'];
/** As singles, such words would be tiny or NaN. */
const LARGEST_INTEGER = 0x7fffff;

const isFpr = (id: RegisterId): boolean => id >= FIRST_FPR && id < FIRST_FLAG;

/** For a word of which nothing says whether it is a single. */
const floatWordText = (word: number): string =>
  word !== 0 && Math.abs(word | 0) <= LARGEST_INTEGER ? `the integer ${word | 0}` : javaText(singleOf(word), 'single');

export const floatIn = (id: RegisterId, word: number): string | undefined =>
  isFpr(id) ? floatWordText(word) : undefined;

const numberIn = ({ registers }: Core, id: RegisterId, precision: Precision): string =>
  javaText(readFloat(registers, id - FIRST_FPR, precision), precision);

/** The number that a load or a store of coprocessor 1 has just moved. Undefined for any other instruction. */
export function floatMovedBy(core: Core, word: number): string | undefined {
  const instruction = core.isa.decode(word);
  if (!isAccess(instruction)) return undefined;
  const id = registerIn(instruction.kind === 'load' ? instruction.writes[0]! : instruction.reads[0]!, word);
  if (!isFpr(id)) return undefined;
  return instruction.size === 8 ? numberIn(core, id, 'double') : floatWordText(core.registers.get(id));
}

function describeAccess(
  core: Core,
  { names, machine }: StepContext,
  access: EventOf<'load' | 'store'>,
  value: string,
  usual: Sentence,
): Sentence {
  const isDouble = core.plan.size === 8;
  const place = names.place(access.address, machine);
  const subject = isDouble ? `the double ${place}` : place;
  if (access.type === 'load') {
    const detail = usual.detail.replace(/^Reads \S+/, `Reads ${value}`);
    return { title: `Core ${core.unit} loads ${subject}`, detail, brief: `load ${place} → ${value}` };
  }
  const waits = `Its two words wait in buffer ${core.unit}, and leave it one by one.`;
  return {
    title: `Core ${core.unit} stores ${subject} ← ${value}`,
    detail: isDouble && access.buffered ? waits : usual.detail,
    brief: `store ${place} ← ${value}`,
  };
}

function describeResult(
  core: Core,
  { name, reads, writes }: Instruction,
  word: number,
  usual: Sentence,
): Sentence | undefined {
  const [target = 0] = registersIn(writes, word);
  const held = core.registers.get(target);
  const [, first = '', second] = name.split('.');
  const sets = (value: string): string => `Core ${core.unit} sets ${registerName(target)} to ${value}`;
  if (target === FCSR)
    return { ...usual, title: `Core ${core.unit} sets the flags, and makes cvt.w round ${ROUNDINGS[held & 3]}` };
  if (target >= FIRST_FLAG) {
    const sources = registersIn(
      reads.filter((role) => !role.endsWith('High')),
      word,
    );
    const values = sources.map((id) => `${registerName(id)} is ${numberIn(core, id, PRECISIONS[second!]!)}`);
    const detail = values.length > 0 ? `${usual.detail}, where ${listed(values)}.` : usual.detail;
    return { ...usual, title: sets(String(held !== 0)), detail };
  }
  if (!isFpr(target)) return undefined;
  if (name === 'mthc1')
    return {
      ...usual,
      title: `Core ${core.unit} makes ${registerName(target - 1)} the double ${numberIn(core, target - 1, 'double')}`,
    };
  const precision = PRECISIONS[first];
  return {
    ...usual,
    title: sets(precision ? numberIn(core, target, precision) : first ? `the integer ${held}` : floatWordText(held)),
  };
}

function describeService(core: Core, { service }: EventOf<'service'>, usual: Sentence): Sentence | undefined {
  const { name, writes } = core.platform.services.get(service)!;
  const [low, high] = writes.filter(isFpr);
  if (low === undefined) return undefined;
  const others = writes.filter((id) => !isFpr(id)).map((id) => `${registerName(id)} to ${core.registers.get(id)}`);
  const number = `${registerName(low)} to ${numberIn(core, low, high === undefined ? 'single' : 'double')}`;
  return { ...usual, detail: `Service ${service}, ${name}. Sets ${listed([number, ...others])}.` };
}

/** Undefined unless the step has a floating-point result. */
export function describeFloatStep(core: Core, context: StepContext, usual: Sentence): Sentence | undefined {
  const { instruction, word } = core.plan;
  const [service] = eventsOf(context.events, 'service');
  if (service) return describeService(core, service, usual);
  if (instruction?.kind === 'move') return describeResult(core, instruction, word, usual);
  const value = floatMovedBy(core, word);
  const access = context.events.find((event) => event.type === 'load' || event.type === 'store');
  return value && access ? describeAccess(core, context, access, value, usual) : undefined;
}

const DOUBLE_OPERANDS = ['fd', 'fs', 'ft', 'fr'] as const;

/** Undefined unless the word would be an instruction but for an odd register. */
export function whyOddRegister(word: number, isa: Core['isa']): string | undefined {
  for (const { name, operands, encoding } of isa.all) {
    const odd = DOUBLE_OPERANDS.filter(
      (each) => operands.includes(each) && word & (encoding.mask ?? 0) & (1 << OPERAND_SHIFT[each]),
    );
    const even = odd.reduce((rest, each) => rest & ~(1 << OPERAND_SHIFT[each]), word);
    if (odd[0] === undefined || isa.decode(even)?.name !== name) continue;
    const number = (word >> OPERAND_SHIFT[odd[0]]) & 31;
    return `${name} names $f${number} for a double. A double takes an even register and the next, such as $f${number - 1}`;
  }
  return undefined;
}
