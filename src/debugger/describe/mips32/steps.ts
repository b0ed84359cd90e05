// Sentences for the steps that MIPS32 has and MIPS-86 has not.
import {
  codeIn,
  type Core,
  CP0,
  EXCEPTION,
  type Instruction,
  isCall,
  offsetOf,
  registerName,
  registersIn,
} from '../../../machine';
import { hexWord, plural } from '../../../toolchain';
import { byteText } from '../bits';
import { sideEffects } from '../caches';
import { pcPlace } from '../pc-place';
import { type EventOf, eventsOf, type Sentence, sentences, type StepContext } from '../sentence';
import { exceptionTitle, whyInterrupted } from './exceptions';
import { describeFloatStep } from './floats';
import { describeService } from './services';

/** The bits in Cause of the keyboard under `mars` and under `spim`. */
const KEYBOARD_LINES = (1 << 8) | (1 << 11);

const closed = (text: string): string => text.replace(/\.?$/, '.');

function describeException(core: Core, { names }: StepContext, { causes, epc }: EventOf<'interrupt'>): Sentence {
  const who = `Core ${core.unit}`;
  const code = codeIn(causes);
  const brief = exceptionTitle(causes);
  const title = `${who} raises an exception: ${brief}`;
  const reason = `Because ${whyInterrupted(core, names).replace(/\. .*/, '')}.`;
  const entry = `It enters the handler at ${hexWord(core.pc)}. Cause has the code ${code}, and EPC has ${hexWord(epc)} (${names.codePlace(epc)}).`;
  if (code !== EXCEPTION.interrupt) return { title, detail: sentences(reason, entry), brief };
  const device = core.registers.get(CP0.Cause) & KEYBOARD_LINES ? 'keyboard' : 'display';
  return { title: `${who} is interrupted by the ${device}`, detail: entry, brief };
}

function describeReserving(context: StepContext, rmw: EventOf<'rmw'>, { variant }: { variant?: string }): Sentence {
  const { names, machine } = context;
  const who = `Core ${rmw.core}`;
  const place = names.place(rmw.address, machine);
  const value = names.valueAt(rmw.address, variant === 'linked' ? rmw.found : rmw.value, machine);
  const say = (title: string, detail: string, brief: string): Sentence => ({
    title: `${who} ${title}`,
    detail: sentences(detail, sideEffects(context)),
    brief,
  });
  if (variant === 'linked')
    return say(
      `loads and reserves ${place}`,
      `Reads ${value}. The reservation ends if another core writes the word.`,
      `ll ${place} → ${value}`,
    );
  return rmw.found === rmw.expected
    ? say(
        `stores ${place} ← ${value}`,
        'It still had the word reserved, so sc stores and gives 1.',
        `sc ${place} ← ${value}`,
      )
    : say(
        `fails to store ${place}`,
        'It does not have the word reserved, so sc stores nothing and gives 0.',
        `sc ${place} fails`,
      );
}

function describePart(
  { names, machine }: StepContext,
  access: EventOf<'load' | 'store'>,
  side: string,
  usual: Sentence,
): Sentence {
  const bytes = `${plural(access.size, 'byte')} at ${names.place(access.address, machine)}`;
  const end = `the ${side === 'left' ? 'upper' : 'lower'} end of its register`;
  const action = access.type === 'load' ? `loads ${bytes} into ${end}` : `stores ${end} into ${bytes}`;
  return {
    ...usual,
    title: `Core ${access.core} ${action}`,
    detail: usual.detail.replace(/ \S+ translates to \S+/, ''),
  };
}

/** `event` is the access that reaches the device, which a buffered store does only later. */
function describePort({ core, address, write, value }: EventOf<'port'>): Sentence {
  const say = (title: string, detail: string, brief: string): Sentence => ({
    title: `Core ${core} ${title}`,
    detail,
    brief,
  });
  const device = offsetOf(address) < 8 ? 'keyboard' : 'display';
  const isControl = (address & 4) === 0;
  if (isControl && write)
    return say(
      `turns the ${device}'s interrupts ${value & 2 ? 'on' : 'off'}`,
      'Bit 1 of its control word decides that.',
      `${device} control`,
    );
  if (isControl) {
    const state =
      device === 'display' ? 'it is ready for a character' : value & 1 ? 'a key is waiting' : 'no key is waiting';
    return say(`polls the ${device}`, `Reads ${value}: ${state}.`, `poll → ${value & 1}`);
  }
  if (write && device === 'keyboard')
    return say("writes the keyboard's data word", 'That replaces the last key.', 'keyboard data');
  if (!write && device === 'display')
    return say("reads the display's data word", 'That has no effect on the device.', 'display data');
  const character = byteText(value & 0xff);
  return write
    ? say(`sends ${character} to the display`, 'It appears in the console.', 'print')
    : say(`reads the key ${character}`, `Its code is ${value}.`, `key ${character}`);
}

function describeJump(
  core: Core,
  { names }: StepContext,
  instruction: Instruction,
  pc: number,
  usual: Sentence,
): Sentence {
  const who = `Core ${core.unit}`;
  const { nextPc } = core.plan;
  const isTaken = instruction.kind === 'jump' || nextPc !== ((pc + (instruction.slot ? 8 : 4)) | 0);
  const target = pcPlace(core, names, nextPc);
  const verb = isCall(instruction) ? 'call' : instruction.kind === 'jump' ? 'jump to' : 'branch to';
  if (instruction.slot === undefined)
    return isTaken && isCall(instruction) ? { ...usual, title: `${who} calls ${target}` } : usual;
  if (isTaken) return { ...usual, title: `${who} will ${verb} ${target} after the next instruction` };
  const skips = core.pc === nextPc;
  return { ...usual, title: `${who} does not branch${skips ? ', and skips the delay slot' : ''}` };
}

function describeInstruction(
  core: Core,
  context: StepContext,
  { pc, word }: EventOf<'execute'>,
  usual: Sentence,
): Sentence {
  const { events, names } = context;
  const instruction = core.isa.decode(word)!;
  const who = `Core ${core.unit}`;
  const [port] = eventsOf(events, 'port');
  if (port) return describePort(port);
  const withFloats = describeFloatStep(core, context, usual);
  if (withFloats) return withFloats;
  switch (instruction.kind) {
    case 'syscall':
      return describeService(core, context, eventsOf(events, 'service')[0]!.service, usual);
    case 'rmw':
      return instruction.variant ? describeReserving(context, eventsOf(events, 'rmw')[0]!, instruction) : usual;
    case 'load':
    case 'store': {
      const { variant } = instruction;
      if (variant !== 'left' && variant !== 'right') return usual;
      return describePart(context, eventsOf(events, instruction.kind)[0]!, variant, usual);
    }
    case 'branch':
    case 'jump':
      return describeJump(core, context, instruction, pc, usual);
    case 'eret':
      return {
        ...usual,
        title: `${who} leaves the handler for ${pcPlace(core, names)}`,
        detail: 'eret goes to the address in EPC, and clears bit 1 of Status.',
      };
    case 'alu':
      return instruction.raises ? { ...usual, title: `${who} does not trap` } : usual;
    default: {
      // The product that `mul` also leaves in hi and lo is seldom what it is for.
      const result = instruction.name === 'mul' ? registersIn(['rd'], word)[0] : undefined;
      if (result === undefined) return usual;
      return { ...usual, title: `${who} sets ${registerName(result)} to ${names.value(core.registers.get(result))}` };
    }
  }
}

export function retell(core: Core, context: StepContext, usual: Sentence): Sentence {
  const [exception] = eventsOf(context.events, 'interrupt');
  if (exception) return describeException(core, context, exception);
  const executed = eventsOf(context.events, 'execute')[0]!;
  const sentence = describeInstruction(core, context, executed, usual);
  const { kind } = core.isa.decode(executed.word)!;
  const goesOn = core.pc === ((executed.pc + 4) | 0) || core.pc === executed.pc || !core.isRunning;
  if (goesOn || kind === 'branch' || kind === 'jump' || kind === 'eret') return sentence;
  const arrival = `That was a delay slot, so the core is now at ${pcPlace(core, context.names)}.`;
  return { ...sentence, detail: sentences(closed(sentence.detail), arrival) };
}
